package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.QuadraticTerms;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * The dependable method: a primal-dual interior-point method with a filter line search and inertia
 * correction, after Wächter and Biegler (2006).
 *
 * <p>Elastic limits ({@link Barrier}) and damped steps stand in for their restoration phase. It
 * takes 10 to 50 steps from a poor start.
 */
final class InteriorPoint {
  private static final int MOST_STEPS = 300;
  private static final double LAST_MU = 1e-10;
  private static final double ACCEPTABLE = 3e-7;
  private static final double TOLERANCE = 1e-7;
  private static final double FEASIBLE = 2e-8;
  private static final double FAR_FROM_FEASIBLE = 1e-2;
  private static final double FIRST_PRICE = 1e4;
  private static final double LAST_PRICE = 1e7;
  private static final int MOST_HALVINGS = 12;

  private final Newton newton;
  private final Programme programme;
  private final Barrier barrier;
  private final Filter filter = new Filter(MOST_STEPS);
  private final double[] trial;
  private final double[] objectiveGradient;

  /** The last point that would do, should rounding or a kink stop the final steps. */
  private @Nullable Iterate acceptable;

  private double mu;
  private double lastDamping;
  private double multiplierScale;

  InteriorPoint(Newton newton) {
    this.newton = newton;
    programme = newton.programme;
    barrier = new Barrier(programme);
    trial = new double[programme.mesh.variables()];
    objectiveGradient = new double[programme.mesh.time() + 1];
  }

  /**
   * Improves a point in place.
   *
   * @param firstMu the first barrier parameter: about 1e-2 for a rough guess, less for a near
   *     solution
   */
  Termination solve(Iterate point, double firstMu) {
    acceptable = null;
    Termination exit = iterate(point, firstMu);
    if (exit == Termination.FAILED && acceptable != null) {
      point.copyFrom(acceptable);
      return Termination.SOLVED;
    }
    return exit;
  }

  private Termination iterate(Iterate point, double firstMu) {
    double price = FIRST_PRICE;
    lastDamping = 0;
    moveInside(point.variables, Math.min(0.02, Math.sqrt(firstMu) / 2));
    restart(point, firstMu, price);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (!newton.lineariseForKkt(point)) {
        return Termination.FAILED;
      }
      double error = Math.max(dualError(point), newton.equations.violation() / 2);
      boolean oversteps = programme.worstExcess(point.variables) > 10 * FEASIBLE;
      while (Math.max(error, barrier.offCentre(mu) / multiplierScale)
          <= Math.max(10 * mu, TOLERANCE)) {
        if (oversteps && mu <= 1e-8 * price) {
          if (price >= LAST_PRICE) {
            barrier.writeMultipliers(point.multipliers);
            return Termination.INFEASIBLE;
          }
          price = LAST_PRICE;
          restart(point, 1, price);
          break;
        }
        if (mu <= LAST_MU) {
          if (newton.equations.violation() < FEASIBLE
              && barrier.offCentre(mu) <= 10 * mu * multiplierScale) {
            barrier.writeMultipliers(point.multipliers);
            return Termination.SOLVED;
          }
          break;
        }
        if (mu <= ACCEPTABLE && !oversteps && newton.equations.violation() < ACCEPTABLE) {
          barrier.writeMultipliers(point.multipliers);
          acceptable = point.copy();
        }
        lowerMu(Math.max(LAST_MU, Math.min(0.2 * mu, mu * Math.sqrt(mu))));
      }
      if (!takeStep(point)) {
        return Termination.FAILED;
      }
    }
    return Termination.FAILED;
  }

  private void restart(Iterate point, double firstMu, double price) {
    barrier.centre(point.variables, firstMu, price);
    newton.equations.evaluate(point.variables);
    lowerMu(firstMu);
  }

  private void lowerMu(double next) {
    mu = next;
    filter.reset(10 * Math.max(1, newton.equations.violation()));
  }

  private void moveInside(double[] w, double margin) {
    for (int at = 0; at < w.length; at++) {
      double room =
          at == programme.mesh.time()
              ? 0.01 * programme.lower[at]
              : margin * Math.min(1, programme.upper[at] - programme.lower[at]);
      double top =
          Math.min(
              programme.upper[at] - room,
              at == programme.mesh.time() ? 0.99 * programme.upper[at] : Double.MAX_VALUE);
      w[at] = Math.min(top, Math.max(programme.lower[at] + room, w[at]));
    }
  }

  /**
   * Returns the largest entry of the Lagrangian's gradient, relative to the multipliers where they
   * are large.
   */
  private double dualError(Iterate point) {
    QuadraticTerms model = newton.model();
    programme.startModel(point.variables, model);
    System.arraycopy(model.gradient, 0, objectiveGradient, 0, objectiveGradient.length);
    double multipliers = barrier.addForces(model);
    newton.linearised.addGradient(point.costates, model.gradient);
    for (double costate : point.costates) {
      multipliers += Math.abs(costate);
    }
    multiplierScale = Math.max(1, multipliers / point.costates.length);
    double most = 0;
    for (int at = 0; at < model.gradient.length; at++) {
      if (programme.applies(at)) {
        most = Math.max(most, Math.abs(model.gradient[at]));
      }
    }
    return most / multiplierScale;
  }

  /** Damps the Newton step until the model is convex and the line search finds a point along it. */
  private boolean takeStep(Iterate point) {
    double violation = newton.equations.violation();
    programme.startModel(point.variables, newton.model());
    barrier.addTo(newton.model(), point.variables, mu);
    if (programme.freeTime && violation > FAR_FROM_FEASIBLE) {
      // Without good multipliers, the model sees no reason not to shrink the duration to nothing.
      int time = programme.mesh.time();
      newton.model().curvature[time] += 4 / point.variables[time];
    }
    double damping = 0;
    while (damping < 1e12) {
      if (!newton.kkt().solve(newton.model(), damping)) {
        damping =
            damping > 0
                ? damping * (lastDamping == 0 ? 30 : 6)
                : lastDamping == 0 ? 1e-4 : Math.max(1e-12, lastDamping / 3);
      } else if (search(point, violation, damping)) {
        lastDamping = damping > 0 ? damping : lastDamping;
        return true;
      } else {
        damping = Math.max(1e-2, 100 * damping);
        filter.reset(10 * Math.max(1, violation));
      }
    }
    return false;
  }

  private boolean search(Iterate point, double violation, double damping) {
    double[] w = point.variables;
    double[] step = newton.kkt().step();
    barrier.recover(step, mu, Math.max(1e-6, Math.min(0.01, mu)));
    double value = programme.objective(w) + barrier.value(0, mu);
    double slope = barrier.slope();
    for (int at = 0; at < objectiveGradient.length; at++) {
      slope += objectiveGradient[at] * step[at];
    }
    double share = barrier.primalLimit();
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++, share /= 2) {
      double length = 0;
      for (int at = 0; at < w.length; at++) {
        trial[at] = w[at] + share * step[at];
        length = Math.max(length, Math.abs(step[at]));
      }
      double trialViolation = newton.equations.evaluate(trial);
      double trialValue = programme.objective(trial) + barrier.value(share, mu);
      // Rounding hides the progress of a tiny step, which still corrects the multipliers.
      if ((length < 1e-6 && trialViolation < 1e-6)
          || filter.accepts(violation, value, slope, share, trialViolation, trialValue)) {
        System.arraycopy(trial, 0, w, 0, w.length);
        double[] costates = newton.kkt().costates();
        for (int row = 0; row < point.costates.length; row++) {
          point.costates[row] += share * (costates[row] - point.costates[row]);
        }
        barrier.advance(share);
        newton.log("interior point", w, length, damping, share);
        return true;
      }
    }
    return false;
  }
}
