package dev.precut.historian.orders;

import dev.precut.historian.time.Stamp;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Row;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.TextLines;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.Spreadsheet;
import dev.precut.solver.text.sheet.Workbook;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads order books from CSV or xlsx. Titles may stand above the header, and every sheet with a
 * header counts.
 *
 * @param products the plant's; null to take any name
 * @param zone that of times that carry none; null to refuse those
 * @param dateOrder settles dates like 03/04/2026; null to leave that to the file's other dates
 */
public record OrderFile(
    @Nullable List<String> products, @Nullable ZoneId zone, Stamp.@Nullable Order dateOrder) {
  static final int LONGEST_ID = 500;
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_TITLE_ROWS = 100;
  private static final int MOST_MESSAGES = 50;

  /**
   * What a file held.
   *
   * @param refused how many rows held no order
   */
  public record Contents(List<Order> orders, int refused) {}

  private record Sheet(String name, List<OrderRow> rows, char delimiter) {
    void add(OrderRow row) {
      if (rows.size() == MOST_ROWS) {
        throw new BadInputException(
            "%s: there are over %s rows, and a book may have %s open orders. Export only those."
                .formatted(name, MOST_ROWS, Planning.MAX_ORDERS));
      }
      if (!row.isBlank()) {
        rows.add(row);
      }
    }
  }

  /**
   * Reads a file's orders.
   *
   * @param messages takes a line for each bad row, and for each column or sheet that is not used
   * @throws BadInputException if it is no order book, or cannot be read without a guess
   */
  public Contents read(TextSource source, Consumer<String> messages) throws IOException {
    List<Sheet> sheets =
        Workbook.is(source.rereadable()) ? workbook(source) : List.of(csv(source, messages));
    List<OrderTable> tables = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Optional<OrderHeader> header =
          sheet.rows().stream()
              .limit(MOST_TITLE_ROWS)
              .map(OrderHeader::new)
              .min(Comparator.comparing(found -> found.missing().size()));
      if (header.isEmpty() || !header.get().missing().isEmpty()) {
        problems.add(whyNoBook(sheet, header));
        continue;
      }
      int first = sheet.rows().indexOf(header.get().row()) + 1;
      tables.add(
          new OrderTable(
              header.get(),
              sheet.rows().subList(first, sheet.rows().size()),
              sheet.delimiter(),
              this));
      for (String heading : header.get().unused()) {
        messages.accept(
            "%s: warning: the column %s is not used."
                .formatted(sheet.name(), Words.quote(heading)));
      }
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          problems.isEmpty() ? source.name() + ": the workbook has no sheets." : problems.get(0));
    }
    problems.forEach(problem -> messages.accept("warning: nothing was read from " + problem));
    return orders(tables, messages);
  }

  private static Contents orders(List<OrderTable> tables, Consumer<String> messages) {
    List<Order> orders = new ArrayList<>();
    Map<String, String> places = new HashMap<>();
    Map<String, Integer> alike = new HashMap<>();
    int refused = 0;
    for (OrderTable table : tables) {
      for (OrderRow row : table.rows()) {
        try {
          Order order = table.order(row);
          int count = table.hasIds() ? 1 : alike.merge(order.id(), 1, Integer::sum);
          String id = count == 1 ? order.id() : order.id() + "#" + count;
          String first = places.putIfAbsent(id, row.place());
          if (first != null) {
            throw new BadInputException(
                "order %s is also at %s. Give each row its own id, or add a column \"position\"."
                    .formatted(Words.quote(id), first));
          }
          orders.add(
              new Order(
                  id,
                  order.product(),
                  order.amount(),
                  order.due(),
                  order.price(),
                  order.lateCost()));
        } catch (BadInputException e) {
          if (++refused <= MOST_MESSAGES) {
            messages.accept(row.place() + ": " + e.getMessage());
          }
        }
      }
    }
    if (refused > 0) {
      messages.accept(
          "Refused %s of %s orders%s."
              .formatted(
                  refused,
                  refused + orders.size(),
                  refused > MOST_MESSAGES ? "; the first " + MOST_MESSAGES + " are above" : ""));
    }
    return new Contents(List.copyOf(orders), refused);
  }

  private static String whyNoBook(Sheet sheet, Optional<OrderHeader> likeliest) {
    String fix = " Give a header such as: order, product, amount, due.";
    if (likeliest.isEmpty()) {
      return sheet.name() + ": it is empty." + fix;
    }
    List<OrderColumn> missing = likeliest.get().missing();
    if (missing.equals(OrderHeader.NEEDED)) {
      return sheet.name() + ": no order book was found." + fix;
    }
    return "%s: the header has no column for: %s.%s"
        .formatted(
            likeliest.get().row().place(),
            Words.list(
                missing.stream().map(column -> column.name().toLowerCase(Locale.ROOT)).toList()),
            fix);
  }

  private static Sheet csv(TextSource source, Consumer<String> messages) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    try (TextLines lines = source.lines(warnings::add)) {
      Rows rows = rows(lines);
      Sheet sheet = new Sheet(source.name(), new ArrayList<>(), rows.delimiter());
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.cells().isEmpty() || !row.cells().get(0).startsWith("# ")) {
          sheet.add(
              new OrderRow(
                  source.name() + ":" + row.line(), row.cells(), new BitSet(), row.problem()));
        }
      }
      warnings.forEach(warning -> messages.accept(source.name() + ": warning: " + warning));
      return sheet;
    }
  }

  /** The header is the surest sign of the delimiter, since numbers and names hold commas too. */
  private static Rows rows(TextLines lines) throws IOException {
    for (int ahead = 0; ahead < MOST_TITLE_ROWS; ahead++) {
      TextLines.Line line = lines.peek(ahead);
      if (line == null || !line.ends()) {
        break;
      }
      for (char delimiter : Rows.DELIMITERS) {
        if (new OrderHeader(
                new OrderRow("", Rows.split(line.text(), delimiter), new BitSet(), null))
            .missing()
            .isEmpty()) {
          return new Rows(lines, delimiter);
        }
      }
    }
    return Rows.detect(lines);
  }

  private static List<Sheet> workbook(TextSource source) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    try (var book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      for (var found : book.sheets()) {
        Sheet sheet = new Sheet(found.place(), new ArrayList<>(), '\0');
        sheets.add(sheet);
        found
            .reader()
            .read(
                row -> {
                  sheet.add(new OrderRow(found.place(row), row.cells(), row.typed(), null));
                  return true;
                });
      }
    }
    return sheets;
  }
}
