package dev.precut.backtest;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Schedule;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what a simulated plant does next. */
@FunctionalInterface
interface Planner {
  /**
   * Returns the next schedule, or null to go on as it is.
   *
   * @param current null before the first
   */
  @Nullable Schedule plan(CompleteDisturbance event, @Nullable Schedule current);

  /** Returns a line's downtime and its recurring stops within a horizon, by their start. */
  static List<Downtime> stops(CompleteDisturbance line) {
    Instant now = line.event().timestamp();
    Instant end = Dispatch.after(now, line.hoursLeft());
    List<Downtime> stops =
        new ArrayList<>(Objects.requireNonNullElse(line.event().downtime(), List.of()));
    line.plant()
        .planning()
        .ifPresent(
            rules -> rules.forEachStop(now, end, (from, to) -> stops.add(new Downtime(from, to))));
    stops.sort(Comparator.comparing(Downtime::from));
    return stops;
  }
}
