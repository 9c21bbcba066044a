package dev.precut.solver.dynamics.collocation.method;

/** How a solve ended. */
public enum Termination {
  /** The point is a local minimum. */
  SOLVED,
  /** The point oversteps the limits, and no nearby one does so less. */
  INFEASIBLE,
  /** The method broke down or ran out of steps, which says nothing of the problem. */
  FAILED
}
