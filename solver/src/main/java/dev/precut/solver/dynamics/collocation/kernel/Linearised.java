package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Radau;

/**
 * The collocation equations at one point, to first order, and the sweeps of one vector through
 * them.
 *
 * <p>At point q of a cell, each state has {@code Σ SLOPES[q][p]·(state[p] - start) - change[q] =
 * 0}, where the change is the rate times the cell's length. Each output has {@code output - value =
 * 0}.
 */
public final class Linearised {
  final Mesh mesh;
  final Stencil stencil;
  final CellFactors factors;

  /** For each point, the entries of the Jacobian of the changes and the values. */
  final double[] jacobians;

  /** For each equation, the derivative of its change in the duration. */
  final double[] byTime;

  /** For each equation, its residual. */
  public final double[] residuals;

  /** For each point, the entries of the Hessian of the equations' Lagrangian. */
  final double[] hessians;

  /** For each point, that Hessian's entries of the duration with each state and input. */
  final double[] withTime;

  public Linearised(Mesh mesh, Stencil stencil) {
    this.mesh = mesh;
    this.stencil = stencil;
    factors = new CellFactors(mesh, stencil);
    jacobians = new double[mesh.points() * stencil.rows.length];
    byTime = new double[mesh.equations()];
    residuals = new double[mesh.equations()];
    hessians = new double[mesh.points() * stencil.hessianRows.length];
    withTime = new double[mesh.points() * (mesh.states() + mesh.inputs())];
  }

  /**
   * Completes a step whose inputs and duration are given, with the states and outputs that follow
   * and that remove these residuals.
   */
  public void complete(double[] step, double[] remove) {
    int states = mesh.states();
    int quantities = mesh.quantities();
    int first = mesh.stateAt(0);
    int entries = stencil.rows.length;
    int[] rows = stencil.rows;
    int[] columns = stencil.columns;
    double longer = step[first - 1];
    for (int cell = 0, cells = mesh.cells(); cell < cells; cell++) {
      int row = cell * POINTS * quantities;
      int input =
          cell < mesh.moveCells()
              ? cell / mesh.substeps() * mesh.inputs() - states
              : Integer.MIN_VALUE;
      for (int i = 0; i < states; i++) {
        double start = cell == 0 ? 0 : step[first + row - quantities + i];
        for (int q = 0, at = row + i; q < POINTS; q++, at += quantities) {
          step[first + at] = Radau.OF_START[q] * start + byTime[at] * longer - remove[at];
        }
      }
      for (int entry = stencil.byStates;
          entry < stencil.ofRates && input != Integer.MIN_VALUE;
          entry++) {
        double change = step[input + columns[entry]];
        for (int q = 0; q < POINTS; q++) {
          step[first + row + q * quantities + rows[entry]] +=
              jacobians[(cell * POINTS + q) * entries + entry] * change;
        }
      }
      factors.solve(cell, false, step, first + row);
      for (int q = 0; q < POINTS && quantities > states; q++) {
        int at = first + row + q * quantities;
        for (int o = states; o < quantities; o++) {
          step[at + o] = -remove[at - first + o];
        }
        for (int entry = stencil.ofRates;
            entry < (input != Integer.MIN_VALUE ? entries : stencil.outputsByStates);
            entry++) {
          step[at + rows[entry]] +=
              jacobians[(cell * POINTS + q) * entries + entry]
                  * step[(entry < stencil.outputsByStates ? at : input) + columns[entry]];
        }
      }
    }
  }

  /**
   * Finds the costates that balance the limits' multipliers, by an adjoint sweep. Returns the
   * number of cells up to the last in which they are not zero.
   */
  public int balance(double[] multipliers, double[] costates) {
    int states = mesh.states();
    int quantities = mesh.quantities();
    int first = mesh.stateAt(0);
    int entries = stencil.rows.length;
    int loaded = 0;
    for (int at = 0; at < costates.length; at++) {
      boolean pushes = Math.abs(multipliers[first + at]) > Iterate.TOUCH;
      costates[at] = pushes ? -multipliers[first + at] : 0;
      loaded = pushes ? at + 1 : loaded;
    }
    int cells = (loaded + POINTS * quantities - 1) / (POINTS * quantities);
    for (int cell = cells - 1; cell >= 0; cell--) {
      int row = cell * POINTS * quantities;
      for (int entry = stencil.ofRates; entry < stencil.outputsByStates; entry++) {
        for (int q = 0, at = row; q < POINTS; q++, at += quantities) {
          costates[at + stencil.columns[entry]] +=
              jacobians[(cell * POINTS + q) * entries + entry] * costates[at + stencil.rows[entry]];
        }
      }
      factors.solve(cell, true, costates, row);
      for (int i = 0; i < states && cell > 0; i++) {
        for (int q = 0; q < POINTS; q++) {
          costates[row - quantities + i] += Radau.OF_START[q] * costates[row + q * quantities + i];
        }
      }
    }
    return cells;
  }

  /** Adds the gradient of the equations' Lagrangian. */
  public void addGradient(double[] costates, double[] gradient) {
    int states = mesh.states();
    int quantities = mesh.quantities();
    int first = mesh.stateAt(0);
    int entries = stencil.rows.length;
    for (int point = 0, points = mesh.points(); point < points; point++) {
      int cell = point / POINTS;
      int q = point % POINTS;
      int row = point * quantities;
      int cellAt = first + cell * POINTS * quantities;
      for (int i = 0; i < states; i++) {
        double costate = costates[row + i];
        for (int p = 0; p < POINTS; p++) {
          gradient[cellAt + p * quantities + i] += Radau.SLOPES[q * POINTS + p] * costate;
        }
        if (cell > 0) {
          gradient[cellAt - quantities + i] -= Radau.OF_START[q] * costate;
        }
        gradient[first - 1] -= byTime[row + i] * costate;
      }
      for (int o = states; o < quantities; o++) {
        gradient[first + row + o] += costates[row + o];
      }
      int input = cell / mesh.substeps() * mesh.inputs() - states;
      for (int entry = 0; entry < entries; entry++) {
        int column = stencil.columns[entry];
        if (column < states || cell < mesh.moveCells()) {
          gradient[(column < states ? first + row : input) + column] -=
              jacobians[point * entries + entry] * costates[row + stencil.rows[entry]];
        }
      }
    }
  }
}
