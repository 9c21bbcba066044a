package dev.precut.solver.dynamics.qp;

import java.util.Arrays;

/** A constraint {@code normal·d <= bound} of a {@link DenseQp}. */
public final class QpRow {
  public final double[] normal;
  public double bound;

  /** What the caller knows the row by. */
  public int tag;

  boolean held;
  double multiplier;
  private double length;

  QpRow(int size) {
    normal = new double[size];
  }

  QpRow cleared() {
    Arrays.fill(normal, 0);
    held = false;
    multiplier = 0;
    length = -1;
    return this;
  }

  /** Returns whether the solution lies on the row. */
  public boolean isHeld() {
    return held;
  }

  /** Returns the multiplier at the solution, which is the price if the row is broken. */
  public double multiplier() {
    return multiplier;
  }

  /** Returns by how much a point breaks the row; negative within it. */
  public double excess(double[] point) {
    return WorkingSet.dot(normal, point, normal.length) - bound;
  }

  double length() {
    if (length < 0) {
      length = Math.sqrt(WorkingSet.dot(normal, normal, normal.length));
    }
    return length;
  }
}
