package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import java.util.Arrays;

/**
 * Reduces each element, and the hold as one more, to a small dense map from its own start and
 * inputs, and carries the earlier inputs through those maps alone. Best where the states are few
 * beside the inputs of all elements.
 *
 * <p>A stage's local vector is a constant, the duration, its start and its inputs.
 */
final class ElementSweeps implements Sweeps {
  private static final int STATE = 2;

  private final Mesh mesh;
  private final CellMaps maps;
  private final int states;
  private final int width;
  private final int cellSize;
  private final int columns;

  /** For each point and quantity, the map from its stage's local vector. */
  private final double[] local;

  /** For each stage and state, the sensitivities of its start. */
  private final double[][][] starts;

  private final double[] identity;
  private final double[] forces;

  /** The Hessian of one stage in its local vector. */
  private final double[] curvature;

  /** For each state, the map of the force on the end of a stage, and on its start. */
  private double[][] onEnd;

  private double[][] onStart;
  private final double[] sum;
  private int swept;

  ElementSweeps(Linearised linearised) {
    mesh = linearised.mesh;
    BlockSizes block = BlockSizes.local(mesh, true);
    maps = Kernels.maps(linearised, block);
    states = mesh.states();
    width = block.width();
    cellSize = POINTS * mesh.quantities() * width;
    columns = mesh.time() + 2;
    local = new double[mesh.cells() * cellSize];
    starts = new double[mesh.elements() + 1][states][columns];
    identity = new double[states * width];
    for (int i = 0; i < states; i++) {
      identity[i * width + STATE + i] = 1;
    }
    forces = new double[cellSize];
    curvature = new double[width * width];
    onEnd = new double[states][columns];
    onStart = new double[states][columns];
    sum = new double[columns];
  }

  private int stageOf(int cell) {
    return Math.min(mesh.elements(), cell / mesh.substeps());
  }

  /** Returns the columns that a stage's start depends on. */
  private int known(int stage) {
    return 2 + stage * mesh.inputs();
  }

  /** Returns where the map of a cell's last point starts. */
  private int endOf(int cell) {
    return (cell + 1) * cellSize - mesh.quantities() * width;
  }

  private void sweep(int cells) {
    for (; swept < cells; swept++) {
      boolean first = swept == stageOf(swept) * mesh.substeps();
      maps.forward(
          swept,
          first ? identity : local,
          first ? 0 : endOf(swept - 1),
          width,
          local,
          swept * cellSize,
          width,
          STATE + states);
    }
  }

  /**
   * Adds rows times factors that lie {@code apart}, four at a time, since entering a loop is dear.
   */
  private static void combine(
      double[] to, double[][] rows, double[] factors, int at, int apart, int length) {
    int j = 0;
    for (; j + 3 < rows.length; j += 4, at += 4 * apart) {
      double a = factors[at];
      double b = factors[at + apart];
      double c = factors[at + 2 * apart];
      double d = factors[at + 3 * apart];
      double[] first = rows[j];
      double[] second = rows[j + 1];
      double[] third = rows[j + 2];
      double[] fourth = rows[j + 3];
      for (int k = 0; k < length; k++) {
        to[k] += a * first[k] + b * second[k] + (c * third[k] + d * fourth[k]);
      }
    }
    for (; j < rows.length; j++, at += apart) {
      double factor = factors[at];
      double[] row = rows[j];
      for (int k = 0; k < length; k++) {
        to[k] += factor * row[k];
      }
    }
  }

  /**
   * Writes a row over a stage's local vector as one over the columns up to the stage's own inputs.
   */
  private void spread(int stage, double[] rows, int at, double[] to) {
    int known = known(stage);
    Arrays.fill(to, 2, known, 0);
    to[0] = rows[at];
    to[1] = rows[at + 1];
    combine(to, starts[stage], rows, at + STATE, 1, known);
    for (int a = 0; a < mesh.inputs() && stage < mesh.elements(); a++) {
      to[known + a] = rows[at + STATE + states + a];
    }
  }

  @Override
  public boolean forward() {
    swept = 0;
    sweep(mesh.moveCells());
    for (int stage = 0; stage < mesh.elements(); stage++) {
      for (int i = 0, end = endOf((stage + 1) * mesh.substeps() - 1); i < states; i++) {
        spread(stage, local, end + i * width, starts[stage + 1][i]);
      }
    }
    for (double[] row : starts[mesh.elements()]) {
      for (double entry : row) {
        if (!(Math.abs(entry) < MOST_GROWTH)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void backward(int cells, double[] sums) {
    sweep(cells);
    for (int cell = cells - 1; cell >= 0; ) {
      int stage = stageOf(cell);
      int end = endOf(cell);
      boolean pulled = cell < cells - 1;
      Arrays.fill(curvature, 0);
      for (; cell >= stage * mesh.substeps(); cell--) {
        Arrays.fill(forces, 0);
        System.arraycopy(
            curvature, STATE * width, forces, cellSize - mesh.quantities() * width, states * width);
        maps.backward(
            cell, local, cell * cellSize, forces, 0, width, STATE + states, curvature, width);
        maps.toStart(forces, 0, width, curvature, STATE * width);
      }
      int known = known(stage);
      for (int a = 0; a < mesh.inputs() && stage < mesh.elements(); a++) {
        spread(stage, curvature, (STATE + states + a) * width, sum);
        combine(
            sum, onEnd, local, end + STATE + states + a, width, pulled ? known + mesh.inputs() : 0);
        System.arraycopy(sum, 0, sums, (known + a) * columns, known + mesh.inputs());
      }
      for (int c = 0; c < 2; c++) {
        sums[columns + c] += curvature[width + c];
        for (int i = 0; i < states; i++) {
          sums[columns + c] +=
              curvature[(STATE + i) * width + 1] * starts[stage][i][c]
                  + (pulled ? local[end + i * width + 1] * onEnd[i][c] : 0);
        }
      }
      for (int i = 0; i < states; i++) {
        spread(stage, curvature, (STATE + i) * width, onStart[i]);
        combine(onStart[i], onEnd, local, end + STATE + i, width, pulled ? known : 0);
      }
      double[][] used = onEnd;
      onEnd = onStart;
      onStart = used;
    }
  }

  @Override
  public void row(int equation, double[] row) {
    int cell = equation / (POINTS * mesh.quantities());
    sweep(cell + 1);
    spread(stageOf(cell), local, equation * width, row);
  }

  @Override
  public double defect() {
    double most = 0;
    for (double[][] stage : starts) {
      for (double[] row : stage) {
        most = Math.max(most, Math.abs(row[0]));
      }
    }
    return most;
  }
}
