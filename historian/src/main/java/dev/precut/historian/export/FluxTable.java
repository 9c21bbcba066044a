package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.tags.Source;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads the tables of InfluxDB's annotated CSV, which has a row for each field. A quality is one
 * more field, in rows of its own anywhere in the file, so a first pass collects those.
 */
final class FluxTable {
  private static final List<String> OWN =
      List.of(
          "", "result", "table", "_start", "_stop", "_time", "_value", "_field", "_measurement");

  private static final List<String> ERROR = List.of("error", "reference");

  private final Context context;

  /** The qualities that are not plainly good, by series and time. */
  private final Map<String, Map<String, Datum>> qualities = new HashMap<>();

  private List<String> header = List.of();
  private boolean found;

  FluxTable(Context context) {
    this.context = context;
  }

  static boolean isHeader(String line) {
    String text = line.toLowerCase(Locale.ROOT);
    return Stream.of("_time", "_value", "_field").allMatch(text::contains);
  }

  /** Returns whether a row heads the table with which InfluxDB ends a query that has failed. */
  static boolean headsError(List<String> cells) {
    return Collections.indexOfSubList(cells, ERROR) >= 0
        && cells.stream().allMatch(cell -> cell.isEmpty() || ERROR.contains(cell));
  }

  /** Takes a row in the first pass. */
  void collect(ExportRow row) {
    if (isData(row) && isQuality(row)) {
      Datum quality = value(row);
      if (!Quality.isWord(quality.text())
          || Quality.of(quality.text(), Kind.QUALITY, Source.PLAIN) != Quality.GOOD) {
        qualities
            .computeIfAbsent(key(row), key -> new HashMap<>())
            .put(cell(row, "_field"), quality);
      }
    }
  }

  void rewind() {
    header = List.of();
  }

  /** Returns whether the file has such a table. */
  boolean found() {
    return found;
  }

  /** Takes a row in the second pass. One of another kind of table goes to the others. */
  void read(ExportRow row, ExportTable others) {
    if (isData(row) && !isQuality(row)) {
      Map<String, Datum> fields =
          new HashMap<>(
              qualities.isEmpty() ? Map.of() : qualities.getOrDefault(key(row), Map.of()));
      fields.put(cell(row, "_field"), value(row));
      if (row.width() > header.size() || cell(row, "_field").isEmpty()) {
        context.sink.refuse(row.place(), "the row does not fit its header");
        return;
      }
      for (Finding finding : point(row, fields).findings(row.place(), context)) {
        finding.times =
            List.of(new Datum(cell(row, "_time"), Notation.TEXT, Heading.of(Kind.TIME)));
        context.emit(Objects.requireNonNull(finding.tag), finding, 0);
      }
    }
    found |= !header.isEmpty();
    if (header.isEmpty()) {
      others.add(row);
    }
  }

  private boolean isData(ExportRow row) {
    if (row.cells().stream().anyMatch("_time"::equalsIgnoreCase)) {
      List<String> names = row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
      header = names.containsAll(List.of("_value", "_field")) ? names : List.of();
      return false;
    }
    return !header.isEmpty() && row.width() > 1 && !row.cell(0).startsWith("#");
  }

  private boolean isQuality(ExportRow row) {
    return point(row, Map.of()).isQuality(cell(row, "_field"), context);
  }

  private InfluxPoint point(ExportRow row, Map<String, Datum> fields) {
    return new InfluxPoint(cell(row, "_measurement"), labels(row), fields, false);
  }

  private String cell(ExportRow row, String name) {
    return row.cell(header.indexOf(name));
  }

  private Datum value(ExportRow row) {
    return new Datum(
        cell(row, "_value"),
        row.notation(header.indexOf("_value")),
        context.heading(cell(row, "_field")));
  }

  private Map<String, String> labels(ExportRow row) {
    Map<String, String> labels = new TreeMap<>();
    for (int i = 0; i < header.size(); i++) {
      if (!OWN.contains(header.get(i)) && !row.cell(i).isEmpty()) {
        labels.put(header.get(i), row.cell(i));
      }
    }
    return labels;
  }

  private String key(ExportRow row) {
    return InfluxPoint.series(cell(row, "_measurement"), labels(row), context)
        + ' '
        + cell(row, "_time");
  }
}
