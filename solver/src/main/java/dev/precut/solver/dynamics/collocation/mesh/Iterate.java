package dev.precut.solver.dynamics.collocation.mesh;

/** A primal-dual point of a {@code Programme}, in its units. */
public final class Iterate {
  /** Marks a limit as active without claiming to know its multiplier. */
  public static final double TOUCH = Double.MIN_NORMAL;

  public final double[] variables;

  /** The multipliers of the collocation equations. */
  public final double[] costates;

  /**
   * The multipliers of the limits: above zero at the upper end, below zero at the lower, zero
   * between.
   */
  public final double[] multipliers;

  public Iterate(Mesh mesh) {
    this(new double[mesh.variables()], new double[mesh.equations()], new double[mesh.limits()]);
  }

  Iterate(double[] variables, double[] costates, double[] multipliers) {
    this.variables = variables;
    this.costates = costates;
    this.multipliers = multipliers;
  }

  public Iterate copy() {
    return new Iterate(variables.clone(), costates.clone(), multipliers.clone());
  }

  public void copyFrom(Iterate other) {
    System.arraycopy(other.variables, 0, variables, 0, variables.length);
    System.arraycopy(other.costates, 0, costates, 0, costates.length);
    System.arraycopy(other.multipliers, 0, multipliers, 0, multipliers.length);
  }
}
