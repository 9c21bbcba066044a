package dev.precut.solver.dynamics.collocation.kernel;

/** Solves the linear system of a Newton step. */
public interface KktSolver {
  /** Takes in the equations as they were last linearised. */
  void prepare();

  /**
   * Finds the step from the point that the equations were last linearised at.
   *
   * @param damping added to the whole diagonal of the Hessian
   * @return false if the model is not convex, so that it needs more damping
   */
  boolean solve(QuadraticTerms model, double damping);

  /** Returns the step in the variables. */
  double[] step();

  /** Returns the multipliers of the equations after a full step. */
  double[] costates();
}
