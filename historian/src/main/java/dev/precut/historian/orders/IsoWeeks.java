package dev.precut.historian.orders;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads weeks like 2026-W12, KW 12/2026 and CW12. */
final class IsoWeeks {
  private static final String MARK = "(?<mark>(?:w|wk|cw|kw|week|woche)\\.? ?)?";
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile(
              "(?i)(?<year>20\\d\\d)[-/. ]?"
                  + MARK
                  + "(?<week>\\d\\d?)(?:-?(?<day>(?<=w\\d\\d-?)[1-7]))?"),
          Pattern.compile(
              "(?i)" + MARK + "(?<week>\\d\\d?)(?:[-/., ] ?(?<year>(?:20)?\\d\\d))?(?<day>)"));

  private IsoWeeks() {}

  /**
   * Returns the week's Sunday, or the day that it names; nothing if the text is no week.
   *
   * @param headed whether its heading says so, and it needs no W of its own
   * @param today a week with no year is the one nearest to this
   * @throws DateTimeException if the year has no such week
   */
  static Optional<LocalDate> lastDay(String text, boolean headed, LocalDate today) {
    for (Pattern form : FORMS) {
      Matcher parts = form.matcher(text);
      if (!parts.matches() || (!headed && parts.group("mark") == null)) {
        continue;
      }
      int week = Integer.parseInt(parts.group("week"));
      String year = parts.group("year");
      String day = parts.group("day");
      DayOfWeek weekday = DayOfWeek.of(day == null || day.isEmpty() ? 7 : Integer.parseInt(day));
      IntStream years =
          year == null
              ? IntStream.rangeClosed(today.getYear() - 1, today.getYear() + 1)
              : IntStream.of(2000 + Integer.parseInt(year) % 100);
      return Optional.of(
          years
              .mapToObj(any -> LocalDate.of(any, 1, 4).plusWeeks(week - 1L).with(weekday))
              .filter(date -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == week)
              .min(
                  Comparator.comparingLong(
                      date -> Math.abs(date.toEpochDay() - today.toEpochDay())))
              .orElseThrow(() -> new DateTimeException("is no week of that year")));
    }
    return Optional.empty();
  }
}
