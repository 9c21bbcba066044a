package dev.precut.solver.text.sheet;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** The cells of a row, of which only those with something in them take memory. */
public final class SparseCells extends AbstractList<String> implements RandomAccess {
  private int[] columns = new int[8];
  private String[] texts = new String[8];
  private int filled;

  /** Fills a cell to the right of all that are filled. */
  public void append(int column, String text) {
    if (column < size()) {
      throw new IllegalArgumentException("column " + column + " is out of order");
    }
    if (text.isEmpty()) {
      return;
    }
    if (filled == columns.length) {
      columns = Arrays.copyOf(columns, 2 * filled);
      texts = Arrays.copyOf(texts, 2 * filled);
    }
    columns[filled] = column;
    texts[filled++] = text;
  }

  @Override
  public String get(int column) {
    Objects.checkIndex(column, size());
    int at = Arrays.binarySearch(columns, 0, filled, column);
    return at < 0 ? "" : texts[at];
  }

  @Override
  public int size() {
    return filled == 0 ? 0 : columns[filled - 1] + 1;
  }
}
