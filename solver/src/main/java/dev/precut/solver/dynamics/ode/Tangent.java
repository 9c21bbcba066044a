package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.Arrays;
import java.util.List;

/**
 * Integrates a stretch of constant inputs, and finds the slopes of the states at its end by every
 * entry of the point at its start. Not thread-safe.
 *
 * <p>Each of the integrator's steps contributes the exponential of the exact Jacobian at its
 * middle. That is exact for linear equations, of second order otherwise, and stable however stiff
 * they are.
 */
public final class Tangent {
  /** The Taylor series of an exponential is used up to this norm, and with these terms. */
  private static final double LARGEST_NORM = 0.25;

  private static final int TERMS = 6;
  private static final int MOST_DOUBLINGS = 60;

  private final Dynamics dynamics;
  private final Integrator integrator;
  private final double[] scales;
  private final int states;
  private final int width;
  private final double[] middle;
  private final double[] rates;
  private final double[] jacobian;
  private final double[][] product;
  private final double[][] linear;

  /** The states' rows of square matrices, whose other rows are those of the identity. */
  private final double[][] ofStep;

  private final double[][] slopes;

  /** Makes one for points of so many entries, whose states have these typical sizes. */
  public Tangent(Dynamics dynamics, List<Double> stateScales, int width) {
    this.dynamics = dynamics;
    this.width = width;
    states = stateScales.size();
    scales = stateScales.stream().mapToDouble(Double::doubleValue).toArray();
    integrator = new Integrator(dynamics, stateScales, width - states);
    middle = new double[width];
    rates = new double[states];
    jacobian = new double[states * width];
    linear = new double[states][width];
    product = new double[states][width];
    ofStep = new double[states][width];
    slopes = new double[states][width];
  }

  /** As {@link Integrator#advance(double[], double, double)}. */
  public boolean advance(double[] point, double hours, double accuracy) {
    setIdentity(slopes);
    return integrator.advance(point, hours, accuracy, this::follow);
  }

  /** Returns the slope of a state after the last stretch by an entry of the point before it. */
  public double slope(int state, int entry) {
    return slopes[state][entry];
  }

  private boolean follow(
      double[] from, double[] fromRates, double[] to, double[] toRates, double hours) {
    System.arraycopy(from, 0, middle, 0, width);
    for (int i = 0; i < states; i++) {
      middle[i] = (from[i] + to[i]) / 2;
    }
    dynamics.jacobian(middle, rates, jacobian);
    for (int at = 0; at < jacobian.length; at++) {
      // On a bound, a square root often has no slope.
      linear[at / width][at % width] = Double.isFinite(jacobian[at]) ? jacobian[at] : 0;
    }
    int doublings = 0;
    for (double norm = norm() * hours;
        norm > LARGEST_NORM && doublings < MOST_DOUBLINGS;
        norm /= 2) {
      doublings++;
    }
    setIdentity(ofStep);
    for (int term = TERMS; term > 0; term--) {
      multiply(linear, ofStep, Math.scalb(hours, -doublings) / term);
      for (int i = 0; i < states; i++) {
        ofStep[i][i]++;
      }
    }
    for (int k = 0; k < doublings; k++) {
      multiply(ofStep, ofStep, 1);
    }
    multiply(ofStep, slopes, 1);
    return true;
  }

  private double norm() {
    double norm = 0;
    for (int i = 0; i < states; i++) {
      double row = 0;
      for (int j = 0; j < states; j++) {
        row += Math.abs(linear[i][j]) * scales[j];
      }
      norm = Math.max(norm, row / scales[i]);
    }
    return norm;
  }

  private void setIdentity(double[][] matrix) {
    for (int i = 0; i < states; i++) {
      Arrays.fill(matrix[i], 0);
      matrix[i][i] = 1;
    }
  }

  /** Overwrites the right matrix with a multiple of the product. */
  private void multiply(double[][] left, double[][] right, double factor) {
    for (int i = 0; i < states; i++) {
      double[] row = product[i];
      for (int j = 0; j < width; j++) {
        row[j] = j < states ? 0 : factor * left[i][j];
      }
      for (int k = 0; k < states; k++) {
        double weight = factor * left[i][k];
        if (weight != 0) {
          double[] other = right[k];
          for (int j = 0; j < row.length; j++) {
            row[j] += weight * other[j];
          }
        }
      }
    }
    for (int i = 0; i < states; i++) {
      double[] free = right[i];
      right[i] = product[i];
      product[i] = free;
    }
  }
}
