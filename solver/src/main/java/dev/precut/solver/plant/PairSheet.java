package dev.precut.solver.plant;

import dev.precut.solver.plant.PairLayout.Entries;
import dev.precut.solver.plant.PairLayout.Entry;
import dev.precut.solver.plant.PairTable.Measure;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.ProductNames;
import dev.precut.solver.text.sheet.RowFilter;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.Spreadsheet;
import dev.precut.solver.text.yaml.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table of pairs from CSV or xlsx. Other lines' products are passed over. */
final class PairSheet {
  /**
   * What the plant file says of the spreadsheet; each is empty where that is left to the sheet.
   *
   * @param rows {@code from} or {@code to}
   */
  record Choices(String sheet, String column, String unit, String rows, List<RowFilter> filters) {
    static final Choices NONE = new Choices("", "", "", "", List.of());
  }

  private static final int MOST_ROWS = 300_000;
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d))?");
  private static final Pattern WITH_UNIT = Pattern.compile("^(.*\\d)\\h*(\\p{L}+)\\.?$");
  private final Path file;
  private final ProductNames products;
  private final Measure measure;
  private final Choices choices;

  PairSheet(Path file, List<String> products, Measure measure, Choices choices) {
    this.file = file;
    this.products = new ProductNames(products);
    this.measure = measure;
    this.choices = choices;
  }

  /**
   * Fills a table, and returns a sentence on how.
   *
   * @throws BadInputException if the file holds none, or cannot be read without a guess
   */
  String readInto(PairTable table, List<Sheet> sheets) throws IOException {
    PairLayout layout = layout(sheets);
    Entries entries = layout.entries(measure, choices);
    List<Entry> filled =
        entries.all().stream().filter(entry -> !TableWords.isNothing(entry.text())).toList();
    List<Entry> own = filled.stream().filter(entry -> pair(entry) >= 0).toList();
    String unit = measure == Measure.HOURS ? unit(layout, entries) : "";
    Optional<DecimalMark> mark =
        DecimalMark.ofAll(
            filled.stream()
                .filter(entry -> !entry.row().isTyped(entry.column()))
                .map(entry -> digits(entry.text()))
                .toList(),
            layout.sheet().delimiter() == ',');
    for (Entry entry : own) {
      if (table.has(pair(entry))) {
        throw layout.error(
            entry.row(),
            title(entry)
                + " is given twice. Keep one, or choose rows with {file: ..., where: {COLUMN: VALUE}}.");
      }
      if (TableWords.isCross(entry.text())) {
        table.crossOut(pair(entry));
      } else {
        table.put(pair(entry), value(layout, entry, unit, mark));
      }
    }
    Set<String> others = others(layout, filled, table);
    if (own.isEmpty() && !filled.isEmpty()) {
      throw layout.error(
          layout.header(),
          "the table has no pair of this plant's products: " + Words.list(products.all()) + ".");
    }
    return "%s: %s%s%s."
        .formatted(
            layout.sheet().place(),
            entries.shape(),
            unit.isEmpty() ? ", as costs" : ", in " + unit,
            others.isEmpty() ? "" : ". Not made here: " + Words.list(others));
  }

  private PairLayout layout(List<Sheet> sheets) throws IOException {
    List<PairLayout> found = new ArrayList<>();
    for (Sheet sheet : sheets) {
      PairLayout.find(sheet, sheet.first(Spreadsheet.MOST_TITLE_ROWS), products)
          .ifPresent(found::add);
    }
    PairLayout start = chosen(found);
    List<SheetRow> rows = start.sheet().first(MOST_ROWS);
    if (rows.size() == MOST_ROWS) {
      throw start.error(
          rows.get(MOST_ROWS - 1),
          "there are more rows than pairs of products. Is it the right file?");
    }
    return new PairLayout(start.sheet(), rows, start.at(), products);
  }

  private PairLayout chosen(List<PairLayout> found) {
    if (found.isEmpty()) {
      throw new BadInputException(
          file
              + ":1: no table was found. Give a header with the products that are entered and a row for each that is left, or the columns from, to and the value.");
    }
    List<PairLayout> fitting = found.stream().filter(layout -> says(layout, measure)).toList();
    Measure other = measure == Measure.HOURS ? Measure.COST : Measure.HOURS;
    List<PairLayout> possible =
        found.stream().filter(layout -> fitting.contains(layout) || !says(layout, other)).toList();
    if (possible.size() == 1 || found.size() == 1) {
      return (possible.isEmpty() ? found : possible).get(0);
    }
    List<String> names = found.stream().map(layout -> Words.quote(layout.sheet().name())).toList();
    throw new BadInputException(
        "%s: the sheets %s each hold a table. Name one, as in {file: ..., sheet: %s}."
            .formatted(file, Words.list(names), names.get(0)));
  }

  private static boolean says(PairLayout layout, Measure measure) {
    return layout.labels().stream().anyMatch(label -> TableWords.names(label, measure));
  }

  /** The words nearest to the numbers count. Where none name a unit, the plant file's key does. */
  private String unit(PairLayout layout, Entries entries) {
    if (!choices.unit().isEmpty()) {
      return choices.unit();
    }
    for (List<String> texts :
        List.of(
            List.of(entries.heading()),
            layout.remarks().stream().map(PairSheet::prose).toList(),
            List.of(prose(layout.sheet().name())),
            List.of(prose(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ""))))) {
      Set<String> units = TableWords.units(texts);
      if (units.size() > 1) {
        throw layout.error(
            layout.header(),
            "the times may be in %s. Say which, as in {file: ..., unit: minutes}."
                .formatted(String.join(" or in ", units)));
      }
      if (units.size() == 1) {
        return units.iterator().next();
      }
    }
    return "hours";
  }

  /** Returns a text without what only looks like a unit, as in "every 3 days" or "line_d". */
  private static String prose(String text) {
    return text.replaceAll("(?i)\\b\\d+\\h?(days?|tagen?|h|hours?|min)\\b|(^|_)\\p{L}$", "");
  }

  /** Returns the unknown names. One is a slip if the pair that it nearly names has no entry. */
  private Set<String> others(PairLayout layout, List<Entry> filled, PairTable table) {
    Set<String> others = new LinkedHashSet<>();
    Map<String, String> meant = new HashMap<>();
    for (Entry entry : filled) {
      if (pair(entry) >= 0
          || !(TableWords.isCross(entry.text()) || entry.text().matches(".*\\d.*"))) {
        continue;
      }
      List<String> names = List.of(entry.from(), entry.to());
      List<String> unknown = names.stream().filter(name -> products.find(name) < 0).toList();
      unknown.forEach(
          name -> meant.computeIfAbsent(name, key -> products.slipFor(key).orElse(key)));
      String from = meant.getOrDefault(entry.from(), entry.from());
      String to = meant.getOrDefault(entry.to(), entry.to());
      if (pair(from, to) >= 0 && !from.equals(to) && !table.has(pair(from, to))) {
        throw layout.error(
            entry.row(),
            "unknown product %s. Did you mean %s?"
                .formatted(
                    Words.quote(unknown.get(0)),
                    Words.quote(Objects.requireNonNull(meant.get(unknown.get(0))))));
      }
      if (unknown.equals(List.of(""))) {
        throw layout.error(entry.row(), "a value has no product beside it. Fill in its name.");
      }
      unknown.stream().filter(name -> !name.isEmpty()).forEach(others::add);
    }
    return others;
  }

  private double value(PairLayout layout, Entry entry, String unit, Optional<DecimalMark> mark) {
    String text = entry.text();
    if (text.equals(SheetRow.UNCALCULATED)) {
      throw layout.error(entry.row(), title(entry) + SheetRow.CALCULATE);
    }
    Optional<DecimalMark> own =
        entry.row().isTyped(entry.column()) ? Optional.of(DecimalMark.POINT) : mark;
    double value;
    try {
      value =
          measure == Measure.HOURS ? hours(entry, unit, own) : DecimalMark.read(digits(text), own);
    } catch (NumberFormatException e) {
      throw layout.error(
          entry.row(), "%s is %s, %s.".formatted(title(entry), Words.quote(text), e.getMessage()));
    }
    if (value < 0 || value > Field.LARGEST_AMOUNT) {
      throw layout.error(
          entry.row(),
          "%s is %s. Use 0 to %s."
              .formatted(title(entry), text, Words.number(Field.LARGEST_AMOUNT)));
    }
    return value + 0.0;
  }

  private double hours(Entry entry, String ofTable, Optional<DecimalMark> mark) {
    Matcher suffix = WITH_UNIT.matcher(entry.text());
    String written = suffix.matches() ? suffix.group(2) : entry.unit();
    Set<String> named = written.isEmpty() ? Set.of(ofTable) : TableWords.units(List.of(written));
    if (named.size() != 1) {
      throw new NumberFormatException(
          "and " + Words.quote(written) + " is no unit of time. Use h, min or s");
    }
    String unit = named.iterator().next();
    double perHour = Objects.requireNonNull(TableWords.PER_HOUR.get(unit));
    Matcher clock = CLOCK.matcher(digits(entry.text()));
    if (!clock.matches()) {
      return DecimalMark.read(digits(entry.text()), mark) / perHour;
    }
    double leading = Integer.parseInt(clock.group(1)) + Integer.parseInt(clock.group(2)) / 60.0;
    if (clock.group(3) != null) {
      return leading + Integer.parseInt(clock.group(3)) / 3600.0;
    }
    if (!unit.equals("hours") && choices.unit().isEmpty()) {
      throw new NumberFormatException(
          "which may be h:mm or m:ss. Give {file: ..., unit: hours} or {file: ..., unit: minutes}");
    }
    return leading / perHour;
  }

  private String digits(String written) {
    return measure == Measure.COST
        ? TableWords.withoutCurrency(written)
        : WITH_UNIT.matcher(Normalizer.normalize(written, Normalizer.Form.NFKC)).replaceFirst("$1");
  }

  private int pair(Entry entry) {
    return pair(entry.from(), entry.to());
  }

  private int pair(String left, String entered) {
    int from = products.find(left);
    int to = products.find(entered);
    return from < 0 || to < 0 ? -1 : from * products.all().size() + to;
  }

  private static String title(Entry entry) {
    return "from %s to %s".formatted(Words.quote(entry.from()), Words.quote(entry.to()));
  }
}
