package dev.precut.solver.dynamics.collocation.mesh;

/**
 * How far, and for how many elements, a move may stay beyond the bounds that its start lies beyond.
 */
public final class Leeway {
  static final Leeway NONE = new Leeway(new double[0], 0);

  private final double[] excess;
  private final int elements;

  /** Takes an excess for each side of each quantity. */
  public Leeway(double[] excess, int elements) {
    this.excess = excess.clone();
    this.elements = elements;
  }

  double at(int side, int element) {
    return element < elements ? excess[side] : 0;
  }
}
