package dev.precut.solver.text.sheet;

import java.util.List;

/**
 * Chooses rows by one column.
 *
 * @param keeps whether the rows with one of the values are those to keep, or those to leave out
 */
public record RowFilter(String heading, List<String> values, boolean keeps) {
  /** Returns whether a row with this cell stays. Letter case and leading zeros do not count. */
  public boolean passes(String cell) {
    String bare = ProductNames.unpadded(cell);
    return keeps
        == values.stream().anyMatch(value -> ProductNames.unpadded(value).equalsIgnoreCase(bare));
  }
}
