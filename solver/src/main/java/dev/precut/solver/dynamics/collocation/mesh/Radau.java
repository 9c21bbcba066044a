package dev.precut.solver.dynamics.collocation.mesh;

/** Collocation at three Radau points, which is the Runge-Kutta method Radau IIA of order 5. */
@SuppressWarnings("MutablePublicArray") // Read in the innermost loops, and never written.
public final class Radau {
  public static final int POINTS = 3;

  private static final double ROOT = Math.sqrt(6);

  /** Where the points lie in a cell of length one. */
  static final double[] NODES = {(4 - ROOT) / 10, (4 + ROOT) / 10, 1};

  /**
   * Row p weighs the rates at the three points to give the change from the cell's start to point p.
   */
  public static final double[] WEIGHTS = {
    (88 - 7 * ROOT) / 360, (296 - 169 * ROOT) / 1800, (-2 + 3 * ROOT) / 225,
    (296 + 169 * ROOT) / 1800, (88 + 7 * ROOT) / 360, (-2 - 3 * ROOT) / 225,
    (16 - ROOT) / 36, (16 + ROOT) / 36, 1.0 / 9
  };

  /**
   * The inverse of {@link #WEIGHTS}: row q gives the rate at point q from the changes to all three.
   */
  public static final double[] SLOPES = {
    2 + ROOT / 2,
    -1.2 + 29 * ROOT / 30,
    0.4 - 4 * ROOT / 15,
    -1.2 - 29 * ROOT / 30,
    2 - ROOT / 2,
    0.4 + 4 * ROOT / 15,
    -1 + 8 * ROOT / 3,
    -1 - 8 * ROOT / 3,
    5
  };

  /** The sum of each row of {@link #SLOPES}, which is the weight of the cell's start. */
  public static final double[] OF_START = {1.2 + 1.2 * ROOT, 1.2 - 1.2 * ROOT, 3};

  private Radau() {}
}
