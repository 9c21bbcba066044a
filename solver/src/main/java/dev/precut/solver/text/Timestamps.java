package dev.precut.solver.text;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads instants in ISO 8601, for events, plant files and flags alike. It takes the liberties of
 * people and databases: any case, a space for the T, {@code UTC}, {@code +0100} or {@code +01}, and
 * a decimal comma.
 */
public final class Timestamps {
  private static final Pattern SPACED_DAY = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d) ");
  private static final Pattern NAMED_UTC = Pattern.compile("(?i)(UTC|GMT)$");
  private static final Pattern BARE_OFFSET = Pattern.compile("([+-]\\d\\d)(\\d\\d)?$");
  private static final DateTimeFormatter FORMAT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .appendPattern("[XXXXX]['['VV']']")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private Timestamps() {}

  /** The text is a date and a time, but nothing says in which zone. */
  public static final class NoZoneException extends DateTimeException {
    private NoZoneException(String text) {
      super(Words.quote(text) + " has no time zone");
    }
  }

  /**
   * Returns the instant, with the offset that it was written in.
   *
   * @param zone that of a time which names none; null to refuse such a time
   * @throws DateTimeException if the text is no date and time of the years 1 to 9999
   */
  public static OffsetDateTime read(String text, @Nullable ZoneId zone) {
    String plain =
        SPACED_DAY.matcher(text.strip()).replaceFirst("$1T").replace(" ", "").replace(',', '.');
    plain = NAMED_UTC.matcher(plain).replaceFirst("Z");
    plain =
        BARE_OFFSET
            .matcher(plain)
            .replaceFirst(offset -> offset.group(2) == null ? "$1:00" : "$1:$2");
    TemporalAccessor time = FORMAT.parse(plain);
    LocalDateTime clock = LocalDateTime.from(time);
    if (clock.getYear() < 1 || clock.getYear() > 9999) {
      throw new DateTimeException(Words.quote(text) + " is outside the years 1 to 9999");
    }
    if (time.isSupported(ChronoField.OFFSET_SECONDS)) {
      return OffsetDateTime.from(time);
    }
    ZoneId named = time.query(TemporalQueries.zoneId());
    ZoneId where = named != null ? named : zone;
    if (where == null) {
      throw new NoZoneException(text);
    }
    return clock.atZone(where).toOffsetDateTime();
  }
}
