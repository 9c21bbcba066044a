package dev.precut.historian.orders;

import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.SparseCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A sheet with a column of amounts for each day, or for each product. It is read as a list with a
 * row for each of those cells.
 *
 * @param side the column that names each row's product or day
 * @param across the columns of amounts, each headed by its day or product
 */
record DemandGrid(OrderHeader header, OrderColumn side, List<OrderColumn> across, boolean byDay) {
  static Optional<DemandGrid> of(OrderHeader header, ProductNames products, DueTimes times) {
    Predicate<String> isProduct = text -> products.find(product(text)) >= 0;
    List<OrderColumn> numeric =
        header.columns().stream().filter(column -> holdsAmounts(header, column)).toList();
    List<OrderColumn> days = numeric.stream().filter(any -> times.isDate(any.heading())).toList();
    if (days.size() >= 2) {
      List<OrderColumn> across = new ArrayList<>(days);
      numeric.stream()
          .filter(column -> Vocabulary.is("overdue", column.heading()))
          .forEach(late -> across.add(OrderColumn.of(late.index(), days.get(0).heading())));
      return side(header, Meaning.PRODUCTS, isProduct)
          .map(side -> new DemandGrid(header, side, across, true));
    }
    if (numeric.stream().map(OrderColumn::heading).noneMatch(isProduct)
        || header.row().cells().stream().anyMatch(times::isDate)) {
      return Optional.empty();
    }
    List<OrderColumn> across =
        numeric.stream()
            .filter(
                column ->
                    isProduct.test(column.heading())
                        || (Vocabulary.sense(product(column.heading())).meaning() == Meaning.UNKNOWN
                            && !Vocabulary.is("total", product(column.heading()))))
            .toList();
    return side(header, Meaning.DATES, times::isDate)
        .map(side -> new DemandGrid(header, side, across, false));
  }

  /** Returns a heading without its unit, as in "Clear (t)". */
  private static String product(String heading) {
    return heading.replaceFirst(" ?[(\\[]" + AmountUnits.in(heading) + "[)\\]]$", "");
  }

  private static boolean holdsAmounts(OrderHeader header, OrderColumn column) {
    List<String> cells =
        header.below().stream()
            .map(column::digits)
            .filter(text -> text.length() > 1 || text.matches("\\d"))
            .toList();
    long numbers =
        cells.stream()
            .filter(
                text ->
                    DecimalMark.POINT.parse(text).isPresent()
                        || DecimalMark.COMMA.parse(text).isPresent())
            .count();
    return !header.below().isEmpty() && 2 * numbers >= cells.size();
  }

  /** The corner of a grid often has no heading, so its cells count too. */
  private static Optional<OrderColumn> side(
      OrderHeader header, Set<Meaning> meanings, Predicate<String> fits) {
    List<OrderColumn> all =
        IntStream.range(0, header.row().cells().size())
            .mapToObj(index -> OrderColumn.of(index, header.row().cell(index)))
            .filter(column -> !fits.test(column.heading()))
            .toList();
    return all.stream()
        .filter(column -> meanings.contains(column.meaning()))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(column -> column.meaning() == Meaning.UNKNOWN)
                    .filter(column -> header.below().stream().map(column::in).anyMatch(fits))
                    .findFirst());
  }

  /** Returns the list. An empty cell is an amount of zero, which takes an earlier one back. */
  OrderCells read(OrderSettings settings) throws IOException {
    int width = header.row().cells().size();
    List<OrderColumn> kept = new ArrayList<>();
    for (OrderColumn column : header.columns()) {
      boolean isAcross = across.stream().anyMatch(any -> any.index() == column.index());
      if (!isAcross && !Meaning.AMOUNTS.contains(column.meaning())) {
        kept.add(column);
      }
    }
    if (side.meaning() == Meaning.UNKNOWN) {
      kept.remove(side);
      kept.add(side.as(byDay ? Meaning.PRODUCT : Meaning.SHIP_DATE));
    }
    kept.add(
        new OrderColumn(width, "the headings", byDay ? Meaning.SHIP_DATE : Meaning.PRODUCT, -1));
    kept.add(new OrderColumn(width + 1, "the cells", Meaning.ORDERED, -1));
    kept.add(new OrderColumn(width + 2, "the headings", Meaning.UNIT, -1));
    var all = new BitSet();
    all.set(0, width);
    List<SheetRow> list = new ArrayList<>();
    for (SheetRow row : OrderCells.rows(header, all)) {
      refuseOtherFigures(row, kept, settings);
      if (!Vocabulary.is("total", side.in(row))) {
        across.forEach(column -> list.add(listed(row, column, kept)));
      }
      OrderCells.counted(header, list);
    }
    return new OrderCells(
        new OrderHeader(header.sheet(), header.row(), kept, List.of()), list, settings);
  }

  private SheetRow listed(SheetRow row, OrderColumn column, List<OrderColumn> kept) {
    int width = header.row().cells().size();
    var cells = new SparseCells();
    kept.stream()
        .mapToInt(OrderColumn::index)
        .filter(index -> index < width)
        .sorted()
        .forEach(index -> cells.append(index, row.cell(index)));
    cells.append(width, product(column.heading()));
    cells.append(width + 1, column.in(row).matches("[-\u2013]?") ? "0" : column.in(row));
    cells.append(
        width + 2,
        product(column.heading()).equals(column.heading()) ? "" : AmountUnits.in(column.heading()));
    BitSet typed = row.typed().get(0, width);
    typed.set(width + 1, row.isTyped(column.index()));
    return new SheetRow(row.number(), cells, typed, row.hidden(), row.problem());
  }

  /** Planning grids often have a row each for the orders, the forecast and the stock. */
  private void refuseOtherFigures(SheetRow row, List<OrderColumn> kept, OrderSettings settings) {
    for (OrderColumn column : kept) {
      if (column.meaning() == Meaning.UNKNOWN
          && settings.filters().isEmpty()
          && Vocabulary.is("other.row", column.in(row))) {
        throw header.error(
            "%s says %s in row %s, so not every row holds orders. Choose them with --where %s."
                .formatted(
                    column.quoted(),
                    Words.quote(column.in(row)),
                    row.number(),
                    Words.quote(column.heading() + "=VALUE")));
      }
    }
  }
}
