package dev.precut.solver.plant;

import static dev.precut.solver.plant.TableWords.heading;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.Nodes;
import dev.precut.solver.text.yaml.Place;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Turns a sheet of products, or of lines and their rates, into the keys that the plant file could
 * have had. Their values are then checked as any others are.
 */
final class ProductSheet {
  private static final int MOST_ROWS = 100_000;
  private static final Pattern OTHER_TIME =
      Pattern.compile(
          "(?i).*(/|\\bper |\\bpro |[(\\[])\\s*(s|sec\\w*|min\\w*|d|days?|tage?|shifts?|schicht|weeks?|woche|months?|years?)\\b.*");

  private final Sheet sheet;
  private final SheetRow header;
  private final List<SheetRow> rows;

  /** The column of each heading that is known, by the plant file's key. */
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  private final Set<String> used = new HashSet<>();
  private final Optional<DecimalMark> mark;

  private ProductSheet(Sheet sheet, SheetRow header) throws IOException {
    this.sheet = sheet;
    this.header = header;
    rows =
        sheet.first(MOST_ROWS).stream()
            .filter(row -> row.number() > header.number() && !row.cells().equals(header.cells()))
            .filter(row -> !row.cell(0).matches("(?i)(grand )?total|sum|summe|gesamt|# .*"))
            .filter(
                row -> row.problem() != null || !String.join("", row.cells()).matches("[-=_:* ]*"))
            .toList();
    for (int column = 0; column < header.cells().size(); column++) {
      String key = heading(header.cell(column));
      Optional<String> meant = Words.nearest(header.cell(column), PlanningReader.PRODUCT_KEYS);
      if (key.isEmpty() && meant.isPresent()) {
        throw error(
            header,
            "unknown column %s. Did you mean %s?"
                .formatted(quoted(column), Words.quote(meant.get())));
      }
      Integer first = key.isEmpty() ? null : columns.putIfAbsent(key, column);
      if (first != null) {
        throw error(
            header,
            "%s and %s could both be the %s. Rename one."
                .formatted(quoted(first), quoted(column), key));
      }
    }
    List<String> texts = new ArrayList<>();
    for (SheetRow row : rows) {
      if (row.problem() != null
          || (sheet.delimiter() != 0 && row.isWiderThan(header.cells().size()))) {
        throw error(
            row,
            "the row does not fit the header. Put quotes around a cell that holds the delimiter.");
      }
      List<String> filled = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      if (filled.size() == 1
          && (filled.get(0).matches(".*([.!]|: .*)")
              || (sheet.delimiter() != 0 && row.cells().size() == 1))) {
        throw error(
            row, Words.quote(filled.get(0)) + " looks like a note. Delete it, or fill in its row.");
      }
      for (int column = 0; column < row.cells().size(); column++) {
        if (!row.isTyped(column) && !heading(header.cell(column)).matches("product|line|family")) {
          texts.add(TableWords.withoutCurrency(row.cell(column)));
        }
      }
    }
    mark = DecimalMark.ofAll(texts, sheet.delimiter() == ',');
  }

  /** Returns a plant file's keys, with the spreadsheets of its products and lines written out. */
  static Block expand(Block file, NamedFiles files) {
    Block whole = expand(file, "products", files, ProductSheet::products);
    return expand(
        whole,
        "lines",
        files,
        sheet ->
            sheet.lines(
                new ProductNames(
                    whole.required("products", "each product").named("product").fields().stream()
                        .map(Field::key)
                        .toList())));
  }

  private static Block expand(
      Block file, String key, NamedFiles files, Function<ProductSheet, List<Field>> reader) {
    Field field = file.optional(key).orElse(null);
    if (field == null || (field.isText() && !NamedFiles.isSpreadsheet(field))) {
      return file;
    }
    List<Field> own =
        new ArrayList<>(
            field.isText() ? List.of() : field.named(key.substring(0, key.length() - 1)).fields());
    Optional<Field> name = field.isText() ? Optional.of(field) : setting(own, "file");
    if (name.isEmpty()) {
      return file;
    }
    List<Field> read =
        files.read(
            name.get(),
            setting(own, "sheet").map(Field::text).orElse(""),
            (path, sheets) -> {
              ProductSheet sheet = find(path, sheets, key);
              List<Field> fields = reader.apply(sheet);
              files.readings.add(sheet.reading(key));
              return fields;
            });
    return file.with(Nodes.field(field.place(), key, Nodes.merged(own, read)));
  }

  /** Takes a setting out of a block. A product or a line of that name has a block of its own. */
  private static Optional<Field> setting(List<Field> own, String key) {
    Optional<Field> found =
        own.stream()
            .filter(any -> any.key().equals(key) && any.isText() && !any.isEmpty())
            .findFirst();
    found.ifPresent(own::remove);
    return found;
  }

  private static ProductSheet find(Path file, List<Sheet> sheets, String key) throws IOException {
    Map<Sheet, SheetRow> found = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      sheet.first(Spreadsheet.MOST_TITLE_ROWS).stream()
          .filter(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1)
          .filter(
              row -> row.cells().stream().anyMatch(cell -> heading(cell).matches("product|line")))
          .findFirst()
          .ifPresent(header -> found.put(sheet, header));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          file
              + ":1: no header was found. Give one such as: "
              + (key.equals("lines") ? "line, product, rate." : "product, rate, price."));
    }
    String words =
        key.equals("lines") ? "(?i).*(lin(e|ie)|rate).*" : "(?i).*(produ[ck]t|artikel|grade).*";
    List<Sheet> named =
        found.keySet().stream()
            .filter(sheet -> found.size() == 1 || sheet.name().matches(words))
            .toList();
    if (named.size() != 1) {
      throw new BadInputException(
          "%s: the sheets %s could each hold the %s. Name one, as in {file: ..., sheet: NAME}."
              .formatted(file, Words.list(found.keySet().stream().map(Sheet::name).toList()), key));
    }
    return new ProductSheet(named.get(0), Objects.requireNonNull(found.get(named.get(0))));
  }

  private List<Field> products() {
    int product = column("product");
    List<String> keys =
        columns.keySet().stream().filter(key -> !key.matches("product|line")).toList();
    return rows.stream()
        .map(row -> Nodes.field(place(row), row.cell(product), values(row, keys)))
        .toList();
  }

  /** Reads a list with a row for each line and product, or a grid of rates either way round. */
  private List<Field> lines(ProductNames products) {
    Map<String, List<Field>> made = new LinkedHashMap<>();
    boolean isList = columns.containsKey("line") && columns.containsKey("product");
    boolean rowsAreLines = columns.containsKey("line");
    for (SheetRow row : rows) {
      String side = row.cell(column(rowsAreLines ? "line" : "product"));
      if (isList) {
        List<String> keys =
            columns.keySet().stream().filter(SiteReader.MAKING_KEYS::contains).toList();
        add(made, row, side, products, row.cell(column("product")), values(row, keys));
      }
      for (int column = 0; !isList && column < header.cells().size(); column++) {
        String across = header.cell(column);
        if (holdsRates(column)
            && !TableWords.isNothing(row.cell(column))
            && !row.cell(column).matches("[0.,]+")) {
          add(
              made,
              row,
              rowsAreLines ? side : across,
              products,
              rowsAreLines ? across : side,
              List.of(number(row, column, "rate")));
        }
      }
    }
    List<Field> lines = new ArrayList<>();
    made.forEach(
        (line, own) -> {
          Place place = own.get(0).place();
          lines.add(Nodes.field(place, line, List.of(Nodes.field(place, "products", own))));
        });
    return lines;
  }

  private void add(
      Map<String, List<Field>> made,
      SheetRow row,
      String line,
      ProductNames products,
      String product,
      List<Field> terms) {
    int known = products.find(product);
    made.computeIfAbsent(line, any -> new ArrayList<>())
        .add(Nodes.field(place(row), known < 0 ? product : products.all().get(known), terms));
  }

  private boolean holdsRates(int column) {
    String heading = header.cell(column);
    return !columns.containsValue(column)
        && !heading.matches(
            "(?i)|.*\\b(total|sum|summe|max|average|no|nr|number|code|id|description|remarks?|year)\\.?")
        && rows.stream().anyMatch(row -> row.cell(column).matches("[\\d.,]+"));
  }

  private int column(String key) {
    Integer column = columns.get(key);
    if (column == null) {
      throw error(header, "no column is headed \"" + key + "\".");
    }
    used.add(header.cell(column));
    return column;
  }

  private List<Field> values(SheetRow row, List<String> keys) {
    return keys.stream()
        .filter(key -> !TableWords.isNothing(row.cell(column(key))))
        .map(
            key ->
                key.equals("family")
                    ? Nodes.field(place(row), key, row.cell(column(key)))
                    : number(row, column(key), key))
        .toList();
  }

  private Field number(SheetRow row, int column, String key) {
    used.add(header.cell(column));
    if (OTHER_TIME.matcher(header.cell(column)).matches()) {
      throw error(
          header, quoted(column) + " is not by the hour. Give rates, costs and runs in hours.");
    }
    String text = row.cell(column);
    try {
      double value =
          DecimalMark.read(
              TableWords.withoutCurrency(text),
              row.isTyped(column) ? Optional.of(DecimalMark.POINT) : mark);
      return Nodes.field(
          place(row), key, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    } catch (NumberFormatException e) {
      throw error(
          row, "%s is %s, %s.".formatted(quoted(column), Words.quote(text), e.getMessage()));
    }
  }

  private String reading(String key) {
    List<String> unused =
        header.cells().stream().filter(cell -> !cell.isEmpty() && !used.contains(cell)).toList();
    return "%s: the %s, from the columns %s.%s"
        .formatted(
            sheet.place(),
            key,
            Words.list(header.cells().stream().filter(used::contains).toList()),
            unused.isEmpty() ? "" : " Not used: " + Words.list(unused) + ".");
  }

  private String quoted(int column) {
    return Words.quote(header.cell(column));
  }

  private Place place(SheetRow row) {
    return new Place(PlantFile.named(sheet.place()), (int) row.number(), "");
  }

  private BadInputException error(SheetRow row, String message) {
    return new BadInputException(sheet.place(row) + ": " + message);
  }
}
