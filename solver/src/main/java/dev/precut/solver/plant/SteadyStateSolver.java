package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Solves F(x, u) = 0 for the states.
 *
 * <p>Newton's method is damped by Deuflhard's natural monotonicity test, which measures progress in
 * the states and not in the rates. With each state scaled by its own size, neither the units of the
 * equations nor those of the states matter, and unstable roots are found like stable ones.
 */
final class SteadyStateSolver {
  private static final int MAX_ITERATIONS = 300;
  private static final int MAX_TIME_STEPS = 600;
  private static final double CONVERGED = 1e-11;
  private static final double ROUNDING_NOISE = 1e-7;
  private static final double LEAST_DAMPING = 1e-9;

  private final Dynamics dynamics;
  private final List<State> states;
  private final int size;
  private final double[] rates;
  private final double[] scale;
  private final double[] step;

  SteadyStateSolver(Dynamics dynamics, List<State> states) {
    this.dynamics = dynamics;
    this.states = states;
    size = states.size();
    rates = new double[size];
    scale = new double[size];
    step = new double[size];
  }

  /** Returns the root that Newton's method leads to, or else the one where the plant settles. */
  Optional<double[]> from(double[] start) {
    return damped(start).or(() -> settle(start));
  }

  /** Returns the root that Newton's method leads to. */
  Optional<double[]> damped(double[] start) {
    return newton(start, LEAST_DAMPING);
  }

  /**
   * Follows a root while a problem changes from share 0 to share 1, in strides that shrink where
   * the next root is not found. Returns nothing if its branch ends on the way.
   */
  static Optional<double[]> follow(
      double[] root,
      double longestStride,
      double leastStride,
      BiFunction<Double, double[], Optional<double[]>> next) {
    double[] point = root;
    double done = 0;
    double stride = longestStride;
    while (done < 1 && stride >= leastStride) {
      double share = Math.min(1, done + stride);
      Optional<double[]> found = next.apply(share, point);
      point = found.orElse(point);
      done = found.isPresent() ? share : done;
      stride = found.isPresent() ? Math.min(longestStride, 2 * stride) : stride / 4;
    }
    return done < 1 ? Optional.empty() : Optional.of(point);
  }

  /** Returns the root next to the start, if full Newton steps contract all the way to it. */
  Optional<double[]> nextTo(double[] start) {
    return newton(start, 1);
  }

  private Optional<double[]> newton(double[] start, double leastDamping) {
    double[] point = start;
    double[] nextStep = new double[size];
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      PivotedSystem system = linearise(point, 0);
      if (isZero(rates)) {
        return Optional.of(point);
      }
      boolean consistent = system.solve(rates, step) <= CONVERGED;
      double length = length(step);
      if (length <= CONVERGED) {
        return consistent ? Optional.of(moved(point, 1)) : Optional.empty();
      }
      for (double damping = 1; ; damping /= 2) {
        if (damping < leastDamping || !Double.isFinite(length)) {
          return consistent && length <= ROUNDING_NOISE ? Optional.of(point) : Optional.empty();
        }
        double[] trial = moved(point, damping);
        dynamics.rates(trial, rates);
        double missed = system.solve(rates, nextStep);
        if (Double.isFinite(missed) && length(nextStep) <= (1 - damping / 2) * length) {
          point = trial;
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** Follows the plant by ever longer implicit Euler steps: pseudo-transient continuation. */
  private Optional<double[]> settle(double[] start) {
    double[] point = start.clone();
    for (int i = 0; i < size; i++) {
      // On a bound, a square root or a logarithm often has no derivative.
      State state = states.get(i);
      double margin = 1e-3 * floor(state);
      point[i] = Math.max(state.min() + margin, Math.min(state.max() - margin, point[i]));
    }
    double hours = 1e-6;
    for (int taken = 0; taken < MAX_TIME_STEPS && hours < 1e12; taken++) {
      linearise(point, 1 / hours).solve(rates, step);
      double[] trial = moved(point, 1);
      dynamics.rates(trial, rates);
      if (length(step) < 0.25 && Double.isFinite(length(rates))) {
        point = trial;
        hours *= length(step) < 0.1 ? 2 : 1;
      } else {
        hours /= 4;
      }
    }
    return newton(point, LEAST_DAMPING);
  }

  /** Sets the rates and the scales, and returns the scaled matrix {@code shift·I - ∂F/∂x}. */
  private PivotedSystem linearise(double[] point, double shift) {
    double[] jacobian = new double[size * point.length];
    dynamics.jacobian(point, rates, jacobian);
    for (int i = 0; i < size; i++) {
      rates[i] = isBalanced(i, point, jacobian) ? 0 : rates[i];
    }
    double[][] matrix = new double[size][size];
    for (int j = 0; j < size; j++) {
      scale[j] = Math.max(Math.abs(point[j]), floor(states.get(j)));
      for (int i = 0; i < size; i++) {
        matrix[i][j] = ((i == j ? shift : 0) - jacobian[i * point.length + j]) * scale[j];
      }
    }
    return new PivotedSystem(matrix);
  }

  /**
   * Returns whether only inputs drive the state, and they cancel up to rounding: 1.1 + 2.2 - 3.3.
   */
  private boolean isBalanced(int state, double[] point, double[] jacobian) {
    double flows = 0;
    for (int j = 0; j < point.length; j++) {
      double slope = jacobian[state * point.length + j];
      if (j < size && slope != 0) {
        return false;
      }
      flows += Math.abs(slope * point[j]);
    }
    return Double.isFinite(flows) && Math.abs(rates[state]) <= CONVERGED * flows;
  }

  /** Returns the size below which a state counts as near zero. */
  private static double floor(State state) {
    double ofRange = 1e-3 * (state.max() - state.min());
    return state.tolerance() > 0 ? Math.min(ofRange, 100 * state.tolerance()) : ofRange;
  }

  private double[] moved(double[] point, double damping) {
    double[] moved = point.clone();
    for (int i = 0; i < size; i++) {
      moved[i] += damping * step[i] * scale[i];
    }
    return moved;
  }

  private static boolean isZero(double[] vector) {
    for (double entry : vector) {
      if (entry != 0) {
        return false;
      }
    }
    return true;
  }

  private static double length(double[] vector) {
    double squares = 0;
    for (double entry : vector) {
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }
}
