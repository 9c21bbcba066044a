package dev.precut.solver.dynamics.expression;

import java.util.List;

/**
 * An input that a formula sees late.
 *
 * @param input its index among the inputs
 */
public record DeadTime(int input, double hours) {
  /** Returns the hours after which no earlier input is felt any more; zero without a dead time. */
  public static double longest(List<DeadTime> deadTimes) {
    double longest = 0;
    for (DeadTime deadTime : deadTimes) {
      longest = Math.max(longest, deadTime.hours);
    }
    return longest;
  }
}
