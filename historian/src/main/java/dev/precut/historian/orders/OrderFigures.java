package dev.precut.historian.orders;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.yaml.Field;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row's amount and money, in the plant's unit. A bad cell throws {@link BadInputException}.
 */
final class OrderFigures {
  private final OrderColumn amount;
  private final List<OrderColumn> less;
  private final OrderColumn unit;
  private final AmountUnits units;
  private final Optional<DecimalMark> mark;
  private final String headedUnit;
  private final boolean unitsInCells;
  private final Map<String, Double> factors = new HashMap<>();
  private final Map<Integer, String> pricedPer = new HashMap<>();

  /**
   * Settles the decimal mark, or refuses the sheet.
   *
   * @param amounts the amount, and then what is taken off it
   */
  OrderFigures(
      OrderCells cells,
      List<OrderColumn> amounts,
      OrderColumn unit,
      List<OrderColumn> money,
      OrderSettings settings) {
    amount = amounts.get(0);
    less = amounts.subList(1, amounts.size());
    this.unit = unit;
    units = new AmountUnits(settings.units());

    headedUnit = AmountUnits.in(amount.heading());
    unitsInCells =
        cells.rows().stream()
            .allMatch(row -> amount.in(row).matches("0?") || !amount.suffix(row).isEmpty());
    List<OrderColumn> read = Stream.concat(amounts.stream(), money.stream()).toList();
    read.forEach(column -> pricedPer.put(column.index(), AmountUnits.in(column.heading())));
    mark =
        cells
            .mark()
            .filter(any -> settings.decimal() != null || Meaning.AMOUNTS.contains(amount.meaning()))
            .or(() -> cells.markOf(read));
    for (SheetRow row : mark.isPresent() ? List.<SheetRow>of() : cells.rows()) {
      for (OrderColumn column : read) {
        if (!row.isTyped(column.index()) && DecimalMark.isAmbiguous(column.digits(row))) {
          throw new BadInputException(
              "%s: %s is %s, and the file does not show whether that mark is for decimals or thousands. Give --decimal point or --decimal comma."
                  .formatted(
                      cells.header().sheet().place(row),
                      column.quoted(),
                      Words.quote(column.in(row))));
        }
      }
    }
  }

  /** Returns the unit of a row's amount; empty where none is named. */
  String unit(SheetRow row) {
    if (unit.exists()) {
      return unit.in(row);
    }
    return unitsInCells ? amount.suffix(row) : headedUnit;
  }

  /** Returns what is open, which is nothing if more was delivered than ordered. */
  double open(SheetRow row) {

    if (amount.in(row).isEmpty()) {
      throw amount.emptyError();
    }
    if (amount.showsCurrency(row) || (!unitsInCells && !amount.suffix(row).isEmpty())) {
      throw amount.error(
          amount.in(row), "which is not a number. Write one like 12.5, without a unit");
    }
    boolean isRest = amount.meaning() == Meaning.OPEN;
    if (isRest && amount.in(row).equals("-")) {
      return 0; // An accounting format's zero.
    }
    BigDecimal open = BigDecimal.valueOf(number(row, amount, isRest));
    for (OrderColumn part : less) {
      if (!part.in(row).matches("-?")) {
        open = open.subtract(BigDecimal.valueOf(number(row, part, false)));
      }
    }
    double factor = factor(unit(row));
    return Math.max(0, factor == 1 ? open.doubleValue() : rounded(open.doubleValue() * factor));
  }

  /** Returns a price or a cost for each of the plant's units; null where the cell is empty. */
  @Nullable Double perUnit(SheetRow row, OrderColumn column) {
    if (column.in(row).isEmpty()) {
      return null;
    }
    if (!column.suffix(row).isEmpty()) {
      throw column.error(
          column.in(row), "which is not a number. Write one like 12.5, without a unit");
    }
    String per = pricedPer.getOrDefault(column.index(), "");
    if (!per.isEmpty() && units.factor(per).isEmpty() && !AmountUnits.agree(unit(row), per)) {
      throw column.error(
          column.in(row),
          "but the amount is in %s. Say what that is in the plant's unit, with --unit"
              .formatted(Words.quote(unit(row))));
    }
    double factor = factor(per.isEmpty() ? unit(row) : per);
    double value = number(row, column, false);
    return factor == 1 ? value : rounded(value / factor);
  }

  private double factor(String unit) {
    return factors.computeIfAbsent(unit, name -> units.factor(name).orElse(1.0));
  }

  /** Keeps 30000 kg from becoming 30.000000000000004 t. */
  private static double rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(14)).doubleValue()
        : value;
  }

  private double number(SheetRow row, OrderColumn column, boolean signed) {
    double value;
    try {
      value = column.number(row, mark);
    } catch (NumberFormatException e) {
      throw column.error(column.in(row), String.valueOf(e.getMessage()));
    }
    if ((value < 0 && !signed) || value > Field.LARGEST_AMOUNT) {
      throw column.error(
          column.in(row), "which is not between 0 and " + Words.number(Field.LARGEST_AMOUNT));
    }
    return value + 0.0;
  }
}
