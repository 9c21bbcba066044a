package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import java.util.Arrays;

/**
 * Carries all earlier inputs through every cell. Each sweep costs the entries of the plant's
 * Jacobian times those inputs, and nothing is quadratic in the states: best for a column of trays
 * with one input.
 */
final class DirectSweeps implements Sweeps {
  private final Mesh mesh;
  private final CellMaps maps;
  private final int columns;

  /** Where each cell's map starts in {@link #sensitivities}. */
  private final int[] offsets;

  private final double[] sensitivities;
  private final double[] forces;
  private final double[] onStart;

  /** The cells that have their sensitivities. Those of the hold get them only when needed. */
  private int swept;

  DirectSweeps(Linearised linearised) {
    mesh = linearised.mesh;
    maps = Kernels.maps(linearised, BlockSizes.of(mesh));
    columns = mesh.time() + 2;
    offsets = new int[mesh.cells() + 1];
    for (int cell = 0; cell < mesh.cells(); cell++) {
      offsets[cell + 1] = offsets[cell] + POINTS * mesh.quantities() * width(cell);
    }
    sensitivities = new double[offsets[mesh.cells()]];
    forces = new double[POINTS * mesh.quantities() * columns];
    onStart = new double[mesh.states() * columns];
  }

  private int width(int cell) {
    return 2 + Math.min(mesh.elements(), cell / mesh.substeps() + 1) * mesh.inputs();
  }

  private void sweep(int cells) {
    for (; swept < cells; swept++) {
      int before = swept == 0 ? 0 : width(swept - 1);
      maps.forward(
          swept,
          sensitivities,
          offsets[swept] - mesh.quantities() * before,
          before,
          sensitivities,
          offsets[swept],
          width(swept),
          width(swept) - mesh.inputs());
    }
  }

  @Override
  public boolean forward() {
    swept = 0;
    sweep(mesh.moveCells());
    int end = offsets[mesh.moveCells()];
    for (int at = end - mesh.quantities() * columns; at < end; at++) {
      if (!(Math.abs(sensitivities[at]) < MOST_GROWTH)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void backward(int cells, double[] sums) {
    sweep(cells);
    for (int cell = cells - 1; cell >= 0; cell--) {
      int width = width(cell);
      int last = (POINTS - 1) * mesh.quantities() * width;
      Arrays.fill(forces, 0, POINTS * mesh.quantities() * width, 0);
      for (int i = 0; i < mesh.states() && cell < cells - 1; i++) {
        System.arraycopy(onStart, i * width(cell + 1), forces, last + i * width, width);
      }
      maps.backward(
          cell,
          sensitivities,
          offsets[cell],
          forces,
          0,
          width,
          width - mesh.inputs(),
          sums,
          columns);
      maps.toStart(forces, 0, width, onStart, 0);
    }
  }

  @Override
  public void row(int equation, double[] row) {
    int perCell = POINTS * mesh.quantities();
    int cell = equation / perCell;
    sweep(cell + 1);
    System.arraycopy(
        sensitivities, offsets[cell] + equation % perCell * width(cell), row, 0, width(cell));
  }

  @Override
  public double defect() {
    double most = 0;
    for (int cell = 0; cell < mesh.moveCells(); cell++) {
      for (int i = 0, width = width(cell); i < mesh.states(); i++) {
        most =
            Math.max(
                most, Math.abs(sensitivities[offsets[cell + 1] - (mesh.quantities() - i) * width]));
      }
    }
    return most;
  }
}
