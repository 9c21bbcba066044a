package dev.precut.solver.text.sheet;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a CSV file or of a workbook's sheet.
 *
 * @param cells without the space around them. A workbook's dates are in ISO 8601, its lengths of
 *     time like {@code 26:30}, and its numbers have a decimal point
 * @param typed the columns whose cells were stored as numbers
 * @param hidden whether a filter or the user has hidden it
 * @param problem why it could not be split into cells; usually null
 */
public record SheetRow(
    long number, List<String> cells, BitSet typed, boolean hidden, @Nullable String problem) {
  /** Stands in a cell whose formula has no stored result. */
  public static final String UNCALCULATED = "#UNCALCULATED FORMULA";

  /** What to tell the user of such a cell, after its name. */
  public static final String CALCULATE =
      " is a formula that was never calculated. Open the workbook in a spreadsheet, and save it.";

  /** Returns a cell; empty beyond either end of the row. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns whether a cell was stored as a number. */
  public boolean isTyped(int column) {
    return column >= 0 && typed.get(column);
  }

  /** Returns whether there is anything to the right of so many columns. */
  public boolean isWiderThan(int columns) {
    for (int column = cells.size() - 1; column >= columns; column--) {
      if (!cells.get(column).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
