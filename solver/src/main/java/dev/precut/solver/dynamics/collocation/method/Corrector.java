package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.qp.DenseQp;
import dev.precut.solver.dynamics.qp.QpRow;
import java.util.Arrays;

/**
 * Corrects a trial point with the factors of the last {@link Condensed} step: first back onto the
 * equations, and then onto the active limits. That lets full steps pass an exact penalty function,
 * and replaces the last Newton step of a solve.
 */
final class Corrector {
  /** Beyond this defect in the equations, their linearisation says little of the limits. */
  static final double ROUGH = 0.02;

  private static final double LAST_CORRECTION = 1e-6;
  private static final double FEASIBLE = 5e-8;

  private final Newton newton;
  private final Programme programme;
  private final Condensed condensed;
  private final DenseQp qp;
  private final int time;
  private final double[] correction;
  private final double[] remove;
  private final double[] shift;

  /** The length of the latest corrections. */
  private double corrected;

  Corrector(Newton newton, Condensed condensed) {
    this.newton = newton;
    this.condensed = condensed;
    programme = newton.programme;
    qp = condensed.qp;
    time = programme.mesh.time();
    correction = new double[programme.mesh.variables()];
    remove = new double[programme.mesh.equations()];
    shift = new double[time + 1];
  }

  /** Corrects the point until it meets the equations and the limits. Returns whether it does. */
  boolean finish(double[] w) {
    double enough = programme.freeTime ? 100 * LAST_CORRECTION : LAST_CORRECTION;
    for (int pass = 0; corrected > enough; pass++) {
      if (pass == 4 || !(mend(w, 0) < 1e-2) || !restore(w, 0, 1e-2)) {
        return false;
      }
    }
    for (int r = 0; r < qp.rows(); r++) {
      if (excess(qp.row(r), w) > (programme.freeTime ? 10 : 1) * FEASIBLE) {
        return false;
      }
    }
    return condensed.otherExcess(w) < 10 * FEASIBLE;
  }

  /**
   * Mends until little is left. Returns false if that takes more than the room, or does not
   * contract.
   */
  boolean mendWell(double[] w, double leave, double room) {
    double length = mend(w, leave);
    for (int pass = 0; length < room && length > ROUGH && pass < 2; pass++) {
      room = 0.7 * length;
      length = mend(w, leave);
    }
    return length < room;
  }

  /**
   * Takes a simplified Newton step in the states, which leaves a share of the residuals at the
   * linearisation. Returns its length; NaN where the equations have no value.
   */
  private double mend(double[] w, double leave) {
    if (!Double.isFinite(newton.equations.evaluate(w))) {
      return Double.NaN;
    }
    double[] residuals = newton.equations.residuals();
    for (int at = 0; at < remove.length; at++) {
      remove[at] = residuals[at] - leave * newton.linearised.residuals[at];
    }
    Arrays.fill(correction, 0, time + 1, 0);
    newton.linearised.complete(correction, remove);
    corrected = norm(correction);
    apply(w);
    return corrected;
  }

  /**
   * Moves the inputs so that the held rows keep only a share of their first excess: the
   * second-order correction. Returns false, and does nothing, if that is further than there is room
   * for.
   */
  boolean restore(double[] w, double leave, double room) {
    qp.shift(r -> -leave * qp.row(r).bound - excess(qp.row(r), w), shift);
    double length = norm(shift);
    if (length < 1e-13) {
      return true;
    }
    if (!(length < room)) {
      corrected += length;
      return false;
    }
    for (int v = 0; v <= time; v++) {
      int at = condensed.variable(v);
      correction[at] =
          Math.min(programme.upper[at], Math.max(programme.lower[at], w[at] + shift[v])) - w[at];
    }
    Arrays.fill(remove, 0);
    newton.linearised.complete(correction, remove);
    length = norm(correction);
    corrected += length;
    if (length < room) {
      apply(w);
    }
    return length < room;
  }

  private void apply(double[] w) {
    for (int at = 0; at < w.length; at++) {
      w[at] += correction[at];
    }
  }

  double excess(QpRow row, double[] w) {
    return programme.excess(row.tag / 2, ControlSystem.sign(row.tag), w);
  }

  static double norm(double[] vector) {
    double most = 0;
    double sum = 0;
    for (double entry : vector) {
      most = Math.abs(entry) > most ? Math.abs(entry) : most;
      sum += entry;
    }
    return Double.isNaN(sum) ? sum : most;
  }
}
