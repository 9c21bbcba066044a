package dev.precut.solver.benders;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run of {@link Benders} ended.
 *
 * @param best the best proposal whose subproblems were all solved; null if there is none
 * @param bounds the final bounds, which no known point contradicts
 * @param history the bounds after each iteration
 */
public record Outcome<D>(
    Exit exit, @Nullable Proposal<D> best, Bounds bounds, List<Bounds> history) {
  /** Why the loop stopped. */
  public enum Exit {
    /** The gap is closed. */
    CONVERGED,
    /** The master has no feasible decision. */
    INFEASIBLE,
    /** The master repeats itself, because a cost is not convex and its cuts cannot reach it. */
    STALLED,
    /** A subproblem did not converge, so that part of its range was left out. */
    SUBPROBLEM_FAILED,
    /** Time ran out. */
    TIME_LIMIT
  }

  /** The best value found and the bound on it. Each is infinite while unknown. */
  public record Bounds(double value, double bound) {}

  /** Returns the outcome of a run that found nothing. */
  public static <D> Outcome<D> none(Exit exit) {
    return new Outcome<>(
        exit, null, new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), List.of());
  }
}
