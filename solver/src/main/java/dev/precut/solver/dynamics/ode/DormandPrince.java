package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.Dynamics;

/** The explicit 5(4) pair of Dormand and Prince (1980): six evaluations a step. */
final class DormandPrince implements Stepper {
  private final Dynamics dynamics;
  private final double[] trial;

  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  private final double[] k5;
  private final double[] k6;

  DormandPrince(Dynamics dynamics, int states, int inputs) {
    this.dynamics = dynamics;
    trial = new double[states + inputs];

    k2 = new double[states];
    k3 = new double[states];
    k4 = new double[states];
    k5 = new double[states];
    k6 = new double[states];
  }

  @Override
  public void step(double[] x, double[] k1, double h, double[] next, double[] k7, double[] error) {
    int n = k2.length;
    for (int a = n; a < trial.length; a++) {
      trial[a] = x[a];
    }

    for (int i = 0; i < n; i++) {
      trial[i] = x[i] + h * (1.0 / 5) * k1[i];
    }
    dynamics.rates(trial, k2);
    for (int i = 0; i < n; i++) {
      trial[i] = x[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
    }
    dynamics.rates(trial, k3);
    for (int i = 0; i < n; i++) {
      trial[i] = x[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
    }
    dynamics.rates(trial, k4);
    for (int i = 0; i < n; i++) {
      trial[i] =
          x[i]
              + h
                  * (19372.0 / 6561 * k1[i]
                      - 25360.0 / 2187 * k2[i]
                      + 64448.0 / 6561 * k3[i]
                      - 212.0 / 729 * k4[i]);
    }
    dynamics.rates(trial, k5);
    for (int i = 0; i < n; i++) {
      trial[i] =
          x[i]
              + h
                  * (9017.0 / 3168 * k1[i]
                      - 355.0 / 33 * k2[i]
                      + 46732.0 / 5247 * k3[i]
                      + 49.0 / 176 * k4[i]
                      - 5103.0 / 18656 * k5[i]);
    }
    dynamics.rates(trial, k6);
    for (int i = 0; i < n; i++) {
      next[i] =
          x[i]
              + h
                  * (35.0 / 384 * k1[i]
                      + 500.0 / 1113 * k3[i]
                      + 125.0 / 192 * k4[i]
                      - 2187.0 / 6784 * k5[i]
                      + 11.0 / 84 * k6[i]);
    }
    dynamics.rates(next, k7);
    for (int i = 0; i < n; i++) {
      error[i] =
          h
              * (71.0 / 57600 * k1[i]
                  - 71.0 / 16695 * k3[i]
                  + 71.0 / 1920 * k4[i]
                  - 17253.0 / 339200 * k5[i]
                  + 22.0 / 525 * k6[i]
                  - 1.0 / 40 * k7[i]);
    }
  }

  /**
   * Returns whether stability, not accuracy, held the last step down (Hairer and Wanner, Section
   * IV.2).
   */
  boolean wasStiff(double h, double[] next, double[] nextRates, double[] weights) {
    double rates = 0;
    double states = 0;
    for (int i = 0; i < k6.length; i++) {
      rates = Math.max(rates, Math.abs(nextRates[i] - k6[i]) * weights[i]);
      states = Math.max(states, Math.abs(next[i] - trial[i]) * weights[i]);
    }
    return h * rates > 2 * states;
  }
}
