package dev.precut.solver.orders.answer;

import dev.precut.solver.orders.book.BookWindow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers and times as an answer's sentences give them. */
public final class Wording {
  private static final MathContext DIGITS = new MathContext(3);

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE d MMM HH:mm", Locale.ENGLISH);

  private Wording() {}

  /** Returns an amount, some hours or money, to three digits or as a whole number. */
  public static String figure(double value) {
    return Math.abs(value) >= 100
        ? String.format(Locale.ROOT, "%,.0f", value)
        : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Returns an instant on the plant's clock. */
  static String time(Instant instant, BookWindow window) {
    ZoneId zone = window.planning().dispatch().zone();
    return TIME.format(instant.atZone(zone == null ? ZoneOffset.UTC : zone));
  }
}
