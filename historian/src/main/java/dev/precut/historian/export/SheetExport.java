package dev.precut.historian.export;

import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads every sheet of a workbook as a table. */
final class SheetExport {
  private SheetExport() {}

  /** Returns why no sheet holds a table, or null if one does. */
  static @Nullable String read(TextSource source, String stem, Context context) throws IOException {
    List<String> problems = new ArrayList<>();
    try (Spreadsheet book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      int sheets = book.sheets().size();
      for (Sheet sheet : book.sheets()) {
        String problem =
            read(sheet, sheets == 1 ? List.of(sheet.name(), stem) : List.of(sheet.name()), context);
        if (problem != null) {
          problems.add("in sheet " + Words.quote(sheet.name()) + ", " + problem);
        }
      }
      if (problems.size() == sheets) {
        return sheets == 0 ? "the workbook has no sheets" : String.join("; ", problems);
      }
    }
    problems.forEach(problem -> context.sink.note(source.name() + ": nothing read " + problem));
    return null;
  }

  private static @Nullable String read(Sheet sheet, List<String> names, Context context)
      throws IOException {
    var table = new ExportTable(context, names);
    sheet
        .reader()
        .read(
            row -> {
              table.add(
                  new ExportRow(
                      context.place(sheet.place(), row.number()), row.cells(), row.typed(), '\0'));
              return true;
            });
    return table.finish();
  }
}
