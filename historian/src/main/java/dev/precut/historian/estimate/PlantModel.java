package dev.precut.historian.estimate;

import dev.precut.historian.tags.Drift;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.WrittenModel;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Pipeline;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.EarlierInputs;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The plant as the estimator sees it. Its variables start with those of the equations'
 * <i>point</i>: the states, the inputs, the delayed inputs, and the parameters that are tracked or
 * have a tag. Then come the offsets, and the samples that tags with a delay have yet to report.
 * Only the states move by themselves, and they are the model's: the plant's value is a state plus
 * its offset.
 */
final class PlantModel {
  /** What the equations may miss of a state's change in an hour, as a share of its scale. */
  private static final double MODEL_ERROR = 1e-3;

  final int states;
  final int firstDelayed;
  final int firstParameter;

  /** The length of a point, and so the first offset. */
  final int width;

  final int size;

  /** The names of a point's entries. */
  final List<String> names;

  /** The states and definitions that have an offset. */
  final List<String> offsets;

  /** The size of a typical change; for a parameter, how unsure it is at most. */
  final double[] scales;

  /** How unsure each parameter and slow state is at the start. */
  final double[] spreads;

  /** The standard deviation of an hour's change that the equations do not explain. */
  final double[] drifts;

  final Plant plant;
  final Dynamics dynamics;
  private final WrittenModel written;
  private final Dynamics outputs;
  private final double[] nominal;
  private final double[] least;
  private final double[] most;
  private final List<Double> stateScales;

  PlantModel(Plant plant, TagMap map) {
    this.plant = plant;
    List<String> tracked =
        plant.parameters().keySet().stream()
            .filter(name -> map.estimate().containsKey(name) || isMeasured(name, map))
            .toList();
    written = plant.written(tracked);
    dynamics = written.rates(Map.of());
    outputs = written.outputs(Map.of());
    names = written.variables();
    states = plant.states().size();
    firstDelayed = states + plant.inputs().size();
    width = names.size();
    firstParameter = width - tracked.size();
    offsets = withOffsets(plant, map);
    int delayed = (int) map.tags().stream().filter(tag -> !tag.delay().isZero()).count();
    size = width + offsets.size() + delayed * Gauge.SAMPLES;
    scales = new double[size];
    spreads = new double[size];
    drifts = new double[width];
    nominal = new double[size];
    least = new double[width];
    most = new double[width];
    Arrays.fill(scales, width, size, Double.POSITIVE_INFINITY);
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    stateScales = ControlSystem.of(plant).stateScales();
    for (int i = 0; i < states; i++) {
      least[i] = plant.states().get(i).min();
      most[i] = plant.states().get(i).max();
      scales[i] = stateScales.get(i);
      drifts[i] = MODEL_ERROR * scales[i];
      spreads[i] = isSlow(i) ? scales[i] : 0;
    }
    for (Tag tag : map.tags()) {
      if (tag.role() == Role.INPUT || tag.role() == Role.PARAMETER) {
        // A measured quantity is taken to wander by its sensor's noise in an hour.
        spreads[index(tag)] = tag.noise();
        drifts[index(tag)] = tag.noise();
      }
    }
    for (int i = states; i < firstDelayed; i++) {
      least[i] = plant.inputs().get(i - states).min();
      most[i] = plant.inputs().get(i - states).max();
      scales[i] = most[i] - least[i];
    }
    for (int i = firstParameter; i < width; i++) {
      describeParameter(
          i,
          map.estimate().getOrDefault(names.get(i), new Drift(spreads[i], drifts[i])),
          isMeasured(names.get(i), map));
    }
  }

  private static boolean isMeasured(String name, TagMap map) {
    return map.tags().stream().anyMatch(tag -> tag.role().inModel() && tag.target().equals(name));
  }

  /**
   * A line ends on its target only if every sensor has an offset, since the others' errors would
   * keep the model from its own steady state (Pannocchia and Rawlings, 2003). A slow state has no
   * steady state to be kept from.
   */
  private static List<String> withOffsets(Plant plant, TagMap map) {
    List<String> measured =
        Stream.concat(plant.states().stream().map(State::name), plant.definitions().stream())
            .filter(name -> isMeasured(name, map) && !plant.slowStates().contains(name))
            .toList();
    return Collections.disjoint(measured, plant.graded()) ? List.of() : measured;
  }

  private void describeParameter(int i, Drift drift, boolean measured) {
    nominal[i] = Objects.requireNonNull(plant.parameters().get(names.get(i)));
    spreads[i] = drift.spread();
    drifts[i] = drift.perHour();
    scales[i] = Math.max(spreads[i], drifts[i] * Math.sqrt(plant.horizonHours()));
    if (drifts[i] == 0 && !measured) {
      least[i] = nominal[i] - Estimator.GATE * spreads[i];
      most[i] = nominal[i] + Estimator.GATE * spreads[i];
    }
    // A rate constant or a concentration keeps its sign, unless its spread allows the other.
    if (scales[i] > 0 && spreads[i] <= nominal[i]) {
      least[i] = Math.max(least[i], 1e-3 * nominal[i]);
    } else if (scales[i] > 0 && spreads[i] <= -nominal[i]) {
      most[i] = Math.min(most[i], 1e-3 * nominal[i]);
    }
  }

  /** Returns the variable that a tag measures; -1 for an output. */
  int index(Tag tag) {
    return names.indexOf(tag.target());
  }

  /** Returns the variable that is a quantity's offset; -1 if it has none. */
  int offset(String name) {
    return offsets.contains(name) ? width + offsets.indexOf(name) : -1;
  }

  boolean isSlow(int variable) {
    return variable < states && plant.slowStates().contains(names.get(variable));
  }

  /** Returns whether a variable is a slow state, or a parameter that drifts. */
  boolean wanders(int variable) {
    return isSlow(variable) || (variable >= firstParameter && drifts[variable] > 0);
  }

  /** Returns the variables at a product's steady state. */
  double[] at(Product product) {
    double[] values = nominal.clone();
    for (int i = 0; i < firstDelayed; i++) {
      values[i] = i < states ? product.steadyState().get(i) : product.inputs().get(i - states);
    }
    holdInputs(values);
    return values;
  }

  /** Lets the inputs have held for their dead times. */
  void holdInputs(double[] values) {
    for (int i = firstDelayed; i < firstParameter; i++) {
      values[i] = values[states + plant.deadTimes().get(i - firstDelayed).input()];
    }
  }

  /** Moves the variables to within their bounds. */
  void clamp(double[] values) {
    for (int i = 0; i < width; i++) {
      values[i] = clamp(i, values[i]);
    }
  }

  double clamp(int variable, double value) {
    return Math.max(least[variable], Math.min(most[variable], value));
  }

  double[] point(double[] values) {
    return Arrays.copyOf(values, width);
  }

  /** Returns some of the variables by name. */
  Map<String, Double> named(double[] values, int from, int to) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = from; i < to; i++) {
      named.put(names.get(i), values[i]);
    }
    return named;
  }

  /** Returns the inputs on their way, after these moves. */
  Pipeline pipeline(double[] values, List<EarlierInputs> moves) {
    List<DeadTime> deadTimes =
        firstDelayed == firstParameter
            ? List.of()
            : written.deadTimes(named(values, firstParameter, width));
    return new Pipeline(plant, deadTimes, values, moves);
  }

  /**
   * Returns a new integrator, since one remembers having met stiffness, and stored state cannot.
   */
  Integrator integrator() {
    return new Integrator(dynamics, stateScales, width - states);
  }

  /** Returns the model's value of a variable or a definition, without its offset. */
  double value(String name, double[] values) {
    int definition = plant.definitions().indexOf(name);
    if (definition < 0) {
      return values[names.indexOf(name)];
    }
    double[] results = new double[plant.definitions().size() + 1];
    outputs.rates(values, results);
    return results[definition];
  }

  /** Returns the slopes of {@link #value} by every variable. */
  double[] slopes(String name, double[] values) {
    double[] slopes = new double[size];
    int definition = plant.definitions().indexOf(name);
    if (definition < 0) {
      slopes[names.indexOf(name)] = 1;
    } else {
      double[] all = slopes(outputs, plant.definitions().size() + 1, values);
      System.arraycopy(all, definition * width, slopes, 0, width);
    }
    return slopes;
  }

  /** Returns the slopes of the rate of each entry of a point by each other, row by row. */
  double[] jacobian(double[] values) {
    return Arrays.copyOf(slopes(dynamics, states, values), width * width);
  }

  private double[] slopes(Dynamics formulas, int rows, double[] values) {
    double[] slopes = new double[rows * width];
    formulas.jacobian(values, new double[rows], slopes);
    // On a bound, a square root often has no slope.
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = Double.isFinite(slopes[i]) ? slopes[i] : 0;
    }
    return slopes;
  }
}
