package dev.precut.solver.dynamics.ode;

/**
 * How far a replay strays from what a transition promises. Each figure is a multiple of what is
 * allowed, so that up to 1 passes, and none is NaN.
 */
public final class Deviation {
  /** A bound may be overstepped by this share of its quantity's scale. */
  public static final double BOUND_OF_SCALE = 1e-4;

  /**
   * A specification may not be overstepped. Its figure rises from 0 to 1 over this share of its
   * room.
   */
  public static final double SPEC_OF_ROOM = 2e-3;

  private final ControlSystem system;
  private final double[] pastBounds;
  private final double[] pastSpec;
  private double astray;
  private double inHold;

  Deviation(ControlSystem system) {
    this.system = system;
    pastBounds = new double[2 * system.quantities()];
    pastSpec = new double[pastBounds.length];
  }

  private static double worse(double known, double figure) {
    return figure <= known ? known : Double.isNaN(figure) ? Double.POSITIVE_INFINITY : figure;
  }

  void addAstray(double figure) {
    astray = worse(astray, figure);
  }

  void addPastBound(int side, double value) {
    pastBounds[side] =
        worse(
            pastBounds[side],
            system.excess(side, value) / (BOUND_OF_SCALE * system.scale(side / 2)));
  }

  void addPastBoundInHold(int side, double value) {
    inHold = worse(inHold, system.excess(side, value) / (BOUND_OF_SCALE * system.scale(side / 2)));
    addPastBound(side, value);
  }

  void addPastSpec(int side, double figure) {
    pastSpec[side] = worse(pastSpec[side], figure);
  }

  /** Returns the figure for missing the promised states, on the way or at the end. */
  public double astray() {
    return astray;
  }

  /** Returns the figure for one side's bound or limit. */
  public double pastBound(int side) {
    return pastBounds[side];
  }

  /** Returns the worst figure for a bound or limit from the end of the transition on. */
  public double pastBoundInHold() {
    return inHold;
  }

  /** Returns the figure for one side of the specification. */
  public double pastSpec(int side) {
    return pastSpec[side];
  }

  /** Returns the worst figure. */
  public double error() {
    double worst = astray;
    for (int side = 0; side < pastBounds.length; side++) {
      worst = worse(worse(worst, pastBounds[side]), pastSpec[side]);
    }
    return worst;
  }

  /** Returns what is worst, in words. */
  public String describe(String product) {
    double worst = error();
    for (int side = 0; side < pastBounds.length && astray <= Math.min(1, worst / 2); side++) {
      if (pastBounds[side] == worst) {
        return system.name(side / 2)
            + " passes its "
            + system.describe(side)
            + " on the way to "
            + product;
      }
      if (pastSpec[side] == worst) {
        return system.name(side / 2) + " does not stay within the spec of " + product;
      }
    }
    return "the inputs do not take the plant to " + product;
  }
}
