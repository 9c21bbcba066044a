package dev.precut.solver.text;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The two ways to write a number. Under each, thousands may be grouped in threes by the other mark,
 * a space or an apostrophe.
 */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final String OTHER_GROUPERS = " '\u00A0\u202F\u2009\u2019";

  private final char mark;
  private final char grouper;

  DecimalMark(char mark, char grouper) {
    this.mark = mark;
    this.grouper = grouper;
  }

  /** Returns the mark that the text can only have been written with, if it is such a number. */
  public static Optional<DecimalMark> shownBy(String text) {
    boolean point = POINT.plain(text, null);
    return point == COMMA.plain(text, null) ? Optional.empty() : Optional.of(point ? POINT : COMMA);
  }

  /**
   * Returns the mark of a table's numbers: the only one that they show, or the point where none
   * depends on it. There is none where they show both, or leave a number like {@code 1,234} open.
   *
   * @param commaDelimited whether commas part the cells, so that a point is for decimals
   */
  public static Optional<DecimalMark> ofAll(Collection<String> numbers, boolean commaDelimited) {
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    numbers.forEach(number -> shownBy(number).ifPresent(shown::add));
    return of(shown, numbers, commaDelimited);
  }

  /** Returns the same for a table that is streamed, from the marks that it has shown so far. */
  public static Optional<DecimalMark> of(
      Set<DecimalMark> shown, Collection<String> numbers, boolean commaDelimited) {
    if (!shown.isEmpty()) {
      return shown.size() == 1 ? Optional.of(shown.iterator().next()) : Optional.empty();
    }
    boolean open =
        numbers.stream()
            .anyMatch(number -> isAmbiguous(number) && !(commaDelimited && number.contains(".")));
    return open ? Optional.empty() : Optional.of(POINT);
  }

  /**
   * Reads a number of a table by its own mark, or where it could have either by the table's.
   *
   * @throws NumberFormatException with what is wrong, in words that follow the quoted text
   */
  public static double read(String text, Optional<DecimalMark> ofTable) {
    Optional<DecimalMark> mark =
        isAmbiguous(text) ? ofTable : shownBy(text).or(() -> Optional.of(POINT));
    return mark.orElseThrow(
            () ->
                new NumberFormatException(
                    "and the file does not show whether that mark is for decimals or thousands. Write numbers without thousands marks, and add a zero to three decimals"))
        .parse(text)
        .orElseThrow(
            () ->
                new NumberFormatException(
                    "which is not a number. Write one like 12.5, without a unit"));
  }

  /** Returns whether the marks read the text as different numbers, as they do {@code 1,234}. */
  public static boolean isAmbiguous(String text) {
    return (text.indexOf('.') >= 0 || text.indexOf(',') >= 0)
        && POINT.plain(text, null)
        && COMMA.plain(text, null);
  }

  /** Returns the number, or nothing if the text is none, or none that is finite. */
  public OptionalDouble parse(String text) {
    StringBuilder digits = new StringBuilder(text.length());
    double value = plain(text, digits) ? Double.parseDouble(digits.toString()) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns whether the text is a number, and writes it as Java reads one. */
  private boolean plain(String text, @Nullable StringBuilder into) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    boolean grouped = at > start && at - start <= 3 && text.charAt(start) != '0';
    int ungrouped = at;
    while (grouped && isGrouper(charAt(text, at)) && afterDigits(text, at + 1) == at + 4) {
      at += 4;
    }
    int digits = at - start;
    boolean plainWhole = at == ungrouped;
    if (charAt(text, at) == mark) {
      int end = afterDigits(text, at + 1);
      digits += end - at - 1;
      at = end;
    }
    if (plainWhole && (charAt(text, at) == 'e' || charAt(text, at) == 'E')) {
      int exponent = afterSign(text, at + 1);
      at = afterDigits(text, exponent) > exponent ? afterDigits(text, exponent) : at;
    }
    if (digits == 0 || at < text.length()) {
      return false;
    }
    for (int i = 0; into != null && i < at; i++) {
      char c = text.charAt(i);
      if (!isGrouper(c)) {
        into.append(c == mark ? '.' : c == '\u2212' ? '-' : c);
      }
    }
    return true;
  }

  private boolean isGrouper(char c) {
    return (c < '0' || c > '9') && (c == grouper || OTHER_GROUPERS.indexOf(c) >= 0);
  }

  private static int afterSign(String text, int at) {
    char c = charAt(text, at);
    return c == '+' || c == '-' || c == '\u2212' ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (charAt(text, at) >= '0' && charAt(text, at) <= '9') {
      at++;
    }
    return at;
  }

  private static char charAt(String text, int at) {
    return at < text.length() ? text.charAt(at) : '\0';
  }
}
