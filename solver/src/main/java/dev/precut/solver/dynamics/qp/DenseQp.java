package dev.precut.solver.dynamics.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Minimises {@code d·H·d/2 + g·d} within bounds and rows {@code a·d <= b}, by the dual active-set
 * method of Goldfarb and Idnani (1983), from a guess of the active constraints. Not thread-safe.
 *
 * <ul>
 *   <li>Rows may be added after a solve, which then carries on.
 *   <li>A row's multiplier is capped at a price, at which it may be broken, so a solution exists.
 *   <li>The Hessian may be indefinite. It gains curvature only along a constraint that is released
 *       with too little, so with the right guess the result is the exact Newton step.
 * </ul>
 */
public final class DenseQp {
  private static final double VIOLATED = 1e-9;

  /** A row with less than this share outside the span of the others depends on them. */
  private static final double DEPENDENT = 1e-8;

  /** The caller fills these before {@link #start}. The Hessian is then overwritten. */
  public final double[][] hessian;

  public final double[] gradient;
  public final double[] lower;
  public final double[] upper;

  /** For each variable, -1 or +1 while it is on its lower or upper bound, and otherwise 0. */
  public final int[] sides;

  public final double[] solution;

  private final int size;
  private final WorkingSet set;
  private final Curvature model;
  private final List<QpRow> rows = new ArrayList<>();
  private final double[] product;
  private int rowCount;
  private double price;

  /** Makes a solver for so many variables. */
  public DenseQp(int size) {
    this.size = size;
    set = new WorkingSet(size);
    model = new Curvature(size);
    hessian = model.hessian;
    gradient = new double[size];
    lower = new double[size];
    upper = new double[size];
    sides = new int[size];
    solution = new double[size];
    product = new double[size];
  }

  /**
   * Removes the rows.
   *
   * @param longestRelease how far a released constraint may move the solution where the curvature
   *     is small
   */
  public void clear(double price, double longestRelease) {
    this.price = price;
    model.clear(longestRelease);
    rowCount = 0;
  }

  /** Returns a new row of zeros, for the caller to fill. */
  public QpRow addRow() {
    if (rowCount == rows.size()) {
      rows.add(new QpRow(size));
    }
    return rows.get(rowCount++).cleared();
  }

  public int rows() {
    return rowCount;
  }

  public QpRow row(int index) {
    return rows.get(index);
  }

  /** Returns whether a direction of negative curvature was met. */
  public boolean wasIndefinite() {
    return model.indefinite;
  }

  /** Returns whether the Hessian was changed. */
  public boolean wasConvexified() {
    return model.convexified;
  }

  /**
   * Returns the multiplier of a variable's bounds: positive on the upper, and negative on the
   * lower.
   */
  public double multiplier(int variable) {
    return set.columnOf(variable) < 0 ? 0 : set.multipliers[set.columnOf(variable)];
  }

  /** Minimises with the {@link #sides} and all rows so far held, and releases those that pull. */
  public void start() {
    set.reset();
    for (int v = 0; v < size; v++) {
      sides[v] = lower[v] == upper[v] ? 1 : sides[v];
      solution[v] = sides[v] == 0 ? 0 : sides[v] < 0 ? lower[v] : upper[v];
    }
    for (int r = 0; r < rowCount; r++) {
      exchangeFor(r);
    }
    System.arraycopy(gradient, 0, product, 0, size);
    model.multiply(solution, product);
    set.project(product, 0);
    for (int column = 0; column < size; column++) {
      set.multipliers[column] = -set.projection[column];
    }
    for (int v = 0; v < size; v++) {
      if (sides[v] == 0 && set.columnOf(v) >= 0) {
        release(set.columnOf(v), 0);
      }
    }
    for (int column = mostWrong(); column >= 0; column = mostWrong()) {
      release(
          column,
          Math.max(
              least(set.owners[column]),
              Math.min(most(set.owners[column]), set.multipliers[column])));
    }
  }

  /**
   * Holds a row in the place of the variable that it depends on most, unless it depends on the
   * other rows.
   */
  private void exchangeFor(int r) {
    QpRow row = rows.get(r);
    set.project(row.normal, 0);
    int best = -1;
    double largest = DEPENDENT * row.length();
    for (int column = 0; column < size; column++) {
      if (set.owners[column] < size
          && sides[set.owners[column]] == 0
          && Math.abs(set.projection[column]) > largest) {
        largest = Math.abs(set.projection[column]);
        best = column;
      }
    }
    if (best >= 0) {
      set.takeColumn(best);
      move(-row.excess(solution) / set.projection[best]);
      set.exchange(best, size + r);
      row.held = true;
    }
  }

  private int mostWrong() {
    int worst = -1;
    double most = 0;
    for (int column = set.free; column < size; column++) {
      int owner = set.owners[column];
      double wrong =
          Math.max(least(owner) - set.multipliers[column], set.multipliers[column] - most(owner));
      wrong *= wrong > 0 && owner >= size ? rows.get(owner - size).length() : 1;
      if (wrong > most) {
        most = wrong;
        worst = column;
      }
    }
    return worst;
  }

  private double least(int constraint) {
    return constraint < size && (sides[constraint] < 0 || lower[constraint] == upper[constraint])
        ? Double.NEGATIVE_INFINITY
        : 0;
  }

  private double most(int constraint) {
    return constraint >= size ? price : sides[constraint] > 0 ? Double.POSITIVE_INFINITY : 0;
  }

  /** Lets go of a column's constraint, and moves until its multiplier has this value. */
  private void release(int column, double multiplier) {
    set.takeColumn(column);
    Arrays.fill(product, 0);
    model.multiply(set.direction, product);
    set.project(product, set.free);
    double pull = set.multipliers[column] - multiplier;
    double exact = set.projection[column];
    double curvature = model.along(set.direction, exact, pull);
    int owner = set.owners[column];
    if (owner < size) {
      hessian[owner][owner] += curvature - exact;
      sides[owner] = 0;
    } else {
      QpRow row = rows.get(owner - size);
      model.add(row.normal, curvature - exact);
      row.held = false;
      row.multiplier = multiplier;
    }
    move(pull / curvature);
    WorkingSet.addScaled(set.multipliers, -pull / curvature, set.projection, set.free, size);
    set.release(column, curvature);
  }

  private void move(double distance) {
    WorkingSet.addScaled(solution, distance, set.direction, 0, size);
  }

  /**
   * Enforces broken constraints until there are none. Returns false if rounding keeps it from
   * ending.
   */
  public boolean solve() {
    for (int steps = 0; steps < 10 * size + 4 * rowCount + 20; steps++) {
      int worst = -1;
      double most = 0;
      for (int k = 0; k < set.looseCount; k++) {
        int v = set.loose[k];
        double excess = Math.max(solution[v] - upper[v], lower[v] - solution[v]);
        if (excess > Math.max(most, VIOLATED)) {
          most = excess;
          worst = v;
        }
      }
      for (int r = 0; r < rowCount; r++) {
        QpRow row = rows.get(r);
        double excess =
            row.held ? 0 : row.multiplier > 0 ? -row.excess(solution) : row.excess(solution);
        if (excess > VIOLATED && excess > most * row.length()) {
          most = excess / Math.max(row.length(), Double.MIN_NORMAL);
          worst = size + r;
        }
      }
      if (worst < 0) {
        for (int column = set.free; column < size; column++) {
          if (set.owners[column] >= size) {
            rows.get(set.owners[column] - size).multiplier = set.multipliers[column];
          }
        }
        return Double.isFinite(WorkingSet.dot(solution, solution, size));
      }
      if (!enforce(worst)) {

        return false;
      }
    }

    return false;
  }

  /**
   * Changes a constraint's multiplier until it is met, and releases those whose own run out on the
   * way.
   */
  private boolean enforce(int constraint) {
    QpRow row = constraint < size ? null : rows.get(constraint - size);
    double multiplier = row == null ? 0 : row.multiplier;
    int sign = (row == null ? solution[constraint] > upper[constraint] : multiplier == 0) ? 1 : -1;
    while (true) {
      double excess;
      if (row == null) {
        set.projectUnit(constraint);
        excess = solution[constraint] - (sign > 0 ? upper : lower)[constraint];
      } else {
        set.project(row.normal, 0);
        excess = row.excess(solution);
      }
      double squares = set.takeFreeDirection();
      double full = squares > 1e-200 ? sign * excess / squares : Double.POSITIVE_INFINITY;
      double step =
          Math.min(
              full,
              row == null ? Double.POSITIVE_INFINITY : sign > 0 ? price - multiplier : multiplier);
      int blocking = -1;
      double end = 0;
      for (int column = set.free; column < size; column++) {
        double fall = sign * set.projection[column];
        double limit = fall > 0 ? least(set.owners[column]) : most(set.owners[column]);
        if (fall != 0 && (set.multipliers[column] - limit) / fall < step) {
          step = Math.max(0, (set.multipliers[column] - limit) / fall);
          blocking = column;
          end = limit;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      move(-sign * step);
      WorkingSet.addScaled(set.multipliers, -sign * step, set.projection, set.free, size);
      multiplier += sign * step;
      if (blocking >= 0) {
        set.multipliers[blocking] = end;
        release(blocking, end);
      } else if (row != null && step < full) {
        row.multiplier = sign > 0 ? price : 0;
        return true;
      } else {
        set.hold(constraint, multiplier, squares);
        if (row == null) {
          sides[constraint] = sign;
          solution[constraint] = (sign > 0 ? upper : lower)[constraint];
        } else {
          row.held = true;
        }
        return true;
      }
    }
  }

  /**
   * Writes the change of the solution that moves each held row by so much, and no other held
   * constraint.
   */
  public void shift(IntToDoubleFunction byRow, double[] change) {
    Arrays.fill(change, 0);
    for (int column = set.free; column < size; column++) {
      if (set.owners[column] >= size) {
        set.takeColumn(column);
        WorkingSet.addScaled(
            change, byRow.applyAsDouble(set.owners[column] - size), set.direction, 0, size);
      }
    }
  }
}
