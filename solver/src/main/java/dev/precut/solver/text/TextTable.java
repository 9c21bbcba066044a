package dev.precut.solver.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Text in aligned columns: to the right in one that has a number, and otherwise to the left. */
public final class TextTable {
  private static final Pattern NUMERIC = Pattern.compile("[-+]?\\d[\\d.,e+-]*[*%]?");

  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with its headings. */
  public TextTable(List<String> headings) {
    add(headings);
  }

  /** Adds a row with a cell for each heading. */
  public TextTable add(List<String> cells) {
    rows.add(cells.stream().map(Words::printable).toList());
    return this;
  }

  /** Returns a number with thousands grouped and a fixed number of decimals. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    // String.format would take longer over a schedule's table than the solver over the schedule.
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    var text = new StringBuilder(rounded.toPlainString());
    int point = decimals == 0 ? text.length() : text.indexOf(".");
    for (int at = point - 3; at > (rounded.signum() < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /** Returns a number of any size to so many significant digits. */
  public static String significant(double value, int digits) {
    return Words.number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** Returns the lines, each after the indent and with a line break. */
  public String render(String indent) {
    int columns = rows.get(0).size();
    int[] widths = new int[columns];
    boolean[] numbers = new boolean[columns];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns; column++) {
        String cell = rows.get(row).get(column);
        widths[column] = Math.max(widths[column], cell.length());
        numbers[column] |= row > 0 && NUMERIC.matcher(cell).matches();
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < columns; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(numbers[column] ? padding + cell : cell + padding).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
