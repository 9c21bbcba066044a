package dev.precut.cli.demo;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Window;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says what becomes of a site's work when one of its lines breaks down. */
final class MovedWork {
  private @Nullable Schedule last;

  /** Takes the next schedule, and returns a sentence if it is the first to know of a breakdown. */
  Optional<String> by(Schedule schedule) {
    Window window = schedule.window();
    if (window == null || window.lines().isEmpty() || schedule.slots().isEmpty()) {
      return Optional.empty();
    }
    Schedule before = last;
    last = schedule;
    Instant now = schedule.timestamp();
    for (String line : window.lines().keySet()) {
      Downtime stop = stopAt(schedule, line, now);
      if (before != null && stop != null && stopAt(before, line, now) == null) {
        List<String> changes =
            window.lines().keySet().stream()
                .map(
                    each ->
                        "%s is now to make %d instead of %d."
                            .formatted(
                                each, amount(schedule, each, now), amount(before, each, now)))
                .toList();
        return Optional.of(
            "%s has stopped for %s h. %s"
                .formatted(
                    line,
                    Words.number(Dispatch.hoursBetween(now, stop.to())),
                    String.join(" ", changes)));
      }
    }
    return Optional.empty();
  }

  private static @Nullable Downtime stopAt(Schedule schedule, String line, Instant now) {
    return Objects.requireNonNull(schedule.window()).line(line).downtime().stream()
        .filter(stop -> !stop.from().isAfter(now) && stop.to().isAfter(now))
        .findFirst()
        .orElse(null);
  }

  /** Returns what a schedule has a line make from an instant on. */
  private static long amount(Schedule schedule, String line, Instant from) {
    double hour = Dispatch.hoursBetween(schedule.timestamp(), from);
    double amount = 0;
    for (Slot slot : schedule.slots()) {
      double making = slot.hours() - slot.idleHours();
      double left = Math.min(making, slot.startHour() + making - hour);
      amount += line.equals(slot.line()) && left > 0 ? slot.amount() * left / making : 0;
    }
    return Math.round(amount);
  }
}
