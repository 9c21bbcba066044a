package dev.precut.historian.orders;

import dev.precut.historian.orders.OrderItem.Naming;
import dev.precut.historian.orders.Statuses.Progress;
import dev.precut.historian.orders.Statuses.Status;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.RowFilter;
import dev.precut.solver.text.sheet.SheetRow;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of each row of one sheet. A bad row costs only itself, but a doubt about
 * what a column means refuses the file.
 */
final class OrderTable {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(grand |sub-? ?|gesamt|zwischen)?(totals?|sum|summe|ergebnis|gesamt)\\b.*|\\*+|.* (total|ergebnis|summe)");
  private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00)?$");
  private static final Order REMOVAL = Order.removal("");

  private final OrderHeader header;
  private final OrderSettings settings;
  private final Catalogue plant;
  private final RowCounts counts;
  private final OrderRoles roles;
  private final OrderFigures figures;
  private final Map<RowFilter, OrderColumn> filters = new LinkedHashMap<>();
  private final List<SheetRow> rows;
  private final DueTimes times;
  private final Naming naming;
  private final boolean formerlyUnnumbered;
  private final Map<String, Optional<String>> slips = new HashMap<>();
  private final Set<String> units = new LinkedHashSet<>();
  private final Set<String> others = new LinkedHashSet<>();
  private final List<OrderItem> items = new ArrayList<>();
  private @Nullable BadInputException doubt;
  private @Nullable SheetRow openButEmpty;

  /**
   * Reads the rows.
   *
   * @throws BadInputException if they cannot be read without a guess
   */
  OrderTable(
      OrderCells cells, OrderSettings settings, Catalogue plant, DueTimes any, RowCounts counts) {
    this.header = cells.header();
    this.settings = settings;
    this.plant = plant;
    this.counts = counts;
    roles = OrderRoles.of(cells, settings, plant, any);
    figures =
        new OrderFigures(
            cells,
            roles.amounts().all(),
            roles.unit(),
            List.of(roles.price(), roles.lateCost()),
            settings);
    settings.filters().forEach(filter -> filters.put(filter, header.named(filter.heading())));
    rows = CarriedRows.complete(cells, roles, List.copyOf(filters.values()));
    times =
        any.under(roles.due().heading() + " " + roles.time().heading())
            .settledBy(rows.stream().map(this::due).distinct().toList());
    boolean plain = header.isPlain() && roles.id().plainRank("id") >= 0;
    formerlyUnnumbered =
        header.isPlain() && !header.plain("id", -1).exists() && roles.id().exists();
    boolean knownPosition =
        roles.position().plainRank("position") >= 0 || settings.columns().containsKey("position");
    if (roles.id().meaning() == Meaning.ROW_KEY
        && !roles.position().exists()
        && !roles.product().heading().contains("/")
        && rows.equals(cells.rows())
        && !settings.columns().containsKey("id")) {
      naming = Naming.KEYED;
    } else {
      naming = plain && !knownPosition ? Naming.SHORT : Naming.FULL;
    }
  }

  OrderRoles roles() {
    return roles;
  }

  /** Returns the units of the open orders, as they are written. */
  Set<String> units() {
    return units;
  }

  /** Returns the names that are none of the plant's products. */
  Set<String> others() {
    return others;
  }

  List<OrderItem> items() {
    List<OrderColumn> used = roles.used();
    for (SheetRow row : rows) {
      try {
        take(row, used);
      } catch (BadInputException e) {
        if (doubt != null) {
          throw doubt;
        }
        counts.refuse(header.sheet().place(row), String.valueOf(e.getMessage()));
      }
    }
    if (openButEmpty != null && items.stream().noneMatch(OrderItem::isOpen)) {
      refuseEmptyBook(openButEmpty);
    }
    return items;
  }

  /** Statuses that say open beside amounts that all say nothing mean that a column is misread. */
  private void refuseEmptyBook(SheetRow row) {
    OrderColumn amount = roles.amounts().amount();
    Optional<OrderColumn> delivered =
        roles.amounts().less().stream().filter(any -> any.meaning() == Meaning.DELIVERED).findAny();
    if (!settings.columns().containsKey(delivered.isPresent() ? "delivered" : "amount")) {
      throw doubt(
          row,
          "no row has anything open, but this one's status does not close it. "
              + delivered
                  .map(header::askIfDelivered)
                  .orElse(
                      "Give %s if that is what is open, or else name the column that is."
                          .formatted(header.option("amount", amount))));
    }
  }

  private void take(SheetRow row, List<OrderColumn> used) {
    if (row.problem() != null) {
      throw new BadInputException("the row cannot be read: " + row.problem() + ".");
    }
    String written = roles.product().in(row);
    String product = plant.name(written);
    if (product.isEmpty() && isAside(row)) {
      return;
    }
    if (row.hidden()) {
      leaveOut(row, product, "hidden in the workbook", null);
      return;
    }
    for (OrderColumn column : used) {
      if (column.in(row).equals(SheetRow.UNCALCULATED)) {
        throw doubt(row, column.quoted() + SheetRow.CALCULATE);
      }
    }
    Status status = roles.statuses().of(row);
    boolean closed = status.progress() == Progress.CLOSED;
    for (Map.Entry<RowFilter, OrderColumn> filter : filters.entrySet()) {
      OrderColumn column = filter.getValue();
      if (!filter.getKey().passes(column.in(row))) {
        leaveOut(
            row,
            product,
            "by the filter on " + column.quoted(),
            closed || roles.statuses().has(column) ? REMOVAL : null);
        return;
      }
    }
    if (closed) {
      String said = status.column().in(row);
      String cause =
          "whose %s is %s"
              .formatted(
                  status.column().quoted(), times.isDate(said) ? "filled in" : Words.quote(said));
      leaveOut(row, product, cause, REMOVAL);
    } else if (product.isEmpty()
        && !written.isEmpty()
        && slips.computeIfAbsent(written, plant.names()::slipFor).isEmpty()) {
      counts.leaveOut(row, "of products that are not made here", written);
      others.add(written);
    } else {
      takeOpen(row, product, status);
    }
  }

  private void takeOpen(SheetRow row, String product, Status status) {
    double amount = figures.open(row);
    if (amount == 0) {
      if (roles.amounts().amount().rank() >= 0) {
        counts.leaveOut(row, "with nothing open");
      }
      if (openButEmpty == null && roles.statuses().isStated(row)) {
        openButEmpty = row;
      }
      add(row, product, REMOVAL);
      return;
    }
    if (product.isEmpty()) {
      plant.refuseSlip(roles.product().in(row));
      throw roles.product().emptyError();
    }
    OrderColumn said = status.column();
    if (status.progress() == Progress.NOT_UNDERSTOOD) {
      throw doubt(row, Statuses.notUnderstood(said, said.in(row)));
    }
    if (status.progress() == Progress.PARTLY_DELIVERED && !roles.amounts().isOpen()) {
      throw doubt(
          row,
          "%s is %s, but no column says how much is still open. Export that too, or give %s to make it all."
              .formatted(
                  said.quoted(),
                  Words.quote(said.in(row)),
                  header.option("amount", roles.amounts().amount())));
    }
    if (roles.id().exists() && roles.id().in(row).isEmpty()) {
      throw roles.id().emptyError();
    }
    add(
        row,
        product,
        new Order(
            "",
            product,
            amount,
            dueAt(row),
            figures.perUnit(row, roles.price()),
            figures.perUnit(row, roles.lateCost())));
    units.add(figures.unit(row));
  }

  /** Returns whether a row of none of the products is a total, a comment or a footer. */
  private boolean isAside(SheetRow row) {
    boolean undated = due(row).isEmpty();
    if (undated && isTotal(row)) {
      return true;
    }
    String amount = roles.amounts().amount().in(row);
    boolean numbered = !roles.id().in(row).isEmpty();
    boolean aside =
        roles.product().in(row).isEmpty()
            && (amount.isEmpty()
                ? undated || !header.with(Meaning.DOCUMENT_TYPE).isEmpty()
                : undated && !numbered);
    if (aside && row.cells().stream().anyMatch(cell -> !cell.matches("[-=_ ]*"))) {
      counts.leaveOut(row, "with no product");
    }
    return aside;
  }

  static boolean isTotal(SheetRow row) {
    return row.cells().stream()
        .filter(cell -> !cell.isEmpty())
        .limit(1)
        .anyMatch(TOTAL.asMatchPredicate());
  }

  private void leaveOut(SheetRow row, String product, String cause, @Nullable Order sent) {
    counts.leaveOut(row, cause);
    if (!product.isEmpty() || roles.product().in(row).isEmpty()) {
      add(row, product, sent);
    }
  }

  private void add(SheetRow row, String product, @Nullable Order order) {
    String number = roles.id().in(row);
    String position = roles.position().in(row);
    String instant;
    try {
      instant = number.isEmpty() || formerlyUnnumbered ? times.asWritten(due(row)).toString() : "";
    } catch (DateTimeException e) {
      instant = ""; // The row is not made, so it needs no date.
    }
    if (!number.isEmpty() || (!instant.isEmpty() && !product.isEmpty())) {
      String day = times.day(due(row)).map(Object::toString).orElse("");
      items.add(
          new OrderItem(
              header.sheet().place(row),
              row.cells(),
              filters.values().stream()
                  .filter(column -> !roles.statuses().has(column))
                  .map(column -> column.in(row))
                  .toList(),
              naming,
              formerlyUnnumbered,
              number,
              position,
              product,
              day,
              instant,
              order));
    }
  }

  private Instant dueAt(SheetRow row) {
    String text = due(row);
    if (roles.due().in(row).isEmpty()) {
      throw roles.due().emptyError();
    }
    if (times.leavesOpen(text)) {
      throw doubt(
          row,
          Words.quote(text)
              + " could have the day or the month first, and the other dates do not settle it. Give --dates day-first or --dates month-first.");
    }
    try {
      return times.read(text);
    } catch (DateTimeException e) {
      throw roles.due().error(text, "which " + e.getMessage());
    }
  }

  private String due(SheetRow row) {
    String date = roles.due().in(row);
    String time = roles.time().in(row);
    return time.isEmpty() ? date : MIDNIGHT.matcher(date).replaceFirst("") + " " + time;
  }

  /** Returns a refusal of the whole file. */
  private BadInputException doubt(SheetRow row, String message) {
    doubt = new BadInputException(header.sheet().place(row) + ": " + message);
    return doubt;
  }
}
