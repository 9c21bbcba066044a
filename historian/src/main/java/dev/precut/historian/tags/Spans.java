package dev.precut.historian.tags;

import dev.precut.solver.text.yaml.Field;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths of time such as 15m, 1.5 h, 1h30m or PT15M, for files and flags alike. */
public final class Spans {
  private static final Pattern PART = Pattern.compile("\\s*(\\d+(?:\\.\\d*)?|\\.\\d+)\\s*([a-z]+)");
  private static final Duration LONGEST = Duration.ofDays(366);

  private Spans() {}

  /** Returns a file's length of time, to the nearest millisecond. Only 0 may go without a unit. */
  public static Duration of(Field field, Duration least) {
    Optional<Duration> read =
        field.text().matches("(?i)(pt)?0?") ? Optional.of(Duration.ZERO) : parse(field.text());
    Duration span =
        read.orElseThrow(
            () -> field.refuse(". Write a length of time with its unit, such as 30s, 15m or 2h."));
    if (span.compareTo(least) < 0 || span.compareTo(LONGEST) > 0) {
      throw field.refuse(". Use from %ds to %dd.".formatted(least.toSeconds(), LONGEST.toDays()));
    }
    return Duration.ofMillis(Math.round(span.toNanos() / 1e6));
  }

  /** Returns a length in ISO 8601, or as numbers with units; nothing if the text is neither. */
  public static Optional<Duration> parse(String text) {
    try {
      return Optional.of(Duration.parse(text.strip()));
    } catch (DateTimeParseException e) {
      // Java takes no fraction of an hour or a minute, as in PT1.5H.
      return sum(text.strip().toLowerCase(Locale.ROOT).replaceFirst("^pt", ""));
    }
  }

  private static Optional<Duration> sum(String text) {
    Matcher part = PART.matcher(text);
    BigDecimal nanos = BigDecimal.ZERO;
    int end = 0;
    while (part.region(end, text.length()).lookingAt() && nanosIn(part.group(2)) > 0) {
      nanos =
          nanos.add(
              new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(nanosIn(part.group(2)))));
      end = part.end();
    }
    return end > 0 && end == text.length() && nanos.toBigInteger().bitLength() < Long.SIZE
        ? Optional.of(Duration.ofNanos(nanos.longValue()))
        : Optional.empty();
  }

  /** Returns 0 for a word that is no unit. */
  private static long nanosIn(String unit) {
    return switch (unit) {
      case "ns" -> 1;
      case "us" -> 1000;
      case "ms" -> Duration.ofMillis(1).toNanos();
      case "s", "sec", "second", "seconds" -> Duration.ofSeconds(1).toNanos();
      case "m", "min", "minute", "minutes" -> Duration.ofMinutes(1).toNanos();
      case "h", "hr", "hour", "hours" -> Duration.ofHours(1).toNanos();
      case "d", "day", "days" -> Duration.ofDays(1).toNanos();
      default -> 0;
    };
  }
}
