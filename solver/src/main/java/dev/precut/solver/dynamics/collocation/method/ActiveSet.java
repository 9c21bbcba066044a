package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.KktSolver;
import dev.precut.solver.dynamics.collocation.kernel.QuadraticTerms;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;

/**
 * The fast local method for few states: full Newton steps on a guess of the active limits, revised
 * after each step (the primal-dual active-set method of Hintermüller, Ito and Kunisch, 2002).
 *
 * <p>From a nearby solution it needs two or three steps, and ends exactly on the limits. It has no
 * safeguard, so it gives up early and leaves hard cases to {@link Sqp} and {@link InteriorPoint}.
 * What it accepts meets the first- and second-order conditions of a local minimum.
 */
final class ActiveSet {
  /** Active limits are held by a spring this stiff, with the multiplier as its preload. */
  private static final double STIFFNESS = 1e10;

  /** Keeps the model convex in an input that costs nothing. */
  private static final double DAMPING = 1e-10;

  private static final int MOST_STEPS = 12;
  private static final double LONGEST_STEP = 50;

  /** Convergence is quadratic, so the error after a step of this length is about its square. */
  private static final double LAST_STEP = 2e-4;

  private static final double FEASIBLE = 2e-8;

  private final Newton newton;
  private final Programme programme;

  ActiveSet(Newton newton) {
    this.newton = newton;
    this.programme = newton.programme;
  }

  /**
   * Improves a point in place, starting with the limits that have multiplier on them. Returns
   * whether it is now a minimum.
   */
  boolean solve(Iterate point) {
    double[] w = point.variables;
    double[] multipliers = point.multipliers;
    QuadraticTerms model = newton.model();
    KktSolver kkt = newton.kkt();
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (!newton.lineariseForKkt(point)) {
        return false;
      }
      programme.startModel(w, model);
      for (int limit = 0; limit < multipliers.length; limit++) {
        if (multipliers[limit] != 0) {
          int side = multipliers[limit] > 0 ? 1 : -1;
          double force = side * multipliers[limit] + STIFFNESS * programme.excess(limit, side, w);
          programme.addRow(limit, side, force, STIFFNESS, model);
        }
      }
      if (!kkt.solve(model, DAMPING)) {
        return false;
      }
      double[] step = kkt.step();
      boolean settled = revise(point, step);
      double length = advance(w, step);
      System.arraycopy(kkt.costates(), 0, point.costates, 0, point.costates.length);
      newton.log("active set", w, length, DAMPING, 1);
      if (!(length < LONGEST_STEP)) {
        return false;
      }
      if (settled && length < LAST_STEP && newton.equations.evaluate(w) < FEASIBLE) {
        return true;
      }
    }
    return false;
  }

  /**
   * Releases the limits that pull and holds those that the step crosses. Returns whether all stay
   * as they were, and are met.
   */
  private boolean revise(Iterate point, double[] step) {
    double[] w = point.variables;
    double[] multipliers = point.multipliers;
    boolean settled = true;
    for (int limit = 0; limit < multipliers.length; limit++) {
      if (multipliers[limit] != 0) {
        int side = multipliers[limit] > 0 ? 1 : -1;
        double excess = excessAfter(limit, side, w, step);
        double multiplier = side * multipliers[limit] + STIFFNESS * excess;
        multipliers[limit] = multiplier > 0 ? side * multiplier : 0;
        settled &= multiplier > -1e-7 && Math.abs(excess) < FEASIBLE;
      } else if (excessAfter(limit, 1, w, step) > FEASIBLE) {
        multipliers[limit] = Double.MIN_NORMAL;
        settled = false;
      } else if (excessAfter(limit, -1, w, step) > FEASIBLE) {
        multipliers[limit] = -Double.MIN_NORMAL;
        settled = false;
      }
    }
    return settled;
  }

  private double excessAfter(int limit, int side, double[] w, double[] step) {
    return programme.excess(limit, side, w) + programme.change(limit, side, step);
  }

  /**
   * Takes the step, clipped to the bounds so that the equations stay defined, and returns its
   * length.
   */
  private double advance(double[] w, double[] step) {
    double length = 0;
    for (int at = 0; at < w.length; at++) {
      length = Math.max(length, Math.abs(step[at]));
      w[at] = Math.min(programme.upper[at], Math.max(programme.lower[at], w[at] + step[at]));
    }
    return length;
  }
}
