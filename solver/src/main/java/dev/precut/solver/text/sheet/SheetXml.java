package dev.precut.solver.text.sheet;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sheet's XML into rows of text. Formulas are never run: only their stored results count.
 *
 * @param strings gives the workbook's shared strings by number
 * @param dayZero what the serial numbers of dates count from
 * @param stale whether the writer asks for all formulas to be calculated on opening. Libraries that
 *     cannot calculate do, and store 0 for each result
 */
record SheetXml(
    IntFunction<String> strings, List<NumberStyle> styles, LocalDateTime dayZero, boolean stale) {
  private static final double MILLIS_A_DAY = 86_400_000;
  private static final int LAST_SERIAL = 2_958_465;
  private static final int LAST_COLUMN = 16_384;

  /** A smaller serial number is a length of time, and no date in 1900. */
  private static final int FIRST_DATE = 366;

  /** Returns the next row that is not blank, or null at the end. */
  @Nullable SheetRow next(XmlPart xml, long previous) throws XMLStreamException {
    long number = previous;
    while (xml.nextWithin("sheetData")) {
      if (!xml.name().equals("row")) {
        continue;
      }
      number = xml.attribute("r").isEmpty() ? number + 1 : Long.parseLong(xml.attribute("r"));
      boolean hidden = xml.flag("hidden");
      var cells = new SparseCells();
      var typed = new BitSet();
      int column = -1;
      while (xml.nextWithin("row")) {
        if (xml.name().equals("c")) {
          column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
          cells.append(column, cell(xml, column, typed));
        }
      }
      if (!cells.isEmpty()) {
        return new SheetRow(number, cells, typed, hidden, null);
      }
    }
    return null;
  }

  private static int column(String reference) {
    int column = 0;
    for (int at = 0; at < reference.length() && reference.charAt(at) >= 'A'; at++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
      if (column > LAST_COLUMN) {
        throw new IllegalArgumentException("no such cell: " + reference);
      }
    }
    return column - 1;
  }

  private String cell(XmlPart xml, int column, BitSet typed) throws XMLStreamException {
    String type = xml.attribute("t");
    NumberStyle style = style(xml.attribute("s"));
    boolean formula = false;
    String value = null;
    while (xml.nextWithin("c")) {
      switch (xml.name()) {
        case "f" -> formula = true;
        case "v" -> value = xml.text().strip();
        case "is" -> value = xml.richText();
        default -> {}
      }
    }
    if (value == null || value.isEmpty()) {
      boolean emptyText = value != null && type.equals("str");
      return formula && !emptyText ? SheetRow.UNCALCULATED : "";
    }
    if (formula && stale && value.equals("0")) {
      return SheetRow.UNCALCULATED;
    }
    return switch (type) {
      case "s" -> strings.apply(Integer.parseInt(value));
      case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
      case "d" -> isoDate(value, style);
      case "", "n" -> number(value, style, column, typed);
      case "str" -> XmlPart.cleaned(value);
      default -> value;
    };
  }

  private NumberStyle style(String attribute) {
    int index = attribute.isEmpty() ? 0 : Integer.parseInt(attribute);
    return index < styles.size() ? styles.get(index) : NumberStyle.NUMBER;
  }

  /** A cell's time is on the wall clock, though some writers end it with a Z. */
  private static String isoDate(String value, NumberStyle style) {
    String local = value.replaceAll("^(1899-12-3[01])?T|Z$", "");
    return style == NumberStyle.CLOCK ? local : local.replaceFirst("T00:00(:00(\\.0+)?)?$", "");
  }

  private String number(String value, NumberStyle style, int column, BitSet typed) {
    BigDecimal number;
    try {
      number = new BigDecimal(value);
    } catch (NumberFormatException e) {
      return value; // Such as NaN, which costs only its cell.
    }
    if (style != NumberStyle.NUMBER
        && number.signum() >= 0
        && number.doubleValue() <= LAST_SERIAL) {
      return time(number.doubleValue(), style == NumberStyle.CLOCK);
    }
    typed.set(column);
    return Workbook.digits(number);
  }

  /** A serial number resolves about a microsecond, and spreadsheets show milliseconds. */
  private String time(double days, boolean showsClock) {
    long millis = Math.round(days * MILLIS_A_DAY);
    LocalDateTime time = dayZero.plus(millis, ChronoUnit.MILLIS);
    if (days < 1 || (showsClock && days < FIRST_DATE)) {
      return String.format(Locale.ROOT, "%02d", millis / 3_600_000)
          + time.toLocalTime().toString().substring(2);
    }
    return !showsClock && days == Math.rint(days) ? time.toLocalDate().toString() : time.toString();
  }
}
