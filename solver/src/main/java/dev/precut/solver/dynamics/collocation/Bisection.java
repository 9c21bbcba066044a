package dev.precut.solver.dynamics.collocation;

import dev.precut.solver.dynamics.collocation.guess.Guesses;
import dev.precut.solver.dynamics.collocation.guess.SimpleMoves;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Methods;
import dev.precut.solver.dynamics.collocation.method.Termination;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest duration of a move with dead times, as the edge between the durations that
 * have a feasible move and those that do not. A free duration would not do: until a move comes out
 * of its dead time, nothing has a slope by it.
 */
final class Bisection {
  /** The result is longer than a duration that failed by no more than this share. */
  private static final double PRECISION = 1e-3;

  /** The factor by which the first guess is widened to a bracket; it is squared at each try. */
  private static final double FIRST_STRIDE = 1.1;

  /** No move is sought below this share of the horizon. */
  private static final double SHORTEST = 1e-7;

  private final Methods methods;
  private final Move move;
  private @Nullable Trajectory best;
  private boolean converged = true;

  Bisection(Methods methods, Move move) {
    this.methods = methods;
    this.move = move;
  }

  MinimumTime.Result search(@Nullable Trajectory similar) {
    double longest = move.system.longestHours();
    double hours = Math.min(longest, similar != null ? similar.hours() : firstGuess());
    double failed = 0;
    for (double stride = FIRST_STRIDE; !isFeasible(hours, similar); stride *= stride) {
      if (hours == longest) {
        return MinimumTime.simple(move)
            .<MinimumTime.Result>map(simple -> new MinimumTime.OnlySimple(simple, Double.NaN))
            .orElse(
                converged
                    ? new MinimumTime.Blocked("the dead time and the bounds leave no way there")
                    : new MinimumTime.Failed());
      }
      failed = hours;
      hours = Math.min(longest, stride * hours);
    }
    for (double stride = FIRST_STRIDE;
        hours > Math.max((1 + PRECISION) * failed, SHORTEST * longest);
        stride *= stride) {
      double trial = Math.max(failed > 0 ? (failed + hours) / 2 : 0, hours / Math.min(stride, 8));
      if (isFeasible(trial, best)) {
        hours = trial;
      } else {
        failed = trial;
      }
    }
    return new MinimumTime.Found(Objects.requireNonNull(best));
  }

  private double firstGuess() {
    double brisk = Guesses.briskHours(move);
    double arrival = SimpleMoves.arrival(move, brisk);
    return Double.isFinite(arrival) ? arrival : move.system.longestDeadTime() + 4 * brisk;
  }

  /** Tries from another solution, and where that does not converge from a plain step. */
  private boolean isFeasible(double hours, @Nullable Trajectory other) {
    Termination exit = other == null ? Termination.FAILED : solve(Guesses.like(other, move), hours);
    if (exit == Termination.FAILED || (exit == Termination.INFEASIBLE && best == null)) {
      exit = solve(Guesses.coasting(move, hours), hours);
    }
    converged &= exit != Termination.FAILED;
    return exit == Termination.SOLVED;
  }

  private Termination solve(Iterate point, double hours) {
    methods.newton.load(move, hours, 1);
    Termination exit = methods.byShooting(point).exit();
    if (exit == Termination.SOLVED) {
      best = new Trajectory(move, point, hours, 0);
    }
    return exit;
  }
}
