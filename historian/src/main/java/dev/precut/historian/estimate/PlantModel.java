package dev.precut.historian.estimate;

import dev.precut.historian.tags.Drift;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The plant as the estimator sees it. Its variables are the states, then the inputs, then the
 * parameters that are tracked or have a tag. Only the states move by themselves.
 */
final class PlantModel {
  /** What the equations may miss of a state's change in an hour, as a share of its scale. */
  private static final double MODEL_ERROR = 1e-3;

  private static final double DIFFERENCE = 1e-6;

  final int states;
  final int firstParameter;
  final int size;
  final List<String> names = new ArrayList<>();

  /** The size of a typical change; for a parameter, how unsure it is at most. */
  final double[] scales;

  /** How unsure each parameter is at the start. */
  final double[] spreads;

  /** The standard deviation of an hour's change that the equations do not explain. */
  final double[] drifts;

  final Plant plant;
  private final double[] nominal;
  private final double[] least;
  private final double[] most;
  private final List<Double> stateScales;
  private final List<String> definitions;

  PlantModel(Plant plant, TagMap map) {
    this.plant = plant;
    definitions = plant.definitions();
    plant.states().forEach(state -> names.add(state.name()));
    states = names.size();
    plant.inputs().forEach(input -> names.add(input.name()));
    firstParameter = names.size();
    plant.parameters().keySet().stream()
        .filter(
            name ->
                map.estimate().containsKey(name)
                    || map.tags().stream()
                        .anyMatch(tag -> tag.role() == Role.PARAMETER && tag.target().equals(name)))
        .forEach(names::add);
    size = names.size();
    scales = new double[size];
    spreads = new double[size];
    drifts = new double[size];
    nominal = new double[size];
    least = new double[size];
    most = new double[size];
    stateScales = ControlSystem.of(plant).stateScales();
    for (int i = 0; i < states; i++) {
      least[i] = plant.states().get(i).min();
      most[i] = plant.states().get(i).max();
      scales[i] = stateScales.get(i);
      drifts[i] = MODEL_ERROR * scales[i];
    }
    for (Tag tag : map.tags()) {
      if (tag.role() == Role.INPUT || tag.role() == Role.PARAMETER) {
        // A measured quantity is taken to wander by its sensor's noise in an hour.
        spreads[index(tag)] = tag.noise();
        drifts[index(tag)] = tag.noise();
      }
    }
    for (int i = states; i < firstParameter; i++) {
      least[i] = plant.inputs().get(i - states).min();
      most[i] = plant.inputs().get(i - states).max();
      scales[i] = most[i] - least[i];
    }
    for (int i = firstParameter; i < size; i++) {
      describeParameter(
          i, map.estimate().getOrDefault(names.get(i), new Drift(spreads[i], drifts[i])));
    }
  }

  private void describeParameter(int i, Drift drift) {
    nominal[i] = Objects.requireNonNull(plant.parameters().get(names.get(i)));
    spreads[i] = drift.spread();
    drifts[i] = drift.perHour();
    scales[i] = Math.max(spreads[i], drifts[i] * Math.sqrt(plant.horizonHours()));
    // A rate constant or a concentration keeps its sign, unless its spread allows the other.
    boolean keepsSign = scales[i] > 0 && spreads[i] <= Math.abs(nominal[i]);
    least[i] = keepsSign && nominal[i] > 0 ? 1e-3 * nominal[i] : Double.NEGATIVE_INFINITY;
    most[i] = keepsSign && nominal[i] < 0 ? 1e-3 * nominal[i] : Double.POSITIVE_INFINITY;
  }

  /** Returns the variable that a tag measures; -1 for an output. */
  int index(Tag tag) {
    return tag.role() == Role.OUTPUT ? -1 : names.indexOf(tag.target());
  }

  /** Returns the variables at a product's steady state. */
  double[] at(Product product) {
    double[] values = nominal.clone();
    for (int i = 0; i < firstParameter; i++) {
      values[i] = i < states ? product.steadyState().get(i) : product.inputs().get(i - states);
    }
    return values;
  }

  /** Moves the variables to within their bounds. */
  void clamp(double[] values) {
    for (int i = 0; i < size; i++) {
      values[i] = Math.max(least[i], Math.min(most[i], values[i]));
    }
  }

  /** Returns the states and the inputs. */
  double[] point(double[] values) {
    return Arrays.copyOf(values, firstParameter);
  }

  Map<String, Double> parameters(double[] values) {
    Map<String, Double> parameters = new HashMap<>();
    for (int i = firstParameter; i < size; i++) {
      parameters.put(names.get(i), values[i]);
    }
    return parameters;
  }

  Dynamics dynamics(double[] values) {
    return size == firstParameter ? plant.dynamics() : plant.dynamics(parameters(values));
  }

  /**
   * Returns a new integrator, since one remembers having met stiffness, and stored state cannot.
   */
  Integrator integrator(Dynamics dynamics) {
    return new Integrator(dynamics, stateScales, firstParameter - states);
  }

  /** Returns what a tag should read. */
  double expected(Tag tag, double[] values) {
    if (tag.role() != Role.OUTPUT) {
      return values[index(tag)];
    }
    double[] outputs = new double[definitions.size() + 1];
    plant.outputs(parameters(values)).rates(point(values), outputs);
    return outputs[definitions.indexOf(tag.target())];
  }

  /** Returns the slopes of {@link #expected} by every variable. */
  double[] slopes(Tag tag, double[] values) {
    return slopes(tag.target(), values);
  }

  /** Returns the slopes of a variable or a definition by every variable. */
  double[] slopes(String name, double[] values) {
    double[] slopes = new double[size];
    if (definitions.contains(name)) {
      int rows = definitions.size() + 1;
      double[] all = slopes(plant.outputs(parameters(values)), plant::outputs, rows, values, rows);
      System.arraycopy(all, definitions.indexOf(name) * size, slopes, 0, size);
    } else {
      slopes[names.indexOf(name)] = 1;
    }
    return slopes;
  }

  /** Returns the slopes of every variable's rate by every variable, row by row. */
  double[] jacobian(Dynamics dynamics, double[] values) {
    return slopes(dynamics, plant::dynamics, states, values, size);
  }

  /** Slopes by states and inputs are exact. Those by parameters come from differences. */
  private double[] slopes(
      Dynamics here,
      Function<Map<String, Double>, Dynamics> under,
      int rows,
      double[] values,
      int paddedRows) {
    double[] point = point(values);
    double[] results = new double[rows];
    double[] exact = new double[rows * firstParameter];
    here.jacobian(point, results, exact);
    double[] slopes = new double[paddedRows * size];
    for (int i = 0; i < rows; i++) {
      System.arraycopy(exact, i * firstParameter, slopes, i * size, firstParameter);
    }
    double[] moved = new double[rows];
    for (int j = firstParameter; j < size; j++) {
      if (scales[j] > 0) {
        double[] trial = values.clone();
        trial[j] += DIFFERENCE * scales[j];
        under.apply(parameters(trial)).rates(point, moved);
        for (int i = 0; i < rows; i++) {
          slopes[i * size + j] = (moved[i] - results[i]) / (trial[j] - values[j]);
        }
      }
    }
    // On a bound, a square root often has no slope.
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = Double.isFinite(slopes[i]) ? slopes[i] : 0;
    }
    return slopes;
  }
}
