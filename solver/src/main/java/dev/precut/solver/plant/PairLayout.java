package dev.precut.solver.plant;

import static dev.precut.solver.plant.TableWords.FROM;
import static dev.precut.solver.plant.TableWords.TO;
import static dev.precut.solver.plant.TableWords.spaced;
import static dev.precut.solver.plant.TableWords.word;

import dev.precut.solver.plant.PairTable.Measure;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.RowFilter;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a sheet has its table of pairs. It is either a matrix, or a list with the columns from, to
 * and the value. Titles may stand above it, and notes below.
 *
 * @param rows the sheet's first rows, or all of them
 * @param at the index of the header among them
 */
record PairLayout(Sheet sheet, List<SheetRow> rows, int at, ProductNames products) {
  /**
   * One cell of the table, under the names that the sheet gives.
   *
   * @param unit what a list's column of units says; usually empty
   */
  record Entry(SheetRow row, int column, String from, String to, String unit) {
    String text() {
      return row.cell(column);
    }
  }

  /**
   * The table's cells.
   *
   * @param heading what stands over the values, or in the corner of a matrix
   * @param shape how it was read, for the user
   */
  record Entries(List<Entry> all, String heading, String shape) {}

  private static final String SIDE = "(?<side>" + FROM + "|" + TO + ")";
  private static final String DOWN = "(?:\u2193|rows?|zeilen?)";
  private static final Pattern LEFT = word(FROM);
  private static final Pattern ENTERED = word(TO);
  private static final Pattern EITHER = word(SIDE);
  private static final Pattern ROWS_THEN_SIDE = word(DOWN + "(?: are| is)? " + SIDE);
  private static final Pattern SIDE_THEN_ROWS = word(SIDE + "(?: \\S+)? " + DOWN);
  private static final Pattern UNIT = word("unit|units|uom|\\p{L}*einheit");

  static Optional<PairLayout> find(Sheet sheet, List<SheetRow> rows, ProductNames products) {
    return IntStream.range(0, rows.size())
        .mapToObj(at -> new PairLayout(sheet, rows, at, products))
        .filter(layout -> layout.isList() || layout.isMatrix())
        .findFirst();
  }

  /** Returns the titles above the table, and the notes below it. */
  List<String> remarks() {
    return Stream.concat(
            rows.subList(0, at).stream(), body().stream().filter(row -> filled(row).size() == 1))
        .flatMap(row -> filled(row).stream())
        .filter(text -> products.find(text) < 0)
        .toList();
  }

  /** Returns what says whether the table is of hours or of costs. */
  List<String> labels() {
    return Stream.of(List.of(sheet.name()), remarks(), filled(header()))
        .flatMap(List::stream)
        .toList();
  }

  Entries entries(Measure measure, PairSheet.Choices choices) {
    List<SheetRow> body = new ArrayList<>(body());
    for (RowFilter filter : choices.filters()) {
      int column = named(filter.heading());
      body.removeIf(row -> row.problem() == null && !filter.passes(row.cell(column)));
    }
    for (SheetRow row : body) {
      if (row.problem() != null) {
        throw error(row, "the row cannot be read: " + row.problem() + ".");
      }
      if (sheet.delimiter() != 0 && row.isWiderThan(header().cells().size())) {
        throw error(
            row,
            "the row has more cells than the header. Put quotes around a number that holds the delimiter.");
      }
    }
    return isList() ? list(body, measure, choices.column()) : matrix(body, choices.rows());
  }

  private boolean isList() {
    return side(LEFT) >= 0 && side(ENTERED) >= 0 && side(LEFT) != side(ENTERED) && !isMatrix();
  }

  private boolean isMatrix() {
    long named = filled(header()).stream().filter(text -> products.find(text) >= 0).count();
    return named >= Math.min(2, products.all().size()) && !body().isEmpty();
  }

  /** Of the columns with such a word, as "valid from" has too, it is the one with products. */
  private int side(Pattern word) {
    int best = -1;
    long most = 0;
    for (int column : headed()) {
      long count = word.matcher(spaced(header().cell(column))).find() ? productsIn(column) + 1 : 0;
      if (count > most) {
        best = column;
        most = count;
      }
    }
    return best;
  }

  private Entries list(List<SheetRow> body, Measure measure, String given) {
    int from = side(LEFT);
    int to = side(ENTERED);
    List<Integer> others = new ArrayList<>(headed());
    others.removeAll(List.of(from, to));
    int unit =
        others.stream()
            .filter(column -> UNIT.matcher(spaced(header().cell(column))).find())
            .filter(column -> body.stream().noneMatch(row -> row.cell(column).matches("\\d.*")))
            .findFirst()
            .orElse(-1);
    others.removeAll(List.of(unit));
    int value = given.isEmpty() ? values(others, measure) : named(given);
    return new Entries(
        body.stream()
            .map(row -> new Entry(row, value, row.cell(from), row.cell(to), row.cell(unit)))
            .toList(),
        header().cell(value),
        "the column " + Words.quote(header().cell(value)));
  }

  private int values(List<Integer> others, Measure measure) {
    List<Integer> fitting =
        others.stream().filter(column -> TableWords.names(header().cell(column), measure)).toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (others.isEmpty()) {
      throw error(header(), "beside from and to there must be a column with the values.");
    }
    if (others.size() == 1 && !TableWords.names(header().cell(others.get(0)), Measure.COST)) {
      return others.get(0);
    }
    List<String> rivals =
        (fitting.isEmpty() ? others : fitting)
            .stream().map(column -> Words.quote(header().cell(column))).toList();
    throw error(
        header(),
        "it is not clear which column has the %s: %s. Name it, as in {file: ..., column: %s}."
            .formatted(
                measure == Measure.COST ? "costs" : "times", Words.list(rivals), rivals.get(0)));
  }

  private Entries matrix(List<SheetRow> body, String given) {
    int labels = rowNames();
    if (products.find(header().cell(labels)) >= 0) {
      throw error(header(), "the header starts above the rows' names. Leave its first cell empty.");
    }
    String corner =
        IntStream.rangeClosed(0, labels)
            .mapToObj(header()::cell)
            .collect(Collectors.joining(" "))
            .strip();
    boolean rowsAreLeft = given.isEmpty() ? rowsAreLeft(corner, labels) : given.equals("from");
    List<Integer> columns = headed();
    List<Entry> entries = new ArrayList<>();
    for (SheetRow row : body) {
      for (int column : columns) {
        String across = header().cell(column);
        String down = row.cell(labels);
        if (column > labels || products.find(across) >= 0) {
          entries.add(
              new Entry(row, column, rowsAreLeft ? down : across, rowsAreLeft ? across : down, ""));
        }
      }
    }
    return new Entries(
        entries, corner, "a row for each product that is " + (rowsAreLeft ? "left" : "entered"));
  }

  /** Returns the column that names the rows. Numbers may look like products too, but less often. */
  private int rowNames() {
    int labels = 0;
    for (int column = 1; column < header().cells().size(); column++) {
      if (products.find(header().cell(column)) < 0 && productsIn(column) > productsIn(labels)) {
        labels = column;
      }
    }
    return labels;
  }

  /** A corner like "to \ from" names the rows first, unless it or a title says which are which. */
  private boolean rowsAreLeft(String corner, int labels) {
    for (String text : Stream.concat(Stream.of(corner), remarks().stream()).toList()) {
      String words = spaced(text);
      Matcher side = EITHER.matcher(words);
      boolean sideFirst =
          side.find() && side.start() == 0 && !text.matches("(?s)\\s*[\u2192\u2193].*");
      Matcher said = (sideFirst ? SIDE_THEN_ROWS : ROWS_THEN_SIDE).matcher(words);
      if (said.find()) {
        return LEFT.matcher(sideFirst ? lastSide(said.group()) : said.group("side")).matches();
      }
    }
    Matcher left = LEFT.matcher(spaced(corner));
    Matcher entered = ENTERED.matcher(spaced(corner));
    boolean namesLeft = left.find();
    boolean namesEntered = entered.find();
    if (namesLeft) {
      return !namesEntered || left.start() < entered.start();
    }
    if (at > 0 && isLabel(rows.get(at - 1), labels + 1, Integer.MAX_VALUE, LEFT)) {
      // A lone "From" over the columns.
      return isLabel(rows.get(at - 1), labels + 1, Integer.MAX_VALUE, ENTERED);
    }
    if (namesEntered && body().stream().noneMatch(row -> isLabel(row, 0, labels + 1, LEFT))) {
      throw error(
          header(),
          "%s may name the rows or the columns. Write \"from \\ to\" or \"to \\ from\" there, or give {file: ..., rows: from} or {file: ..., rows: to}."
              .formatted(Words.quote(corner)));
    }
    return true;
  }

  private static String lastSide(String words) {
    return EITHER.matcher(words).results().reduce((a, b) -> b).orElseThrow().group();
  }

  private static boolean isLabel(SheetRow row, int start, int end, Pattern side) {
    return IntStream.range(start, Math.min(end, row.cells().size()))
        .mapToObj(column -> spaced(row.cell(column)))
        .anyMatch(words -> side.matcher(words).lookingAt() && words.split(" ", -1).length <= 2);
  }

  private int named(String heading) {
    int column = Words.indexOf(heading, header().cells());
    if (column < 0) {
      throw error(
          header(),
          "there is no column %s. %s"
              .formatted(Words.quote(heading), Words.suggest(heading, filled(header()))));
    }
    return column;
  }

  private long productsIn(int column) {
    return body().stream().filter(row -> products.find(row.cell(column)) >= 0).count();
  }

  private List<Integer> headed() {
    return IntStream.range(0, header().cells().size())
        .filter(column -> !header().cell(column).isEmpty())
        .boxed()
        .toList();
  }

  private static List<String> filled(SheetRow row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }

  SheetRow header() {
    return rows.get(at);
  }

  private List<SheetRow> body() {
    return rows.subList(at + 1, rows.size());
  }

  BadInputException error(SheetRow row, String message) {
    return new BadInputException(sheet.place(row) + ": " + message);
  }
}
