package dev.precut.solver.plant;

import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Row;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.TextLines;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Field;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads a table of pairs from a spreadsheet's CSV. It is either a matrix, with a row for each
 * product that is left and a column for each that is entered, or a list with the columns {@code
 * from}, {@code to} and the value. Titles may stand above it.
 */
final class PairCsv {
  private static final int MOST_ROWS = 100_000;
  private static final Set<String> NOTHING = Set.of("", "-", "\u2013", "\u2014", "x", "n/a", "na");

  private record Cell(long line, int pair, String text) {}

  private final Path file;
  private final List<String> products;
  private final List<Cell> cells = new ArrayList<>();

  PairCsv(Path file, List<String> products) {
    this.file = file;
    this.products = products;
  }

  void readInto(double[] values) throws IOException {
    List<Row> rows = new ArrayList<>();
    char delimiter;
    try (TextLines lines = TextSource.of(file.toString(), InputStream.nullInputStream()).lines()) {
      Rows reader = Rows.detect(lines);
      delimiter = reader.delimiter();
      for (Row row = reader.next(); row != null; row = reader.next()) {
        if (rows.size() == MOST_ROWS) {
          throw error(
              row.line(), "there are more rows than pairs of products. Is it the right file?");
        }
        if (!row.isBlank()) {
          rows.add(row);
        }
      }
    }
    collect(rows);
    Optional<DecimalMark> mark =
        DecimalMark.ofAll(cells.stream().map(Cell::text).toList(), delimiter == ',');
    for (Cell cell : cells) {
      double value = number(cell, mark);
      if (!Double.isNaN(values[cell.pair()])) {
        throw error(cell.line(), title(cell) + " is given twice. Keep one.");
      }
      if (cell.pair() % (products.size() + 1) == 0 && value != 0) {
        throw error(
            cell.line(),
            "%s is %s, but staying on a product is free. Use 0, or leave it empty."
                .formatted(title(cell), cell.text()));
      }
      values[cell.pair()] = value;
    }
  }

  private void collect(List<Row> rows) {
    for (int at = 0; at < rows.size(); at++) {
      List<String> heads = rows.get(at).cells();
      List<Row> body = rows.subList(at + 1, rows.size());
      int from = column(heads, "from( product| grade)?");
      int to = column(heads, "to( product| grade)?");
      long named = heads.stream().filter(head -> find(head) >= 0).count();
      if (from >= 0 && to >= 0 && named == 0) {
        list(rows.get(at), from, to, body);
        return;
      }
      if (named >= Math.min(2, products.size()) && heads.stream().noneMatch(this::isValue)) {
        matrix(rows.get(at), body);
        return;
      }
    }
    throw error(
        1,
        "no table was found. Give a header with the products that are entered and a row for each that is left, or the columns from, to and the value.");
  }

  private boolean isValue(String text) {
    return find(text) < 0
        && (DecimalMark.POINT.parse(text).isPresent() || DecimalMark.COMMA.parse(text).isPresent());
  }

  private static int column(List<String> heads, String pattern) {
    return IntStream.range(0, heads.size())
        .filter(i -> heads.get(i).matches("(?i)" + pattern))
        .findFirst()
        .orElse(-1);
  }

  private void list(Row header, int from, int to, List<Row> body) {
    int[] others =
        IntStream.range(0, header.cells().size())
            .filter(i -> i != from && i != to && !header.cells().get(i).isEmpty())
            .toArray();
    if (others.length != 1) {
      throw error(header.line(), "beside from and to there must be one column, with the values.");
    }
    for (Row row : body) {
      checkWidth(row, header);
      add(row, product(row, from), product(row, to), others[0]);
    }
  }

  private void matrix(Row header, List<Row> body) {
    if (body.isEmpty()) {
      throw error(header.line(), "there are no rows under the header.");
    }
    List<String> first = body.get(0).cells();
    int labels =
        IntStream.range(0, first.size()).filter(i -> find(first.get(i)) >= 0).findFirst().orElse(0);
    if (find(cell(header, labels)) >= 0) {
      throw error(
          header.line(), "the header starts above the rows' names. Leave its first cell empty.");
    }
    for (Row row : body) {
      checkWidth(row, header);
      int from = product(row, labels);
      for (int column = 0; column < header.cells().size(); column++) {
        // A column of remarks is passed over, but not one of numbers under a mistyped name.
        if (column != labels
            && (find(cell(header, column)) >= 0
                || (column > labels && isValue(cell(row, column))))) {
          add(row, from, product(header, column), column);
        }
      }
    }
  }

  private void checkWidth(Row row, Row header) {
    if (row.problem() != null) {
      throw error(row.line(), "the row cannot be read: " + row.problem() + ".");
    }
    if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
      throw error(
          row.line(),
          "the row has more cells than the header. Put quotes around a number that holds the delimiter.");
    }
  }

  private void add(Row row, int from, int to, int column) {
    String text = cell(row, column);
    if (!NOTHING.contains(text.toLowerCase(Locale.ROOT))) {
      cells.add(new Cell(row.line(), from * products.size() + to, text));
    }
  }

  private double number(Cell cell, Optional<DecimalMark> mark) {
    double value;
    try {
      value = DecimalMark.read(cell.text(), mark);
    } catch (NumberFormatException e) {
      throw error(
          cell.line(),
          "%s is %s, %s.".formatted(title(cell), Words.quote(cell.text()), e.getMessage()));
    }
    if (value < 0 || value > Field.LARGEST_AMOUNT) {
      throw error(
          cell.line(),
          "%s is %s. Use 0 to %s."
              .formatted(title(cell), cell.text(), Words.number(Field.LARGEST_AMOUNT)));
    }
    return value + 0.0;
  }

  private static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private int product(Row row, int column) {
    String name = cell(row, column);
    int product = find(name);
    if (product < 0) {
      throw error(
          row.line(),
          "unknown product " + Words.quote(name) + ". " + Words.suggest(name, products));
    }
    return product;
  }

  private int find(String name) {
    return Words.indexOf(name, products);
  }

  private String title(Cell cell) {
    return "from %s to %s"
        .formatted(
            Words.quote(products.get(cell.pair() / products.size())),
            Words.quote(products.get(cell.pair() % products.size())));
  }

  private InvalidPlantException error(long line, String message) {
    return new InvalidPlantException(file + ":" + line + ": " + message);
  }
}
