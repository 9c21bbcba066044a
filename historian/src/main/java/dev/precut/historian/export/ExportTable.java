package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Layout.Clock;
import dev.precut.historian.tags.Tag;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of a file or a sheet into samples. It finds the header beneath any title, and
 * again wherever another table starts further down, as in files that were joined.
 */
final class ExportTable {
  private static final int ROWS_TO_JUDGE = 50;

  private final Context context;
  private final RowReader reader;
  private final List<ExportRow> above = new ArrayList<>();
  private final List<ExportRow> first = new ArrayList<>();
  private List<String> titles;
  private @Nullable Layout layout;

  private boolean recognised;
  private @Nullable String hint;

  /** Takes the names of the sheet and the file. */
  ExportTable(Context context, List<String> titles) {
    this.context = context;
    reader = new RowReader(context);
    this.titles = titles;
  }

  void add(ExportRow row) {
    if (row.width() == 0) {
      return;
    }
    if (layout != null) {
      if (hasTimeInPlace(row, layout) || !isHeader(row)) {
        reader.read(row, layout, true);
        return;
      }
      layout = null;
    }
    if (!first.isEmpty() && isHeader(row)) {
      settle();
      layout = null;
    }
    if (first.isEmpty() && context.index.take(row, context)) {
      recognised = true;
    } else if (first.isEmpty() && !isData(row)) {
      if (above.size() == ROWS_TO_JUDGE) {
        hint(above.remove(0));
      }
      above.add(has(row, Kind.TIME) ? context.index.named(row) : row);
      Layout found = LongLayout.ofHeader(row, context);
      if (found != null) {
        use(found);
      }
    } else {
      first.add(row);
      if (first.size() == ROWS_TO_JUDGE) {
        settle();
      }
    }
  }

  /** Returns the layout of the table in hand, once its rows have shown it. */
  Optional<Layout> layout() {
    if (layout == null && !first.isEmpty()) {
      settle();
    }
    return Optional.ofNullable(layout);
  }

  /** Reads what is left, and returns why no table was recognised, or null if one was. */
  @Nullable String finish() {
    above.forEach(this::hint);
    if (!first.isEmpty()) {
      settle();
    }
    if (recognised) {
      return null;
    }
    return hint != null
        ? hint
        : "no header names a mapped tag, or has columns for a time, a tag and a value";
  }

  /** Keeps the first row that explains why there may be no table. */
  private void hint(ExportRow row) {
    if (hint != null) {
      return;
    }
    String line = "line " + row.place().line();
    if (has(row, Kind.NAME) && has(row, Kind.TIME) != has(row, Kind.VALUE)) {
      hint =
          "the header on %s (%s) has no column that is known to hold the %s"
              .formatted(line, Words.list(row.filled()), has(row, Kind.TIME) ? "value" : "time");
    } else if (first.isEmpty() && namesTag(row)) {
      hint = line + " names a mapped tag, but no row beneath has a time and a value";
    }
  }

  private boolean has(ExportRow row, Kind kind) {
    return row.cells().stream().anyMatch(cell -> context.heading(cell).kind() == kind);
  }

  private void settle() {
    ExportRow header = above.isEmpty() ? null : above.get(above.size() - 1);
    Tag only =
        header != null
            ? null
            : titles.stream()
                .map(context.names::mentionedIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    Layout found = LongLayout.ofContent(header, first, only, context);
    if (found == null) {
      found = WideLayout.of(above, first, titles, context);
    }
    if (found != null) {
      use(found);
      return;
    }
    if (header != null) {
      leaveOut(header);
    } else if (hint == null) {
      hint =
          "line %d starts a table without a header, and its cells do not show a time, a mapped tag and one value. Add a header, or name a file of one tag after it"
              .formatted(first.get(0).place().line());
    }
    titles = List.of();
    above.clear();
    first.clear();
  }

  /** A table of other tags is no mistake. One whose columns are unclear is. */
  private void leaveOut(ExportRow header) {
    above.forEach(row -> row.filled().forEach(context.sink::unmapped));
    String columns = Words.list(header.filled());
    boolean unclear =
        has(header, Kind.VALUE)
            || has(header, Kind.NAME)
            || Stream.concat(above.stream(), first.stream()).anyMatch(this::namesTag);
    if (recognised || !unclear) {
      recognised = true;
      context.sink.note(header.place() + ": left out a table without mapped tags: " + columns);
    } else if (hint == null) {
      hint =
          "the header on line %d (%s) does not show which columns hold the time, the tag and the value. Head them so, or name a file of one tag after it"
              .formatted(header.place().line(), columns);
    }
  }

  private void use(Layout found) {
    layout = found;
    recognised = true;
    titles = List.of();

    above.stream()
        .filter(r -> r.place().record() > found.header())
        .forEach(r -> reader.read(r, found, false));

    first.forEach(row -> reader.read(row, found, true));
    above.clear();
    first.clear();
  }

  /** The quick test that nearly every row passes. */
  private boolean hasTimeInPlace(ExportRow row, Layout layout) {
    for (Clock clock : layout.clocks()) {
      String cell = row.cell(clock.times().get(0).index());
      if (!cell.isEmpty()) {
        return WrittenTime.isTimeOfDay(cell) || context.stamps.accepts(cell);
      }
    }
    return false;
  }

  private boolean isHeader(ExportRow row) {
    if (row.filled().stream().anyMatch(context.stamps::accepts)) {
      return false;
    }
    boolean rowsNameTags = layout != null && layout.clocks().get(0).channels().get(0).tag() == null;
    if (rowsNameTags && new TagIndex().take(row, context)) {
      return true;
    }
    if (rowsNameTags) {
      // Beneath a long header, "date" may be a unit or a type.
      return has(row, Kind.TIME) && (has(row, Kind.VALUE) || namesTag(row));
    }
    return has(row, Kind.TIME) || namesTag(row);
  }

  private boolean namesTag(ExportRow row) {
    return row.filled().stream().anyMatch(cell -> WideLayout.namesTag(cell, context));
  }

  /** Returns whether a cell is a number and its unit, beneath a header that names a mapped tag. */
  private boolean isAmount(String cell, ExportRow row) {
    return Sample.hasUnit(cell)
        && !above.isEmpty()
        && namesTag(above.get(above.size() - 1))
        && !namesTag(row);
  }

  /** Data starts with a time, or has a number beside one. "Exported on, TIME" does neither. */
  private boolean isData(ExportRow row) {
    List<String> others = new ArrayList<>(row.filled());
    for (int i = 0; i < others.size(); i++) {
      if (context.stamps.accepts(others.get(i))) {
        others.remove(i);
        return others.stream().anyMatch(cell -> RowReader.isNumber(cell) || isAmount(cell, row))
            || (i == 0 && !others.isEmpty() && !namesTag(row));
      }
    }
    return false;
  }
}
