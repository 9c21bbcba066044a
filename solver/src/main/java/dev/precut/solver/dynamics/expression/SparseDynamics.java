package dev.precut.solver.dynamics.expression;

/**
 * Functions of a point (the states, then the inputs) with exact first and second derivatives, of
 * which only the entries in a {@link Sparsity} are written. Thread-safe, and does not allocate.
 */
public interface SparseDynamics {
  /** Writes the functions' values. */
  void values(double[] point, double[] values);

  /** Writes the values and the entries of the Jacobian. */
  void jacobian(double[] point, double[] values, double[] entries);

  /** Writes the entries in the upper triangle of Σ weights[i]·∇²f_i. */
  void hessian(double[] point, double[] weights, double[] entries);
}
