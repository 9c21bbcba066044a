package dev.precut.historian.tags;

import dev.precut.solver.text.yaml.Field;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lengths of time such as 15m, 1.5 h, 1h30m or PT15M. */
public final class Spans {
  private static final Pattern PART = Pattern.compile("\\s*([0-9]{1,9}(?:\\.[0-9]+)?)\\s*([a-z]+)");
  private static final Duration LONGEST = Duration.ofDays(366);

  private Spans() {}

  public static Duration of(Field field, Duration least) {
    String text = field.text().toLowerCase(Locale.ROOT).replaceFirst("^pt", "");
    Matcher part = PART.matcher(text);
    double millis = 0;
    int end = 0;
    while (part.region(end, text.length()).lookingAt()) {
      millis += Double.parseDouble(part.group(1)) * millisIn(part.group(2));
      end = part.end();
    }
    if ((end < text.length() && !text.equals("0")) || Double.isNaN(millis)) {
      throw field.refuse(". Write a length of time with its unit, such as 30s, 15m or 2h.");
    }
    if (millis < least.toMillis() || millis > LONGEST.toMillis()) {
      throw field.refuse(". Use from %ds to %dd.".formatted(least.toSeconds(), LONGEST.toDays()));
    }
    return Duration.ofMillis(Math.round(millis));
  }

  private static double millisIn(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s", "sec", "second", "seconds" -> 1000;
      case "m", "min", "minute", "minutes" -> 60_000;
      case "h", "hr", "hour", "hours" -> 3_600_000;
      case "d", "day", "days" -> 86_400_000;
      default -> Double.NaN;
    };
  }
}
