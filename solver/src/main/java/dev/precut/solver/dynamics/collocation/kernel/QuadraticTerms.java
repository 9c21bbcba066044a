package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;

/** What the objective and the limits add to the quadratic model of a Newton step. */
public final class QuadraticTerms {
  public final double[] gradient;

  /** The diagonal of the Hessian. */
  public final double[] curvature;

  /**
   * For each input of each element, its Hessian entry with the same input of the element before.
   */
  public final double[] withPrevious;

  /** For each input of each element, its Hessian entry with the duration. */
  public final double[] withTime;

  public QuadraticTerms(Mesh mesh) {
    gradient = new double[mesh.variables()];
    curvature = new double[mesh.variables()];
    withPrevious = new double[mesh.time()];
    withTime = new double[mesh.time()];
  }
}
