package dev.precut.backtest.simulation;

import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.WrittenModel;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Pipeline;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.Disturbance;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The plant's equations as written, under their true parameters. A table plant has none, and is
 * always on.
 */
final class TrueProcess {
  /** A transition may end this far outside a tolerance band, as a share of it and of the scale. */
  private static final double SLACK_OF_TOLERANCE = 0.02;

  private static final double SLACK_OF_SCALE = 1e-5;

  /** The products are worked out anew once a slow state has moved by this share of its scale. */
  private static final double SLOW_MOVE = 1e-3;

  private final Plant nominal;
  private final WrittenModel written;
  private final int states;

  /** The states, the inputs and the delayed inputs. */
  private final double[] point;

  private final double[] outputValues;
  private final boolean[] unstable;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final int[] slow;
  private Physics physics;
  private Pipeline pipeline;

  /** What follows from the parameters and the slow states. */
  private record Physics(Grades grades, Integrator integrator, Dynamics outputs) {}

  TrueProcess(Plant plant, int product) {
    nominal = plant;
    states = plant.states().size();
    written = plant.written(List.of());
    point = Arrays.copyOf(new Grades(plant).point(product), written.variables().size());
    slow = plant.slowStates().stream().mapToInt(written.variables()::indexOf).toArray();
    outputValues = new double[plant.definitions().size() + 1];
    unstable = new boolean[plant.products().size()];
    for (int i = 0; states > 0 && i < unstable.length; i++) {
      unstable[i] = plant.modes(i).isUnstable();
    }
    physics = physics();
    pipeline = new Pipeline(plant, plant.deadTimes(), point, List.of());
    pipeline.apply(point);
  }

  void change(String parameter, double value) {
    parameters.put(parameter, value);
    physics = physics();
    pipeline = new Pipeline(nominal, written.deadTimes(parameters), point, pipeline.earlier());
  }

  private Physics physics() {
    return new Physics(
        new Grades(nominal.corrected(parameters, Map.of(), state())),
        new Integrator(
            written.rates(parameters),
            ControlSystem.of(nominal).stateScales(),
            point.length - states),
        written.outputs(parameters));
  }

  List<Double> inputs() {
    return Arrays.stream(point, states, states + nominal.inputs().size()).boxed().toList();
  }

  void set(List<Double> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      point[states + i] = inputs.get(i);
    }
    pipeline.apply(point);
  }

  /**
   * Lets time pass. An unstable product is held by an ideal controller, as schedules assume, once
   * the states are near it.
   *
   * @param product what the line means to be on; -1 in a transition
   */
  void advance(double hours, int product) {
    boolean held = product >= 0 && unstable[product] && isNear(product);
    for (double left = hours; left > 0 && states > 0; ) {
      double piece = Math.min(left, pipeline.untilArrival());
      physics.integrator.advance(point, piece);
      pipeline.pass(piece);
      pipeline.apply(point);
      left -= piece;
    }
    if (Arrays.stream(slow)
        .anyMatch(
            i ->
                Math.abs(point[i] - physics.grades.point(0)[i])
                    > SLOW_MOVE * physics.grades.scale(i))) {
      physics = physics();
    }
    if (held) {
      double[] steady = physics.grades.point(product);
      Arrays.stream(slow).forEach(i -> steady[i] = point[i]);
      System.arraycopy(steady, 0, point, 0, states);
    }
  }

  /** Inputs are at the product's as soon as a transition is over, so only the states can tell. */
  private boolean isNear(int product) {
    Grades grades = physics.grades;
    double[] steady = grades.point(product);
    return IntStream.range(0, states)
        .allMatch(i -> Math.abs(point[i] - steady[i]) <= grades.scale(i) / 10);
  }

  /** Returns whether what is made at this instant is the product. */
  boolean isOn(int product) {
    Grades grades = physics.grades;
    if (!nominal.spec(product).isEmpty()) {
      return grades.isWithin(product, point);
    }
    double[] steady = grades.point(product);
    double[] nearer = point.clone();
    for (int i = 0; i < states; i++) {
      double slack =
          SLACK_OF_TOLERANCE * nominal.states().get(i).tolerance()
              + SLACK_OF_SCALE * grades.scale(i);
      nearer[i] -= Math.max(-slack, Math.min(slack, point[i] - steady[i]));
    }
    return grades.isWithin(product, nearer);
  }

  /** Returns what is made in an hour at this instant. */
  double rate(int product) {
    if (states == 0) {
      return nominal.products().get(product).rate();
    }
    physics.outputs.rates(point, outputValues);
    return outputValues[outputValues.length - 1];
  }

  /** Returns the value of a state, an input, a parameter or a definition. */
  double value(String name) {
    int variable = written.variables().indexOf(name);
    if (variable >= 0) {
      return point[variable];
    }
    Double parameter = parameters.getOrDefault(name, nominal.parameters().get(name));
    if (parameter != null) {
      return parameter;
    }
    physics.outputs.rates(point, outputValues);
    return outputValues[nominal.definitions().indexOf(name)];
  }

  /** Returns the states, as far as their bounds allow. */
  private Map<String, Double> state() {
    Map<String, Double> measured = new LinkedHashMap<>();
    for (State state : nominal.states()) {
      measured.put(
          state.name(), Math.max(state.min(), Math.min(state.max(), point[measured.size()])));
    }
    return measured;
  }

  /** Sets an event's states, its inputs with their recent moves, and its parameters. */
  Disturbance.Builder describe(Disturbance.Builder event) {
    return event
        .state(state())
        .inputs(ControlSystem.of(nominal).namedInputs(inputs()))
        .earlierInputs(pipeline.earlier())
        .parameters(parameters);
  }
}
