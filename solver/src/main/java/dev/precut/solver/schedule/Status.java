package dev.precut.solver.schedule;

/** How a solve ended. Every status is an answer. */
public enum Status {
  /** Demand is met and the gap is closed, with transitions solved to local optimality. */
  OPTIMAL,
  /**
   * Demand is met, but the time limit, a non-convex cost or a failed transition left the gap open.
   */
  FEASIBLE,
  /** Demand cannot be met. The schedule leaves the least value undelivered, at the most profit. */
  SHORTFALL,
  /**
   * No product can be reached in the time left; the reason says if that is not proved. There are no
   * slots.
   */
  INFEASIBLE,
  /**
   * Time ran out, or the numerics failed, before a verified schedule was found. There are no slots.
   */
  UNSOLVED
}
