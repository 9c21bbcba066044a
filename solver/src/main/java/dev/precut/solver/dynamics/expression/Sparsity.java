package dev.precut.solver.dynamics.expression;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a matrix has entries that are not always zero. They come in four groups: rows and columns
 * of states, then the other columns of those rows, and then the same two for the other rows.
 */
public final class Sparsity {
  private final int[] rows;
  private final int[] columns;
  private final int[] ends = new int[4];

  /** Takes a matrix row by row, and adds its entries to a list in their new order. */
  Sparsity(List<Node> matrix, int width, int states, boolean upperTriangle, List<Node> entries) {
    List<Integer> places = new ArrayList<>();
    for (int group = 0; group < ends.length; group++) {
      for (int at = 0; at < matrix.size(); at++) {
        int row = at / width;
        int column = at % width;
        if ((row < states ? 0 : 2) + (column < states ? 0 : 1) == group
            && !matrix.get(at).is(0)
            && (row <= column || !upperTriangle)) {
          places.add(at);
          entries.add(matrix.get(at));
        }
      }
      ends[group] = places.size();
    }
    rows = places.stream().mapToInt(at -> at / width).toArray();
    columns = places.stream().mapToInt(at -> at % width).toArray();
  }

  /** Returns each entry's row. */
  public int[] rows() {
    return rows.clone();
  }

  /** Returns each entry's column. */
  public int[] columns() {
    return columns.clone();
  }

  /** Returns the number of entries up to the end of a group, from 0 to 3. */
  public int end(int group) {
    return ends[group];
  }
}
