package dev.precut.historian.orders;

import static dev.precut.historian.orders.OrderColumn.NONE;

import dev.precut.solver.text.sheet.OrderSettings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the columns of what is open, by their headings and by their {@link AmountEvidence}. */
final class AmountChoice {
  private final OrderCells cells;
  private final OrderHeader header;
  private final OrderSettings settings;
  private final AmountEvidence evidence;

  /** Takes, by row, the plant's price of its product; NaN where there is none. */
  AmountChoice(OrderCells cells, OrderSettings settings, double[] listPrices) {
    this.cells = cells;
    this.header = cells.header();
    this.settings = settings;
    evidence = new AmountEvidence(cells, listPrices);
  }

  /** Returns the columns, or throws if that would be a guess. */
  AmountColumns make() {
    Optional<OrderColumn> given = header.given("amount", settings).filter(OrderColumn::exists);
    Optional<OrderColumn> delivered = header.given("delivered", settings);
    if (given.isPresent()) {
      // With no column for what is open, the user has only said which is what was ordered.
      boolean deducts =
          delivered.isPresent()
              || (evidence.usable(Meaning.OPEN).isEmpty()
                  && EnumSet.of(Meaning.ORDERED, Meaning.MAYBE_ORDERED)
                      .contains(given.get().meaning()));
      return net(given.get(), deducts ? less(delivered) : List.of(), true);
    }
    List<OrderColumn> open = evidence.usable(Meaning.OPEN);
    List<OrderColumn> ordered = ordered();
    List<OrderColumn> less = less(delivered);
    if (open.isEmpty()) {
      open = evidence.usable(Meaning.MAYBE_OPEN);
      if (!open.isEmpty() && !ordered.isEmpty()) {
        evidence.confirm(open.get(0), ordered.get(0), less);
      }
    }
    if (open.size() > 1 && !ordered.isEmpty() && !less.isEmpty()) {
      List<OrderColumn> proven =
          open.stream().filter(any -> evidence.isRest(any, ordered.get(0), less)).toList();
      open = proven.isEmpty() ? open : proven;
    }
    if (!open.isEmpty()) {
      OrderColumn chosen = evidence.only("amount", open);
      // Some systems leave a zero blank, which the other columns then show.
      boolean derived =
          !ordered.isEmpty()
              && !less.isEmpty()
              && evidence.hasBlanks(chosen)
              && evidence.isRest(chosen, ordered.get(0), less);
      return derived
          ? new AmountColumns(ordered.get(0), less, true, evidence.money())
          : net(chosen, List.of(), true);
    }
    OrderColumn chosen = evidence.only("amount", ordered);
    if (!chosen.exists()) {
      throw header.lacks(List.of("amount"));
    }
    boolean isOpen = less.stream().anyMatch(column -> column.meaning() == Meaning.DELIVERED);
    if (!isOpen && delivered.isEmpty()) {
      evidence.refuseParts(chosen);
    }
    return net(chosen, less, isOpen || chosen.meaning() == Meaning.MAYBE_ORDERED);
  }

  /** Returns an amount less others, unless the result would be in doubt. */
  private AmountColumns net(OrderColumn amount, List<OrderColumn> less, boolean isOpen) {
    for (OrderColumn column : less) {
      if (!AmountUnits.agree(AmountUnits.in(amount.heading()), AmountUnits.in(column.heading()))) {
        throw header.error(
            "%s is in another unit than %s, so it cannot be taken off. Give --column amount=HEADING with what is open."
                .formatted(column.quoted(), amount.quoted()));
      }
      if (column.meaning() == Meaning.DELIVERED
          && !settings.columns().containsKey("delivered")
          && header.columns().stream().anyMatch(any -> Vocabulary.is("jde", any.heading()))) {
        throw header.error("this looks like JD Edwards. " + header.askIfDelivered(column));
      }
      // Oracle lowers what was ordered when a part is cancelled, and others do not.
      if (column.meaning() == Meaning.CANCELLED
          && !settings.columns().containsKey("cancelled")
          && evidence.isProperPart(column, amount)) {
        throw header.error(
            "%s may or may not have been taken off %s. Give %s to take it off, or else --column cancelled=."
                .formatted(column.quoted(), amount.quoted(), header.option("cancelled", column)));
      }
    }
    if (settings.columns().containsKey("amount")) {
      return new AmountColumns(amount, less, isOpen, List.of());
    }
    evidence.refuseMultiple(amount);
    evidence.refuseMeasures(amount);
    return new AmountColumns(amount, less, isOpen, evidence.money());
  }

  private List<OrderColumn> ordered() {
    List<OrderColumn> found = evidence.usable(Meaning.ORDERED, Meaning.MAYBE_ORDERED);
    for (Meaning weaker : List.of(Meaning.BASE_QUANTITY, Meaning.SOME_QUANTITY, Meaning.MEASURE)) {
      List<OrderColumn> more = evidence.usable(weaker);
      // "Amount" beside any quantity at all may be money.
      if (found.stream().allMatch(column -> column.meaning() == Meaning.MAYBE_ORDERED)) {
        found = Stream.concat(found.stream(), more.stream()).toList();
      }
    }
    // A book may be empty, and a column's bad cells are named row by row.
    return found.isEmpty() && evidence.usable(Meaning.OPEN, Meaning.MAYBE_OPEN).isEmpty()
        ? header
            .with(Meaning.OPEN, Meaning.ORDERED, Meaning.MAYBE_ORDERED, Meaning.MAYBE_OPEN)
            .stream()
            .filter(column -> !evidence.money().contains(column))
            .limit(1)
            .toList()
        : found;
  }

  private List<OrderColumn> less(Optional<OrderColumn> given) {
    OrderColumn delivered =
        given.orElseGet(() -> evidence.only("delivered", evidence.usable(Meaning.DELIVERED)));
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
                evidence.usable(Meaning.CANCELLED).stream()
                    .filter(any -> !Statuses.isFlag(cells, any))
                    .findFirst())
        .filter(OrderColumn::exists)
        .ifPresent(column -> less.add(column.as(Meaning.CANCELLED)));
    return less;
  }
}
