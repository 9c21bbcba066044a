package dev.precut.solver.text.sheet;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Row;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.TextLines;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CSV file or an xlsx workbook, whichever its content shows. */
public final class Spreadsheet implements Closeable {
  /** The most rows of titles above a header. */
  public static final int MOST_TITLE_ROWS = 100;

  /** What encloses a table that was copied from Markdown. */
  private static final Pattern FENCE = Pattern.compile("(`{3,}|~{3,})[\\w ]*");

  private final String name;
  private final List<Sheet> sheets;
  private final @Nullable Workbook workbook;

  private Spreadsheet(String name, List<Sheet> sheets, @Nullable Workbook workbook) {
    this.name = name;
    this.sheets = sheets;
    this.workbook = workbook;
  }

  /**
   * Opens a file.
   *
   * @param isHeader knows the header, which is the surest sign of a CSV file's delimiter, since
   *     numbers and names hold commas too
   * @param warnings hears, perhaps repeatedly, that the encoding had to be guessed
   * @throws BadInputException if it is a damaged workbook, or one of another kind
   */
  public static Spreadsheet open(
      TextSource source, Predicate<List<String>> isHeader, Consumer<String> warnings)
      throws IOException {
    if (Workbook.is(source.rereadable())) {
      Workbook workbook = Workbook.open(source);
      return new Spreadsheet(source.name(), workbook.sheets(), workbook);
    }
    char delimiter;
    try (TextLines lines = source.lines()) {
      delimiter = delimiter(lines, isHeader);
    }
    Sheet.Reader reader =
        taker -> {
          try (TextLines lines = source.lines(warnings)) {
            read(new Rows(lines, delimiter), taker);
          }
        };
    return new Spreadsheet(
        source.name(), List.of(new Sheet("", source.name(), false, delimiter, reader)), null);
  }

  /** Returns all sheets, hidden ones too. */
  public List<Sheet> sheets() {
    return sheets;
  }

  /**
   * Returns the sheet of a name, in any letter case. A CSV file has only one, whatever the name.
   *
   * @throws BadInputException if there is none
   */
  public Sheet sheet(String wanted) {
    List<String> names = sheets.stream().map(Sheet::name).toList();
    int found = workbook == null ? 0 : Words.indexOf(wanted, names);
    if (found < 0) {
      throw new BadInputException(
          "%s: there is no sheet %s. %s"
              .formatted(name, Words.quote(wanted), Words.suggest(wanted, names)));
    }
    return sheets.get(found);
  }

  private static char delimiter(TextLines lines, Predicate<List<String>> isHeader)
      throws IOException {
    for (int ahead = 0; ahead < MOST_TITLE_ROWS; ahead++) {
      TextLines.Line line = lines.peek(ahead);
      if (line == null || !line.ends()) {
        break;
      }
      for (char delimiter : Rows.DELIMITERS) {
        List<String> cells = Rows.split(line.text(), delimiter);
        if (cells.size() > 1 && isHeader.test(cells)) {
          return delimiter;
        }
      }
    }
    return Rows.detect(lines).delimiter();
  }

  private static void read(Rows rows, Predicate<SheetRow> taker) throws IOException {
    var untyped = new BitSet();
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (!row.isBlank()
          && !FENCE.matcher(String.join("", row.cells())).matches()
          && !taker.test(new SheetRow(row.line(), row.cells(), untyped, false, row.problem()))) {
        return;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (workbook != null) {
      workbook.close();
    }
  }
}
