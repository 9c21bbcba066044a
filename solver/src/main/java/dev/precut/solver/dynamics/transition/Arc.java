package dev.precut.solver.dynamics.transition;

import dev.precut.solver.dynamics.collocation.mesh.Trajectory;

/** What is known of the way from one state to a product. */
public sealed interface Arc permits Arc.Without, Arc.Simple, CostCurve {
  /** A plain step or ramp gets there, and the optimisation did not converge. */
  record Simple(Trajectory move) implements Arc {}

  /** The cases with no transition to solve. */
  enum Without implements Arc {
    /** The state is on the product already. */
    ARRIVED,
    /** The plant file forbids the change. */
    FORBIDDEN,
    /** The bounds on the rates prove that the product cannot be reached within the horizon. */
    UNREACHABLE,
    /** Every start of the optimiser ended against a bound. A way may exist all the same. */
    BLOCKED,
    /** The minimum time was not found, which does not show that there is none. */
    FAILED
  }
}
