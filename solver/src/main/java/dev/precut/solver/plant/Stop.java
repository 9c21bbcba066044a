package dev.precut.solver.plant;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stop that recurs on the wall clock, each week or each day.
 *
 * @param fromDay null for a daily stop
 * @param days the midnights that it spans
 */
record Stop(@Nullable DayOfWeek fromDay, LocalTime from, int days, LocalTime to) {
  /** Hands over each time that it overlaps a span, from its start to its end. */
  void forEach(Instant start, Instant end, ZoneId zone, BiConsumer<Instant, Instant> taker) {
    LocalDate last = LocalDate.ofInstant(end, zone);
    for (LocalDate day = LocalDate.ofInstant(start, zone).minusDays(days);
        !day.isAfter(last);
        day = day.plusDays(1)) {
      if (fromDay == null || day.getDayOfWeek() == fromDay) {
        Instant begins = day.atTime(from).atZone(zone).toInstant();
        Instant ends = day.plusDays(days).atTime(to).atZone(zone).toInstant();
        if (begins.isBefore(ends) && begins.isBefore(end) && ends.isAfter(start)) {
          taker.accept(begins, ends);
        }
      }
    }
  }

  /** Returns it as the plant file writes it. */
  String inWords() {
    return fromDay == null
        ? "daily from %s to %s".formatted(from, to)
        : "from %s %s to %s %s".formatted(name(fromDay), from, name(fromDay.plus(days)), to);
  }

  private static String name(DayOfWeek day) {
    return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
  }
}
