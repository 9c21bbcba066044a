package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;

/**
 * Solves the block-banded KKT system of a Newton step by a Riccati recursion, in time linear in the
 * cells. It is stable however unstable the plant is.
 *
 * <p>Going backwards, it keeps the cost to go as a quadratic in a cell's local vector: a constant
 * 1, the duration if that is free, the cell's start and its inputs. At the start of each element it
 * minimises over that element's inputs; the inputs' place in the vector then stands for those of
 * the element before. Every pivot is positive exactly when the model is convex on the linearised
 * equations, which gives the inertia test for free.
 *
 * <p>This class is a template, which only {@link Kernels} instantiates.
 */
final class Riccati implements KktSolver {
  private static final BlockSizes BLOCK = Kernels.blockOf(MethodHandles.lookup());
  private static final int STATES = BLOCK.states();
  private static final int INPUTS = BLOCK.inputs();
  private static final int QUANTITIES = STATES + BLOCK.outputs();
  private static final int ROWS = POINTS * QUANTITIES;
  private static final int WIDTH = BLOCK.width();
  private static final boolean TIMED = BLOCK.timed();

  /** The places of the first state and the first input in the local vector. */
  private static final int STATE = TIMED ? 2 : 1;

  private static final int INPUT = STATE + STATES;

  private final Mesh mesh;
  private final CellMaps maps;
  private final double[] step;
  private final double[] costates;

  /** For each point and quantity, the map from the cell's local vector to its step. */
  private final double[] sensitivities;

  /** The same for the negated costate. */
  private final double[] forces;

  /** For each element and input, the map from the local vector to the input's step. */
  private final double[] gains;

  private final double[] identity = new double[STATES * WIDTH];
  private final double[] toGo = new double[WIDTH * WIDTH];
  private final double[] earlier = new double[WIDTH * WIDTH];
  private final double[] pivots = new double[INPUTS * INPUTS];
  private final double[] coupling = new double[INPUTS * WIDTH];
  private final double[] local = new double[WIDTH];

  Riccati(Mesh mesh, CellMaps maps) {
    this.mesh = mesh;
    this.maps = maps;
    step = new double[mesh.variables()];
    costates = new double[mesh.equations()];
    sensitivities = new double[mesh.equations() * WIDTH];
    forces = new double[sensitivities.length];
    gains = new double[mesh.time() * WIDTH];
    for (int i = 0; i < STATES; i++) {
      identity[i * WIDTH + STATE + i] = 1;
    }
  }

  @Override
  public double[] step() {
    return step;
  }

  @Override
  public double[] costates() {
    return costates;
  }

  @Override
  public void prepare() {
    for (int cell = 0, cells = mesh.cells(); cell < cells; cell++) {
      maps.forward(cell, identity, 0, WIDTH, sensitivities, cell * ROWS * WIDTH, WIDTH, INPUT);
    }
  }

  @Override
  public boolean solve(QuadraticTerms model, double damping) {
    Arrays.fill(toGo, 0);
    for (int cell = mesh.cells() - 1; cell >= mesh.moveCells(); cell--) {
      passCell(cell, model, damping);
    }
    for (int element = mesh.elements() - 1; element >= 0; element--) {
      for (int substep = mesh.substeps() - 1; substep >= 0; substep--) {
        passCell(element * mesh.substeps() + substep, model, damping);
      }
      if (!chooseInputs(element, model, damping)) {
        return false;
      }
    }
    Arrays.fill(local, 0);
    local[0] = 1;
    int time = mesh.time();
    step[time] = 0;
    if (TIMED) {
      double curvature = toGo[WIDTH + 1] + model.curvature[time] + damping;
      if (!(curvature > 0)) {
        return false;
      }
      step[time] = -(toGo[WIDTH] + model.gradient[time]) / curvature;
      local[1] = step[time];
    }
    rollOut();
    return true;
  }

  /** Carries the cost to go from the end of a cell to its start. */
  private void passCell(int cell, QuadraticTerms model, double damping) {
    int at = cell * ROWS * WIDTH;
    int end = at + (POINTS - 1) * QUANTITIES * WIDTH;
    for (int r = 0, variable = mesh.stateAt(cell * POINTS); r < ROWS; r++) {
      double curvature = model.curvature[variable + r] + damping;
      for (int c = 0; c < WIDTH; c++) {
        forces[at + r * WIDTH + c] = curvature * sensitivities[at + r * WIDTH + c];
      }
      forces[at + r * WIDTH] += model.gradient[variable + r];
    }
    // Each row of the cost to go, in the cell's local vector.
    for (int a = 1; a < WIDTH; a++) {
      for (int c = 0; c < WIDTH; c++) {
        earlier[a * WIDTH + c] = c >= STATE && c < INPUT ? 0 : toGo[a * WIDTH + c];
      }
      for (int i = 0; i < STATES; i++) {
        double weight = toGo[a * WIDTH + STATE + i];
        for (int c = 0; c < WIDTH; c++) {
          earlier[a * WIDTH + c] += weight * sensitivities[end + i * WIDTH + c];
        }
      }
    }
    for (int c = 0; c < STATES * WIDTH; c++) {
      forces[end + c] += earlier[STATE * WIDTH + c];
    }
    maps.backward(cell, sensitivities, at, forces, at, WIDTH, INPUT, earlier, WIDTH);
    maps.toStart(forces, at, WIDTH, earlier, STATE * WIDTH);
    for (int a = 1; a < WIDTH; a++) {
      toGo[a * WIDTH] = earlier[a * WIDTH];
      for (int b = 1; b <= a; b++) {
        double entry =
            b < STATE
                ? earlier[a * WIDTH + b]
                : 0.5 * (earlier[a * WIDTH + b] + earlier[b * WIDTH + a]);
        toGo[a * WIDTH + b] = entry;
        toGo[b * WIDTH + a] = entry;
      }
    }
  }

  /** Minimises the cost to go over an element's inputs. */
  private boolean chooseInputs(int element, QuadraticTerms model, double damping) {
    int gain = element * INPUTS * WIDTH;
    for (int a = 0; a < INPUTS; a++) {
      int variable = element * INPUTS + a;
      int row = (INPUT + a) * WIDTH;
      for (int b = 0; b < INPUT; b++) {
        coupling[a * WIDTH + b] = toGo[row + b];
      }
      for (int b = 0; b < INPUTS; b++) {
        pivots[a * INPUTS + b] = toGo[row + INPUT + b];
        coupling[a * WIDTH + INPUT + b] = a == b ? model.withPrevious[variable] : 0;
      }
      pivots[a * INPUTS + a] += model.curvature[variable] + damping;
      coupling[a * WIDTH] += model.gradient[variable];
      if (TIMED) {
        coupling[a * WIDTH + 1] += model.withTime[variable];
      }
      for (int b = 0; b < WIDTH; b++) {
        gains[gain + a * WIDTH + b] = -coupling[a * WIDTH + b];
      }
    }
    if (!divideByPivots(gain)) {
      return false;
    }
    for (int a = 1; a < WIDTH; a++) {
      for (int b = 0; b < WIDTH; b++) {
        double sum = a >= INPUT || b >= INPUT ? 0 : toGo[a * WIDTH + b];
        for (int k = 0; k < INPUTS; k++) {
          sum += coupling[k * WIDTH + a] * gains[gain + k * WIDTH + b];
        }
        toGo[a * WIDTH + b] = sum;
      }
    }
    return true;
  }

  /** Gauss-Jordan elimination without swaps, which fails unless the matrix is positive definite. */
  private boolean divideByPivots(int gain) {
    for (int k = 0; k < INPUTS; k++) {
      if (!(pivots[k * INPUTS + k] > 0)) {
        return false;
      }
      double inverse = 1 / pivots[k * INPUTS + k];
      for (int b = 0; b < WIDTH; b++) {
        gains[gain + k * WIDTH + b] *= inverse;
      }
      for (int a = 0; a < INPUTS; a++) {
        if (a != k) {
          double factor = pivots[a * INPUTS + k];
          for (int b = k + 1; b < INPUTS; b++) {
            pivots[a * INPUTS + b] -= factor * inverse * pivots[k * INPUTS + b];
          }
          for (int b = 0; b < WIDTH; b++) {
            gains[gain + a * WIDTH + b] -= factor * gains[gain + k * WIDTH + b];
          }
        }
      }
      for (int b = k + 1; b < INPUTS; b++) {
        pivots[k * INPUTS + b] *= inverse;
      }
    }
    return true;
  }

  /** Applies the gains from the start on, and recovers the multipliers. */
  private void rollOut() {
    for (int element = 0; element < mesh.elements(); element++) {
      for (int a = 0; a < INPUTS; a++) {
        step[element * INPUTS + a] = apply(gains, (element * INPUTS + a) * WIDTH);
      }
      for (int a = 0; a < INPUTS; a++) {
        local[INPUT + a] = step[element * INPUTS + a];
      }
      for (int substep = 0; substep < mesh.substeps(); substep++) {
        rollOut(element * mesh.substeps() + substep);
      }
    }
    for (int cell = mesh.moveCells(); cell < mesh.cells(); cell++) {
      rollOut(cell);
    }
  }

  private void rollOut(int cell) {
    int first = mesh.stateAt(0);
    for (int r = 0; r < ROWS; r++) {
      int row = cell * ROWS + r;
      step[first + row] = apply(sensitivities, row * WIDTH);
      costates[row] = -apply(forces, row * WIDTH);
    }
    for (int i = 0; i < STATES; i++) {
      local[STATE + i] = step[first + (cell + 1) * ROWS - QUANTITIES + i];
    }
  }

  private double apply(double[] map, int row) {
    double sum = map[row];
    for (int b = 1; b < WIDTH; b++) {
      sum += map[row + b] * local[b];
    }
    return sum;
  }
}
