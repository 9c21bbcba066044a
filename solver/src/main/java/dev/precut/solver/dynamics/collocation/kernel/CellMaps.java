package dev.precut.solver.dynamics.collocation.kernel;

/**
 * Carries linear maps through one cell of the {@link Linearised} equations. A map has a row for
 * each point and quantity, and {@code width} columns: a constant, the duration where there is a
 * column for it, and whatever else the caller chooses, among them the cell's inputs.
 */
interface CellMaps {
  /**
   * Writes the map of the cell's steps at {@code at}, from that of its start.
   *
   * @param startWidth the columns of each state's row in {@code start}; later ones are zero
   */
  void forward(
      int cell,
      double[] start,
      int startAt,
      int startWidth,
      double[] steps,
      int at,
      int width,
      int inputColumn);

  /**
   * Adds the Lagrangian's curvature to a map of forces on the cell's quantities, and turns that
   * into the map of the negated costates.
   *
   * @param sums has a row for each column of the maps, {@code stride} apart. The rows of the inputs
   *     gain their forces, and that of the duration gains its first two entries.
   */
  void backward(
      int cell,
      double[] steps,
      int at,
      double[] forces,
      int forcesAt,
      int width,
      int inputColumn,
      double[] sums,
      int stride);

  /** After {@link #backward}, writes a row for each state with the force on the cell's start. */
  void toStart(double[] forces, int forcesAt, int width, double[] start, int startAt);
}
