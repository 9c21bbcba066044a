package dev.precut.solver.dynamics.collocation.kernel;

/** Solves with the {@link CellFactors} for many columns at once. */
interface CellSolver {
  /**
   * Overwrites the states' rows with the solution of the cell's system, or of its transpose. There
   * is a row of {@code width} columns for each point and quantity.
   */
  void solve(int cell, boolean transposed, double[] rows, int at, int width);
}
