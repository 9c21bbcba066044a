package dev.precut.schemas.events;

import dev.precut.schemas.events.Columns.Column;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Row;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads CSV with a column per field, and one per entry of a map, such as {@code demand.P1}. */
final class CsvRecords implements Records {
  private final Rows rows;
  private final String name;
  private final Consumer<String> warnings;
  private final List<String> header;
  private final Map<Column, Integer> columns = new LinkedHashMap<>();
  private final Set<DecimalMark> marksSeen = EnumSet.noneOf(DecimalMark.class);

  /** Reads the header, which is the next row. */
  CsvRecords(Rows rows, String name, Columns known, Consumer<String> warnings) throws IOException {
    this.rows = rows;
    this.name = name;
    this.warnings = warnings;
    Row first = Objects.requireNonNull(rows.next());
    header = first.cells();
    try {
      readHeader(known);
    } catch (InvalidDisturbanceException e) {
      throw new IOException(name + ":" + first.line() + ": " + e.getMessage(), e);
    }
  }

  private void readHeader(Columns known) {
    for (int index = 0; index < header.size(); index++) {
      String heading = header.get(index);
      Optional<Column> column = known.named(heading);
      if (column.isPresent() && columns.put(column.get(), index) != null) {
        throw new InvalidDisturbanceException("there are two columns for " + column.get() + ".");
      }
    }
    List<EventField> present = columns.keySet().stream().map(Column::field).toList();
    for (String heading : header) {
      if (!heading.isEmpty() && known.named(heading).isEmpty()) {
        Columns.refuseSlip(heading, present);
        warnings.accept(
            "the column " + Words.quote(heading) + " is not an event's, and is ignored.");
      }
    }
    boolean ofBook = present.stream().anyMatch(EventField::isOfBook);
    for (EventField field :
        EnumSet.range(EventField.EVENT_ID, ofBook ? EventField.TIMESTAMP : EventField.INPUTS)) {
      boolean optional = field == EventField.MODE || (ofBook && field == EventField.LINE);
      if (!optional && !present.contains(field)) {
        throw new InvalidDisturbanceException(
            "the header has no column " + new Column(field, "NAME") + ". Add it.");
      }
    }
  }

  @Override
  public @Nullable EventRecord next() throws IOException {
    Row row = rows.next();
    while (row != null && (row.isBlank() || row.cells().equals(header))) {
      row = rows.next();
    }
    if (row == null) {
      return null;
    }
    String place = name + ":" + row.line();
    try {
      return new EventRecord.Read(place, event(row));
    } catch (InvalidDisturbanceException e) {
      return new EventRecord.Refused(place, String.valueOf(e.getMessage()));
    }
  }

  private Disturbance event(Row row) {
    if (row.problem() != null) {
      throw new InvalidDisturbanceException("the row cannot be read: " + row.problem() + ".");
    }
    List<String> cells = row.cells();
    checkWidth(cells);
    columns.forEach(
        (column, index) -> {
          if (column.isNumeric()) {
            DecimalMark.shownBy(cells.get(index)).ifPresent(marksSeen::add);
          }
        });
    EventBuilder event = new EventBuilder();
    columns.forEach(
        (column, index) -> {
          String cell = cells.get(index);
          if (cell.isEmpty()) {
            return;
          }
          try {
            if (column.field().isMap) {
              event.entry(column.field(), column.entry(), number(column, cell));
            } else if (column.isNumeric()) {
              event.hours(column.field(), number(column, cell));
            } else {
              event.text(column.field(), cell);
            }
          } catch (InvalidDisturbanceException e) {
            event.leaveOut(column.field(), e);
          }
        });
    return event.build(warnings);
  }

  /** A short row may have been cut off, and a long one has its values in the wrong columns. */
  private void checkWidth(List<String> cells) {
    boolean fits = columns.values().stream().allMatch(index -> index < cells.size());
    for (int index = 0; index < cells.size(); index++) {
      fits &= index < header.size() || cells.get(index).isEmpty();
    }
    if (!fits) {
      throw new InvalidDisturbanceException(
          "the row has %s cells and the header has %s. %s"
              .formatted(
                  cells.size(),
                  header.size(),
                  cells.size() < header.size()
                      ? "Keep the delimiter of a cell that is left empty."
                      : "Put quotes around a cell that holds the delimiter."));
    }
  }

  /** A number like 1,234 is settled by the other numbers so far. */
  private double number(Column column, String cell) {
    try {
      return DecimalMark.read(
          cell, DecimalMark.of(marksSeen, List.of(cell), rows.delimiter() == ','));
    } catch (NumberFormatException e) {
      throw new InvalidDisturbanceException(
          "%s is %s, %s.".formatted(column, Words.quote(cell), e.getMessage()));
    }
  }
}
