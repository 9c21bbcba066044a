package dev.precut.historian.orders;

import static dev.precut.historian.orders.OrderColumn.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the numbers show of the columns that may be amounts, whatever their headings say. */
final class AmountEvidence {
  /** Prices are rounded, and so are their products. */
  private static final double ROUNDING = 0.005;

  /** Below this price, money is too like the quantity to be told from it by size. */
  private static final double LEAST_TELLING_PRICE = 5;

  /** An order's price lies within this factor of the plant's. */
  private static final double PRICE_SPREAD = 1.5;

  /** A gross weight lies within this many powers of ten of the net, which is about a quarter. */
  private static final double TARE_DECADES = 0.1;

  private final OrderCells cells;
  private final OrderHeader header;
  private final double[] listPrices;
  private final List<OrderColumn> money = new ArrayList<>();

  /** Takes, by row, the plant's price of its product; NaN where there is none. */
  AmountEvidence(OrderCells cells, double[] listPrices) {
    this.cells = cells;
    this.header = cells.header();
    this.listPrices = listPrices;
    header.with(Meaning.MAYBE_OPEN, Meaning.MAYBE_ORDERED).stream()
        .filter(this::isMoney)
        .forEach(money::add);
  }

  /** Returns the columns that look like amounts, but prove to be money. */
  List<OrderColumn> money() {
    return money;
  }

  /** Returns whether some row has a part that is neither nothing nor the whole. */
  boolean isProperPart(OrderColumn column, OrderColumn amount) {
    double[] all = cells.numbers(amount);
    double[] part = cells.numbers(column);
    return count(row -> part[row] > 0 && all[row] > 0 && part[row] != all[row]) > 0;
  }

  List<OrderColumn> usable(Meaning... meanings) {
    return header.with(meanings).stream()
        .filter(column -> !money.contains(column) && cells.isNumeric(column))
        .toList();
  }

  /** Returns the first of columns that all say the same. */
  OrderColumn only(String role, List<OrderColumn> columns) {
    if (columns.isEmpty()) {
      return NONE;
    }
    double[] first = cells.numbers(columns.get(0));
    for (OrderColumn other : columns.subList(1, columns.size())) {
      double[] second = cells.numbers(other);
      if (count(row -> !isNear(orZero(first[row]), orZero(second[row]))) > 0) {
        throw header.rivals(role, columns.get(0), other);
      }
    }
    return columns.get(0);
  }

  /** What is open is ordered less delivered, and never more than was ordered. */
  void confirm(OrderColumn open, OrderColumn ordered, List<OrderColumn> less) {
    double[] rest = cells.numbers(open);
    double[] all = cells.numbers(ordered);
    boolean fits =
        less.isEmpty() ? count(row -> rest[row] > all[row]) == 0 : isRest(open, ordered, less);
    if (!fits) {
      throw header.rivals("amount", open, ordered);
    }
  }

  boolean isRest(OrderColumn open, OrderColumn ordered, List<OrderColumn> less) {
    double[] rest = cells.numbers(ordered).clone();
    for (OrderColumn column : less) {
      double[] part = cells.numbers(column);
      Arrays.setAll(rest, row -> rest[row] - orZero(part[row]));
    }
    double[] said = cells.numbers(open);
    return count(row -> !isNear(Math.max(0, orZero(rest[row])), Math.max(0, orZero(said[row]))))
        == 0;
  }

  boolean hasBlanks(OrderColumn column) {
    return cells.filled(column).count() < cells.rows().size();
  }

  /** An "Amount" that is mostly one multiple of an unknown column may be that column's worth. */
  void refuseMultiple(OrderColumn amount) {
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
  void refuseMeasures(OrderColumn amount) {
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
                  && Math.abs(Math.IEEEremainder(Math.log10(part[row] / all[row]), 3))
                      > TARE_DECADES;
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

  /** A column of unknown meaning that looks like a part of each order may be what is open. */
  void refuseParts(OrderColumn ordered) {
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
        && each > price / PRICE_SPREAD
        && each < price * PRICE_SPREAD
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
