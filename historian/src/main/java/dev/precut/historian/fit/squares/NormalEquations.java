package dev.precut.historian.fit.squares;

import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** JᵀJ and Jᵀr of some errors r with the slopes J, summed row by row so that J is never held. */
final class NormalEquations {
  /** This share is added to a diagonal, so that rounding leaves a singular matrix definite. */
  private static final double RIDGE = 1e-10;

  /** The lower triangle. */
  private final double[][] products;

  private final double[] gradient;

  NormalEquations(int size) {
    products = new double[size][size];
    gradient = new double[size];
  }

  void add(double[] slopes, double error) {
    for (int i = 0; i < gradient.length; i++) {
      double slope = slopes[i];
      if (slope != 0) {
        gradient[i] += slope * error;
        double[] row = products[i];
        for (int j = 0; j <= i; j++) {
          row[j] += slope * slopes[j];
        }
      }
    }
  }

  /** Adds an error that depends on one unknown alone. */
  void add(int unknown, double slope, double error) {
    products[unknown][unknown] += slope * slope;
    gradient[unknown] += slope * error;
  }

  double curvature(int unknown) {
    return products[unknown][unknown];
  }

  double slope(int unknown) {
    return gradient[unknown];
  }

  /** Returns some rows and columns of JᵀJ, at least one of each. */
  RealMatrix matrix(int[] rows, int[] columns) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows.length, columns.length);
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < columns.length; c++) {
        double product = products[Math.max(rows[r], columns[c])][Math.min(rows[r], columns[c])];
        matrix.setEntry(r, c, rows[r] == columns[c] ? product * (1 + RIDGE) : product);
      }
    }
    return matrix;
  }

  RealVector gradient(int[] rows) {
    RealVector vector = MatrixUtils.createRealVector(new double[rows.length]);
    for (int r = 0; r < rows.length; r++) {
      vector.setEntry(r, gradient[rows[r]]);
    }
    return vector;
  }

  /** Factors a symmetric matrix of any scale. If it is not definite, solutions are not finite. */
  static CholeskyDecomposition factored(RealMatrix matrix) {
    return new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  static DecompositionSolver solver(RealMatrix matrix) {
    return factored(matrix).getSolver();
  }
}
