package dev.precut.backtest.simulation;

import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.Disturbance;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The plant's equations under their true parameters. A table plant has none, and is always on. */
final class TrueProcess {
  /** A transition may end this far outside a tolerance band, as a share of it and of the scale. */
  private static final double SLACK_OF_TOLERANCE = 0.02;

  private static final double SLACK_OF_SCALE = 1e-5;

  private final Plant nominal;
  private final int states;
  private final double[] point;
  private final double[] outputValues;
  private final boolean[] unstable;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private Physics physics;

  /** What follows from the parameters. */
  private record Physics(Plant plant, Grades grades, Integrator integrator, Dynamics outputs) {}

  TrueProcess(Plant plant, int product) {
    nominal = plant;
    states = plant.states().size();
    point = new Grades(plant).point(product);
    outputValues = new double[plant.definitions().size() + 1];
    unstable = new boolean[plant.products().size()];
    for (int i = 0; states > 0 && i < unstable.length; i++) {
      unstable[i] = plant.modes(i).isUnstable();
    }
    physics = physics();
  }

  void change(String parameter, double value) {
    parameters.put(parameter, value);
    physics = physics();
  }

  private Physics physics() {
    Plant plant = nominal.leavingOutInvalid(parameters);
    return new Physics(
        plant,
        new Grades(plant),
        new Integrator(
            nominal.dynamics(parameters),
            ControlSystem.of(nominal).stateScales(),
            point.length - states),
        nominal.outputs(parameters));
  }

  List<Double> inputs() {
    return Arrays.stream(point, states, point.length).boxed().toList();
  }

  void set(List<Double> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      point[states + i] = inputs.get(i);
    }
  }

  /**
   * Lets time pass. An unstable product is held by an ideal controller, as schedules assume, once
   * the states are near it.
   *
   * @param product what the line means to be on; -1 in a transition
   */
  void advance(double hours, int product) {
    if (product >= 0 && unstable[product] && isNear(product)) {
      System.arraycopy(physics.grades.point(product), 0, point, 0, states);
    } else if (states > 0) {
      physics.integrator.advance(point, hours);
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
    for (int i = states; i < point.length; i++) {
      if (nominal.inputs().get(i - states).name().equals(name)) {
        return point[i];
      }
    }
    Double parameter = parameters.getOrDefault(name, nominal.parameters().get(name));
    return parameter != null ? parameter : physics.grades.value(name, point);
  }

  /** Sets an event's states, as far as their bounds allow, and its inputs and parameters. */
  Disturbance.Builder describe(Disturbance.Builder event) {
    Map<String, Double> measured = new LinkedHashMap<>();
    for (State state : nominal.states()) {
      measured.put(
          state.name(), Math.max(state.min(), Math.min(state.max(), point[measured.size()])));
    }
    return event
        .state(measured)
        .inputs(ControlSystem.of(nominal).namedInputs(inputs()))
        .parameters(parameters);
  }
}
