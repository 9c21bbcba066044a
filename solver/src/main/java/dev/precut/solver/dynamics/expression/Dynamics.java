package dev.precut.solver.dynamics.expression;

/**
 * The right-hand side F(x, u) of the plant's differential equations (Eq. 14), with its exact
 * Jacobian.
 *
 * <p>A point holds the states and then the inputs, in the plant's order. Implementations are
 * thread-safe and do not allocate. Outside a function's domain the results are NaN or infinite.
 */
public interface Dynamics {
  /** Writes F at the point. */
  void rates(double[] point, double[] rates);

  /**
   * Writes F and its whole Jacobian, row by row: a row per state, a column per entry of the point.
   */
  void jacobian(double[] point, double[] rates, double[] jacobian);
}
