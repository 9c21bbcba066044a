package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Equations;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.text.yaml.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The physical half of a plant file: what the plant does, whatever it is asked to make.
 *
 * @param guess a value per state, for the products that give none
 * @param rates a formula per state, per hour
 * @param outputs the definitions and then the production rate, compiled
 */
record ProcessModel(
    Map<String, Double> parameters,
    List<State> states,
    List<Input> inputs,
    List<Double> guess,
    Map<String, Formula> definitions,
    List<String> definitionNames,
    List<Formula> rates,
    Formula productionRate,
    Equations equations,
    Supplier<Equations> outputs) {

  /** Returns the model of a table plant, which has no states, inputs or formulas. */
  static ProcessModel none(Place place) {
    Formula nothing = new Formula(Expression.parse("0", Set.of(), Set.of()), place, "");
    Equations empty = new Equations(List.of(), List.of(), Map.of(), List.of());
    return new ProcessModel(
        Map.of(),
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        List.of(),
        List.of(),
        nothing,
        empty,
        () -> empty);
  }

  /** Returns the value of every name at a point, definitions included. */
  Map<String, Double> valuesAt(Map<String, Double> parameterValues, double[] point) {
    Map<String, Double> values = new HashMap<>(parameterValues);
    for (int i = 0; i < states.size(); i++) {
      values.put(states.get(i).name(), point[i]);
    }
    for (int i = 0; i < inputs.size(); i++) {
      values.put(inputs.get(i).name(), point[states.size() + i]);
    }
    definitions.forEach((name, formula) -> values.put(name, formula.expression().evaluate(values)));
    return values;
  }

  /** Returns every formula, in the order in which they are evaluated. */
  List<Formula> formulas() {
    List<Formula> formulas = new ArrayList<>(definitions.values());
    formulas.addAll(rates);
    formulas.add(productionRate);
    return formulas;
  }

  /**
   * Returns the names that a spec, a target or a limit may have: the states, then the definitions.
   */
  List<String> quantities() {
    return Stream.concat(states.stream().map(State::name), definitionNames.stream()).toList();
  }
}
