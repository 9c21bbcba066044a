package dev.precut.historian.orders;

import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.SheetRow;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Chooses the column that says when goods must leave, and the one with its time of day. */
final class DueColumns {
  /** A due date that is always this long after shipping is that of the payment. */
  private static final int LEAST_CREDIT_DAYS = 7;

  private final OrderCells cells;
  private final OrderHeader header;
  private final DueTimes times;

  DueColumns(OrderCells cells, DueTimes times) {
    this.cells = cells;
    this.header = cells.header();
    this.times = times;
  }

  /**
   * Returns the date. Shipping goes before delivery, and both before a bare "Date".
   *
   * @throws dev.precut.solver.text.BadInputException if that would be a guess
   */
  OrderColumn date(OrderSettings settings) {
    Optional<OrderColumn> given = header.given("due", settings).filter(OrderColumn::exists);
    if (given.isPresent()) {
      return given.get();
    }
    List<OrderColumn> all =
        header.with(Meaning.SHIP_DATE, Meaning.DELIVERY_DATE, Meaning.DUE_DATE, Meaning.DATE);
    List<OrderColumn> dated = all.stream().filter(this::holdsDates).toList();
    if (dated.isEmpty()) {
      // A book may be empty, and a column's bad cells are named row by row.
      return Stream.concat(all.stream(), header.with(Meaning.TIME).stream())
          .findFirst()
          .orElseThrow(() -> header.lacks(List.of("due")));
    }
    OrderColumn best =
        dated.stream()
            .filter(column -> column.meaning() == dated.get(0).meaning())
            .max(Comparator.comparingLong(column -> cells.filled(column).count()))
            .orElseThrow();
    for (OrderColumn other : dated) {
      boolean competes =
          other.meaning() == best.meaning()
              || (other.meaning() == Meaning.DUE_DATE && !isPayment(other, best));
      boolean fuller =
          other.meaning() != Meaning.DATE
              && cells.filled(other).count() >= 2 * cells.filled(best).count();
      if (fuller || (competes && daysApart(best, other).anyMatch(days -> days != 0))) {
        throw header.rivals("due", best, other);
      }
    }
    refuseDoubtful(best, all);
    return best;
  }

  /** A bare "Date" may be that of entry, and "Due date" that of payment. */
  private void refuseDoubtful(OrderColumn best, List<OrderColumn> known) {
    if (best.meaning() == Meaning.DATE) {
      for (OrderColumn other : header.columns()) {
        boolean better = known.contains(other) && other.meaning() != Meaning.DATE;
        if (better
            || (other.meaning() == Meaning.UNKNOWN
                && holdsDates(other)
                && daysApart(best, other).anyMatch(days -> days > 0))) {
          throw header.rivals("due", best, other);
        }
      }
    }
    if (best.meaning() == Meaning.DUE_DATE) {
      for (OrderColumn other : header.with(Meaning.UNKNOWN)) {
        // A date that is still to come is no date of entry.
        if (holdsDates(other)
            && daysApart(other, best).allMatch(days -> days >= LEAST_CREDIT_DAYS)
            && cells
                .filled(other)
                .flatMap(text -> times.day(text).stream())
                .anyMatch(times.today()::isBefore)) {
          throw header.rivals("due", other, best);
        }
      }
      for (OrderColumn terms : header.with(Meaning.TERMS)) {
        for (OrderColumn start : header.with(Meaning.DATE, Meaning.IRRELEVANT)) {
          if (cells.rows().stream()
              .limit(100)
              .allMatch(row -> followsTerms(row, start, best, terms))) {
            throw header.error(
                "%s follows from %s, so it is when payment is due. Export the shipping date too, or give %s."
                    .formatted(best.quoted(), terms.quoted(), header.option("due", best)));
          }
        }
      }
    }
  }

  private boolean followsTerms(
      SheetRow row, OrderColumn start, OrderColumn due, OrderColumn terms) {
    return daysApart(times.settledBy(List.of(start.in(row), due.in(row))), row, start, due)
        .anyMatch(days -> terms.in(row).matches("(.*\\D)?" + days + "(\\D.*)?"));
  }

  private boolean isPayment(OrderColumn due, OrderColumn shipping) {
    return due.heading().matches("(?isu).*(due.?date|f.?.llig).*")
        && (daysApart(shipping, due).allMatch(days -> days >= LEAST_CREDIT_DAYS)
            || !header.with(Meaning.TERMS).isEmpty());
  }

  /** A bare "Time" belongs to the due date only if it follows it, or there is no other date. */
  OrderColumn time(OrderSettings settings, OrderColumn date) {
    boolean alone =
        header.columns().stream().noneMatch(any -> any.index() != date.index() && holdsDates(any));
    return header
        .given("time", settings)
        .or(
            () ->
                header.with(Meaning.TIME).stream()
                    .filter(
                        time ->
                            time.index() != date.index()
                                && cells.mostly(time, text -> text.contains(":")))
                    .filter(
                        time ->
                            alone
                                || time.index() == date.index() + 1
                                || time.heading().matches("(?i)(due|deliver|ship|liefer).*"))
                    .findFirst())
        .orElse(OrderColumn.NONE);
  }

  private boolean holdsDates(OrderColumn column) {
    boolean headed = Meaning.DATES.contains(column.meaning());
    DueTimes own = times.under(column.heading());
    return cells.mostly(column, text -> headed ? own.day(text).isPresent() : own.isDate(text));
  }

  private LongStream daysApart(OrderColumn first, OrderColumn second) {
    DueTimes settled =
        times.settledBy(
            Stream.concat(cells.filled(first), cells.filled(second)).distinct().toList());
    return cells.rows().stream().flatMapToLong(row -> daysApart(settled, row, first, second));
  }

  private static LongStream daysApart(
      DueTimes times, SheetRow row, OrderColumn first, OrderColumn second) {
    Optional<LocalDate> start = times.day(first.in(row));
    Optional<LocalDate> end = times.day(second.in(row));
    return start.isPresent() && end.isPresent()
        ? LongStream.of(ChronoUnit.DAYS.between(start.get(), end.get()))
        : LongStream.empty();
  }
}
