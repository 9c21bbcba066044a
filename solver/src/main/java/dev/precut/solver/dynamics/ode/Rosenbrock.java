package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.Arrays;

/**
 * The A-stable Rosenbrock 4(3) pair of Shampine (1982), for stiff plants: one Jacobian and one
 * factorisation a step.
 */
final class Rosenbrock implements Stepper {
  private static final double GAMMA = 0.5;
  private static final double[][] A = {{}, {2}, {48.0 / 25, 6.0 / 25}};
  private static final double[][] C = {
    {}, {-8}, {372.0 / 25, 12.0 / 5}, {-112.0 / 125, -54.0 / 125, -2.0 / 5}
  };
  private static final double[] B = {19.0 / 9, 1.0 / 2, 25.0 / 108, 125.0 / 108};
  private static final double[] E = {17.0 / 54, 7.0 / 36, 0, 125.0 / 108};

  private final Dynamics dynamics;
  private final double[] trial;
  private final double[] jacobian;
  private final double[] matrix;
  private final int[] swaps;
  private final double[][] stages;

  Rosenbrock(Dynamics dynamics, int states, int inputs) {
    this.dynamics = dynamics;
    trial = new double[states + inputs];
    jacobian = new double[states * trial.length];
    matrix = new double[states * states];
    swaps = new int[states];
    stages = new double[B.length][states];
  }

  @Override
  public void step(
      double[] x, double[] rates, double h, double[] next, double[] nextRates, double[] error) {
    int n = swaps.length;
    dynamics.jacobian(x, stages[0], jacobian);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i * n + j] = (i == j ? 1 / (GAMMA * h) : 0) - jacobian[i * trial.length + j];
      }
    }
    if (!Lu.factor(matrix, n, swaps)) {
      Arrays.fill(error, Double.NaN);
      return;
    }
    System.arraycopy(x, 0, trial, 0, trial.length);
    for (int s = 0; s < stages.length; s++) {
      // The first stage is at the start, and the last at the point of the one before it.
      if (s == 1 || s == 2) {
        combine(x, A[s], 1, trial);
        dynamics.rates(trial, nextRates);
      }
      combine(s == 0 ? rates : nextRates, C[s], 1 / h, stages[s]);
      Lu.solve(matrix, n, swaps, stages[s]);
    }
    combine(x, B, 1, next);
    Arrays.fill(error, 0);
    combine(error, E, 1, error);
    dynamics.rates(next, nextRates);
  }

  private void combine(double[] base, double[] weights, double factor, double[] sum) {
    System.arraycopy(base, 0, sum, 0, swaps.length);
    for (int s = 0; s < weights.length; s++) {
      double weight = factor * weights[s];
      double[] stage = stages[s];
      for (int i = 0; i < stage.length; i++) {
        sum[i] += weight * stage[i];
      }
    }
  }
}
