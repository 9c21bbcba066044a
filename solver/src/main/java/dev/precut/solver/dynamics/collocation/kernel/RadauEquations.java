package dev.precut.solver.dynamics.collocation.kernel;

import static dev.precut.solver.dynamics.collocation.mesh.Radau.POINTS;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Radau;
import dev.precut.solver.dynamics.expression.SparseDynamics;
import java.lang.invoke.MethodHandles;

/**
 * The collocation equations for one {@link BlockSizes}. This class is a template, which only {@link
 * Kernels} instantiates.
 */
final class RadauEquations implements CellEquations {
  private static final BlockSizes BLOCK = Kernels.blockOf(MethodHandles.lookup());
  private static final int STATES = BLOCK.states();
  private static final int INPUTS = BLOCK.inputs();
  private static final int QUANTITIES = STATES + BLOCK.outputs();

  private final Mesh mesh;
  private final Stencil stencil;
  private final Linearised linearised;
  private final double[] byTime;
  private final double[] residuals;
  private final double[] point = new double[STATES + INPUTS];
  private final double[] values = new double[QUANTITIES];
  private final double[] perUnit = new double[QUANTITIES];

  /** For the three points of a cell: each state's change, and each output's value. */
  private final double[] changes = new double[POINTS * QUANTITIES];

  private final double[] entries;
  private final double[] jacobianUnits;
  private final double[] hessianUnits;
  private Move move;
  private SparseDynamics dynamics;
  private double cellHours;
  private double violation;

  RadauEquations(Linearised linearised, Move first) {
    this.linearised = linearised;
    mesh = linearised.mesh;
    stencil = linearised.stencil;
    byTime = new double[mesh.equations()];
    residuals = new double[mesh.equations()];
    jacobianUnits = new double[stencil.rows.length];
    hessianUnits = new double[stencil.hessianRows.length];
    entries = new double[Math.max(jacobianUnits.length, hessianUnits.length)];
    move = first;
    dynamics = first.sparse;
  }

  @Override
  public void load(Move move, double hoursUnit) {
    this.move = move;
    dynamics = move.sparse;
    cellHours = hoursUnit / mesh.moveCells();
    for (int q = 0; q < QUANTITIES; q++) {
      perUnit[q] = 1 / move.unit[q];
    }
    for (int entry = 0; entry < jacobianUnits.length; entry++) {
      jacobianUnits[entry] = unitOf(stencil.columns[entry]) * perUnit[stencil.rows[entry]];
    }
    for (int entry = 0; entry < hessianUnits.length; entry++) {
      hessianUnits[entry] =
          unitOf(stencil.hessianRows[entry]) * unitOf(stencil.hessianColumns[entry]);
    }
  }

  private double unitOf(int column) {
    return column < STATES ? move.unit[column] : move.inputUnit[column - STATES];
  }

  @Override
  public double[] residuals() {
    return residuals;
  }

  @Override
  public double violation() {
    return violation;
  }

  @Override
  public double timeDerivative(double[] costates) {
    double sum = 0;
    for (int at = 0; at < byTime.length; at++) {
      sum -= costates[at] * byTime[at];
    }
    return sum;
  }

  @Override
  public double evaluate(double[] w) {
    int first = mesh.stateAt(0);
    violation = 0;
    for (int cell = 0, cells = mesh.cells(); cell < cells; cell++) {
      double hours = enter(w, cell);
      for (int q = 0; q < POINTS; q++) {
        setStates(w, first + (cell * POINTS + q) * QUANTITIES);
        dynamics.values(point, values);
        record(cell, q, hours, byTime);
      }
      collocate(w, cell, residuals);
    }
    return violation;
  }

  @Override
  public boolean linearise(double[] w) {
    int first = mesh.stateAt(0);
    int count = jacobianUnits.length;
    int ofRates = stencil.ofRates;
    double[] jacobians = linearised.jacobians;
    violation = 0;
    for (int cell = 0, cells = mesh.cells(); cell < cells; cell++) {
      double hours = enter(w, cell);
      for (int q = 0; q < POINTS; q++) {
        setStates(w, first + (cell * POINTS + q) * QUANTITIES);
        dynamics.jacobian(point, values, entries);
        record(cell, q, hours, linearised.byTime);
        for (int entry = 0, at = (cell * POINTS + q) * count; entry < count; entry++) {
          jacobians[at + entry] =
              entries[entry] * jacobianUnits[entry] * (entry < ofRates ? hours : 1);
        }
      }
      collocate(w, cell, linearised.residuals);
      if (!linearised.factors.factor(cell, jacobians)) {
        return false;
      }
    }
    return Double.isFinite(violation);
  }

  @Override
  public void curve(double[] w, double[] costates, int cells) {
    int first = mesh.stateAt(0);
    int count = hessianUnits.length;
    double[] hessians = linearised.hessians;
    double[] withTime = linearised.withTime;
    double perDuration = 1 / w[first - 1];
    for (int cell = 0; cell < cells; cell++) {
      double hours = enter(w, cell);
      for (int at = cell * POINTS; at < (cell + 1) * POINTS; at++) {
        int row = at * QUANTITIES;
        setStates(w, first + row);
        for (int i = 0; i < QUANTITIES; i++) {
          values[i] = -costates[row + i] * perUnit[i] * (i < STATES ? hours : 1);
        }
        dynamics.hessian(point, values, entries);
        for (int entry = 0; entry < count; entry++) {
          hessians[at * count + entry] = entries[entry] * hessianUnits[entry];
        }
        int cross = at * (STATES + INPUTS);
        for (int b = 0; b < STATES + INPUTS; b++) {
          withTime[cross + b] = 0;
        }
        for (int entry = 0, from = at * jacobianUnits.length; entry < stencil.ofRates; entry++) {
          withTime[cross + stencil.columns[entry]] -=
              costates[row + stencil.rows[entry]]
                  * linearised.jacobians[from + entry]
                  * perDuration;
        }
      }
    }
  }

  /** Sets the point's inputs for a cell, and returns the cell's hours. */
  private double enter(double[] w, int cell) {
    int held = cell - mesh.moveCells();
    int at = cell / mesh.substeps() * INPUTS;
    for (int a = 0; a < INPUTS; a++) {
      point[STATES + a] = move.inputOrigin[a] + (held < 0 ? move.inputUnit[a] * w[at + a] : 0);
    }
    return held < 0 ? cellHours * w[mesh.time()] : move.holdHours[held];
  }

  private void setStates(double[] w, int at) {
    for (int i = 0; i < STATES; i++) {
      point[i] = move.origin[i] + move.unit[i] * w[at + i];
    }
  }

  private void record(int cell, int q, double hours, double[] inTime) {
    double perDuration = cell < mesh.moveCells() ? cellHours : 0;
    for (int i = 0; i < STATES; i++) {
      double rate = values[i] * perUnit[i];
      changes[q * QUANTITIES + i] = rate * hours;
      inTime[(cell * POINTS + q) * QUANTITIES + i] = rate * perDuration;
    }
    for (int o = STATES; o < QUANTITIES; o++) {
      changes[q * QUANTITIES + o] = (values[o] - move.origin[o]) * perUnit[o];
    }
  }

  private void collocate(double[] w, int cell, double[] into) {
    int row = cell * POINTS * QUANTITIES;
    int at = mesh.stateAt(0) + row;
    double sum = 0;
    for (int i = 0; i < STATES; i++) {
      double start = cell == 0 ? 0 : w[at - QUANTITIES + i];
      double x = w[at + i] - start;
      double y = w[at + QUANTITIES + i] - start;
      double z = w[at + 2 * QUANTITIES + i] - start;
      double first = weigh(Radau.SLOPES, 0, x, y, z) - changes[i];
      double second = weigh(Radau.SLOPES, 1, x, y, z) - changes[QUANTITIES + i];
      double third = weigh(Radau.SLOPES, 2, x, y, z) - changes[2 * QUANTITIES + i];
      into[row + i] = first;
      into[row + QUANTITIES + i] = second;
      into[row + 2 * QUANTITIES + i] = third;
      for (int p = 0; p < POINTS; p++) {
        sum += Math.abs(weigh(Radau.WEIGHTS, p, first, second, third));
      }
    }
    for (int o = STATES; o < QUANTITIES; o++) {
      for (int place = o; place < POINTS * QUANTITIES; place += QUANTITIES) {
        into[row + place] = w[at + place] - changes[place];
        sum += Math.abs(into[row + place]);
      }
    }
    violation += sum;
  }

  private static double weigh(double[] matrix, int row, double x, double y, double z) {
    return matrix[row * POINTS] * x + matrix[row * POINTS + 1] * y + matrix[row * POINTS + 2] * z;
  }
}
