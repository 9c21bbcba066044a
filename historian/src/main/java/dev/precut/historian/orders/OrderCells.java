package dev.precut.historian.orders;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.SparseCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The rows under a header, and what their cells show of each column. */
final class OrderCells {
  static final int MOST_ROWS = 100_000;

  /** Columns of no known use are kept for this many rows, as evidence. */
  private static final int SAMPLE_ROWS = 2000;

  private static final int MOST_SHARED_TEXTS = 50_000;
  private static final Set<Meaning> EVIDENCE =
      EnumSet.of(Meaning.UNKNOWN, Meaning.IRRELEVANT, Meaning.MONEY, Meaning.RATE, Meaning.TERMS);

  private final OrderHeader header;
  private final List<SheetRow> rows;
  private final Optional<DecimalMark> mark;
  private final Map<Integer, double[]> numbers = new HashMap<>();

  OrderCells(OrderHeader header, List<SheetRow> rows, OrderSettings settings) {
    this.header = header;
    this.rows = rows;
    List<OrderColumn> figures =
        header.columns().stream()
            .filter(
                column ->
                    Meaning.AMOUNTS.contains(column.meaning())
                        || EnumSet.of(Meaning.DELIVERED, Meaning.PRICE, Meaning.MONEY, Meaning.RATE)
                            .contains(column.meaning()))
            .toList();
    mark = Optional.ofNullable(settings.decimal()).or(() -> markOf(figures));
  }

  /** Reads a sheet, of which it keeps only what may be needed. */
  static OrderCells read(OrderHeader header, OrderSettings settings, ProductNames products)
      throws IOException {
    // Such a cell may give a role to a column whose heading says nothing.
    Predicate<String> telling =
        text ->
            products.find(text) >= 0
                || AmountUnits.isMass(text)
                || Vocabulary.is("state.open", text)
                || Statuses.isHold(text);
    var needed = new BitSet();
    for (OrderColumn column : header.columns()) {
      if (!EVIDENCE.contains(column.meaning())
          || Vocabulary.squeezed(column.heading()).contains("status")
          || header.below().stream().map(column::in).distinct().anyMatch(telling)) {
        needed.set(column.index());
      }
    }
    OrderSettings.ROLES.stream()
        .flatMap(role -> header.given(role, settings).stream())
        .filter(OrderColumn::exists)
        .forEach(column -> needed.set(column.index()));
    settings.filters().forEach(filter -> needed.set(header.named(filter.heading()).index()));
    return new OrderCells(header, rows(header, needed), settings);
  }

  /** Returns the rows under a header; beyond the first, with only some of their columns. */
  static List<SheetRow> rows(OrderHeader header, BitSet needed) throws IOException {
    List<SheetRow> rows = new ArrayList<>();
    Map<String, String> shared = new HashMap<>();
    header
        .sheet()
        .reader()
        .read(
            row -> {
              if (row.number() > header.row().number()
                  && !row.cells().equals(header.row().cells())
                  && !row.cell(0).startsWith("# ")) {
                rows.add(trimmed(row, header, rows.size() < SAMPLE_ROWS, needed, shared));
              }
              return rows.size() <= MOST_ROWS;
            });
    return counted(header, rows);
  }

  static List<SheetRow> counted(OrderHeader header, List<SheetRow> rows) {
    if (rows.size() > MOST_ROWS) {
      throw new BadInputException(
          "%s: there are over %s rows, and a book may have %s open orders. Export only those."
              .formatted(header.sheet().place(), MOST_ROWS, Planning.MAX_ORDERS));
    }
    return rows;
  }

  private static SheetRow trimmed(
      SheetRow row, OrderHeader header, boolean whole, BitSet needed, Map<String, String> shared) {
    int width = header.row().cells().size();
    String problem = row.problem();
    if (header.sheet().delimiter() != 0 && row.isWiderThan(width)) {
      problem =
          "it has more cells than the header. Put quotes around a cell that holds the delimiter";
    }
    if (shared.size() > MOST_SHARED_TEXTS) {
      shared.clear();
    }
    var cells = new SparseCells();
    for (int column = 0; column < width; column++) {
      if (whole || column == 0 || needed.get(column)) {
        cells.append(column, shared.computeIfAbsent(row.cell(column), text -> text));
      }
    }
    return new SheetRow(row.number(), cells, row.typed().get(0, width), row.hidden(), problem);
  }

  OrderHeader header() {
    return header;
  }

  List<SheetRow> rows() {
    return rows;
  }

  /** Returns the decimal mark that all amounts and money show, if they show one. */
  Optional<DecimalMark> mark() {
    return mark;
  }

  Optional<DecimalMark> markOf(List<OrderColumn> columns) {
    List<String> texts = new ArrayList<>();
    for (OrderColumn column : columns) {
      rows.stream()
          .filter(row -> !row.isTyped(column.index()))
          .map(column::digits)
          .filter(text -> text.contains(".") || text.contains(","))
          .forEach(texts::add);
    }
    return DecimalMark.ofAll(texts, header.sheet().delimiter() == ',');
  }

  /** Returns the cells that are not empty. */
  Stream<String> filled(OrderColumn column) {
    return rows.stream().map(column::in).filter(text -> !text.isEmpty());
  }

  boolean isEmpty(OrderColumn column) {
    return filled(column).findAny().isEmpty();
  }

  /** Returns whether most of the first cells that are filled pass a test. */
  boolean mostly(OrderColumn column, Predicate<String> test) {
    List<String> first = filled(column).limit(SAMPLE_ROWS / 10).toList();
    return 2 * first.stream().filter(test).count() > first.size();
  }

  boolean isNumeric(OrderColumn column) {
    return 2 * Arrays.stream(numbers(column)).filter(Double::isFinite).count()
        > filled(column).count();
  }

  /** Returns each row's number, to compare columns by; NaN where it has none. */
  double[] numbers(OrderColumn column) {
    return numbers.computeIfAbsent(
        column.index(), index -> rows.stream().mapToDouble(row -> number(column, row)).toArray());
  }

  private double number(OrderColumn column, SheetRow row) {
    String digits = column.digits(row);
    DecimalMark usual =
        row.isTyped(column.index()) ? DecimalMark.POINT : mark.orElse(DecimalMark.POINT);
    return DecimalMark.shownBy(digits).orElse(usual).parse(digits).orElse(Double.NaN);
  }
}
