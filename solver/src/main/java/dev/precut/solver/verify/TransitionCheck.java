package dev.precut.solver.verify;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Deviation;
import dev.precut.solver.dynamics.ode.Playback;
import dev.precut.solver.dynamics.ode.Profile;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Checks that a published transition keeps to the inputs' limits and really takes the plant to its
 * product, within every bound and limit and then within the specification.
 */
final class TransitionCheck {
  private final ControlSystem system;
  private final Predicate<Transition> replayed;

  TransitionCheck(ControlSystem system, Predicate<Transition> replayed) {
    this.system = system;
    this.replayed = replayed;
  }

  /** Returns the check of a transition that has these moves behind it. */
  TransitionCheck after(List<EarlierInputs> earlier) {
    return new TransitionCheck(system.after(earlier), replayed);
  }

  /** Checks that a point (the states, then the inputs) is on a product. */
  void checkNoneIsNeeded(double[] start, int to) {
    checkMayBeMade(to);
    Rejection.unless(
        (system.deadTimes().isEmpty() && Arrays.equals(start, system.grades().point(to)))
            || Playback.isOn(system, start, system.goal(to)),
        "a product is made without the transition to it");
  }

  private void checkMayBeMade(int product) {
    Rejection.unless(
        system.plant().leftOut(product).isEmpty(), "a product has no valid steady state");
  }

  /** Returns the transition's cost, counted from its inputs. */
  double check(int slot, Transition transition, double[] start, int to) {
    checkMayBeMade(to);
    Product target = system.plant().products().get(to);
    int states = system.states().size();
    Published profile = new Published(transition);
    for (int i = 0; i < states; i++) {
      Rejection.unless(
          profile.state(0, i) == start[i], "a transition does not start where the plant is");
    }
    double elementHours = transition.hours() / system.elements();
    double cost = 0;
    for (int a = 0; a < start.length - states; a++) {
      Input input = system.inputs().get(a);
      double goal = target.inputs().get(a);
      double before = start[states + a];
      for (int element = 0; element <= system.elements(); element++) {
        double value = element < system.elements() ? profile.input(element, a) : goal;
        double allowed =
            input.maxRate()
                * elementHours
                * (element == 0 || element == system.elements() ? 0.5 : 1);
        Rejection.unless(value >= input.min() && value <= input.max(), "an input is out of bounds");
        Rejection.unless(
            Math.abs(value - before) <= allowed + 1e-6 * (input.max() - input.min()),
            "an input moves too fast");
        cost += input.weight() * (value - goal) * (value - goal) * elementHours;
        before = value;
      }
    }
    if (!replayed.test(transition)) {
      Deviation found = new Playback(system).play(profile, start, system.goal(to));
      if (found.error() > 1) {
        throw new Rejection(new Fault.Astray(slot, found.describe(target.name())));
      }
    }
    return cost;
  }

  /** A transition's series, by the plant's order. */
  private final class Published implements Profile {
    private final double hours;
    private final double[][] inputs;
    private final double[][] states;

    Published(Transition transition) {
      hours = transition.hours();
      inputs = new double[system.inputs().size()][];
      states = new double[system.states().size()][];
      for (int a = 0; a < inputs.length; a++) {
        inputs[a] = series(transition.inputs(), system.inputs().get(a).name(), system.elements());
      }
      for (int i = 0; i < states.length; i++) {
        states[i] =
            series(transition.states(), system.states().get(i).name(), system.elements() + 1);
      }
    }

    private static double[] series(Map<String, List<Double>> all, String name, int length) {
      List<Double> values = all.getOrDefault(name, List.of());
      Rejection.unless(values.size() == length, "a transition lacks values");
      double[] series = new double[length];
      for (int k = 0; k < length; k++) {
        series[k] = values.get(k);
      }
      return series;
    }

    @Override
    public double hours() {
      return hours;
    }

    @Override
    public double input(int element, int input) {
      return inputs[input][element];
    }

    @Override
    public double state(int boundary, int state) {
      return states[state][boundary];
    }
  }
}
