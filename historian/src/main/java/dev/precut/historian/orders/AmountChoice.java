package dev.precut.historian.orders;

import static dev.precut.historian.orders.OrderColumn.NONE;

import dev.precut.solver.text.sheet.OrderSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the columns of what is open, by their headings and by what their numbers show. */
final class AmountChoice {
  /** Prices are rounded, and so are their products. */
  private static final double ROUNDING = 0.005;

  /** Below this price, money is too like the quantity to be told from it by size. */
  private static final double LEAST_TELLING_PRICE = 5;

  private final OrderCells cells;
  private final OrderHeader header;
  private final OrderSettings settings;
  private final double[] listPrices;
  private final List<OrderColumn> money = new ArrayList<>();

  /** Takes, by row, the plant's price of its product; NaN where there is none. */
  AmountChoice(OrderCells cells, OrderSettings settings, double[] listPrices) {
    this.cells = cells;
    this.header = cells.header();
    this.settings = settings;
    this.listPrices = listPrices;
  }

  /** Returns the columns, or throws if that would be a guess. */
  AmountColumns make() {
    Optional<OrderColumn> given = header.given("amount", settings).filter(OrderColumn::exists);
    Optional<OrderColumn> delivered = header.given("delivered", settings);
    if (given.isPresent()) {
      // With no column for what is open, the user has only said which is what was ordered.
      boolean deducts =
          delivered.isPresent()
              || (usable(Meaning.OPEN).isEmpty()
                  && EnumSet.of(Meaning.ORDERED, Meaning.MAYBE_ORDERED)
                      .contains(given.get().meaning()));
      return net(given.get(), deducts ? less(delivered) : List.of(), true);
    }
    header.with(Meaning.MAYBE_OPEN, Meaning.MAYBE_ORDERED).stream()
        .filter(this::isMoney)
        .forEach(money::add);
    List<OrderColumn> open = usable(Meaning.OPEN);
    List<OrderColumn> ordered = ordered();
    List<OrderColumn> less = less(delivered);
    if (open.isEmpty()) {
      open = usable(Meaning.MAYBE_OPEN);
      if (!open.isEmpty() && !ordered.isEmpty()) {
        confirm(open.get(0), ordered.get(0), less);
      }
    }
    if (open.size() > 1 && !ordered.isEmpty() && !less.isEmpty()) {
      List<OrderColumn> proven =
          open.stream().filter(any -> isRest(any, ordered.get(0), less)).toList();
      open = proven.isEmpty() ? open : proven;
    }
    if (!open.isEmpty()) {
      OrderColumn chosen = only("amount", open);
      // Some systems leave a zero blank, which the other columns then show.
      boolean derived =
          !ordered.isEmpty()
              && !less.isEmpty()
              && hasBlanks(chosen)
              && isRest(chosen, ordered.get(0), less);
      return derived
          ? new AmountColumns(ordered.get(0), less, true, money)
          : net(chosen, List.of(), true);
    }
    OrderColumn chosen = only("amount", ordered);
    if (!chosen.exists()) {
      throw header.lacks(List.of("amount"));
    }
    boolean isOpen = less.stream().anyMatch(column -> column.meaning() == Meaning.DELIVERED);
    if (!isOpen && delivered.isEmpty()) {
      refuseParts(chosen);
    }
    return net(chosen, less, isOpen || chosen.meaning() == Meaning.MAYBE_ORDERED);
  }

  /** Returns an amount less others, unless the result would be in doubt. */
  private AmountColumns net(OrderColumn amount, List<OrderColumn> less, boolean isOpen) {
    double[] all = cells.numbers(amount);
    for (OrderColumn column : less) {
      double[] part = cells.numbers(column);
      if (!AmountUnits.agree(AmountUnits.in(amount.heading()), AmountUnits.in(column.heading()))) {
        throw header.error(
            "%s is in another unit than %s, so it cannot be taken off. Give --column amount=HEADING with what is open."
                .formatted(column.quoted(), amount.quoted()));
      }
      // Oracle lowers what was ordered when a part is cancelled, and others do not.
      if (column.meaning() == Meaning.CANCELLED
          && !settings.columns().containsKey("cancelled")
          && count(row -> part[row] > 0 && all[row] > 0 && part[row] != all[row]) > 0) {
        throw header.error(
            "%s may or may not have been taken off %s. Give %s to take it off, or else --column cancelled=."
                .formatted(column.quoted(), amount.quoted(), header.option("cancelled", column)));
      }
    }
    if (!settings.columns().containsKey("amount")) {
      refuseMultiple(amount);
      refuseMeasures(amount);
    }
    return new AmountColumns(amount, less, isOpen, money);
  }

  /** An "Amount" that is mostly one multiple of an unknown column may be that column's worth. */
  private void refuseMultiple(OrderColumn amount) {
    if (amount.meaning() != Meaning.MAYBE_ORDERED && amount.meaning() != Meaning.MAYBE_OPEN) {
      return;
    }
    double[] value = cells.numbers(amount);
    for (OrderColumn other : usable(Meaning.UNKNOWN)) {
      double[] quantity = cells.numbers(other);
      IntPredicate both = row -> value[row] > 0 && quantity[row] > 0;
      double[] ratios =
          IntStream.range(0, value.length)
              .filter(both)
              .mapToDouble(row -> value[row] / quantity[row])
              .sorted()
              .toArray();
      double median = ratios.length == 0 ? 0 : ratios[ratios.length / 2];
      IntPredicate multiple =
          both.and(
              row ->
                  isNear(value[row] / quantity[row], median)
                      || isAboutListPrice(value[row] / quantity[row], row));
      if (median > 1
          && 2 * count(multiple) > ratios.length
          && IntStream.range(0, value.length)
                  .filter(multiple)
                  .mapToDouble(row -> quantity[row])
                  .distinct()
                  .count()
              > 1) {
        throw header.rivals("amount", other, amount);
      }
    }
  }

  /**
   * An amount of no unit may count packs, if their weight says so. And one that is repeated beside
   * its own parts is that of the whole item, not of the row.
   */
  private void refuseMeasures(OrderColumn amount) {
    double[] all = cells.numbers(amount);
    boolean bare =
        AmountUnits.in(amount.heading()).isEmpty()
            && header.with(Meaning.UNIT, Meaning.BASE_UNIT).isEmpty();
    for (OrderColumn other : usable(Meaning.MEASURE, Meaning.SOME_QUANTITY)) {
      double[] part = cells.numbers(other);
      // A gross weight is a little more, and may be in kilograms where the amount is in tonnes.
      IntPredicate packed =
          row ->
              all[row] > 0
                  && part[row] > 0
                  && Math.abs(Math.IEEEremainder(Math.log10(part[row] / all[row]), 3)) > 0.1;
      boolean doubtful =
          bare
              && other.meaning() == Meaning.MEASURE
              && AmountUnits.isMass(AmountUnits.in(other.heading()))
              && count(packed) > 0;
      double sum = 0;
      for (int row = 0; row < all.length; row++) {
        boolean repeats = row > 0 && all[row] > 0 && all[row] == all[row - 1];
        sum = (repeats ? sum : 0) + orZero(part[row]);
        doubtful |= repeats && part[row] > 0 && isNear(sum, all[row]);
      }
      if (doubtful) {
        throw header.rivals("amount", other, amount);
      }
    }
  }

  private List<OrderColumn> ordered() {
    List<OrderColumn> found = usable(Meaning.ORDERED, Meaning.MAYBE_ORDERED);
    for (Meaning weaker : List.of(Meaning.BASE_QUANTITY, Meaning.SOME_QUANTITY, Meaning.MEASURE)) {
      List<OrderColumn> more = usable(weaker);
      // "Amount" beside any quantity at all may be money.
      if (found.stream().allMatch(column -> column.meaning() == Meaning.MAYBE_ORDERED)) {
        found = Stream.concat(found.stream(), more.stream()).toList();
      }
    }
    // A book may be empty, and a column's bad cells are named row by row.
    return found.isEmpty() && usable(Meaning.OPEN, Meaning.MAYBE_OPEN).isEmpty()
        ? header
            .with(Meaning.OPEN, Meaning.ORDERED, Meaning.MAYBE_ORDERED, Meaning.MAYBE_OPEN)
            .stream()
            .filter(column -> !money.contains(column))
            .limit(1)
            .toList()
        : found;
  }

  private List<OrderColumn> less(Optional<OrderColumn> given) {
    OrderColumn delivered = given.orElseGet(() -> only("delivered", usable(Meaning.DELIVERED)));
    if (given.isEmpty() && Statuses.isFlag(cells, delivered)) {
      if (!settings.columns().containsKey("status")) {
        throw header.error(
            "%s holds only 0 and 1, which may be amounts or no and yes. Give %s or %s."
                .formatted(
                    delivered.quoted(),
                    header.option("delivered", delivered),
                    header.option("status", delivered)));
      }
      delivered = NONE;
    }
    List<OrderColumn> less = new ArrayList<>();
    if (delivered.exists()) {
      less.add(delivered.as(Meaning.DELIVERED));
    } else if (given.isEmpty()) {
      // Nothing has been delivered yet.
      header.with(Meaning.DELIVERED).stream().filter(cells::isEmpty).limit(1).forEach(less::add);
    }
    header
        .given("cancelled", settings)
        .or(
            () ->
                usable(Meaning.CANCELLED).stream()
                    .filter(any -> !Statuses.isFlag(cells, any))
                    .findFirst())
        .filter(OrderColumn::exists)
        .ifPresent(column -> less.add(column.as(Meaning.CANCELLED)));
    return less;
  }

  private List<OrderColumn> usable(Meaning... meanings) {
    return header.with(meanings).stream()
        .filter(column -> !money.contains(column) && cells.isNumeric(column))
        .toList();
  }

  /** Returns the first of columns that all say the same. */
  private OrderColumn only(String role, List<OrderColumn> columns) {
    for (OrderColumn other : columns) {
      double[] first = cells.numbers(columns.get(0));
      double[] second = cells.numbers(other);
      if (count(row -> !isNear(orZero(first[row]), orZero(second[row]))) > 0) {
        throw header.rivals(role, columns.get(0), other);
      }
    }
    return columns.isEmpty() ? NONE : columns.get(0);
  }

  /** What is open is ordered less delivered, and never more than was ordered. */
  private void confirm(OrderColumn open, OrderColumn ordered, List<OrderColumn> less) {
    double[] rest = cells.numbers(open);
    double[] all = cells.numbers(ordered);
    boolean fits =
        less.isEmpty() ? count(row -> rest[row] > all[row]) == 0 : isRest(open, ordered, less);
    if (!fits) {
      throw header.rivals("amount", open, ordered);
    }
  }

  private boolean isRest(OrderColumn open, OrderColumn ordered, List<OrderColumn> less) {
    double[] rest = cells.numbers(ordered).clone();
    for (OrderColumn column : less) {
      double[] part = cells.numbers(column);
      Arrays.setAll(rest, row -> rest[row] - orZero(part[row]));
    }
    double[] said = cells.numbers(open);
    return count(row -> !isNear(Math.max(0, orZero(rest[row])), Math.max(0, orZero(said[row]))))
        == 0;
  }

  private boolean hasBlanks(OrderColumn column) {
    return cells.filled(column).count() < cells.rows().size();
  }

  /** A column of unknown meaning that looks like a part of each order may be what is open. */
  private void refuseParts(OrderColumn ordered) {
    double[] all = cells.numbers(ordered);
    for (OrderColumn column : usable(Meaning.SOME_QUANTITY, Meaning.UNKNOWN)) {
      double[] part = cells.numbers(column);
      boolean telling =
          column.meaning() == Meaning.SOME_QUANTITY
              || count(row -> part[row] == all[row] && all[row] > 1) > 0
              || (count(row -> part[row] == 0) > 0
                  && count(row -> part[row] > Math.max(3, all[row] / 10)) > 0);
      if (telling
          && count(row -> part[row] > all[row]) == 0
          && count(row -> part[row] < all[row]) > 0
          && count(row -> part[row] > 0) > 0) {
        throw header.error(
            "%s looks like a part of %s. If it is what is open, give %s; if it was delivered, %s; if neither, %s."
                .formatted(
                    column.quoted(),
                    ordered.quoted(),
                    header.option("amount", column),
                    header.option("delivered", column),
                    header.option("amount", ordered)));
      }
    }
  }

  /** Money shows a currency, or is a quantity times a price in the file or in the plant. */
  private boolean isMoney(OrderColumn column) {
    if (cells.rows().stream().anyMatch(column::showsCurrency)) {
      return true;
    }
    double[] value = cells.numbers(column);
    long filled = count(row -> value[row] > 0);
    List<OrderColumn> prices = usable(Meaning.PRICE, Meaning.RATE);
    for (OrderColumn factor :
        usable(Meaning.OPEN, Meaning.ORDERED, Meaning.SOME_QUANTITY, Meaning.UNKNOWN)) {
      double[] quantity = cells.numbers(factor);
      for (OrderColumn price : prices) {
        double[] each = cells.numbers(price);
        if (2
                * count(
                    row ->
                        value[row] > 0
                            && each[row] != 1
                            && Math.abs(quantity[row] * each[row] / value[row] - 1) < ROUNDING)
            > filled) {
          return true;
        }
      }
      if (factor.meaning() != Meaning.UNKNOWN
          && 2 * count(row -> isAboutListPrice(value[row] / quantity[row], row)) > filled) {
        return true;
      }
    }
    return false;
  }

  private boolean isAboutListPrice(double each, int row) {
    double price = listPrices[row];
    return price >= LEAST_TELLING_PRICE
        && each > price / 1.5
        && each < price * 1.5
        && !isNear(each, 1000);
  }

  private long count(IntPredicate row) {
    return IntStream.range(0, cells.rows().size()).filter(row).count();
  }

  private static boolean isNear(double a, double b) {
    return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
