package dev.precut.historian.orders;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row that may be the header of an order book.
 *
 * @param columns those with a heading
 * @param below the first rows under it
 */
record OrderHeader(Sheet sheet, SheetRow row, List<OrderColumn> columns, List<SheetRow> below) {
  private static final int ROWS_BELOW = 200;

  /**
   * Returns each of a sheet's first rows as a header, which is worked out only when it is asked
   * for.
   */
  static Stream<OrderHeader> candidates(Sheet sheet) throws IOException {
    List<SheetRow> rows = sheet.first(Spreadsheet.MOST_TITLE_ROWS + ROWS_BELOW);
    return IntStream.range(0, Math.min(rows.size(), Spreadsheet.MOST_TITLE_ROWS))
        .filter(at -> !rows.get(at).cell(0).startsWith("# "))
        .mapToObj(
            at ->
                new OrderHeader(
                    sheet,
                    rows.get(at),
                    columns(rows.get(at).cells()),
                    rows.subList(at + 1, rows.size())));
  }

  static List<OrderColumn> columns(List<String> headings) {
    return IntStream.range(0, headings.size())
        .filter(index -> !headings.get(index).isEmpty())
        .mapToObj(index -> OrderColumn.of(index, headings.get(index)))
        .toList();
  }

  /** Returns the needed roles for which no heading is known or given. */
  static List<String> unnamed(List<OrderColumn> columns, OrderSettings settings) {
    List<String> roles = new ArrayList<>();
    for (String role : List.of("product", "amount", "due")) {
      Set<Meaning> meanings =
          role.equals("product")
              ? Meaning.PRODUCTS
              : role.equals("amount") ? Meaning.AMOUNTS : Meaning.DATES;
      String given = settings.columns().getOrDefault(role, "");
      if (columns.stream()
          .noneMatch(
              column ->
                  meanings.contains(column.meaning())
                      || (column.meaning() == Meaning.TIME && column.plainRank(role) >= 0)
                      || column.isCalled(given))) {
        roles.add(role);
      }
    }
    return roles;
  }

  /** Returns the needed roles that it lacks. A column of products needs no known heading. */
  List<String> missing(OrderSettings settings, ProductNames products) {
    List<String> roles = unnamed(columns, settings);
    if (roles.size() < 3 && listsAny(products)) {
      roles.remove("product");
    }
    return roles;
  }

  /** Returns whether a column of no known heading names any of the products. */
  boolean listsAny(ProductNames products) {
    return with(Meaning.UNKNOWN).stream()
        .anyMatch(column -> below.stream().anyMatch(any -> products.find(column.in(any)) >= 0));
  }

  /** Returns whether release 0.2 took it for a header. */
  boolean isPlain() {
    return Stream.of("product", "amount", "due").allMatch(role -> plain(role, -1).exists());
  }

  /** Returns the column that release 0.2 took for a role, other than one that is taken. */
  OrderColumn plain(String role, int taken) {
    return columns.stream()
        .filter(column -> column.index() != taken && column.plainRank(role) >= 0)
        .min(Comparator.comparingInt(column -> column.plainRank(role)))
        .orElse(OrderColumn.NONE);
  }

  /** Returns the columns with any of some meanings, the best first. */
  List<OrderColumn> with(Meaning... meanings) {
    return Stream.of(meanings)
        .flatMap(
            meaning ->
                columns.stream()
                    .filter(column -> column.meaning() == meaning)
                    .sorted(Comparator.comparingInt(OrderColumn::rank)))
        .toList();
  }

  /**
   * Returns the column that the user names, by its heading or as "@3" for the third.
   *
   * @throws BadInputException if there is none, or more than one
   */
  OrderColumn named(String heading) {
    List<OrderColumn> found = matching(heading);
    if (found.size() > 1) {
      throw error(
          "several columns are headed %s. Name one by its number: @%s or @%s."
              .formatted(Words.quote(heading), found.get(0).index() + 1, found.get(1).index() + 1));
    }
    if (found.isEmpty()) {
      throw error(
          "there is no column %s. %s"
              .formatted(
                  Words.quote(heading),
                  Words.suggest(heading, columns.stream().map(OrderColumn::heading).toList())));
    }
    return found.get(0);
  }

  private List<OrderColumn> matching(String heading) {
    List<OrderColumn> exact =
        columns.stream()
            .filter(any -> any.heading().equals(heading) || heading.equals("@" + (any.index() + 1)))
            .toList();
    return exact.isEmpty()
        ? columns.stream().filter(column -> column.isCalled(heading)).toList()
        : exact;
  }

  /** Returns the column that the user has given a role; {@link OrderColumn#NONE} to have none. */
  Optional<OrderColumn> given(String role, OrderSettings settings) {
    return Optional.ofNullable(settings.columns().get(role))
        .map(heading -> heading.isEmpty() ? OrderColumn.NONE : named(heading));
  }

  /** Returns the option that gives a column a role. */
  String option(String role, OrderColumn column) {
    boolean unique = matching(column.heading()).size() == 1;
    return "--column " + role + "=" + (unique ? column.quoted() : "@" + (column.index() + 1));
  }

  /** Returns the refusal to choose between two columns. */
  BadInputException rivals(String role, OrderColumn first, OrderColumn second) {
    return error(
        "%s and %s differ, and either could be the %s. Give %s or %s."
            .formatted(
                first.quoted(),
                second.quoted(),
                role.equals("due") ? "due date" : role,
                option(role, first),
                option(role, second)));
  }

  /** Returns the question whether a column is what has left, or what is yet to. */
  String askIfDelivered(OrderColumn column) {
    return "If %s is what is still to ship, give --column delivered=; if it has left, give %s."
        .formatted(column.quoted(), option("delivered", column));
  }

  BadInputException lacks(List<String> roles) {
    return error(
        "the header has no column for: %s. Give %s, with one of: %s."
            .formatted(
                Words.list(roles),
                String.join(
                    " ", roles.stream().map(role -> "--column " + role + "=HEADING").toList()),
                Words.list(columns.stream().map(OrderColumn::quoted).toList())));
  }

  BadInputException error(String message) {
    return new BadInputException(sheet.place(row) + ": " + message);
  }
}
