package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.FreeRun;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.WrittenModel;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plant file's equations on a recording. An episode starts from a value for each state. */
final class EquationRun implements FreeRun {
  /** An unstable plant runs free only until a deviation has grown by e to this power. */
  private static final double MOST_GROWTH = 2;

  private static final int SWEEPS = 5;
  private static final double DRIVEN = 0.1;

  final Plant plant;
  final WrittenModel written;
  final List<Double> scales;

  /** The parameters that are the constants of a run. */
  final List<String> names;

  private final Trends recorded;
  private final Trends trends;
  private final Map<String, Integer> indices = new HashMap<>();

  /** Takes a recording that has a trend for every input. */
  EquationRun(Plant plant, List<String> names, Trends trends) {
    this.plant = plant;
    this.names = names;
    recorded = trends;
    double growth =
        IntStream.range(0, plant.products().size())
            .mapToObj(plant::modes)
            .mapToDouble(modes -> modes.isUnstable() ? modes.growth() : 0)
            .max()
            .orElse(0);
    this.trends = growth > 0 ? trends.cutTo(MOST_GROWTH / growth) : trends;
    Stream<String> measured = trends.held(Tag.Role.PARAMETER).stream().map(t -> t.tag.target());
    written = plant.written(Stream.concat(measured, names.stream()).toList());
    scales = ControlSystem.of(plant).stateScales();
    for (List<String> kind :
        List.of(plant.states().stream().map(State::name).toList(), plant.definitions())) {
      IntStream.range(0, kind.size()).forEach(i -> indices.put(kind.get(i), i));
    }
  }

  /** Returns what a plant, with other values for some parameters, gives for a recording. */
  static List<Prediction> predict(Plant plant, Map<String, Double> values, Trends trends) {
    return Prediction.of(
        new EquationRun(plant, List.copyOf(values.keySet()), trends),
        values.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  @Override
  public Trends trends() {
    return trends;
  }

  /** Returns this without the readings that may follow unrecorded moves, given these constants. */
  EquationRun afterDeadTimes(double[] constants) {
    double longest = DeadTime.longest(written.deadTimes(parameters(constants)));
    return longest > 0 ? new EquationRun(plant, names, recorded.afterDeadTime(longest)) : this;
  }

  /** Returns the place of a sensor's quantity among the states, or among the definitions. */
  int indexOf(Tag tag) {
    return indices.getOrDefault(tag.target(), -1);
  }

  Trend input(int index) {
    return trends.of(plant.inputs().get(index).name()).orElseThrow();
  }

  Map<String, Double> parameters(double[] constants) {
    Map<String, Double> parameters = new HashMap<>();
    for (int j = 0; j < constants.length; j++) {
      parameters.put(names.get(j), constants[j]);
    }
    return parameters;
  }

  /** Returns the slope of each dead time's hours by each constant. */
  double[][] deadTimeSlopes(double[] constants) {
    List<DeadTime> here = written.deadTimes(parameters(constants));
    double[][] slopes = new double[here.size()][constants.length];
    for (int j = 0; j < constants.length && !here.isEmpty(); j++) {
      double[] moved = constants.clone();
      double step = Math.max(1e-7 * Math.abs(constants[j]), 1e-12);
      moved[j] += step;
      List<DeadTime> there = written.deadTimes(parameters(moved));
      for (int k = 0; k < slopes.length; k++) {
        slopes[k][j] = (there.get(k).hours() - here.get(k).hours()) / step;
      }
    }
    return slopes;
  }

  /**
   * The guess is the steady state of the first inputs. A state with a sensor is then put at its
   * first reading, and the others are moved so that it is at rest there.
   */
  @Override
  public List<Unknown> start(Episode episode, double[] constants) {
    int states = scales.size();
    double[] read = new double[states + plant.inputs().size()];
    Arrays.setAll(read, i -> i < states ? Double.NaN : input(i - states).at(episode.hours[0]));
    for (int i = episode.size() - 1; i >= 0; i--) {
      if (episode.tags[i].role() == Tag.Role.STATE) {
        read[indexOf(episode.tags[i])] = episode.readings[i];
      }
    }
    Plant variant = plant.leavingOutInvalid(parameters(constants));
    Product nearest =
        Collections.min(variant.products(), Comparator.comparingDouble(p -> distance(p, read)));
    double[] near = read.clone();
    Arrays.setAll(near, i -> i < states ? nearest.steadyState().get(i) : read[i]);
    double[] steady = variant.steadyState(near).filter(this::isWithinBounds).orElse(near);
    Arrays.setAll(steady, i -> Double.isNaN(read[i]) ? steady[i] : read[i]);
    bringToRest(variant, steady, read);
    List<Unknown> start = new ArrayList<>();
    for (int i = 0; i < states; i++) {
      State state = plant.states().get(i);
      double guess = steady[i];
      start.add(
          new Unknown(
              guess, scales.get(i), Math.min(guess, state.min()), Math.max(guess, state.max())));
    }
    return start;
  }

  /** Zeroes the rate of each read state in turn, by the shortest move of the unread (Kaczmarz). */
  private void bringToRest(Plant variant, double[] point, double[] read) {
    int states = scales.size();
    double[] rates = new double[states];
    double[] jacobian = new double[states * point.length];
    double[] slopes = new double[states];
    for (int sweep = 0; sweep < SWEEPS * states; sweep++) {
      int i = sweep % states;
      if (Double.isNaN(read[i])) {
        continue;
      }
      variant.dynamics().jacobian(point, rates, jacobian);
      Arrays.setAll(slopes, k -> jacobian[i * point.length + k] * scales.get(k));
      double reach = 0;
      for (int k = 0; k < states; k++) {
        reach += Double.isNaN(read[k]) ? slopes[k] * slopes[k] : 0;
      }
      // A state that the unread ones hardly drive is not brought to rest by them.
      boolean driven = reach > DRIVEN * slopes[i] * slopes[i] && Double.isFinite(reach + rates[i]);
      for (int k = 0; k < states && driven; k++) {
        if (Double.isNaN(read[k])) {
          double moved = point[k] - rates[i] * slopes[k] * scales.get(k) / reach;
          State state = plant.states().get(k);
          point[k] = moved > state.min() && moved < state.max() ? moved : point[k];
        }
      }
    }
  }

  private double distance(Product product, double[] read) {
    double squares = 0;
    for (int i = 0; i < scales.size(); i++) {
      double away = (read[i] - product.steadyState().get(i)) / scales.get(i);
      squares += Double.isNaN(away) ? 0 : away * away;
    }
    for (int a = 0; a < plant.inputs().size(); a++) {
      double span = plant.inputs().get(a).max() - plant.inputs().get(a).min();
      squares += Math.pow((read[scales.size() + a] - product.inputs().get(a)) / span, 2);
    }
    return squares;
  }

  private boolean isWithinBounds(double[] point) {
    return IntStream.range(0, scales.size())
        .allMatch(
            i ->
                point[i] >= plant.states().get(i).min() && point[i] <= plant.states().get(i).max());
  }

  @Override
  public void run(
      Episode episode, double[] constants, double[] start, boolean withSlopes, Sink sink) {
    new Simulation(this, episode.hours[0], constants, start, withSlopes).run(episode, sink);
  }
}
