package dev.precut.solver.text.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A sheet of a workbook, or all of a CSV file. It may be read more than once.
 *
 * @param name empty for a CSV file
 * @param place what messages call it
 * @param delimiter that of a CSV file; 0 in a workbook
 */
public record Sheet(String name, String place, boolean hidden, char delimiter, Reader reader) {
  /** Goes through the rows. */
  @FunctionalInterface
  public interface Reader {
    /** Hands over each row that is not blank, for as long as the taker returns true. */
    void read(Predicate<SheetRow> taker) throws IOException;
  }

  /** Returns the first rows that are not blank. */
  public List<SheetRow> first(int count) throws IOException {
    List<SheetRow> rows = new ArrayList<>();
    reader.read(row -> rows.add(row) && rows.size() < count);
    return rows;
  }

  /** Returns what messages call a row. */
  public String place(SheetRow row) {
    return place + ":" + row.number();
  }
}
