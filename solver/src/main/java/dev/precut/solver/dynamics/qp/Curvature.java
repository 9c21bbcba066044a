package dev.precut.solver.dynamics.qp;

/** A programme's Hessian, which gains curvature along a released constraint that has too little. */
final class Curvature {
  /** The least along a direction of length one. */
  private static final double LEAST = 1e-8;

  final double[][] hessian;
  boolean convexified;
  boolean indefinite;
  private double longestRelease;

  Curvature(int size) {
    hessian = new double[size][size];
  }

  void clear(double longestRelease) {
    this.longestRelease = longestRelease;
    convexified = false;
    indefinite = false;
  }

  /** Adds the Hessian times a vector to a sum. */
  void multiply(double[] vector, double[] sum) {
    for (int v = 0; v < vector.length; v++) {
      if (vector[v] != 0) {
        WorkingSet.addScaled(sum, vector[v], hessian[v], 0, sum.length);
      }
    }
  }

  /**
   * Returns the curvature to use along a direction, on which a multiplier pulls with this force.
   */
  double along(double[] direction, double exact, double pull) {
    double squares = WorkingSet.dot(direction, direction, direction.length);
    double curvature =
        Math.max(
            Math.max(Math.abs(exact), LEAST * squares),
            Math.abs(pull) * Math.sqrt(squares) / longestRelease);
    convexified |= curvature - exact > 2 * LEAST * squares;
    indefinite |= exact < -LEAST * squares;
    return curvature;
  }

  /** Adds curvature across a row. */
  void add(double[] normal, double more) {
    for (int v = 0; v < normal.length && more > 0; v++) {
      WorkingSet.addScaled(hessian[v], more * normal[v], normal, 0, normal.length);
    }
  }
}
