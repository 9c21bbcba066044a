package dev.precut.historian.orders;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads what is in stock from CSV or xlsx. A product's rows add up, and one without a row has none.
 * A bad row refuses the file, since every order of its product would be planned wrongly.
 */
public final class StockFile {
  private final Catalogue catalogue;
  private final OrderSettings settings;

  /** Prepares to read for a plant. The settings' column for the amount is that of the stock. */
  public StockFile(Plant plant, OrderSettings settings) {
    catalogue = new Catalogue(plant.products());
    this.settings = settings;
  }

  /**
   * Returns the stock of every product.
   *
   * @param orderUnits the units of the order book, which the stock's must agree with
   * @param reading takes the lines that say how the file was read
   * @throws BadInputException if it cannot be read without a guess
   */
  public Map<String, Double> read(
      TextSource source, Collection<String> orderUnits, Consumer<String> reading)
      throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    OrderCells cells;
    try (Spreadsheet book =
        Spreadsheet.open(
            source, row -> !amounts(OrderHeader.columns(row)).isEmpty(), warnings::add)) {
      cells = OrderCells.read(header(book, source.name()), settings, catalogue.names());
    }
    OrderHeader header = cells.header();
    OrderColumn product = OrderRoles.product(cells, catalogue.names());
    OrderColumn amount = header.given("amount", settings).orElseGet(() -> amount(cells));
    refuseMixture(cells);
    var figures =
        new OrderFigures(
            cells, List.of(amount), OrderRoles.unit(cells, amount), List.of(), settings);
    Map<String, Double> stock = new LinkedHashMap<>();
    Set<String> units = new LinkedHashSet<>();
    var counts = new RowCounts(warnings::add);
    for (SheetRow row : cells.rows()) {
      String written = product.in(row);
      String name = catalogue.name(written);
      try {
        if (row.problem() != null) {
          throw new BadInputException("the row cannot be read: " + row.problem() + ".");
        } else if (row.hidden() || !passes(header, row)) {
          counts.leaveOut(row, "hidden, or by a filter");
        } else if (written.isEmpty() || OrderTable.isTotal(row)) {
          counts.leaveOut(row, "with a total, or no product");
        } else if (name.isEmpty()) {
          catalogue.refuseSlip(written);
          counts.leaveOut(row, "of products that are not made here", written);
        } else if (!amount.in(row).matches("[-0]?")) {
          stock.merge(name, figures.open(row), Double::sum);
          units.add(figures.unit(row));
        }
      } catch (BadInputException e) {
        throw new BadInputException(header.sheet().place(row) + ": " + e.getMessage());
      }
    }
    if (cells.filled(product).map(catalogue::name).allMatch(String::isEmpty)
        && !cells.isEmpty(product)) {
      throw header.error(
          "none of the products under " + product.quoted() + " is one of the plant's.");
    }
    var known = new AmountUnits(settings.units());
    known.check(units, source.name());
    units.addAll(orderUnits);
    units.remove("");
    known.check(units, source.name() + " and the orders");
    List<String> held = new ArrayList<>();
    stock.forEach((name, sum) -> held.add(name + " " + Words.number(sum)));
    reading.accept(
        "%s: stock of %s, from the columns %s and %s."
            .formatted(
                header.sheet().place(),
                held.isEmpty() ? "nothing" : Words.list(held),
                product.quoted(),
                amount.quoted()));
    counts.lines(0).forEach(line -> reading.accept("  " + line));
    warnings.forEach(warning -> reading.accept("  warning: " + warning));
    catalogue.names().all().forEach(name -> stock.putIfAbsent(name, 0.0));
    return stock;
  }

  /** Of several sheets with products and amounts, it takes the one that is named for stock. */
  private OrderHeader header(Spreadsheet book, String file) throws IOException {
    List<OrderHeader> found = new ArrayList<>();
    for (Sheet sheet : book.sheets().stream().filter(any -> !any.hidden()).toList()) {
      OrderHeader.candidates(sheet)
          .filter(header -> !amounts(header.columns()).isEmpty())
          .filter(
              header ->
                  !header.with(Meaning.PRODUCT, Meaning.ITEM, Meaning.MAYBE_PRODUCT).isEmpty()
                      || header.listsAny(catalogue.names()))
          .filter(header -> header.columns().size() > 1)
          .findFirst()
          .ifPresent(found::add);
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          file
              + ": no header has a product and its stock. Name the stock's column with --stock-column HEADING.");
    }
    List<OrderHeader> named =
        found.stream()
            .filter(
                header -> found.size() == 1 || Vocabulary.is("stock.sheet", header.sheet().name()))
            .toList();
    if (named.size() != 1) {
      throw new BadInputException(
          file + ": several sheets could hold the stock. Name only the right one \"Stock\".");
    }
    return named.get(0);
  }

  /** Returns the columns that may hold the stock, the likeliest first. */
  private List<OrderColumn> amounts(List<OrderColumn> columns) {
    String given = settings.columns().get("amount");
    return columns.stream()
        .filter(any -> given == null ? rank(any) >= 0 : any.isCalled(given))
        .sorted(Comparator.comparingInt(StockFile::rank))
        .toList();
  }

  private static int rank(OrderColumn column) {
    return Vocabulary.rank("stock", AmountUnits.marked(column.heading()));
  }

  private OrderColumn amount(OrderCells cells) {
    List<OrderColumn> all = amounts(cells.header().columns());
    OrderColumn best = all.stream().filter(cells::isNumeric).findFirst().orElse(all.get(0));
    for (OrderColumn other : all) {
      if (rank(other) == rank(best)
          && cells.rows().stream().anyMatch(row -> !other.in(row).equals(best.in(row)))) {
        throw cells
            .header()
            .error(
                "%s and %s differ, and either could be the stock. Give --stock-column HEADING."
                    .formatted(best.quoted(), other.quoted()));
      }
    }
    return best;
  }

  /** Blocked stock, another works' stock and that of another day must not be added in. */
  private void refuseMixture(OrderCells cells) {
    Optional<OrderColumn> parting =
        cells.header().columns().stream()
            .filter(
                any ->
                    Meaning.DATES.contains(any.meaning())
                        || Vocabulary.is("stock.kind", any.heading()))
            .filter(any -> cells.filled(any).distinct().count() > 1)
            .findFirst();
    if (parting.isPresent() && settings.filters().isEmpty()) {
      throw cells
          .header()
          .error(
              "%s differs between the rows, so not all may be stock that can ship. Choose them with --stock-where %s."
                  .formatted(
                      parting.get().quoted(), Words.quote(parting.get().heading() + "=VALUES")));
    }
  }

  private boolean passes(OrderHeader header, SheetRow row) {
    return settings.filters().stream()
        .allMatch(filter -> filter.passes(header.named(filter.heading()).in(row)));
  }
}
