package dev.precut.solver.plant;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The instants at which goods leave: {@code from}, and every so many hours before and after it.
 *
 * @param zone whose wall clock counts the hours, so that a daily dispatch keeps its local hour
 *     through a clock change; null to count elapsed hours
 * @param days the weekdays on which trucks leave. At any other dispatch nothing ships, but stock
 *     and lateness still cost
 * @param except the dates on which none leave
 */
public record Dispatch(
    double everyHours,
    Instant from,
    @Nullable ZoneId zone,
    Set<DayOfWeek> days,
    Set<LocalDate> except) {
  private static final double MILLIS_PER_HOUR = 3_600_000;

  /** No search for a truck looks further than this many dispatches. */
  private static final int FARTHEST = 100_000;

  /** Copies the sets. */
  public Dispatch {
    days = Set.copyOf(days);
    except = Set.copyOf(except);
  }

  /** Makes one with a truck at every dispatch. */
  public Dispatch(double everyHours, Instant from, @Nullable ZoneId zone) {
    this(everyHours, from, zone, EnumSet.allOf(DayOfWeek.class), Set.of());
  }

  /** Returns whether a truck leaves at a dispatch. */
  public boolean ships(long number) {
    if (shipsDaily()) {
      return true;
    }
    LocalDate date = LocalDate.ofInstant(at(number), clock());
    return days.contains(date.getDayOfWeek()) && !except.contains(date);
  }

  boolean shipsDaily() {
    return days.size() == DayOfWeek.values().length && except.isEmpty();
  }

  /** Returns the zone of the plant's days and stops. */
  ZoneId clock() {
    return zone == null ? ZoneOffset.UTC : zone;
  }

  /**
   * Returns the number of the dispatch at which an order is due: the last with a truck by its due
   * date, or the first after the event if that has passed.
   */
  public long dueAt(Instant event, Instant due) {
    long first = lastBy(event) + 1;
    Instant farthest = after(event, Math.min(FARTHEST * everyHours, 1e8));
    long number = due.isAfter(event) ? lastBy(due.isAfter(farthest) ? farthest : due) : first - 1;
    while (number >= first && !ships(number)) {
      number--;
    }
    if (number >= first) {
      return number;
    }
    return LongStream.range(first, first + FARTHEST)
        .filter(this::ships)
        .findFirst()
        .orElse(first + FARTHEST);
  }

  /** Returns a dispatch by its number; {@code from} is number 0. */
  public Instant at(long number) {
    long millis = Math.round(number * everyHours * MILLIS_PER_HOUR);
    // Hourly dispatches keep their local minute anyway, and would collide at a clock change.
    if (zone == null || everyHours <= 1 || number == 0) {
      return from.plusMillis(millis);
    }
    return LocalDateTime.ofInstant(from, zone)
        .plus(millis, ChronoUnit.MILLIS)
        .atZone(zone)
        .toInstant();
  }

  /** Returns the number of the last dispatch at or before an instant. */
  public long lastBy(Instant instant) {
    long number = (long) Math.floor(hoursBetween(from, instant) / everyHours);
    while (at(number).isAfter(instant)) {
      number--;
    }
    while (!at(number + 1).isAfter(instant)) {
      number++;
    }
    return number;
  }

  /**
   * Returns the dispatches after an event and no later than the horizon from it. Where a clock
   * change leaves none, it is the next one.
   */
  public List<Instant> window(Instant event, double horizonHours) {
    long first = lastBy(event) + 1;
    long last = Math.max(first, lastBy(after(event, horizonHours)));
    List<Instant> dispatches = new ArrayList<>();
    for (long number = first; number <= last; number++) {
      dispatches.add(at(number));
    }
    return List.copyOf(dispatches);
  }

  /** Internal. Returns the hours from one instant to another. */
  public static double hoursBetween(Instant start, Instant end) {
    return (end.toEpochMilli() - start.toEpochMilli()) / MILLIS_PER_HOUR;
  }

  /** Internal. Returns the instant some hours after another, to the millisecond. */
  public static Instant after(Instant start, double hours) {
    return start.plusMillis(Math.round(hours * MILLIS_PER_HOUR));
  }
}
