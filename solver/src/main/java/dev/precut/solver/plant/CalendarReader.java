package dev.precut.solver.plant;

import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads when goods leave, and when a line stands still. */
final class CalendarReader {
  private static final double LEAST_HOURS_APART = 1.0 / 60;
  private static final double LONGEST_HORIZON = 1e6;
  private static final int MOST_STOPS = 100;
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\p{L}+)\\.?,? +)?([01]?\\d|2[0-3]|24(?=:00)):([0-5]\\d)");

  /** A time of day, in minutes from midnight up to the next, with a weekday or without. */
  private record Clock(@Nullable DayOfWeek day, int minutes) {}

  private CalendarReader() {}

  static Dispatch dispatch(Field field) {
    Block block = field.settings().only("every", "from", "zone", "days", "except");
    Field every = block.required("every", "the hours between two dispatches");
    if (every.positive() < LEAST_HOURS_APART) {
      throw every.refuse(", less than a minute. Give it in hours.");
    }
    if (every.number() > LONGEST_HORIZON) {
      throw every.refuse(", over a century. Give it in hours.");
    }
    ZoneId zone = block.optional("zone").map(CalendarReader::zone).orElse(null);
    OffsetDateTime from =
        moment(block.required("from", "any one dispatch, like 2026-03-02T06:00:00Z"), zone);
    boolean hasOffset = zone == null && !from.getOffset().equals(ZoneOffset.UTC);
    Optional<Field> days = block.optional("days");
    Dispatch dispatch =
        new Dispatch(
            every.number(),
            from.toInstant().truncatedTo(ChronoUnit.MILLIS),
            hasOffset ? from.getOffset() : zone,
            days.map(given -> weekdays(given)).orElse(EnumSet.allOf(DayOfWeek.class)),
            block.optional("except").map(Field::items).orElse(List.of()).stream()
                .map(CalendarReader::date)
                .collect(Collectors.toSet()));
    // Two weeks of dispatches meet every weekday that any will; rare ones get as many tries.
    long tries = Math.max(Planning.MAX_DISPATCHES, (long) (336 / every.number()));
    if (days.isPresent() && LongStream.range(0, tries).noneMatch(dispatch::ships)) {
      throw days.get()
          .place()
          .error("no dispatch falls on any of these days. Check them against from and every.");
    }
    return dispatch;
  }

  static double horizon(Field horizon, Dispatch dispatch) {
    if (horizon.positive() > LONGEST_HORIZON) {
      throw horizon.refuse(", over a century. Give it in hours.");
    }
    if (dispatch.everyHours() > horizon.number()) {
      throw horizon.refuse(
          ", so a plan may end before the next dispatch. Make it at least "
              + Words.number(dispatch.everyHours())
              + ".");
    }
    double dispatches = Math.ceil(horizon.number() / dispatch.everyHours() - 1e-9);
    if (dispatches > Planning.MAX_DISPATCHES) {
      throw horizon.refuse(
          ", which holds %s dispatches, and the limit is %s. Shorten it, or dispatch less often."
              .formatted(Words.number(dispatches), Planning.MAX_DISPATCHES));
    }
    return horizon.number();
  }

  static List<Stop> stops(Field field) {
    if (field.items().size() > MOST_STOPS) {
      throw field.place().error("there are more stops than the limit of " + MOST_STOPS + ".");
    }
    return field.items().stream().map(CalendarReader::stop).toList();
  }

  private static Stop stop(Field field) {
    Block block = field.settings().only("from", "to");
    Field end = block.required("to", "when the line starts again, like Mon 06:00");
    Clock from = clock(block.required("from", "when the line stops, like Sat 06:00"));
    Clock to = clock(end);
    if (from.day == null && to.day != null) {
      throw end.refuse(
          ", but from has no day. Give a day to both, or to neither for a daily stop.");
    }
    int days =
        from.day == null || to.day == null ? 0 : (7 + to.day.getValue() - from.day.getValue()) % 7;
    int minutes = days * 1440 + to.minutes - from.minutes;
    if (minutes == 0) {
      throw end.refuse(", the same as from. Give the time at which the line starts again.");
    }
    days += minutes > 0 ? 0 : to.day == null ? 1 : 7;
    // 24:00 is the start of the next day.
    return new Stop(
        from.day == null ? null : from.day.plus(from.minutes / 1440),
        LocalTime.MIDNIGHT.plusMinutes(from.minutes),
        days + to.minutes / 1440 - from.minutes / 1440,
        LocalTime.MIDNIGHT.plusMinutes(to.minutes));
  }

  private static Clock clock(Field field) {
    Matcher parts = CLOCK.matcher(field.text());
    if (!parts.matches()) {
      throw field.refuse(
          ". Write it like Sat 06:00, or \"22:00\" for each day. A single stop is an event's downtime.");
    }
    return new Clock(
        parts.group(1) == null ? null : weekday(field, parts.group(1)),
        60 * Integer.parseInt(parts.group(2)) + Integer.parseInt(parts.group(3)));
  }

  private static Set<DayOfWeek> weekdays(Field field) {
    return field.items().stream().map(day -> weekday(day, day.text())).collect(Collectors.toSet());
  }

  private static DayOfWeek weekday(Field field, String text) {
    for (DayOfWeek day : DayOfWeek.values()) {
      if (text.length() >= 3 && day.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return day;
      }
    }
    throw field.refuse(", which names no day. Use Mon, Tue, Wed, Thu, Fri, Sat or Sun.");
  }

  private static LocalDate date(Field field) {
    try {
      return LocalDate.parse(field.text());
    } catch (DateTimeException e) {
      throw field.refuse(". Write each day like 2026-04-06.");
    }
  }

  private static ZoneId zone(Field field) {
    try {
      return ZoneId.of(field.text());
    } catch (DateTimeException e) {
      throw field.refuse(
          ", which is no time zone. "
              + Words.nearest(field.text(), ZoneId.getAvailableZoneIds())
                  .map(name -> "Did you mean " + Words.quote(name) + "?")
                  .orElse("Write one like Europe/Amsterdam."));
    }
  }

  private static OffsetDateTime moment(Field field, @Nullable ZoneId zone) {
    try {
      return Timestamps.read(field.text(), zone);
    } catch (Timestamps.NoZoneException e) {
      throw field.refuse(
          ", which has no time zone. Add Z for UTC, an offset, or a zone beside it.");
    } catch (DateTimeException e) {
      throw field.refuse(". Write it like 2026-03-02T06:00:00Z.");
    }
  }
}
