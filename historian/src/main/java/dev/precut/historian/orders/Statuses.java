package dev.precut.historian.orders;

import dev.precut.historian.time.StampParser;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.OrderSettings;
import dev.precut.solver.text.sheet.RowFilter;
import dev.precut.solver.text.sheet.SheetRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The columns that say whether a row is still to be made. Any one of them may close it. */
final class Statuses {
  /** What a cell says. Of a row's cells, the last in this order counts. */
  enum Progress {
    OPEN,
    PARTLY_DELIVERED,
    NOT_UNDERSTOOD,
    CLOSED
  }

  /** A row's progress, and the column that says so. */
  record Status(Progress progress, OrderColumn column) {}

  private static final Set<Meaning> NOTES =
      EnumSet.of(Meaning.UNKNOWN, Meaning.IRRELEVANT, Meaning.MAYBE_STATUS);

  private final List<OrderColumn> columns = new ArrayList<>();
  private final Map<Integer, Map<String, Progress>> seen = new HashMap<>();

  /**
   * Finds the columns.
   *
   * @param openIsKnown whether the amounts already leave out what was delivered
   * @throws dev.precut.solver.text.BadInputException if one of unknown meaning looks like a status
   */
  Statuses(OrderCells cells, OrderSettings settings, boolean openIsKnown) {
    OrderHeader header = cells.header();
    Optional<OrderColumn> given = header.given("status", settings);
    for (OrderColumn column : header.columns()) {
      boolean named = given.isPresent() && given.get().index() == column.index();
      switch (column.meaning()) {
        case STATUS -> add(column, named || given.isEmpty());
        case DOCUMENT_TYPE, CLOSED_FLAG, OPEN_FLAG, REJECTION, HOLD -> add(column, true);
        case SHIPPED_ON -> add(column.as(Meaning.CLOSED_FLAG), named || !openIsKnown);
        case DELIVERED, CANCELLED ->
            add(
                column.as(Meaning.CLOSED_FLAG),
                named
                    || !cells.isNumeric(column)
                    || (column.meaning() == Meaning.CANCELLED && isFlag(cells, column)));
        case MAYBE_OPEN ->
            add(
                column.as(Meaning.OPEN_FLAG),
                named || (!cells.isNumeric(column) && cells.mostly(column, Statuses::isYesOrNo)));
        case MAYBE_STATUS ->
            add(
                column.as(Meaning.STATUS),
                named
                    || (given.isEmpty()
                        && words(cells, column).anyMatch(any -> any != Progress.NOT_UNDERSTOOD)));
        default -> add(column.as(Meaning.STATUS), named);
      }
      // A hold may be noted anywhere, as under "Credit status" or "Remark".
      if (NOTES.contains(column.meaning()) && !has(column)) {
        add(column.as(Meaning.UNKNOWN), cells.filled(column).distinct().anyMatch(Statuses::isHold));
      }
      if (column.meaning() == Meaning.UNKNOWN
          && given.isEmpty()
          && settings.filters().stream()
              .noneMatch(any -> header.named(any.heading()).equals(column))
          && looksLikeStatus(cells, column)) {
        throw header.error(
            "%s looks like a status, and may close some rows. Give %s if it is one, or else %s."
                .formatted(
                    column.quoted(),
                    header.option("status", column),
                    header.with(Meaning.STATUS).stream()
                        .findFirst()
                        .map(known -> header.option("status", known))
                        .orElse("--column status=")));
      }
    }
    columns.removeIf(cells::isEmpty);
    // What the user asks for by name is open.
    for (RowFilter filter : settings.filters()) {
      if (filter.keeps()) {
        Map<String, Progress> known = seen(header.named(filter.heading()));
        cells
            .filled(header.named(filter.heading()))
            .filter(filter::passes)
            .forEach(text -> known.put(text, Progress.OPEN));
      }
    }
  }

  private void add(OrderColumn column, boolean counts) {
    if (counts) {
      columns.add(column);
    }
  }

  private static boolean looksLikeStatus(OrderCells cells, OrderColumn column) {
    boolean crossesSome =
        !cells.header().isPlain()
            && cells.mostly(column, "x"::equalsIgnoreCase)
            && cells.filled(column).count() < cells.rows().size();
    return crossesSome
        || words(cells, column).anyMatch(Progress.CLOSED::equals)
        || (Vocabulary.squeezed(column.heading()).contains("status")
            && cells.filled(column).distinct().count() > 1
            && words(cells, column).anyMatch(Progress.NOT_UNDERSTOOD::equals));
  }

  private static Stream<Progress> words(OrderCells cells, OrderColumn column) {
    return cells.filled(column).distinct().limit(100).map(Statuses::word);
  }

  /** Returns whether a column of numbers may mean no and yes. */
  static boolean isFlag(OrderCells cells, OrderColumn column) {
    double[] numbers = cells.numbers(column);
    return !AmountUnits.marked(column.heading()).matches("(?is).*(qty|quantity|menge).*")
        && Arrays.stream(numbers).anyMatch(number -> number == 1)
        && Arrays.stream(numbers).noneMatch(number -> number > 0 && number != 1);
  }

  List<OrderColumn> columns() {
    return columns;
  }

  boolean has(OrderColumn column) {
    return columns.stream().anyMatch(any -> any.index() == column.index());
  }

  Status of(SheetRow row) {
    Status status = new Status(Progress.OPEN, OrderColumn.NONE);
    for (OrderColumn column : columns) {
      Progress progress = seen(column).computeIfAbsent(column.in(row), text -> judge(column, text));
      if (progress.compareTo(status.progress()) > 0) {
        status = new Status(progress, column);
      }
    }
    return status;
  }

  /** Returns whether a row has a status, and is not just taken to be open for lack of one. */
  boolean isStated(SheetRow row) {
    return columns.stream()
        .filter(
            column -> column.meaning() == Meaning.STATUS || column.meaning() == Meaning.OPEN_FLAG)
        .anyMatch(column -> !column.in(row).matches("-?"));
  }

  /** Returns why a status is refused, with the options that settle it. */
  static String notUnderstood(OrderColumn column, String text) {
    return "%s is %s, which is not understood. Name all values that are to be made, as in --where %s, or leave these rows out with --where %s."
        .formatted(
            column.quoted(),
            Words.quote(text),
            Words.quote(column.heading() + "=" + text + ",..."),
            "'" + Words.printable(column.heading() + "!=" + text) + "'");
  }

  private Map<String, Progress> seen(OrderColumn column) {
    return seen.computeIfAbsent(column.index(), index -> new HashMap<>());
  }

  private static Progress judge(OrderColumn column, String text) {
    if (text.isEmpty() || text.equals("-")) {
      return Progress.OPEN;
    }
    if (isHold(text)) {
      return Progress.NOT_UNDERSTOOD;
    }
    boolean yes = Vocabulary.is("yes", text);
    boolean no = Vocabulary.is("no", text);
    return switch (column.meaning()) {
      case REJECTION -> no || word(text) == Progress.OPEN ? Progress.OPEN : Progress.CLOSED;
      case HOLD -> no || Vocabulary.is("hold.none", text) ? Progress.OPEN : Progress.NOT_UNDERSTOOD;
      case UNKNOWN -> Progress.OPEN;
      case DOCUMENT_TYPE -> Vocabulary.is("type.closed", text) ? Progress.CLOSED : Progress.OPEN;
      case OPEN_FLAG -> yes ? Progress.OPEN : no ? Progress.CLOSED : word(text);
      case CLOSED_FLAG -> no ? Progress.OPEN : yes || isDate(text) ? Progress.CLOSED : word(text);
      default -> status(column.heading(), text);
    };
  }

  private static Progress status(String heading, String text) {
    if (heading.contains("%") && text.matches("\\d+([.,]\\d+)? ?%?")) {
      return text.startsWith("100")
          ? Progress.CLOSED
          : text.matches("[0., %]+") ? Progress.OPEN : Progress.PARTLY_DELIVERED;
    }
    // JD Edwards' standard steps before a shipment is confirmed, and its last. Sites add their own.
    if (Vocabulary.is("jde", heading) && text.matches("5[246]0|999")) {
      return text.equals("999") ? Progress.CLOSED : Progress.OPEN;
    }
    if (Vocabulary.is("lettered", heading)) {
      return switch (text.toUpperCase(Locale.ROOT)) {
        case "A" -> Progress.OPEN;
        case "B" -> Progress.PARTLY_DELIVERED;
        case "C" -> Progress.CLOSED;
        default -> word(text);
      };
    }
    return word(text);
  }

  /** Some systems put a code or the kind of document first: "20 - Open", "Sales Order:Closed". */
  private static Progress word(String text) {
    String word = text.replaceFirst("^(\\d+\\W+|[^:]*:)(?=.*\\p{L})", "");
    if (Vocabulary.is("state.partly", word)) {
      return Progress.PARTLY_DELIVERED;
    }
    if (Vocabulary.is("state.open", word)) {
      return Progress.OPEN;
    }
    return Vocabulary.is("state.closed", word) ? Progress.CLOSED : Progress.NOT_UNDERSTOOD;
  }

  /** Some plants make what is on hold and others do not, so the user must say. */
  static boolean isHold(String text) {
    return Vocabulary.is("state.held", text);
  }

  private static boolean isYesOrNo(String text) {
    return Vocabulary.is("yes", text) || Vocabulary.is("no", text);
  }

  private static boolean isDate(String text) {
    return new StampParser().accepts(text);
  }
}
