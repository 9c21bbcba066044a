package dev.precut.solver.dynamics.ode;

import org.jspecify.annotations.Nullable;

/**
 * Plays a profile's inputs through the plant's equations, and then the product's own for as long as
 * it takes to settle. Not thread-safe.
 *
 * <p>The replay is open loop. Only where the plant is so unstable that it would blow rounding
 * errors up past any tolerance does it resume from the profile's own states, as a controller that
 * tracks them would. A bound that the start lies beyond counts from the end of the transition on.
 */
public final class Playback {
  /** The end may miss the band by this share of its tolerance, plus {@link #END_OF_SCALE}. */
  private static final double END_OF_TOLERANCE = 0.02;

  private static final double END_OF_SCALE = 1e-6;

  /** On the way, a state may differ from the profile's by this share of its scale. */
  private static final double PATH_OF_SCALE = 1e-3;

  /** One step's error may be this share of the smallest allowance. */
  private static final double STEP_OF_ALLOWANCE = 0.01;

  /** A hold is over once every free state is this near to steady, as a share of its scale. */
  private static final double SETTLED = 1e-3;

  private static final double NUDGE = 1e-6;
  private static final double MOST_GROWTH = 1e3;

  private final ControlSystem system;
  private final Extremes extremes;
  private final int states;
  private final double[] point;
  private final double[] shadow;
  private final double[] values;

  /** Makes a replay for a plant. */
  public Playback(ControlSystem system) {
    this.system = system;
    states = system.states().size();
    extremes = new Extremes(system);
    point = new double[states + system.inputs().size()];
    shadow = new double[point.length];
    values = new double[system.quantities()];
  }

  /**
   * Returns whether the plant is on a product, so that it needs no transition: its inputs may step
   * to the product's, and it is then within the goal for good.
   */
  public static boolean isOn(ControlSystem system, double[] start, Goal goal) {
    if (!system.grades().mayStepTo(goal.product(), start)) {
      return false;
    }
    double[] stepped = start.clone();
    for (int a = 0; a < system.inputs().size(); a++) {
      stepped[system.states().size() + a] = goal.input(a);
    }
    return goal.contains(stepped)
        && ((goal.holdHours() == 0 && system.deadTimes().isEmpty())
            || new Playback(system).stays(start, goal));
  }

  private boolean stays(double[] start, Goal goal) {
    System.arraycopy(start, 0, point, 0, states);
    Deviation found = new Deviation(system);
    hold(system.integrator(start), goal, accuracy(goal), found);
    return found.error() <= 1 + 1e-6;
  }

  /** Replays a transition from a point: the states, then the inputs before it. */
  public Deviation play(Profile profile, double[] start, Goal goal) {
    Deviation found = play(profile, start, goal, false);
    return found.astray() <= 0.5 ? found : play(profile, start, goal, true);
  }

  private Deviation play(Profile profile, double[] start, Goal goal, boolean mayResume) {
    Deviation found = new Deviation(system);
    double accuracy = mayResume ? Integrator.TIGHT : accuracy(goal);
    double hours = profile.hours() / system.elements();
    watch(null, hours / 256);
    resume(profile, 0);
    Integrator integrator = system.integrator(start);
    Integrator nudged = mayResume ? system.integrator(start) : integrator;
    for (int element = 0; element < system.elements(); element++) {
      for (int a = states; a < point.length; a++) {
        point[a] = profile.input(element, a - states);
        shadow[a] = point[a];
      }
      if (!integrator.advance(point, hours, accuracy, extremes)) {
        found.addAstray(Double.POSITIVE_INFINITY);
        return found;
      }
      for (int i = 0; i < states; i++) {
        found.addAstray(
            Math.abs(point[i] - profile.state(element + 1, i)) / (PATH_OF_SCALE * system.scale(i)));
      }
      if (mayResume
          && element + 1 < system.elements()
          && (!nudged.advance(shadow, hours) || growth() > MOST_GROWTH)) {
        resume(profile, element + 1);
      }
    }
    system.measure(start, values);
    for (int side = 0; side < extremes.seen.length; side++) {
      if (!(system.excess(side, values[side / 2]) > 0)) {
        found.addPastBound(side, extremes.seen[side]);
      }
    }
    hold(integrator, goal, accuracy, found);
    return found;
  }

  /** The band must hold until the last move has come through the dead times. */
  private void hold(Integrator integrator, Goal goal, double accuracy, Deviation found) {
    takeInputs(goal);
    watch(goal, 1e-5 * (goal.holdHours() + system.longestDeadTime()));
    extremes.add(point);
    if (!system.deadTimes().isEmpty()
        && !integrator.advance(point, system.longestDeadTime(), accuracy, extremes)) {
      found.addAstray(Double.POSITIVE_INFINITY);
      return;
    }
    for (int side = 0; side < 2 * states; side++) {
      int i = side / 2;
      if (Double.isFinite(goal.tolerance(i))) {
        double away = Math.abs(extremes.seen[side] - goal.value(i));
        found.addAstray((away - goal.tolerance(i)) / endAllowance(goal, i));
      }
    }
    for (double passed = 0, hours = goal.holdHours(); hours > 0; hours = passed) {
      if (!integrator.advance(point, hours, accuracy, extremes)) {
        found.addAstray(Double.POSITIVE_INFINITY);
        return;
      }
      passed += hours;
      if (passed >= system.longestHours() || isSettled(goal)) {
        break;
      }
    }
    for (int side = 0; side < extremes.seen.length; side++) {
      found.addPastBoundInHold(side, extremes.seen[side]);
      if (Double.isFinite(goal.spec(side))) {
        double excess = ControlSystem.sign(side) * (extremes.seen[side] - goal.spec(side));
        found.addPastSpec(
            side, (excess + Deviation.SPEC_OF_ROOM * goal.room(side)) / specUnit(goal, side));
      }
    }
  }

  private boolean isSettled(Goal goal) {
    for (int i = 0; i < states; i++) {
      if (Math.abs(point[i] - goal.value(i)) > SETTLED * system.scale(i)
          && Double.isInfinite(goal.tolerance(i))) {
        return false;
      }
    }
    return true;
  }

  /** Starts to record the extremes, against the bounds and any goal's specification. */
  private void watch(@Nullable Goal goal, double shortestHours) {
    extremes.reset(shortestHours);
    for (int side = 0; side < extremes.lines.length; side++) {
      extremes.lines[side] = system.bound(side);
      extremes.units[side] = Deviation.BOUND_OF_SCALE * system.scale(side / 2);
      if (goal != null && system.excess(side, goal.spec(side)) <= 0) {
        extremes.lines[side] = goal.spec(side) - ControlSystem.sign(side) * specUnit(goal, side);
        extremes.units[side] = specUnit(goal, side);
      }
    }
  }

  private double accuracy(Goal goal) {
    double least = Deviation.BOUND_OF_SCALE;
    for (int i = 0; i < states; i++) {
      least = Math.min(least, endAllowance(goal, i) / system.scale(i));
    }
    for (int side = 0; side < extremes.lines.length; side++) {
      least = Math.min(least, specUnit(goal, side) / system.scale(side / 2));
    }
    return STEP_OF_ALLOWANCE * least;
  }

  private double endAllowance(Goal goal, int state) {
    return END_OF_TOLERANCE * goal.tolerance(state) + END_OF_SCALE * system.scale(state);
  }

  /** A steady state on the edge of its specification has no room, and is allowed rounding. */
  private double specUnit(Goal goal, int side) {
    return Math.max(
        Deviation.SPEC_OF_ROOM * goal.room(side), 0.1 * END_OF_SCALE * system.scale(side / 2));
  }

  private void takeInputs(Goal goal) {
    for (int a = states; a < point.length; a++) {
      point[a] = goal.input(a - states);
    }
  }

  private void resume(Profile profile, int boundary) {
    for (int i = 0; i < states; i++) {
      point[i] = profile.state(boundary, i);
      shadow[i] = point[i] + NUDGE * system.scale(i) / (i + 1);
    }
  }

  /** Returns by what factor a small error has grown since the replay last resumed. */
  private double growth() {
    double most = 0;
    for (int i = 0; i < states; i++) {
      most = Math.max(most, Math.abs(shadow[i] - point[i]) / system.scale(i));
    }
    return most / NUDGE;
  }
}
