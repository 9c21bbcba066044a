package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.qp.DenseQp;
import dev.precut.solver.dynamics.qp.QpRow;

/**
 * Sequential quadratic programming with exact derivatives on the {@link Condensed} problem. Each
 * step solves for its own active limits, so a change of many costs no more linearisations than
 * none.
 *
 * <p>The line search is on an exact penalty function, after a {@link Corrector}. While the
 * equations are far from met, a step is judged only by how well it mends them.
 */
public final class Sqp {
  private static final int MOST_STEPS = 60;
  private static final double FIRST_PRICE = 1e3;
  private static final double LAST_PRICE = 1e7;

  /** Convergence is quadratic, so the error after a step of this length is about its square. */
  private static final double LAST_STEP = 1e-3;

  /** The same for a minimum time, whose own error is of the order of that error's square. */
  private static final double LAST_FREE_STEP = 2e-2;

  /** Up to this change of the inputs, a model that bends the wrong way is still followed. */
  private static final double TRUSTED_STEP = 0.3;

  /**
   * Stands in for the curvature of a minimum time, summed over the elements, until there are
   * multipliers.
   */
  private static final double FIRST_DAMPING = 0.1;

  private final Newton newton;
  private final Programme programme;
  private final Condensed condensed;
  private final DenseQp qp;
  private final int time;
  private final double[] trial;
  private final Corrector corrector;
  private double price;
  private double leastWeight;
  private boolean exact;

  Sqp(Newton newton) {
    this.newton = newton;
    programme = newton.programme;
    condensed = new Condensed(newton);
    qp = condensed.qp;
    time = programme.mesh.time();
    trial = new double[programme.mesh.variables()];
    corrector = new Corrector(newton, condensed);
  }

  /** Returns the objective's derivative in a fixed duration, after a solve. */
  public double timeDerivative() {
    return -qp.multiplier(0);
  }

  /** Improves a point in place, starting with the limits that have a multiplier. */
  Termination solve(Iterate point) {
    double[] w = point.variables;
    double largest = Corrector.norm(point.multipliers);
    double damping =
        programme.freeTime && largest <= Iterate.TOUCH
            ? FIRST_DAMPING / programme.mesh.elements()
            : 0;
    price = Math.min(LAST_PRICE, Math.max(FIRST_PRICE, 10 * largest));
    for (int at = 0; at < time; at++) {
      w[at] = Math.min(programme.upper[at], Math.max(programme.lower[at], w[at]));
    }
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      newton.keepDurationAtOne(w);
      if (!newton.linearise(w) || !condensed.build(point)) {
        return Termination.FAILED;
      }
      // Far from a solution the multipliers may bend the model the wrong way. The objective alone
      // is convex.
      exact =
          condensed.solve(point, true, damping, price)
              && (programme.freeTime
                  || !qp.wasIndefinite()
                  || Corrector.norm(qp.solution) < TRUSTED_STEP);
      if (!exact
          && !condensed.solve(
              point,
              false,
              programme.freeTime
                  ? Math.max(damping, FIRST_DAMPING / programme.mesh.elements())
                  : damping,
              price)) {

        return Termination.FAILED;
      }
      condensed.writeMultipliers(point.multipliers);
      double length = Corrector.norm(condensed.step);
      double base = weigh(w);
      double broken = 0;
      double mended = 0;
      for (int r = 0; r < qp.rows(); r++) {
        QpRow row = qp.row(r);
        broken += row.isHeld() || row.multiplier() == 0 ? 0 : Math.max(0, row.excess(qp.solution));
        mended += row.multiplier() * Math.abs(row.bound);
      }
      for (int at = 0; at <= time; at++) {
        trial[at] = w[at] + condensed.step[at];
      }
      double gain = programme.objective(w) - programme.objective(trial);
      double promised = base - programme.objective(trial) - price * broken;
      boolean last =
          broken == 0
              && isLast(
                  length,
                  (Math.abs(gain) + mended) / Math.max(1e-3, programme.objective(w)),
                  damping);
      double share =
          search(
              w,
              length,
              base,
              promised,
              last,
              steps == 0 || programme.freeTime ? Corrector.ROUGH : 5 * Corrector.ROUGH);
      newton.log("SQP", w, length, damping, share);
      if (last && share == 1 && corrector.finish(w)) {
        return Termination.SOLVED;
      }
      if (broken > 0 && (promised < 0.02 * price * broken || share == 0)) {
        if (price >= LAST_PRICE && (promised < 1e-4 * price * broken || share == 0)) {
          return Termination.INFEASIBLE;
        }
        price = Math.min(LAST_PRICE, 100 * price);
      } else if (share < 1 && damping > 1e3) {
        return Termination.FAILED;
      }
      double squares = 1e-12;
      for (double entry : qp.solution) {
        squares += entry * entry;
      }
      damping =
          share == 1
              ? (damping > 1e-6 ? damping / 8 : 0)
              : Math.max(3 * damping, 0.3 * Math.abs(gain) / (Math.max(share, 0.01) * squares));
    }
    return Termination.FAILED;
  }

  private boolean isLast(double length, double change, double damping) {
    boolean newtonStep = exact && damping < 1e-4 && !qp.wasConvexified();
    return programme.freeTime
        ? (newtonStep && (length < LAST_FREE_STEP || change < 2e-5))
            || (damping < 1e-2 && change < 2e-6)
        : (newtonStep && length < LAST_STEP) || (damping < 1e-2 && change < 1e-9);
  }

  /**
   * Sets the penalty function's weights from the multipliers, and returns its value once the
   * equations hold.
   */
  private double weigh(double[] w) {
    leastWeight = 1e-2;
    for (int r = 0; r < qp.rows(); r++) {
      leastWeight = Math.max(leastWeight, 0.1 * qp.row(r).multiplier());
    }
    double merit = programme.objective(w);
    for (int r = 0; r < qp.rows(); r++) {
      merit += weight(qp.row(r)) * Math.max(0, -qp.row(r).bound);
    }
    return merit;
  }

  private double weight(QpRow row) {
    return Math.min(price, Math.max(leastWeight, 2 * row.multiplier()));
  }

  private double merit(double[] w) {
    double merit = programme.objective(w) + leastWeight * condensed.otherExcess(w);
    for (int r = 0; r < qp.rows(); r++) {
      merit += weight(qp.row(r)) * Math.max(0, corrector.excess(qp.row(r), w));
    }
    return merit;
  }

  /** Moves along the step as far as pays, and returns that share of it; zero if none does. */
  private double search(
      double[] w, double length, double base, double promised, boolean last, double mostDefect) {
    double defect = condensed.defect();
    boolean rough = defect > mostDefect;
    for (double share = 1; share > 2e-3; share *= 0.35) {
      for (int at = 0; at < w.length; at++) {
        trial[at] = w[at] + share * condensed.step[at];
      }
      double room = 0.4 * share * length + (rough ? 0 : 2 * defect) + 1e-7;
      for (int pass = 0;
          pass < 3 && corrector.mendWell(trial, rough ? 1 - share : 0, room);
          pass++) {
        boolean pays = rough || last || merit(trial) <= base - 1e-3 * share * promised + 1e-10;
        boolean restored = (!rough || share == 1) && corrector.restore(trial, 1 - share, room);
        if (pays) {
          System.arraycopy(trial, 0, w, 0, w.length);
          return share;
        }
        if (!restored || programme.objective(trial) > base) {
          break;
        }
      }
    }
    return 0;
  }
}
