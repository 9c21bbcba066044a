package dev.precut.solver;

/**
 * What is known of the transition from one product to another.
 *
 * @param minimumHours the shortest possible duration; NaN unless the transition is {@code POSSIBLE}
 * @param convex whether the cost is convex in the duration at all the points solved
 */
public record TransitionReport(
    String from, String to, Reach reach, double minimumHours, boolean convex) {
  /** Whether a schedule can use the transition. */
  public enum Reach {
    /** It can. The minimum time is zero where the first product lies in the second one's band. */
    POSSIBLE,
    /** The plant file forbids it. */
    FORBIDDEN,
    /** No inputs within their bounds were found that get there within the horizon. */
    UNREACHABLE,
    /** The transition solver did not converge from any start. */
    FAILED
  }
}
