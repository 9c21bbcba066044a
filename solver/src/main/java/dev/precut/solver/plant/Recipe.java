package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.Place;
import java.util.List;
import java.util.Map;

/**
 * A product as the plant file gives it, before its steady state is known.
 *
 * @param inputs NaN for those that the targets decide
 * @param inputGuess where the search for those starts; NaN where the file does not say
 * @param targets steady values of states or definitions, one for each input that is left out
 * @param tableRate the amount made in an hour, in a plant without equations
 */
record Recipe(
    String name,
    Place place,
    List<Double> inputs,
    List<Double> guess,
    List<Double> inputGuess,
    Map<String, Double> targets,
    List<NamedRange> spec,
    double price,
    double operatingCost,
    double demand,
    double demandSpread,
    double maxSales,
    double tableRate) {

  Product at(List<Double> steadyState, List<Double> steadyInputs, double rate) {
    return new Product(
        name,
        steadyInputs,
        steadyState,
        rate,
        price,
        operatingCost,
        demand,
        demandSpread,
        maxSales);
  }

  /** Returns the point of these states and inputs. */
  static double[] point(List<Double> states, List<Double> inputs) {
    double[] point = new double[states.size() + inputs.size()];
    for (int i = 0; i < point.length; i++) {
      point[i] = i < states.size() ? states.get(i) : inputs.get(i - states.size());
    }
    return point;
  }
}
