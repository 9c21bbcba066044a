package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;

/**
 * Eliminates the states from the {@link Linearised} equations. Its columns are a constant, the
 * duration, and then the inputs of each element.
 */
public interface Sweeps {
  /** Beyond this growth of a sensitivity the plant is too unstable to condense. */
  double MOST_GROWTH = 1e6;

  /** Returns the sweeps that cost least on a mesh. */
  static Sweeps of(Linearised linearised) {
    Mesh mesh = linearised.mesh;
    return mesh.states() + mesh.inputs() < 0.4 * mesh.time()
        ? new ElementSweeps(linearised)
        : new DirectSweeps(linearised);
  }

  /** Works out the sensitivities through the transition. Returns false if they grow too much. */
  boolean forward();

  /**
   * Writes the lower triangle of the Lagrangian's Hessian, with the gradient that the residuals
   * cause in column 0.
   *
   * @param cells those that have costates
   * @param sums a row for each column, filled with zeros
   */
  void backward(int cells, double[] sums);

  /** Writes the sensitivities of the variable of one equation, to a row of zeros. */
  void row(int equation, double[] row);

  /** Returns about how far the states must move to meet the equations. */
  double defect();
}
