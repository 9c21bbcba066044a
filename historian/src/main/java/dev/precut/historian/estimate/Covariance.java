package dev.precut.historian.estimate;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** How unsure the estimate is: the covariance of a model's variables, in their own units. */
final class Covariance {
  /** The Taylor series of a transition matrix is used up to this norm, and with these terms. */
  private static final double LARGEST_NORM = 0.25;

  private static final int TERMS = 5;
  private static final int MOST_DOUBLINGS = 60;

  private final PlantModel model;
  private final int n;

  /** The length of the equations' point. The variables beyond it do not move, and move nothing. */
  private final int width;

  private final double[] p;

  Covariance(PlantModel model) {
    this.model = model;
    n = model.size;
    width = model.width;
    p = new double[n * n];
  }

  Covariance copy() {
    var copy = new Covariance(model);
    System.arraycopy(p, 0, copy.p, 0, p.length);
    return copy;
  }

  /** Returns the covariance of each variable with one. */
  double[] row(int i) {
    return Arrays.copyOfRange(p, i * n, (i + 1) * n);
  }

  /** Lets a variable be a weighted sum of the others. */
  void assign(int i, double[] weights) {
    double[] row = times(weights);
    row[i] = dot(weights, row);
    for (int j = 0; j < n; j++) {
      p[i * n + j] = row[j];
      p[j * n + i] = row[j];
    }
  }

  double variance(int i) {
    return Math.max(0, p[i * n + i]);
  }

  /** Returns the covariance of each variable with a weighted sum of all. */
  double[] times(double[] weights) {
    double[] product = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        product[i] += p[i * n + j] * weights[j];
      }
    }
    return product;
  }

  /** Returns the variance of a weighted sum of the variables. */
  double variance(double[] weights) {
    return Math.max(0, dot(weights, times(weights)));
  }

  /** Adds {@code weight} times the outer product of a direction with itself. */
  void add(double[] direction, double weight) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n && direction[i] != 0; j++) {
        p[i * n + j] += weight * (direction[i] * direction[j]);
      }
    }
  }

  void add(int i, double variance) {
    p[i * n + i] += variance;
  }

  /** Multiplies one variable's deviation, and keeps its correlations. */
  void scale(int i, double factor) {
    for (int j = 0; j < n; j++) {
      p[i * n + j] *= factor;
      p[j * n + i] *= factor;
    }
  }

  /**
   * Moves on in time under linearised equations: P ← ΦPΦᵀ + ∫ΦQΦᵀ. Both parts are found for a short
   * step and then doubled, which is stable however stiff the plant is.
   */
  void propagate(double[] jacobian, double hours) {
    double norm = norm(jacobian) * hours;
    int doublings = 0;
    for (; norm > LARGEST_NORM && doublings < MOST_DOUBLINGS; norm /= 2) {
      doublings++;
    }
    double step = Math.scalb(hours, -doublings);
    double[] noise = new double[width * width];
    for (int i = 0; i < width; i++) {
      noise[i * width + i] = model.drifts[i] * model.drifts[i] * step;
    }
    double[] transition = exponential(jacobian, step / 2);
    noise = transformed(transition, noise, new double[width * width]);
    transition = product(transition, transition);
    for (int k = 0; k < doublings; k++) {
      noise = transformed(transition, noise, noise);
      transition = product(transition, transition);
    }
    double[] rows = product(transition, p, n);
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < n; j++) {
        if (j <= i || j >= width) {
          p[i * n + j] =
              j >= width
                  ? rows[i * n + j]
                  : noise[i * width + j] + dot(rows, i * n, transition, j * width, width);
          p[j * n + i] = p[i * n + j];
        }
      }
    }
    limit();
  }

  /**
   * Keeps each deviation within its variable's scale. That of an unstable state or a hidden
   * parameter would grow without end, and the next reading would throw the estimate far off.
   */
  void limit() {
    if (!Double.isFinite(dot(p, p))) {
      Arrays.fill(p, 0);
      for (int i = 0; i < n; i++) {
        double deviation = i < model.states ? model.scales[i] : model.spreads[i];
        add(i, deviation * deviation);
      }
    }
    for (int i = 0; i < n; i++) {
      double deviation = Math.sqrt(variance(i));
      if (deviation > model.scales[i] || deviation == 0) {
        scale(i, deviation == 0 ? 0 : model.scales[i] / deviation);
      }
    }
  }

  private double norm(double[] jacobian) {
    double norm = 0;
    for (int i = 0; i < model.states; i++) {
      double row = 0;
      for (int j = 0; j < model.states; j++) {
        row += Math.abs(jacobian[i * width + j]) * model.scales[j];
      }
      norm = Math.max(norm, row / model.scales[i]);
    }
    return norm;
  }

  private double[] exponential(double[] matrix, double factor) {
    double[] sum = new double[width * width];
    for (int term = TERMS; term > 0; term--) {
      sum = product(matrix, sum);
      for (int i = 0; i < sum.length; i++) {
        sum[i] *= factor / term;
      }
      for (int i = 0; i < width; i++) {
        sum[i * width + i]++;
      }
    }
    return sum;
  }

  /** Returns A·S·Aᵀ + T for symmetric S and T. */
  private double[] transformed(double[] a, double[] s, double[] t) {
    double[] left = product(a, s);
    double[] result = new double[width * width];
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        result[i * width + j] = t[i * width + j] + dot(left, i * width, a, j * width, width);
        result[j * width + i] = result[i * width + j];
      }
    }
    return result;
  }

  private double[] product(double[] a, double[] b) {
    return product(a, b, width);
  }

  /** Multiplies a square matrix with the first rows of one that has so many columns. */
  private double[] product(double[] a, double[] b, int columns) {
    double[] product = new double[width * columns];
    for (int i = 0; i < width; i++) {
      for (int k = 0; k < width; k++) {
        double factor = a[i * width + k];
        for (int j = 0; j < columns && factor != 0; j++) {
          product[i * columns + j] += factor * b[k * columns + j];
        }
      }
    }
    return product;
  }

  static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[fromA + i] * b[fromB + i];
    }
    return sum;
  }

  void write(ByteBuffer out) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        out.putDouble(p[i * n + j]);
      }
    }
  }

  /** Reads that of the first variables. */
  void read(ByteBuffer in, int variables) {
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j <= i; j++) {
        p[i * n + j] = in.getDouble();
        p[j * n + i] = p[i * n + j];
      }
    }
  }
}
