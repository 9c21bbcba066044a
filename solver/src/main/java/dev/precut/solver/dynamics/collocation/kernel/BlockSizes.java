package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;

/**
 * The sizes that a kernel's copy has as constants.
 *
 * @param width the columns of a cell's maps; zero where that differs from cell to cell
 * @param timed whether the maps have a column for the duration
 */
record BlockSizes(int states, int outputs, int inputs, int width, boolean timed) {
  /** Returns the sizes for maps of any width. */
  static BlockSizes of(Mesh mesh) {
    return new BlockSizes(mesh.states(), mesh.outputs(), mesh.inputs(), 0, true);
  }

  /**
   * Returns the sizes for maps from a constant, the duration if it is free, a cell's start and its
   * inputs.
   */
  static BlockSizes local(Mesh mesh, boolean freeTime) {
    return new BlockSizes(
        mesh.states(),
        mesh.outputs(),
        mesh.inputs(),
        (freeTime ? 2 : 1) + mesh.states() + mesh.inputs(),
        freeTime);
  }
}
