package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.schedule.Downtime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When a simulated line stands still: in the scenario's downtime, and in its recurring stops. */
final class Stops {
  private static final Duration DAY = Duration.ofDays(1);

  private final @Nullable Planning rules;
  private final List<Downtime> downtime = new ArrayList<>();

  /** All stops of the day that ends at {@code dayEnd}. */
  private final List<Downtime> today = new ArrayList<>();

  private Instant dayEnd = Instant.MIN;

  /** Whether there is downtime that the planner has not heard of. */
  boolean untold;

  Stops(@Nullable Planning rules) {
    this.rules = rules;
    untold = rules != null;
  }

  void add(Downtime stop) {
    downtime.add(stop);
    today.add(stop);
    untold = true;
  }

  /** Returns the downtime if it is untold, and else null. */
  @Nullable List<Downtime> tell() {
    List<Downtime> news = untold ? List.copyOf(downtime) : null;
    untold = false;
    return news;
  }

  /** Returns whether the line stands still just after an instant. Instants come in order. */
  boolean holdAfter(Instant now) {
    if (rules != null && !now.isBefore(dayEnd)) {
      dayEnd = now.plus(DAY);
      downtime.removeIf(stop -> stop.to().isBefore(now));
      today.clear();
      today.addAll(downtime);
      rules.forEachStop(now, dayEnd.plus(DAY), (from, to) -> today.add(new Downtime(from, to)));
    }
    return today.stream().anyMatch(stop -> !now.isBefore(stop.from()) && now.isBefore(stop.to()));
  }

  /** Returns the next start or end of a stop, or a limit within a day if that is sooner. */
  Instant nextChange(Instant now, Instant limit) {
    return today.stream()
        .flatMap(stop -> Stream.of(stop.from(), stop.to()))
        .filter(change -> change.isAfter(now) && change.isBefore(limit))
        .min(Comparator.naturalOrder())
        .orElse(limit);
  }
}
