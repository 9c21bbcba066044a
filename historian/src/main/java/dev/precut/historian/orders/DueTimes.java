package dev.precut.historian.orders;

import dev.precut.historian.time.Stamp;
import dev.precut.historian.time.StampParser;
import dev.precut.historian.time.Zones;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the due dates of one column. A date with no time stands for the end of its day, so that the
 * order may leave with that day's last dispatch, and a week for the end of its Sunday.
 *
 * @param zone that of times that carry none; null where it is not known
 * @param order that of day and month; null where it is not known
 * @param today settles the year of a week that has none
 * @param weeks whether the heading says that the column holds weeks
 * @param allMidnight whether every time is midnight, which is how databases write days
 */
record DueTimes(
    StampParser parser,
    @Nullable ZoneId zone,
    Stamp.@Nullable Order order,
    LocalDate today,
    boolean weeks,
    boolean allMidnight) {
  private static final Pattern UTC = Pattern.compile("(?is).*(?<![a-z])(utc|gmt)(?![a-z+-]).*");
  private static final Pattern WEEKS = Pattern.compile("(?is).*(week|woche|\\b(kw|cw|wk)\\b).*");
  private static final Pattern BASIC_TIME = Pattern.compile("\\d{8}[T _]?\\d{6}");

  DueTimes(@Nullable ZoneId zone, Stamp.@Nullable Order order, LocalDate today) {
    this(new StampParser(), zone, order, today, false, false);
  }

  /** Returns the reader for a column, whose heading may name UTC or weeks. */
  DueTimes under(String heading) {
    ZoneId own = UTC.matcher(heading).matches() ? ZoneOffset.UTC : zone;
    return new DueTimes(parser, own, order, today, WEEKS.matcher(heading).matches(), false);
  }

  /** Returns the reader that knows all the dates, which may settle the order of day and month. */
  DueTimes settledBy(List<String> all) {
    List<Stamp> stamps = all.stream().flatMap(text -> stamp(text).stream()).toList();
    List<Stamp.Order> shown =
        stamps.stream().map(any -> any.day().proves()).filter(Objects::nonNull).distinct().toList();
    Stamp.Order settled = order != null ? order : shown.size() == 1 ? shown.get(0) : null;
    boolean midnight = stamps.stream().allMatch(stamp -> stamp.nanoOfDay() == 0);
    return new DueTimes(parser, zone, settled, today, weeks, midnight);
  }

  /** Returns whether a date could be two, and nothing says which. */
  boolean leavesOpen(String text) {
    return order == null && stamp(text).filter(Stamp::ambiguous).isPresent();
  }

  /** Returns whether a text is a date, and could be no amount. */
  boolean isDate(String text) {
    return (!StampParser.isNumber(text) || text.matches("20\\d{6}")) && stamp(text).isPresent();
  }

  /** Returns the day as it is written. */
  Optional<LocalDate> day(String text) {
    return stamp(text).map(stamp -> local(stamp).toLocalDate());
  }

  /**
   * Returns when the order is due.
   *
   * @throws DateTimeException with what is wrong, in words that follow the quoted text
   */
  Instant read(String text) {
    Stamp stamp = parse(text);
    if (!allMidnight) {
      return asWritten(text);
    }
    return zone == null ? asWritten(text).plusSeconds(86_399) : endOfDay(stamp, zone);
  }

  /**
   * Returns the instant with midnight taken at its word. In the hour that occurs twice it is the
   * earlier, and in the hour that the clocks skip it is an hour later by the clock.
   */
  Instant asWritten(String text) {
    Stamp stamp = parse(text);
    LocalDateTime time = local(stamp);
    if (stamp.zone() != null) {
      return time.toInstant(new Zones(zone).offsets(time, stamp.zone()).get(0))
          .truncatedTo(ChronoUnit.MILLIS);
    }
    if (zone == null) {
      throw new DateTimeException("has no time zone. Give --plant, whose dispatch has the zone");
    }
    return stamp.nanoOfDay() == 0 && !text.contains(":") && !BASIC_TIME.matcher(text).matches()
        ? endOfDay(stamp, zone)
        : time.atZone(zone).toInstant().truncatedTo(ChronoUnit.MILLIS);
  }

  private Instant endOfDay(Stamp stamp, ZoneId in) {
    return local(stamp).plusDays(1).minusSeconds(1).atZone(in).toInstant();
  }

  private LocalDateTime local(Stamp stamp) {
    return stamp.local(order == null ? Stamp.Order.DAY_FIRST : order);
  }

  private Stamp parse(String text) {
    return IsoWeeks.lastDay(text, weeks, today)
        .map(day -> new Stamp(new Stamp.Day(day, null, null), 0, null))
        .orElseGet(() -> parser.parse(text));
  }

  private Optional<Stamp> stamp(String text) {
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(parse(text));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
