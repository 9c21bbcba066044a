package dev.precut.backtest;

import dev.precut.backtest.simulation.Earnings;
import dev.precut.backtest.simulation.Stint;
import java.util.List;

/**
 * How one way of running the line did.
 *
 * @param schedules how many it made
 * @param unanswered the events that were refused, or got a schedule with no slots
 * @param planChanges how often a schedule had the coming campaigns in another order than the last
 * @param stints what each line did, line by line and in order
 * @param progress the profit so far at evenly spaced times, from the start to the end
 */
public record Performance(
    Contender contender,
    Earnings earnings,
    int schedules,
    int unanswered,
    int planChanges,
    List<Stint> stints,
    List<Double> progress) {
  /** Returns the realised profit. */
  public double profit() {
    return earnings.breakdown().profit();
  }
}
