package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.Sweeps;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.qp.DenseQp;
import dev.precut.solver.dynamics.qp.QpRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Newton step as a dense quadratic programme in the duration and the inputs alone (Bock and
 * Plitt, 1984). Variable 0 is the duration, and the inputs follow.
 *
 * <p>Forward {@link Sweeps} give each state's derivatives in the earlier inputs, and backward ones
 * the Hessian. Of the thousands of limits, only those that were active or that a step crosses
 * become rows.
 */
final class Condensed {

  private static final double CROSSED = 2e-9;

  /** The rounds in which only the worst of neighbouring crossed limits is added. */
  private static final int CHOOSY_ROUNDS = 8;

  final DenseQp qp;

  /** The step in all variables. */
  final double[] step;

  private final Mesh mesh;
  private final Newton newton;
  private final Programme programme;
  private final Sweeps sweeps;
  private final int size;

  /**
   * No more rows can be active than there are variables, so a step that crosses far more has no
   * solution nearby.
   */
  private final int mostRows;

  private final double[] sensitivities;
  private final double[] sums;
  private final boolean[] isRow;
  private final List<Integer> pending = new ArrayList<>();

  Condensed(Newton newton) {
    this.newton = newton;
    programme = newton.programme;
    mesh = programme.mesh;
    sweeps = Sweeps.of(newton.linearised);
    size = mesh.time() + 1;
    mostRows = size + 40;
    qp = new DenseQp(size);
    step = new double[mesh.variables()];
    sensitivities = new double[size + 1];
    sums = new double[(size + 1) * (size + 1)];
    isRow = new boolean[2 * mesh.limits()];
  }

  /** Returns whether a mesh's dense matrices are small enough to pay. */
  static boolean suits(Mesh mesh) {
    return mesh.time() <= 400 && (long) mesh.equations() * mesh.time() < 8_000_000;
  }

  /** Returns the index among all variables of one of the programme's. */
  int variable(int v) {
    return v == 0 ? mesh.time() : v - 1;
  }

  /** Returns how far the states must move to meet the equations, at the ends of the cells. */
  double defect() {
    return sweeps.defect();
  }

  /**
   * Condenses the equations as last linearised. Returns false if the plant is too unstable for
   * that.
   */
  boolean build(Iterate point) {
    int loaded = newton.linearised.balance(point.multipliers, point.costates);
    newton.equations.curve(point.variables, point.costates, loaded);
    if (!sweeps.forward()) {
      return false;
    }
    Arrays.fill(sums, 0);
    sweeps.backward(loaded, sums);
    return true;
  }

  /**
   * Solves for the step, starting with the limits that have a multiplier at the point.
   *
   * @param exact whether to include the equations' curvature; without it this is a Gauss-Newton
   *     step
   */
  boolean solve(Iterate point, boolean exact, double damping, double price) {
    double[] w = point.variables;
    for (int r = 0; r < qp.rows(); r++) {
      isRow[qp.row(r).tag] = false;
    }
    qp.clear(price, programme.freeTime ? 2 : 20);
    for (int v = 0; v < size; v++) {
      double[] row = qp.hessian[v];
      for (int k = 0; k <= v; k++) {
        row[k] = exact ? sums[(v + 1) * (size + 1) + k + 1] : 0;
        qp.hessian[k][v] = row[k];
      }
      row[v] += damping;
      qp.gradient[v] = exact ? sums[(v + 1) * (size + 1)] : 0;
      qp.lower[v] = programme.lower[variable(v)] - w[variable(v)];
      qp.upper[v] = programme.upper[variable(v)] - w[variable(v)];
      qp.sides[v] = v == 0 ? 0 : (int) Math.signum(point.multipliers[v - 1]);
    }
    programme.addObjective(w, qp.hessian, qp.gradient);
    qp.lower[0] = programme.freeTime ? Math.max(qp.lower[0], -0.6 * w[size - 1]) : 0;
    qp.upper[0] = programme.freeTime ? Math.min(qp.upper[0], 1.5 * w[size - 1]) : 0;
    for (int limit = point.multipliers.length - 1; limit >= size && qp.rows() < mostRows; limit--) {
      if (point.multipliers[limit] != 0) {
        addRow(limit, point.multipliers[limit] > 0 ? 1 : -1, w);
      }
    }
    int budget = qp.rows() + 2 * mostRows;
    qp.start();
    for (int round = 0; qp.solve(); round++) {
      for (int v = 0; v < size; v++) {
        step[variable(v)] = qp.solution[v];
      }
      newton.linearised.complete(step, newton.linearised.residuals);
      if (qp.rows() >= budget || !addCrossed(w, round < CHOOSY_ROUNDS)) {
        return true;
      }
    }
    return false;
  }

  private boolean addCrossed(double[] w, boolean choosy) {
    int before = qp.rows();
    int quantities = mesh.quantities();
    for (int limit = size; limit < step.length; limit++) {
      double value = w[limit] + step[limit];
      if (value > programme.upper[limit] + CROSSED || value < programme.lower[limit] - CROSSED) {
        int side = value > programme.upper[limit] ? 1 : -1;
        double excess = crossing(limit, side, w);
        if (excess > 0
            && (!choosy
                || (excess > crossing(limit - quantities, side, w)
                    && excess >= crossing(limit + quantities, side, w)))) {
          pending.add(2 * limit + (side + 1) / 2);
        }
      }
    }
    for (int row : pending.subList(Math.max(0, pending.size() - mostRows), pending.size())) {
      addRow(row / 2, ControlSystem.sign(row), w);
    }
    pending.clear();
    for (int limit = step.length; limit < mesh.limits(); limit++) {
      for (int side = -1; side <= 1; side += 2) {
        if (programme.excess(limit, side, w) + programme.change(limit, side, step) > CROSSED
            && !isRow[2 * limit + (side + 1) / 2]) {
          addRow(limit, side, w);
        }
      }
    }
    return qp.rows() > before;
  }

  /** Returns how far the step crosses a quantity's bound that is not a row yet. */
  private double crossing(int limit, int side, double[] w) {
    return limit < size || limit >= step.length || isRow[2 * limit + (side + 1) / 2]
        ? 0
        : programme.excess(limit, side, w) + side * step[limit];
  }

  private void addRow(int limit, int side, double[] w) {
    QpRow row = qp.addRow();
    row.tag = 2 * limit + (side + 1) / 2;
    isRow[row.tag] = true;
    row.bound = -programme.excess(limit, side, w);
    if (limit >= step.length) {
      programme.writeRateRow(limit, side, row.normal);
      return;
    }
    Arrays.fill(sensitivities, 0);
    sweeps.row(limit - size, sensitivities);
    row.bound -= side * sensitivities[0];
    for (int v = 0; v < size; v++) {
      row.normal[v] = side * sensitivities[v + 1];
    }
  }

  /** Returns the sum by which a point crosses the quantities' bounds that are not rows. */
  double otherExcess(double[] w) {
    double sum = 0;
    for (int limit = size; limit < w.length; limit++) {
      if (w[limit] > programme.upper[limit] && !isRow[2 * limit + 1]) {
        sum += w[limit] - programme.upper[limit];
      } else if (w[limit] < programme.lower[limit] && !isRow[2 * limit]) {
        sum += programme.lower[limit] - w[limit];
      }
    }
    return sum;
  }

  /** Writes the solution's multipliers. Only the active limits have one. */
  void writeMultipliers(double[] multipliers) {
    Arrays.fill(multipliers, 0);
    for (int v = 1; v < size; v++) {
      multipliers[v - 1] = qp.sides[v] * Math.max(Iterate.TOUCH, Math.abs(qp.multiplier(v)));
    }
    for (int r = 0; r < qp.rows(); r++) {
      QpRow row = qp.row(r);
      if (row.isHeld() || row.multiplier() > 0) {
        multipliers[row.tag / 2] =
            ControlSystem.sign(row.tag) * Math.max(Iterate.TOUCH, row.multiplier());
      }
    }
  }
}
