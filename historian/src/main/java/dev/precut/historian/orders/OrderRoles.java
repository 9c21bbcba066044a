package dev.precut.historian.orders;

import static dev.precut.historian.orders.OrderColumn.NONE;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.ProductNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which column serves for what. A role that none has is {@link OrderColumn#NONE}.
 *
 * @param remarks what the user should know of columns that were passed over
 */
record OrderRoles(
    OrderColumn id,
    OrderColumn position,
    OrderColumn product,
    AmountColumns amounts,
    OrderColumn unit,
    OrderColumn due,
    OrderColumn time,
    Statuses statuses,
    OrderColumn price,
    OrderColumn lateCost,
    List<String> remarks) {
  private static final int MOST_UNUSED = 8;

  /**
   * Chooses by the user's settings, then by headings and cells.
   *
   * @throws dev.precut.solver.text.BadInputException if that would be a guess
   */
  static OrderRoles of(OrderCells cells, OrderSettings settings, Catalogue plant, DueTimes times) {
    OrderHeader header = cells.header();
    OrderColumn product =
        header
            .given("product", settings)
            .filter(OrderColumn::exists)
            .orElseGet(() -> product(cells, plant.names()));
    AmountColumns amounts =
        new AmountChoice(
                cells,
                settings,
                cells.rows().stream().mapToDouble(row -> plant.price(product.in(row))).toArray())
            .make();
    var dates = new DueColumns(cells, times);
    OrderColumn due = dates.date(settings);
    OrderColumn id = header.given("id", settings).orElseGet(() -> id(cells, product));
    List<String> remarks = new ArrayList<>();
    amounts.money().forEach(column -> remarks.add(column.quoted() + " is money"));
    return new OrderRoles(
        id,
        id.exists()
            ? header.given("position", settings).orElseGet(() -> position(cells, id, product))
            : NONE,
        product,
        amounts,
        header.given("unit", settings).orElseGet(() -> unit(cells, amounts.amount())),
        due,
        dates.time(settings, due),
        new Statuses(
            cells,
            settings,
            amounts.isOpen() && amounts.amount().meaning() != Meaning.MAYBE_ORDERED),
        header.given("price", settings).orElseGet(() -> price(cells, remarks)),
        header.given("lateCost", settings).orElse(first(header.with(Meaning.LATE_COST).stream())),
        remarks);
  }

  /** Of the columns that name the plant's products, the one with the likeliest heading. */
  static OrderColumn product(OrderCells cells, ProductNames names) {
    OrderHeader header = cells.header();
    List<OrderColumn> headed = header.with(Meaning.PRODUCT, Meaning.ITEM, Meaning.MAYBE_PRODUCT);
    List<OrderColumn> naming =
        Stream.concat(headed.stream(), header.with(Meaning.UNKNOWN, Meaning.ROW_KEY).stream())
            .filter(column -> cells.filled(column).anyMatch(text -> names.find(text) >= 0))
            .toList();
    if (naming.isEmpty()) {
      return headed.stream().findFirst().orElseThrow(() -> header.lacks(List.of("product")));
    }
    OrderColumn best = naming.get(0);
    for (OrderColumn other : naming) {
      if (other.meaning() == best.meaning()
          && cells.rows().stream()
              .anyMatch(
                  row ->
                      names.find(other.in(row)) >= 0
                          && names.find(other.in(row)) != names.find(best.in(row)))) {
        throw header.rivals("product", best, other);
      }
    }
    return best;
  }

  private static OrderColumn id(OrderCells cells, OrderColumn product) {
    OrderHeader header = cells.header();
    OrderColumn plain = header.isPlain() ? header.plain("id", product.index()) : NONE;
    List<OrderColumn> ids =
        header.with(Meaning.ID).stream().filter(any -> !cells.isEmpty(any)).toList();
    if (plain.exists() && (ids.isEmpty() || !cells.isEmpty(plain))) {
      return plain;
    }
    if (!ids.isEmpty()) {
      return ids.get(0);
    }
    return first(
        header.with(Meaning.ROW_KEY).stream()
            .filter(column -> column.index() != product.index())
            .filter(column -> cells.mostly(column, text -> text.matches(".*\\d.*")))
            .filter(
                column -> cells.filled(column).distinct().count() == cells.filled(column).count()));
  }

  private static OrderColumn position(OrderCells cells, OrderColumn id, OrderColumn product) {
    OrderHeader header = cells.header();
    OrderColumn plain = header.isPlain() ? header.plain("position", product.index()) : NONE;
    if (plain.exists()) {
      return plain;
    }
    return first(
        header.with(Meaning.POSITION, Meaning.ITEM, Meaning.LINE).stream()
            .filter(column -> column.index() != product.index() && column.index() != id.index())
            .filter(column -> cells.mostly(column, text -> text.matches("[\\d.,]+")))
            .filter(column -> column.meaning() != Meaning.LINE || numbersItems(cells, id, column)));
  }

  /** A "Line" is a position if it tells every order's rows apart. */
  private static boolean numbersItems(OrderCells cells, OrderColumn id, OrderColumn line) {
    return (!cells.header().isPlain()
            || cells.filled(id).distinct().count() < cells.filled(id).count())
        && cells.rows().stream().map(row -> List.of(id.in(row), line.in(row))).distinct().count()
            == cells.rows().size();
  }

  /**
   * A heading's own unit goes before a column's, and of columns that differ only the next one is
   * sure.
   */
  static OrderColumn unit(OrderCells cells, OrderColumn amount) {
    if (!AmountUnits.in(amount.heading()).isEmpty() || amount.meaning() == Meaning.MEASURE) {
      return NONE;
    }
    OrderHeader header = cells.header();
    List<OrderColumn> units =
        amount.meaning() == Meaning.BASE_QUANTITY
            ? header.with(Meaning.BASE_UNIT)
            : header.with(header.with(Meaning.UNIT).isEmpty() ? Meaning.BASE_UNIT : Meaning.UNIT);
    if (units.isEmpty()) {
      units =
          header.with(Meaning.UNKNOWN).stream()
              .filter(column -> cells.mostly(column, AmountUnits::isMass))
              .toList();
    }
    List<OrderColumn> filled =
        units.stream()
            .filter(column -> !cells.isEmpty(column) && !cells.isNumeric(column))
            .toList();
    OrderColumn next = first(filled.stream().filter(any -> any.index() == amount.index() + 1));
    OrderColumn best = first(filled.stream());
    for (OrderColumn other : filled) {
      if (!next.exists()
          && cells.rows().stream().anyMatch(row -> !other.in(row).equalsIgnoreCase(best.in(row)))) {
        throw header.rivals("unit", best, other);
      }
    }
    return next.exists() ? next : best;
  }

  /** The plant's own prices serve where the file's are in several currencies, or for lots. */
  private static OrderColumn price(OrderCells cells, List<String> remarks) {
    OrderHeader header = cells.header();
    OrderColumn price =
        header.isPlain() ? header.plain("price", -1) : first(header.with(Meaning.PRICE).stream());
    Optional<OrderColumn> against =
        Stream.concat(
                header.with(Meaning.CURRENCY).stream()
                    .filter(column -> cells.filled(column).distinct().count() > 1),
                header.with(Meaning.PRICE_UNIT).stream()
                    .filter(
                        column ->
                            cells
                                .filled(column)
                                .anyMatch(per -> !per.matches("[01]([.,]0{1,2})?"))))
            .findFirst();
    if (price.exists() && against.isPresent()) {
      remarks.add(
          "%s depends on %s, so the plant's prices count"
              .formatted(price.quoted(), against.get().quoted()));
      return NONE;
    }
    return price;
  }

  private static OrderColumn first(Stream<OrderColumn> columns) {
    return columns.findFirst().orElse(NONE);
  }

  /** Returns the columns that have a role. */
  List<OrderColumn> used() {
    return Stream.of(
            List.of(id, position, product, amounts.amount(), unit, due, time, price, lateCost),
            amounts.less(),
            statuses.columns())
        .flatMap(List::stream)
        .filter(OrderColumn::exists)
        .toList();
  }

  /** Returns a line with each role's heading, and one with the other columns. */
  List<String> describe(OrderHeader header) {
    List<String> parts = new ArrayList<>();
    part(parts, "id", List.of(id, position), " and ");
    part(parts, "product", List.of(product), "");
    part(parts, "amount", amounts.all(), " less ");
    part(parts, "unit", List.of(unit), "");
    part(parts, "due", List.of(due, time), " at ");
    part(parts, "status", statuses.columns(), " and ");
    part(parts, "price", List.of(price), "");
    part(parts, "late cost", List.of(lateCost), "");
    List<Integer> used = used().stream().map(OrderColumn::index).toList();
    List<String> unused =
        header.columns().stream()
            .filter(column -> column.rank() >= 0 && !used.contains(column.index()))
            .sorted(Comparator.comparing(OrderColumn::meaning))
            .map(OrderColumn::quoted)
            .toList();
    String columns = "Columns: " + String.join(", ", parts) + ".";
    return unused.isEmpty()
        ? List.of(columns)
        : List.of(
            columns,
            "Not used: %s%s.%s"
                .formatted(
                    Words.list(unused.subList(0, Math.min(unused.size(), MOST_UNUSED))),
                    unused.size() > MOST_UNUSED
                        ? " and " + (unused.size() - MOST_UNUSED) + " more"
                        : "",
                    remarks.stream()
                        .map(remark -> " " + remark + ".")
                        .collect(Collectors.joining())));
  }

  private static void part(
      List<String> parts, String role, List<OrderColumn> columns, String joint) {
    List<String> headings =
        columns.stream().filter(OrderColumn::exists).map(OrderColumn::quoted).toList();
    if (!headings.isEmpty()) {
      parts.add(role + " " + String.join(joint, headings));
    }
  }
}
