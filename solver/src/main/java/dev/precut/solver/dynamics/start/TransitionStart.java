package dev.precut.solver.dynamics.start;

/**
 * One solved transition, as much of it as a like one needs to start from. It has no states: a solve
 * integrates those from its own start. Nobody may change the arrays.
 */
public final class TransitionStart {
  /** The {@code from} of a transition that starts at the measured state. */
  public static final int MEASURED = -1;

  /** The {@code stretch} of a minimum-time solution. */
  public static final double FASTEST = 1;

  /** A transition's two products, by their indices. */
  public record Ends(int from, int to) {}

  public final Ends ends;

  /** Where the transition starts, and under which parameters. Near keys have like solutions. */
  public final double[] key;

  /** Its hours over the minimum time. */
  public final double stretch;

  public final double hours;

  /** What one more hour adds to its cost; zero for the fastest. */
  public final double slope;

  /** Element by element, each input as a share of its range. */
  public final double[] inputs;

  /** For each active limit but the inputs' bounds: which, when, and its multiplier. */
  public final double[] multipliers;

  /**
   * Where a coarse mesh took the states clearly away from the true ones: the index of a variable,
   * and then by how much. A start that ignores this needs one more Newton step to find it out.
   */
  public final double[] departures;

  /** Takes the arrays over. */
  public TransitionStart(
      Ends ends,
      double[] key,
      double stretch,
      double hours,
      double slope,
      double[] inputs,
      double[] multipliers,
      double[] departures) {
    this.ends = ends;
    this.key = key;
    this.stretch = stretch;
    this.hours = hours;
    this.slope = slope;
    this.inputs = inputs;
    this.multipliers = multipliers;
    this.departures = departures;
  }
}
