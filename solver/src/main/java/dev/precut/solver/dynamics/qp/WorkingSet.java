package dev.precut.solver.dynamics.qp;

import java.util.Arrays;

/**
 * The constraints that an active-set method holds, as a basis of directions (Fletcher, 1971).
 *
 * <p>The first {@link #free} columns keep every held constraint as it is, and are orthonormal under
 * the Hessian. Each later column moves one held constraint by 1, the others not at all, and is
 * orthogonal to the first ones. The row of a variable that is held at a bound is a unit vector and
 * is not stored, so each update costs the loose variables times all variables. For bang-bang inputs
 * that is very little.
 */
final class WorkingSet {
  /** For each held column, its constraint: a variable, or {@code size} plus a row. */
  final int[] owners;

  /** For each held column, its constraint's multiplier. */
  final double[] multipliers;

  /** The last vector projected, times each column. */
  final double[] projection;

  /** The last direction worked out; zero for held variables but the one that it moves. */
  final double[] direction;

  /** The variables that are not held at a bound come first. */
  final int[] loose;

  int looseCount;
  int free;

  private final int size;
  private final double[][] rows;

  /** For each variable, the column that holds it; -1 if it is loose. */
  private final int[] heldBy;

  WorkingSet(int size) {
    this.size = size;
    rows = new double[size][size];
    owners = new int[size];
    multipliers = new double[size];
    projection = new double[size];
    direction = new double[size];
    loose = new int[size];
    heldBy = new int[size];
  }

  /** Holds every variable. */
  void reset() {
    for (int v = 0; v < size; v++) {
      owners[v] = v;
      heldBy[v] = v;
    }
    looseCount = 0;
    free = 0;
  }

  static void addScaled(double[] to, double factor, double[] from, int start, int end) {
    for (int j = start; j < end; j++) {
      to[j] += factor * from[j];
    }
  }

  static double dot(double[] a, double[] b, int end) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int j = 0;
    for (; j + 3 < end; j += 4) {
      first += a[j] * b[j];
      second += a[j + 1] * b[j + 1];
      third += a[j + 2] * b[j + 2];
      fourth += a[j + 3] * b[j + 3];
    }
    for (; j < end; j++) {
      first += a[j] * b[j];
    }
    return first + second + (third + fourth);
  }

  /** Projects a vector on the columns from {@code start} on. */
  void project(double[] vector, int start) {
    Arrays.fill(projection, start, free > start ? free : start, 0);
    for (int column = free; column < size; column++) {
      projection[column] = owners[column] < size ? vector[owners[column]] : 0;
    }
    for (int k = 0; k < looseCount; k++) {
      if (vector[loose[k]] != 0) {
        addScaled(projection, vector[loose[k]], rows[loose[k]], start, size);
      }
    }
  }

  /** Projects the unit vector of a loose variable. */
  void projectUnit(int variable) {
    System.arraycopy(rows[variable], 0, projection, 0, size);
  }

  /** Sets the direction to a held column. */
  void takeColumn(int column) {
    Arrays.fill(direction, 0);
    for (int k = 0; k < looseCount; k++) {
      direction[loose[k]] = rows[loose[k]][column];
    }
    if (owners[column] < size) {
      direction[owners[column]] = 1;
    }
  }

  /**
   * Sets the direction to the free columns times their projections, and returns the sum of their
   * squares.
   */
  double takeFreeDirection() {
    Arrays.fill(direction, 0);
    for (int k = 0; k < looseCount; k++) {
      direction[loose[k]] = dot(rows[loose[k]], projection, free);
    }
    return dot(projection, projection, free);
  }

  /** Lets the constraint last projected take over a column, after {@link #takeColumn} of it. */
  void exchange(int column, int constraint) {
    loosen(column);
    double inverse = 1 / projection[column];
    for (int k = 0; k < looseCount; k++) {
      double[] row = rows[loose[k]];
      double entry = row[column] * inverse;
      if (entry != 0) {
        addScaled(row, -entry, projection, free, size);
        row[column] = entry;
      }
    }
    owners[column] = constraint;
  }

  /**
   * Frees a column, after {@link #takeColumn} of it and the projection of the Hessian times that
   * direction.
   */
  void release(int column, double curvature) {
    loosen(column);
    double scale = 1 / Math.sqrt(curvature);
    for (int k = 0; k < looseCount; k++) {
      double[] row = rows[loose[k]];
      double entry = row[column];
      if (entry != 0) {
        addScaled(row, -entry / curvature, projection, free, size);
      }
      row[column] = row[free];
      row[free] = entry * scale;
    }
    owners[column] = owners[free];
    multipliers[column] = multipliers[free];
    if (column != free && owners[column] < size) {
      heldBy[owners[column]] = column;
    }
    free++;
  }

  /**
   * Holds the constraint last projected, after {@link #takeFreeDirection}: a Householder
   * reflection.
   */
  void hold(int constraint, double multiplier, double squares) {
    int last = --free;
    double shift = Math.copySign(Math.sqrt(squares), projection[last]);
    double reflection = 1 / (squares + shift * projection[last]);
    for (int k = looseCount - 1; k >= 0; k--) {
      if (loose[k] == constraint) {
        loose[k] = loose[--looseCount];
        heldBy[constraint] = last;
        continue;
      }
      double[] row = rows[loose[k]];
      double along = direction[loose[k]];
      addScaled(row, -reflection * (along + shift * row[last]), projection, 0, last);
      row[last] = along / squares;
      addScaled(row, -row[last], projection, last + 1, size);
    }
    owners[last] = constraint;
    multipliers[last] = multiplier;
  }

  private void loosen(int column) {
    int variable = owners[column];
    if (variable < size) {
      Arrays.fill(rows[variable], 0);
      rows[variable][column] = 1;
      heldBy[variable] = -1;
      loose[looseCount++] = variable;
    }
  }

  /** Returns the column that holds a variable; -1 if it is loose. */
  int columnOf(int variable) {
    return heldBy[variable];
  }
}
