package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Radau;
import java.lang.invoke.MethodHandles;

/**
 * The maps for one {@link BlockSizes}. This class is a template, which only {@link Kernels}
 * instantiates.
 */
final class RadauMaps implements CellMaps {
  private static final BlockSizes BLOCK = Kernels.blockOf(MethodHandles.lookup());
  private static final int STATES = BLOCK.states();
  private static final int INPUTS = BLOCK.inputs();
  private static final int QUANTITIES = STATES + BLOCK.outputs();
  private static final int WIDTH = BLOCK.width();
  private static final boolean TIMED = BLOCK.timed();

  private final Linearised linearised;
  private final CellSolver solver;
  private final Stencil stencil;
  private final int moveCells;

  RadauMaps(Linearised linearised, CellSolver solver) {
    this.solver = solver;
    this.linearised = linearised;
    stencil = linearised.stencil;
    moveCells = linearised.mesh.moveCells();
  }

  private static int constant(int width) {
    return WIDTH > 0 ? WIDTH : width;
  }

  /** Adds a multiple of one point's row to another's, at each of the three points. */
  private static void addRows(
      double[] to,
      int toAt,
      double[] from,
      int fromAt,
      double[] factors,
      int at,
      int apart,
      int columns) {
    int width = constant(columns);
    int stride = QUANTITIES * width;
    double first = factors[at];
    double second = factors[at + apart];
    double third = factors[at + 2 * apart];
    for (int c = 0; c < width; c++) {
      to[toAt + c] += first * from[fromAt + c];
      to[toAt + stride + c] += second * from[fromAt + stride + c];
      to[toAt + 2 * stride + c] += third * from[fromAt + 2 * stride + c];
    }
  }

  /** Adds multiples of a quantity's rows at the three points to one row. */
  private static void gather(
      double[] to,
      int toAt,
      double[] from,
      int fromAt,
      double[] factors,
      int at,
      int apart,
      int columns) {
    int width = constant(columns);
    int stride = QUANTITIES * width;
    double first = factors[at];
    double second = factors[at + apart];
    double third = factors[at + 2 * apart];
    for (int c = 0; c < width; c++) {
      to[toAt + c] +=
          first * from[fromAt + c]
              + second * from[fromAt + stride + c]
              + third * from[fromAt + 2 * stride + c];
    }
  }

  /** Adds to one column of a quantity's rows at the three points. */
  private static void addColumn(
      double[] to, int toAt, double[] values, int at, int apart, int columns) {
    for (int q = 0; q < POINTS; q++) {
      to[toAt + q * QUANTITIES * constant(columns)] += values[at + q * apart];
    }
  }

  @Override
  public void forward(
      int cell,
      double[] start,
      int startAt,
      int startWidth,
      double[] steps,
      int at,
      int columns,
      int inputColumn) {
    int width = constant(columns);
    int stride = QUANTITIES * width;
    int row = cell * POINTS * QUANTITIES;
    for (int i = 0; i < QUANTITIES; i++) {
      int given = i < STATES ? constant(startWidth) : 0;
      int to = at + i * width;
      for (int c = 0, from = startAt + i * given; c < given; c++) {
        double value = start[from + c];
        steps[to + c] = Radau.OF_START[0] * value;
        steps[to + stride + c] = Radau.OF_START[1] * value;
        steps[to + 2 * stride + c] = Radau.OF_START[2] * value;
      }
      for (int c = given; c < width; c++) {
        steps[to + c] = 0;
        steps[to + stride + c] = 0;
        steps[to + 2 * stride + c] = 0;
      }
      for (int q = 0; q < POINTS; q++) {
        steps[to + q * stride] -= linearised.residuals[row + q * QUANTITIES + i];
      }
      if (TIMED) {
        addColumn(steps, to + 1, linearised.byTime, row + i, QUANTITIES, width);
      }
    }
    int[] rows = stencil.rows;
    int entries = rows.length;
    int base = cell * POINTS * entries;
    double[] jacobians = linearised.jacobians;
    int input = at + inputColumn - STATES;
    for (int entry = stencil.byStates; entry < stencil.ofRates && cell < moveCells; entry++) {
      addColumn(
          steps,
          input + rows[entry] * width + stencil.columns[entry],
          jacobians,
          base + entry,
          entries,
          width);
    }
    solver.solve(cell, false, steps, at, width);
    if (QUANTITIES > STATES) {
      for (int entry = stencil.ofRates; entry < stencil.outputsByStates; entry++) {
        addRows(
            steps,
            at + rows[entry] * width,
            steps,
            at + stencil.columns[entry] * width,
            jacobians,
            base + entry,
            entries,
            width);
      }
      for (int entry = stencil.outputsByStates; entry < entries && cell < moveCells; entry++) {
        addColumn(
            steps,
            input + rows[entry] * width + stencil.columns[entry],
            jacobians,
            base + entry,
            entries,
            width);
      }
    }
  }

  @Override
  public void backward(
      int cell,
      double[] steps,
      int at,
      double[] forces,
      int forcesAt,
      int columns,
      int inputColumn,
      double[] sums,
      int stride) {
    int width = constant(columns);
    int input = inputColumn - STATES;
    boolean moves = cell < moveCells;
    curve(cell, steps, at, forces, forcesAt, width, input, sums, stride);
    int[] rows = stencil.rows;
    int entries = rows.length;
    int base = cell * POINTS * entries;
    double[] jacobians = linearised.jacobians;
    if (QUANTITIES > STATES && WIDTH > 0) {
      // Only a barrier, which condensing does not have, puts a force on an output.
      for (int entry = stencil.ofRates; entry < entries; entry++) {
        int column = stencil.columns[entry];
        if (column < STATES) {
          addRows(
              forces,
              forcesAt + column * width,
              forces,
              forcesAt + rows[entry] * width,
              jacobians,
              base + entry,
              entries,
              width);
        } else if (moves) {
          gather(
              sums,
              (input + column) * stride,
              forces,
              forcesAt + rows[entry] * width,
              jacobians,
              base + entry,
              entries,
              width);
        }
      }
    }
    solver.solve(cell, true, forces, forcesAt, width);
    for (int entry = stencil.byStates; entry < stencil.ofRates && moves; entry++) {
      gather(
          sums,
          (input + stencil.columns[entry]) * stride,
          forces,
          forcesAt + rows[entry] * width,
          jacobians,
          base + entry,
          entries,
          width);
    }
    if (TIMED && moves) {
      double constant = 0;
      double own = 0;
      for (int r = 0; r < POINTS * QUANTITIES; r++) {
        double change = linearised.byTime[cell * POINTS * QUANTITIES + r];
        constant += change * forces[forcesAt + r * width];
        own += change * forces[forcesAt + r * width + 1];
      }
      sums[stride] += constant;
      sums[stride + 1] += own;
    }
  }

  private void curve(
      int cell,
      double[] steps,
      int at,
      double[] forces,
      int forcesAt,
      int columns,
      int input,
      double[] sums,
      int stride) {
    int width = constant(columns);
    int[] rows = stencil.hessianRows;
    int entries = rows.length;
    int base = cell * POINTS * entries;
    double[] hessians = linearised.hessians;
    for (int entry = 0; entry < (cell < moveCells ? entries : stencil.twoStates); entry++) {
      int a = rows[entry];
      int b = stencil.hessianColumns[entry];
      int from = base + entry;
      if (entry < stencil.twoStates) {
        addRows(
            forces, forcesAt + a * width, steps, at + b * width, hessians, from, entries, width);
        if (a != b) {
          addRows(
              forces, forcesAt + b * width, steps, at + a * width, hessians, from, entries, width);
        }
      } else if (entry < stencil.withState) {
        addColumn(forces, forcesAt + a * width + input + b, hessians, from, entries, width);
        gather(sums, (input + b) * stride, steps, at + a * width, hessians, from, entries, width);
      } else {
        double sum = hessians[from] + hessians[from + entries] + hessians[from + 2 * entries];
        sums[(input + a) * stride + input + b] += sum;
        sums[(input + b) * stride + input + a] += a != b ? sum : 0;
      }
    }
    if (!TIMED || cell >= moveCells) {
      return;
    }
    double constant = 0;
    double own = 0;
    for (int q = 0; q < POINTS; q++) {
      int cross = (cell * POINTS + q) * (STATES + INPUTS);
      for (int i = 0; i < STATES; i++) {
        int row = (q * QUANTITIES + i) * width;
        double withTime = linearised.withTime[cross + i];
        forces[forcesAt + row + 1] += withTime;
        constant += withTime * steps[at + row];
        own += withTime * steps[at + row + 1];
      }
      for (int b = STATES; b < STATES + INPUTS; b++) {
        sums[(input + b) * stride + 1] += linearised.withTime[cross + b];
      }
    }
    sums[stride] += constant;
    sums[stride + 1] += own;
  }

  @Override
  public void toStart(double[] forces, int forcesAt, int columns, double[] start, int startAt) {
    int width = constant(columns);
    int stride = QUANTITIES * width;
    for (int at = 0; at < STATES * width; at++) {
      start[startAt + at] =
          Radau.OF_START[0] * forces[forcesAt + at]
              + Radau.OF_START[1] * forces[forcesAt + stride + at]
              + Radau.OF_START[2] * forces[forcesAt + 2 * stride + at];
    }
  }
}
