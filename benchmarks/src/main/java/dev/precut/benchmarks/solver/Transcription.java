package dev.precut.benchmarks.solver;

import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.expression.SparseEquations;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Input;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A move's collocation problem as a general sparse programme, with exact derivatives. Its variables
 * are scaled as the solver's are: the inputs of each element, the duration, and then the quantities
 * at each Radau point. Its equations are in the form with the fewest entries.
 */
final class Transcription {
  /** Takes one entry of a sparse matrix. Entries in one place add up. */
  interface Entries {
    void add(int row, int column, double value);
  }

  private static final double ROOT = Math.sqrt(6);
  private static final double[][] SLOPES = {
    {2 + ROOT / 2, -1.2 + 29 * ROOT / 30, 0.4 - 4 * ROOT / 15},
    {-1.2 - 29 * ROOT / 30, 2 - ROOT / 2, 0.4 + 4 * ROOT / 15},
    {-1 + 8 * ROOT / 3, -1 - 8 * ROOT / 3, 5}
  };

  final double[] start;
  final double[] lower;
  final double[] upper;

  /** The first so many rows are equations, and the others are at most zero. */
  final int equations;

  final int rows;

  private final ControlSystem system;
  private final Move move;
  private final boolean freeTime;
  private final double hoursUnit;
  private final double costUnit;
  private final double[] origin;
  private final double[] holdHours;
  private final int states;
  private final int inputs;
  private final int quantities;
  private final int time;
  private final int moveCells;
  private final int[] limited;

  /**
   * States the problem of a solution's move, starting from that solution.
   *
   * @param hours the fixed duration; NaN for the minimum time
   */
  Transcription(ControlSystem system, Trajectory from, double hours) {
    this.system = system;
    move = from.move();
    freeTime = Double.isNaN(hours);
    hoursUnit = freeTime ? from.hours() : hours;
    costUnit = freeTime ? hoursUnit : from.cost();
    origin = move.start();
    holdHours = move.holdHours();
    states = system.states().size();
    inputs = system.inputs().size();
    quantities = system.quantities();
    time = system.elements() * inputs;
    moveCells = system.elements() * move.fineness().substeps();
    equations = 3 * (moveCells + holdHours.length) * quantities;
    limited =
        IntStream.range(0, inputs)
            .filter(a -> Double.isFinite(system.inputs().get(a).maxRate()))
            .toArray();
    rows = equations + 2 * limited.length * (system.elements() + 1);
    start = new double[time + 1 + equations];
    lower = new double[start.length];
    upper = new double[start.length];
    for (int at = 0; at < time; at++) {
      Input input = system.inputs().get(at % inputs);
      set(at, states + at % inputs, input.min(), from.input(at / inputs, at % inputs), input.max());
    }
    start[time] = 1;
    lower[time] = freeTime ? 1e-7 : 1;
    upper[time] = freeTime ? system.longestHours() / hoursUnit : 1;
    for (int row = 0; row < equations; row++) {
      int q = row % quantities;
      int at = time + 1 + row;
      lower[at] = scaled(q, move.limit(2 * q, row / quantities));
      upper[at] = scaled(q, move.limit(2 * q + 1, row / quantities));
      start[at] = scaled(q, from.value(row / quantities, q));
    }
  }

  private void set(int at, int column, double low, double value, double high) {
    double goal = move.goal().input(column - states);
    lower[at] = (low - goal) / unit(column);
    start[at] = (value - goal) / unit(column);
    upper[at] = (high - goal) / unit(column);
  }

  private double scaled(int quantity, double value) {
    return (value - (quantity < states ? origin[quantity] : 0)) / system.scale(quantity);
  }

  /** Returns the unit of a state or an input, by its place in a point. */
  private double unit(int column) {
    return column < states
        ? system.scale(column)
        : system.inputs().get(column - states).max() - system.inputs().get(column - states).min();
  }

  /** Returns an objective in hours or in money. */
  double unscaled(double objective) {
    return objective * costUnit;
  }

  private double weight(int at) {
    double unit = unit(states + at % inputs);
    return freeTime
        ? 0
        : system.inputs().get(at % inputs).weight()
            * unit
            * unit
            * hoursUnit
            / system.elements()
            / costUnit;
  }

  /** Returns the objective, and writes its gradient. */
  double objective(double[] w, double[] gradient) {
    double sum = freeTime ? w[time] : 0;
    gradient[time] = freeTime ? 1 : 0;
    for (int at = 0; at < time; at++) {
      sum += weight(at) * w[at] * w[at];
      gradient[at] = 2 * weight(at) * w[at];
    }
    return sum;
  }

  /**
   * Returns the variable of a state or an input at a collocation point; -1 for an input in the
   * hold.
   */
  private int variable(int point, int column) {
    if (column < states) {
      return time + 1 + point * quantities + column;
    }
    return point / 3 < moveCells
        ? point / 3 / move.fineness().substeps() * inputs + column - states
        : -1;
  }

  /**
   * Writes the rows' values, their Jacobian, and the lower triangle of the Lagrangian's Hessian.
   */
  void evaluate(
      double[] w,
      double ofObjective,
      double[] multipliers,
      double[] values,
      Entries jacobian,
      Entries hessian) {
    SparseEquations shape = system.plant().sparseEquations();
    int[] slopeRows = shape.jacobian().rows();
    int[] slopeColumns = shape.jacobian().columns();
    int[] curveRows = shape.hessian().rows();
    int[] curveColumns = shape.hessian().columns();
    double[] x = new double[states + inputs];
    double[] f = new double[quantities];
    double[] factors = new double[quantities];
    double[] weights = new double[quantities];
    double[] slopes = new double[slopeRows.length];
    double[] curves = new double[curveRows.length];
    for (int point = 0; point < equations / quantities; point++) {
      for (int b = 0; b < x.length; b++) {
        x[b] =
            (b < states ? origin[b] : move.goal().input(b - states))
                + (variable(point, b) < 0 ? 0 : unit(b) * w[variable(point, b)]);
      }
      boolean timed = freeTime && point / 3 < moveCells;
      double hours =
          point / 3 < moveCells
              ? w[time] * hoursUnit / moveCells
              : holdHours[point / 3 - moveCells];
      int row = point * quantities;
      system.sparse().jacobian(x, f, slopes);
      for (int q = 0; q < quantities; q++) {
        factors[q] = -(q < states ? hours : 1) / system.scale(q);
        weights[q] = factors[q] * multipliers[row + q];
        values[row + q] = factors[q] * f[q] + linear(w, point, q, jacobian);
        if (timed && q < states) {
          jacobian.add(row + q, time, factors[q] * f[q] / w[time]);
        }
      }
      for (int e = 0; e < slopes.length; e++) {
        int column = variable(point, slopeColumns[e]);
        if (column >= 0) {
          jacobian.add(
              row + slopeRows[e],
              column,
              factors[slopeRows[e]] * slopes[e] * unit(slopeColumns[e]));
        }
        if (timed && slopeRows[e] < states) {
          hessian.add(
              Math.max(column, time),
              Math.min(column, time),
              weights[slopeRows[e]] * slopes[e] * unit(slopeColumns[e]) / w[time]);
        }
      }
      system.sparse().hessian(x, weights, curves);
      for (int e = 0; e < curves.length; e++) {
        int a = variable(point, curveRows[e]);
        int b = variable(point, curveColumns[e]);
        if (a >= 0 && b >= 0) {
          hessian.add(
              Math.max(a, b),
              Math.min(a, b),
              curves[e] * unit(curveRows[e]) * unit(curveColumns[e]));
        }
      }
    }
    for (int at = 0; at < time && !freeTime; at++) {
      hessian.add(at, at, 2 * ofObjective * weight(at));
    }
    limitRates(w, values, jacobian);
  }

  /** Returns the part of an equation that is linear in its own quantity. */
  private double linear(double[] w, int point, int q, Entries jacobian) {
    int row = point * quantities + q;
    if (q >= states) {
      jacobian.add(row, time + 1 + row, 1);
      return w[time + 1 + row];
    }
    int first = point - point % 3;
    double sum = 0;
    for (int p = first == 0 ? 0 : -1; p < 3; p++) {
      double slope = p < 0 ? -Arrays.stream(SLOPES[point % 3]).sum() : SLOPES[point % 3][p];
      jacobian.add(row, variable(first + p, q), slope);
      sum += slope * w[variable(first + p, q)];
    }
    return sum;
  }

  private void limitRates(double[] w, double[] values, Entries jacobian) {
    int elements = system.elements();
    for (int row = equations; row < rows; row++) {
      int side = row % 2 == 0 ? 1 : -1;
      int a = limited[(row - equations) / 2 / (elements + 1)];
      int step = (row - equations) / 2 % (elements + 1);
      double allowed =
          system.inputs().get(a).maxRate()
              * hoursUnit
              / elements
              / unit(states + a)
              * (step % elements == 0 ? 0.5 : 1);
      double before =
          step == 0
              ? (origin[states + a] - move.goal().input(a)) / unit(states + a)
              : w[(step - 1) * inputs + a];
      values[row] =
          side * ((step < elements ? w[step * inputs + a] : 0) - before) - allowed * w[time];
      jacobian.add(row, time, -allowed);
      if (step < elements) {
        jacobian.add(row, step * inputs + a, side);
      }
      if (step > 0) {
        jacobian.add(row, (step - 1) * inputs + a, -side);
      }
    }
  }
}
