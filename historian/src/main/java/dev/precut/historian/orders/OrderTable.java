package dev.precut.historian.orders;

import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Field;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows under one header into orders. A bad row costs only itself. */
final class OrderTable {
  private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc}\\h*|\\h*\\p{Sc}$");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-? ?)?(totals?|sum)\\b.*");
  private static final List<OrderColumn> NUMBERS =
      List.of(OrderColumn.AMOUNT, OrderColumn.PRICE, OrderColumn.LATE_COST);

  private final OrderHeader header;
  private final List<OrderRow> rows;
  private final @Nullable List<String> products;
  private final DueTimes times;
  private final Optional<DecimalMark> mark;
  private final boolean delimited;

  /**
   * Settles what single rows leave open.
   *
   * @param delimiter that of a CSV file; 0 for a sheet
   * @throws BadInputException if the header or the dates cannot be read without a guess
   */
  OrderTable(OrderHeader header, List<OrderRow> below, char delimiter, OrderFile settings) {
    this.header = header;
    if (!header.doubled().isEmpty()) {
      throw new BadInputException(
          "%s: the columns %s mean the same. Rename or remove one."
              .formatted(header.row().place(), header.doubled().get(0)));
    }
    rows =
        below.stream()
            .filter(row -> !row.cells().equals(header.row().cells()) && !isTotal(row))
            .toList();
    products = settings.products();
    delimited = delimiter != 0;
    times =
        new DueTimes(
            rows.stream().map(this::due).toList(),
            header.heading(OrderColumn.DUE) + " " + header.heading(OrderColumn.TIME),
            settings.zone(),
            settings.dateOrder());
    List<String> numbers = new ArrayList<>();
    for (OrderRow row : rows) {
      if (times.leavesOpen(due(row))) {
        throw new BadInputException(
            "%s: %s could have the day or the month first, and the other dates do not settle it. Give --dates day-first or --dates month-first."
                .formatted(row.place(), Words.quote(due(row))));
      }
      NUMBERS.stream()
          .filter(column -> !isTyped(row, column))
          .forEach(column -> numbers.add(digits(row, column)));
    }
    mark = DecimalMark.ofAll(numbers, delimiter == ',');
  }

  List<OrderRow> rows() {
    return rows;
  }

  /** Returns whether the rows name their orders. */
  boolean hasIds() {
    return header.has(OrderColumn.ID);
  }

  /**
   * Returns a row's order. Where the table has no ids, its product and due time name it.
   *
   * @throws BadInputException with the cause, if the row holds none
   */
  Order order(OrderRow row) {
    if (row.problem() != null) {
      throw new BadInputException("the row cannot be read: " + row.problem() + ".");
    }
    if (delimited
        && row.cells().stream()
            .skip(header.row().cells().size())
            .anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInputException(
          "the row has more cells than the header. Put quotes around a cell that holds the delimiter.");
    }
    double amount = number(row, OrderColumn.AMOUNT);
    if (amount == 0 && hasIds()) {
      return Order.removal(id(row));
    }
    String product = product(required(row, OrderColumn.PRODUCT));
    required(row, OrderColumn.DUE);
    Instant due;
    try {
      due = times.read(due(row));
    } catch (DateTimeException e) {
      throw refuse(OrderColumn.DUE, due(row), "which " + e.getMessage());
    }
    return new Order(
        hasIds() ? id(row) : product + "@" + due,
        product,
        amount,
        due,
        optional(row, OrderColumn.PRICE),
        optional(row, OrderColumn.LATE_COST));
  }

  private boolean isTotal(OrderRow row) {
    return cell(row, OrderColumn.DUE).isEmpty()
        && row.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .filter(TOTAL.asMatchPredicate())
            .isPresent();
  }

  private String id(OrderRow row) {
    String position = cell(row, OrderColumn.POSITION);
    String id = required(row, OrderColumn.ID) + (position.isEmpty() ? "" : "/" + position);
    if (id.length() > OrderFile.LONGEST_ID) {
      throw refuse(OrderColumn.ID, id, "which is over " + OrderFile.LONGEST_ID + " characters");
    }
    return id;
  }

  private String product(String name) {
    if (products == null) {
      return name;
    }
    int known = Words.indexOf(name, products);
    if (known < 0) {
      throw new BadInputException(
          "unknown product " + Words.quote(name) + ". " + Words.suggest(name, products));
    }
    return products.get(known);
  }

  private String due(OrderRow row) {
    String date = cell(row, OrderColumn.DUE);
    String time = cell(row, OrderColumn.TIME);
    return time.isEmpty() ? date : date.replaceFirst("[T ]00:00(:00)?$", "") + " " + time;
  }

  private @Nullable Double optional(OrderRow row, OrderColumn column) {
    return cell(row, column).isEmpty() ? null : number(row, column);
  }

  private double number(OrderRow row, OrderColumn column) {
    String text = required(row, column);
    double value;
    try {
      value =
          DecimalMark.read(
              digits(row, column), isTyped(row, column) ? Optional.of(DecimalMark.POINT) : mark);
    } catch (NumberFormatException e) {
      throw refuse(column, text, String.valueOf(e.getMessage()));
    }
    if (value < 0 || value > Field.LARGEST_AMOUNT) {
      throw refuse(
          column, text, "which is not between 0 and " + Words.number(Field.LARGEST_AMOUNT));
    }
    return value + 0.0;
  }

  private boolean isTyped(OrderRow row, OrderColumn column) {
    return header.has(column) && row.typed().get(header.indexOf(column));
  }

  private String digits(OrderRow row, OrderColumn column) {
    String text = Normalizer.normalize(cell(row, column), Normalizer.Form.NFKC);
    return column == OrderColumn.AMOUNT ? text : CURRENCY.matcher(text).replaceAll("");
  }

  private String required(OrderRow row, OrderColumn column) {
    String text = cell(row, column);
    if (text.isEmpty()) {
      throw new BadInputException(Words.quote(header.heading(column)) + " is empty. Fill it in.");
    }
    return text;
  }

  private String cell(OrderRow row, OrderColumn column) {
    return row.cell(header.indexOf(column));
  }

  private BadInputException refuse(OrderColumn column, String text, String why) {
    return new BadInputException(
        "%s is %s, %s.".formatted(Words.quote(header.heading(column)), Words.quote(text), why));
  }
}
