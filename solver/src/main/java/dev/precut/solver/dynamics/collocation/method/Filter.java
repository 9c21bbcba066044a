package dev.precut.solver.dynamics.collocation.method;

/**
 * Decides whether a trial step makes progress in the objective or in feasibility (Wächter and
 * Biegler, 2006, Section 2.3).
 */
final class Filter {
  private static final double MARGIN = 1e-5;
  private static final double ARMIJO = 1e-8;
  private static final double NEARLY_FEASIBLE = 1e-4;

  private final double[] violations;
  private final double[] values;
  private int count;
  private double ceiling;

  Filter(int capacity) {
    violations = new double[capacity];
    values = new double[capacity];
  }

  /** Forgets the earlier points, and from now on refuses any violation above the ceiling. */
  void reset(double ceiling) {
    this.ceiling = ceiling;
    count = 0;
  }

  /**
   * Judges a trial point against the current one, and remembers the current one if the step only
   * served feasibility.
   *
   * @param slope the objective's derivative along the full step
   * @param share the share of the full step that leads to the trial point
   */
  boolean accepts(
      double violation,
      double value,
      double slope,
      double share,
      double trialViolation,
      double trialValue) {
    if (!(trialViolation <= ceiling) || !Double.isFinite(trialValue)) {
      return false;
    }
    double rounded = trialValue - 1e-13 * Math.max(1, Math.abs(value));
    for (int i = 0; i < count; i++) {
      if (trialViolation >= violations[i] && rounded >= values[i]) {
        return false;
      }
    }
    boolean aimsAtObjective = slope < 0 && share * Math.pow(-slope, 2.3) > Math.pow(violation, 1.1);
    boolean descends = rounded <= value + ARMIJO * share * slope;
    if (aimsAtObjective && (descends || violation <= NEARLY_FEASIBLE)) {
      return descends;
    }
    // A step that a limit cuts short still moves the multipliers, so little is asked of it.
    double margin = MARGIN * share * violation;
    if (trialViolation > violation - margin && rounded > value - margin) {
      return false;
    }
    if (count < violations.length) {
      violations[count] = violation - margin;
      values[count++] = value - margin;
    }
    return true;
  }
}
