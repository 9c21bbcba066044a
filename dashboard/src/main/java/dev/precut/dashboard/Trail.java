package dev.precut.dashboard;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineWindow;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a plant's lines have been through: each of its schedules, up to the event that replaced it.
 */
final class Trail {
  private static final int MOST_STRETCHES = 200;
  private static final Duration NO_TIME = Duration.ofMillis(50);

  /**
   * A time in which a line did one thing.
   *
   * @param line null without a site
   * @param kind {@code changing}, {@code cleaning}, {@code producing}, {@code idle} or {@code down}
   */
  record Stretch(@Nullable String line, String kind, String product, Instant from, Instant to) {}

  private final @Nullable String line;
  private final List<Stretch> stretches;
  private final Schedule followed;
  private final Instant until;

  private Trail(@Nullable String line, List<Stretch> before, Schedule followed, Instant until) {
    this.line = line;
    stretches = new ArrayList<>(before);
    stretches.removeIf(stretch -> !Objects.equals(stretch.line(), line));
    this.followed = followed;
    this.until = until;
  }

  /** Returns a trail that goes on along a schedule until an instant; none if time has gone back. */
  static List<Stretch> extend(List<Stretch> before, Schedule followed, Instant until) {
    if (until.isBefore(followed.timestamp())) {
      return List.of();
    }
    return Stream.concat(
            before.stream().map(Stretch::line), followed.slots().stream().map(Slot::line))
        .distinct()
        .flatMap(line -> new Trail(line, before, followed, until).extended())
        .toList();
  }

  private Stream<Stretch> extended() {
    LineWindow calendar = followed.window() == null ? null : followed.window().line(line);
    String last = calendar == null ? null : calendar.product();
    boolean first = true;
    for (Slot slot : followed.slots()) {
      if (Objects.equals(slot.line(), line)) {
        Transition moves = slot.transition();
        if (moves != null) {
          // A line with equations that starts by returning to its own product has drifted off it.
          boolean corrects = first && !moves.inputs().isEmpty();
          boolean cleans = calendar != null && slot.product().equals(last) && !corrects;
          add(cleans ? "cleaning" : "changing", slot, at(moves.startHour()), at(slot.startHour()));
        }
        addTimeOn(slot, calendar == null ? List.of() : calendar.downtime());
        last = slot.product();
        first = false;
      }
    }
    return stretches.stream().skip(Math.max(0, stretches.size() - MOST_STRETCHES));
  }

  private void addTimeOn(Slot slot, List<Downtime> stops) {
    Instant end = at(slot.startHour() + slot.hours());
    Instant idle = at(slot.startHour() + slot.hours() - slot.idleHours());
    add("producing", slot, at(slot.startHour()), idle);
    for (Downtime stop : stops) {
      if (stop.to().isAfter(idle) && stop.from().isBefore(end)) {
        Instant down = stop.from().isAfter(idle) ? stop.from() : idle;
        add("idle", slot, idle, down);
        idle = stop.to().isBefore(end) ? stop.to() : end;
        add("down", slot, down, idle);
      }
    }
    add("idle", slot, idle, end);
  }

  private void add(String kind, Slot slot, Instant from, Instant to) {
    if (!to.isAfter(from)) {
      return;
    }
    int last = stretches.size() - 1;
    if (last >= 0
        && stretches.get(last).kind().equals(kind)
        && stretches.get(last).product().equals(slot.product())
        && !from.isAfter(stretches.get(last).to().plus(NO_TIME))) {
      from = stretches.remove(last).from();
    }
    stretches.add(new Stretch(line, kind, slot.product(), from, to));
  }

  private Instant at(double hour) {
    double hours =
        Math.min(
            hour - followed.basis().elapsedHours(),
            Dispatch.hoursBetween(followed.timestamp(), until));
    return Dispatch.after(followed.timestamp(), hours);
  }
}
