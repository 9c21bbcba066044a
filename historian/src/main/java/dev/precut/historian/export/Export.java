package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Place;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.TextLines;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.Workbook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an export in whichever format and layout its content shows. Its extension plays no part.
 */
public final class Export {
  /** Not the {@code [default]} that starts the path of an Ignition tag. */
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[\\]{\"]|$))");

  private static final int LINES_TO_JUDGE = 100;

  private Export() {}

  /**
   * Hands the readings of the mapped tags to a sink.
   *
   * @param index the tags' numbers that other files list
   * @throws BadInputException if the file is no export, or cannot be read without a guess
   */
  public static void read(TextSource source, TagMap map, TagIndex index, Sample.Sink sink)
      throws IOException {
    Context context = context(map, index.copy(), sink);
    String stem =
        source
            .name()
            .replaceFirst("(?s).*[/\\\\]", "")
            .replaceFirst("(?i)\\.(\\w?sv|txt|dat|log|\\w*json\\w?|xls.|parquet)$", "");
    String problem;
    if (Workbook.is(source)) {
      problem = SheetExport.read(source, stem, context);
    } else if (ParquetExport.is(source)) {
      problem = ParquetExport.read(source, stem, context);
    } else {
      problem = readText(source, stem, context);
    }
    if (problem != null) {
      throw new BadInputException(source.name() + ": " + problem + ".");
    }
  }

  /** Adds a file to the index if it is a list of tags by number, and nothing else. */
  public static void readIndex(TextSource source, TagMap map, TagIndex index) throws IOException {
    if (Workbook.is(source) || ParquetExport.is(source)) {
      return;
    }
    Context context = context(map, new TagIndex(), sample -> {});
    try (TextLines lines = source.lines()) {
      Rows rows = rows(lines, context);
      for (var row = rows.next(); row != null; row = rows.next()) {
        var cells =
            new ExportRow(
                context.place(source.name(), row.line()),
                row.cells(),
                new BitSet(),
                rows.delimiter());
        if (cells.width() > 1 && !context.index.take(cells, context)) {
          return;
        }
      }
    }
    index.addAll(context.index, source.name());
  }

  private static Context context(TagMap map, TagIndex index, Sample.Sink sink) {
    return new Context(map.tags(), tag -> map.source(), map.zone(), index, sink);
  }

  static boolean isJson(String start) {
    return JSON_START.matcher(start).lookingAt();
  }

  private static @Nullable String readText(TextSource source, String stem, Context context)
      throws IOException {
    try (TextLines lines = source.lines()) {
      List<TextLines.Line> start = start(lines);
      Optional<TextLines.Line> first =
          start.stream().filter(line -> !JsonExport.isBlankOrComment(line.text())).findFirst();
      if (first.isEmpty() && start.size() < LINES_TO_JUDGE) {
        return "the file is empty";
      }
      if (first.isPresent() && isJson(first.get().text())) {
        var json = new JsonExport(source.name(), stem, context);
        json.read(source, first.get());
        return json.finish();
      }
      if (isLineProtocol(lines, Math.min(20, start.size()), context)) {
        for (TextLines.Line line = lines.peek(0); line != null; line = lines.peek(0)) {
          Place place = context.place(source.name(), line.number());
          for (int used = LineProtocol.read(from(lines, 0), place, context); used > 0; used--) {
            lines.next();
          }
        }
        return null;
      }
      var table = new ExportTable(context, List.of(stem));
      if (start.stream().noneMatch(line -> FluxTable.isHeader(line.text()))) {
        readRows(lines, source.name(), context, table::add, context.sink::refuse);
        return table.finish();
      }
      var flux = new FluxTable(context);
      try (TextLines again = source.lines()) {
        readRows(again, source.name(), context, flux::collect, (place, cause) -> {});
      }
      flux.rewind();
      readRows(lines, source.name(), context, row -> flux.read(row, table), context.sink::refuse);
      String problem = table.finish();
      return flux.found() ? null : problem;
    }
  }

  private static boolean isLineProtocol(TextLines lines, int toJudge, Context context)
      throws IOException {
    for (int first = 0; first < toJudge; first++) {
      if (LineProtocol.isPoint(from(lines, first), context)) {
        return true;
      }
    }
    return false;
  }

  private static LineProtocol.Lines from(TextLines lines, int first) {
    return index -> {
      TextLines.Line line = lines.peek(first + index);
      return line == null ? null : line.text();
    };
  }

  private static List<TextLines.Line> start(TextLines lines) throws IOException {
    List<TextLines.Line> start = new ArrayList<>();
    for (TextLines.Line line = lines.peek(0); line != null; line = lines.peek(start.size())) {
      start.add(line);
      if (!line.ends() || start.size() == LINES_TO_JUDGE) {
        break;
      }
    }
    return start;
  }

  /** A header is the surest sign: in the rows, names like {@code ns=2;s=X} hold delimiters too. */
  private static Rows rows(TextLines lines, Context context) throws IOException {
    for (TextLines.Line line : start(lines)) {
      for (char delimiter : Rows.DELIMITERS) {
        List<String> cells = line.ends() ? Rows.split(line.text(), delimiter) : List.of();
        if (cells.stream().anyMatch(cell -> context.heading(cell).kind() == Kind.TIME)
            && cells.stream()
                .anyMatch(
                    cell ->
                        context.heading(cell).kind() == Kind.VALUE
                            || WideLayout.namesTag(cell, context))) {
          return new Rows(lines, delimiter);
        }
      }
    }
    // Rockwell starts a header with a semicolon.
    TextLines.Line first = lines.peek(0);
    return first != null && first.text().matches(";[^;]*,[^;]*")
        ? new Rows(lines, ',')
        : Rows.detect(lines);
  }

  private static void readRows(
      TextLines lines,
      String name,
      Context context,
      Consumer<ExportRow> table,
      BiConsumer<Place, String> broken)
      throws IOException {
    Rows rows = rows(lines, context);
    var noNumbers = new BitSet();
    for (var row = rows.next(); row != null; row = rows.next()) {
      Place place = context.place(name, row.line());
      String problem = row.problem();
      if (problem != null) {
        broken.accept(place, problem);
      } else if (FluxTable.headsError(row.cells())) {
        var error = rows.next();
        String message =
            error == null
                ? ""
                : error.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        broken.accept(
            place,
            "the export was cut short, and InfluxDB says: \"" + Words.printable(message) + '"');
      } else {
        table.accept(new ExportRow(place, row.cells(), noNumbers, rows.delimiter()));
      }
    }
  }
}
