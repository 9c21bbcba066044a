package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.QuadraticTerms;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.plant.Input;
import java.util.Arrays;

/**
 * The objective and the limits of a transition's nonlinear programme (Eq. 20 and 21), scaled. One
 * instance serves many moves in turn.
 *
 * <p>A limit has two sides, +1 and -1, and each side is a linear row {@code excess <= 0}.
 */
public final class Programme {
  /** A band of no width is widened to this, so that it has an interior. */
  private static final double LEAST_BAND = 1e-7;

  private static final double LEAST_TIME = 1e-7;

  final Mesh mesh;

  /** Whether the duration is the objective, rather than fixed. */
  final boolean freeTime;

  final double[] lower;
  final double[] upper;

  private final int time;
  private final int variables;
  private final double[] weights;

  /** For each limit on a step of an input: its size in a unit of time. */
  private final double[] rates;

  Programme(Mesh mesh, boolean freeTime) {
    this.mesh = mesh;
    this.freeTime = freeTime;
    time = mesh.time();
    variables = mesh.variables();
    lower = new double[mesh.limits()];
    upper = new double[mesh.limits()];
    weights = new double[time];
    rates = new double[mesh.limits() - variables];
  }

  /** Sets the bounds of a move. */
  void load(Move move) {
    int inputs = mesh.inputs();
    for (int a = 0; a < inputs; a++) {
      Input input = move.system.inputs().get(a);
      double low = move.scaledInput(a, input.min());
      double high = Math.max(move.scaledInput(a, input.max()), low + LEAST_BAND);
      for (int at = a; at < time; at += inputs) {
        lower[at] = low;
        upper[at] = high;
      }
      boolean limited = Double.isFinite(input.maxRate());
      for (int step = a; step < rates.length; step += inputs) {
        double from = step < inputs ? move.scaledInput(a, move.startInput(a)) : 0;
        lower[variables + step] = limited ? from : -10;
        upper[variables + step] = limited ? from : 10;
      }
    }
    for (int q = 0; q < mesh.quantities(); q++) {
      loadBounds(move, q);
    }
  }

  private void loadBounds(Move move, int q) {
    int end = mesh.endPoint();
    boolean plain = move.hasPlainBounds(q);
    double low = move.bound(2 * q, 0);
    double high = move.bound(2 * q + 1, 0);
    for (int point = 0, at = time + 1 + q; at < variables; point++, at += mesh.quantities()) {
      if (point < end ? !plain : point <= end + 1) {
        low = point < end ? move.bound(2 * q, point) : move.edge(2 * q, point);
        high = point < end ? move.bound(2 * q + 1, point) : move.edge(2 * q + 1, point);
        double widening = Math.max(0, LEAST_BAND - (high - low) / 2);
        low -= widening;
        high += widening;
      }
      lower[at] = low;
      upper[at] = high;
    }
  }

  /** Sets the units of duration and cost. */
  void setUnits(Move move, double hoursUnit, double costUnit) {
    int inputs = mesh.inputs();
    for (int a = 0; a < inputs; a++) {
      Input input = move.system.inputs().get(a);
      double unit = move.inputUnit[a];
      double weight =
          freeTime ? 0 : input.weight() * unit * unit * hoursUnit / (mesh.elements() * costUnit);
      for (int at = a; at < time; at += inputs) {
        weights[at] = weight;
      }
      for (int step = a; step < rates.length; step += inputs) {
        // The inputs are the staircase of a ramp, so the first and last steps span half an element.
        double elementHours =
            hoursUnit / mesh.elements() * (step < inputs || step >= time ? 0.5 : 1);
        rates[step] = Double.isFinite(input.maxRate()) ? input.maxRate() * elementHours / unit : 0;
      }
    }
    lower[time] = freeTime ? LEAST_TIME : 0;
    upper[time] = freeTime ? move.system.longestHours() / hoursUnit : Double.MAX_VALUE;
  }

  /** Adds the objective's derivatives to those of a {@link Condensed} programme. */
  void addObjective(double[] w, double[][] hessian, double[] gradient) {
    gradient[0] += freeTime ? 1 : effort(w);
    for (int at = 0; at < time && !freeTime; at++) {
      hessian[at + 1][at + 1] += 2 * w[time] * weights[at];
      hessian[at + 1][0] += 2 * weights[at] * w[at];
      hessian[0][at + 1] = hessian[at + 1][0];
      gradient[at + 1] += 2 * w[time] * weights[at] * w[at];
    }
  }

  /**
   * Writes one side of the limit on a step of an input as a row of a {@link Condensed} programme.
   */
  void writeRateRow(int limit, int side, double[] normal) {
    int step = limit - variables;
    normal[0] = -rates[step];
    if (step < time) {
      normal[step + 1] = side;
    }
    if (step >= mesh.inputs()) {
      normal[step + 1 - mesh.inputs()] = -side;
    }
  }

  /** Returns the most by which a point oversteps any limit. */
  double worstExcess(double[] w) {
    double most = 0;
    for (int limit = 0; limit < lower.length; limit++) {
      most = Math.max(most, Math.max(excess(limit, -1, w), excess(limit, 1, w)));
    }
    return most;
  }

  double objective(double[] w) {
    return freeTime ? w[time] : w[time] * effort(w);
  }

  private double effort(double[] w) {
    double sum = 0;
    for (int at = 0; at < time; at++) {
      sum += weights[at] * w[at] * w[at];
    }
    return sum;
  }

  /** Starts a quadratic model with the objective's derivatives. */
  void startModel(double[] w, QuadraticTerms model) {
    Arrays.fill(model.curvature, 0);
    Arrays.fill(model.gradient, 0);
    if (mesh.limitsRates()) {
      Arrays.fill(model.withPrevious, 0);
      Arrays.fill(model.withTime, 0);
    }
    for (int at = 0; at < time; at++) {
      model.curvature[at] = 2 * w[time] * weights[at];
      model.gradient[at] = model.curvature[at] * w[at];
    }
    model.gradient[time] = freeTime ? 1 : effort(w);
  }

  /** Returns whether a limit applies: all do, but for that on a fixed duration. */
  boolean applies(int limit) {
    return freeTime || limit != time;
  }

  /** Returns by how much a point oversteps one side of a limit; negative inside it. */
  double excess(int limit, int side, double[] w) {
    return change(limit, side, w) - (side > 0 ? upper[limit] : -lower[limit]);
  }

  /** Returns by how much a step changes {@link #excess}. */
  double change(int limit, int side, double[] d) {
    if (limit < variables) {
      return side * d[limit];
    }
    int step = limit - variables;
    int previous = step - mesh.inputs();
    return side * ((step < time ? d[step] : 0) - (previous >= 0 ? d[previous] : 0))
        - rates[step] * d[time];
  }

  /**
   * Adds {@code force·change + stiffness·change²/2} to a model, where the change is that of one
   * side's excess.
   */
  void addRow(int limit, int side, double force, double stiffness, QuadraticTerms model) {
    if (limit < variables) {
      model.gradient[limit] += side * force;
      model.curvature[limit] += stiffness;
      return;
    }
    int step = limit - variables;
    int previous = step - mesh.inputs();
    double rate = rates[step];
    model.gradient[time] -= rate * force;
    model.curvature[time] += rate * rate * stiffness;
    if (step < time) {
      addRow(step, side, force, stiffness, model);
      model.withTime[step] -= side * rate * stiffness;
    }
    if (previous >= 0) {
      addRow(previous, -side, force, stiffness, model);
      model.withTime[previous] += side * rate * stiffness;
    }
    if (step < time && previous >= 0) {
      model.withPrevious[step] -= stiffness;
    }
  }

  /**
   * Returns the Lagrangian's derivative in the duration, apart from the collocation equations'
   * part.
   */
  public double timeDerivative(Iterate point) {
    double sum = effort(point.variables);
    for (int step = 0; step < rates.length; step++) {
      sum -= rates[step] * Math.abs(point.multipliers[variables + step]);
    }
    return sum;
  }
}
