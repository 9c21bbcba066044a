package dev.precut.backtest;

import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** Decides what a simulated line does next. */
@FunctionalInterface
interface Planner {
  /**
   * Returns the line's next schedule, or null to go on as it is.
   *
   * @param current null before the first
   */
  @Nullable Schedule plan(CompleteDisturbance event, @Nullable Schedule current);
}
