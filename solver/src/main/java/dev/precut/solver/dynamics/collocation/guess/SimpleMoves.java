package dev.precut.solver.dynamics.collocation.guess;

import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.ode.Deviation;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Playback;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What an operator would do: step the inputs to the product's, or ramp them there, and wait. Such a
 * move is integrated, not collocated, so it exists even where Newton's method fails, as through an
 * ignition.
 */
public final class SimpleMoves {
  /**
   * The parts of the duration that a ramp takes, tried in turn: as fast as allowed, and then
   * gentler.
   */
  private static final double[] RAMPS = {0, 0.5, 0.9};

  private static final double GROWTH = 1.2;
  private static final int MOST_TRIES = 16;
  private static final int BISECTIONS = 7;
  private static final int RAMP_STEPS = 8;
  private static final double EXACT = 1e-8;

  private SimpleMoves() {}

  /** Returns the hours that the rate limits need to bring the inputs to the goal's. */
  public static double rampHours(Move move) {
    double hours = 0;
    for (int a = 0; a < move.mesh.inputs(); a++) {
      hours =
          Math.max(
              hours,
              Math.abs(move.startInput(a) - move.inputOrigin[a])
                  / move.system.inputs().get(a).maxRate());
    }
    return hours;
  }

  /** Moves a point through the fastest ramp. Returns false if the plant runs away. */
  private static boolean ramp(Move move, Integrator integrator, double[] point) {
    double hours = rampHours(move);
    int states = move.mesh.states();
    for (int step = 0; step < RAMP_STEPS && hours > 0; step++) {
      for (int a = 0; a < move.mesh.inputs(); a++) {
        double most = move.system.inputs().get(a).maxRate() * hours * (step + 0.5) / RAMP_STEPS;
        point[states + a] =
            move.startInput(a)
                + Math.max(-most, Math.min(most, move.inputOrigin[a] - move.startInput(a)));
      }
      if (!integrator.advance(point, hours / RAMP_STEPS, Guesses.ROUGH)) {
        return false;
      }
    }
    System.arraycopy(move.inputOrigin, 0, point, states, move.inputOrigin.length);
    return true;
  }

  /** Returns whether the fastest ramp is on the goal at this time. */
  public static boolean isThereAt(Move move, double hours) {
    double[] point = move.start();
    Integrator integrator = move.system.integrator(point);
    return rampHours(move) < hours
        && ramp(move, integrator, point)
        && integrator.advance(point, hours - rampHours(move), Guesses.ROUGH)
        && Playback.isOn(move.system, point, move.goal);
  }

  /**
   * Returns about when the fastest ramp is within the goal, for good if that is held; infinite if
   * not within the horizon.
   *
   * @param brisk a low estimate of that
   */
  public static double arrival(Move move, double brisk) {
    double[] point = move.start();
    Integrator integrator = move.system.integrator(point);
    double passed = rampHours(move);
    boolean defined = ramp(move, integrator, point);
    double entered = Double.POSITIVE_INFINITY;
    while (defined && passed < move.system.longestHours()) {
      entered =
          passed > 0 && move.goal.contains(point)
              ? Math.min(entered, passed)
              : Double.POSITIVE_INFINITY;
      if (passed >= entered + move.goal.holdHours() / 2 + move.system.longestDeadTime()) {
        return entered;
      }
      double step = Math.max((GROWTH - 1) * passed, brisk / 4);
      defined = integrator.advance(point, step, Guesses.ROUGH);
      passed += step;
    }
    return defined ? entered : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the shortest simple move that passes its replay, searching from about these hours on.
   */
  public static Optional<Trajectory> fastest(Move move, double from, double longest) {
    double failed = Math.max(rampHours(move), from / (GROWTH * GROWTH));
    for (int tries = 0; tries < MOST_TRIES && failed < longest; tries++) {
      double hours = Math.min(longest, failed * GROWTH);
      Optional<Trajectory> found = lasting(move, hours);
      for (int k = 0; k < BISECTIONS && found.isPresent(); k++) {
        double middle = (failed + found.get().hours()) / 2;
        Optional<Trajectory> shorter = lasting(move, middle);
        found = shorter.isPresent() ? shorter : found;
        failed = shorter.isPresent() ? failed : middle;
      }
      if (found.isPresent()) {
        return found;
      }
      failed = hours;
    }
    return Optional.empty();
  }

  /**
   * Returns the move that holds the goal's inputs from a start that has them. An unstable goal
   * stays put, as under its controller.
   */
  public static Trajectory holding(Move move, double hours) {
    return lasting(move, hours)
        .orElseGet(() -> new Trajectory(move, Guesses.steady(move), hours, 0));
  }

  /** Returns a simple move of these hours that passes its replay. */
  public static Optional<Trajectory> lasting(Move move, double hours) {
    Move coarse = move.with(Fineness.of(move.system));
    for (int k = 0; k < RAMPS.length && hours >= rampHours(move); k++) {
      Trajectory simple =
          new Trajectory(coarse, Guesses.ramp(coarse, hours, RAMPS[k], EXACT), hours, 0);
      Deviation found = simple.replay();
      if (found.error() <= Fineness.ACCURATE) {
        return Optional.of(simple);
      }
      if (IntStream.range(0, 2 * move.mesh.quantities())
          .noneMatch(side -> found.pastBound(side) > Fineness.ACCURATE)) {
        break; // A gentler ramp helps only against a bound.
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the start of a search for the minimum time with no similar move, for another solver to
   * take.
   */
  public static Trajectory coldStart(Move move) {
    double brisk = Guesses.briskHours(move);
    double arrival = arrival(move, brisk);
    double hours = Double.isFinite(arrival) ? Math.max(arrival / 2, rampHours(move)) : 4 * brisk;
    return new Trajectory(
        move,
        Double.isFinite(arrival) ? Guesses.coasting(move, hours) : Guesses.straight(move),
        hours,
        0);
  }
}
