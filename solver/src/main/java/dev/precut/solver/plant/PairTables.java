package dev.precut.solver.plant;

import dev.precut.solver.plant.PairTable.Measure;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.nodes.Node;

/** Reads the tables with a number for each ordered pair of products, each of them once. */
final class PairTables {
  static final String DEFAULT = "default";

  private static final List<String> FILE_KEYS =
      List.of("file", "sheet", "column", "unit", "rows", "where");

  private record Source(Optional<Node> value, Measure measure) {}

  private final Families families;
  private final List<String> products;
  private final NamedFiles files;
  private final boolean hasCleaning;
  private final Map<Source, PairTable> known = new HashMap<>();

  /**
   * Makes a reader.
   *
   * @param hasCleaning whether a product's own entry means anything
   */
  PairTables(Families families, NamedFiles files, boolean hasCleaning) {
    this.families = families;
    this.files = files;
    this.hasCleaning = hasCleaning;
    products = families.names();
  }

  int indexOf(String name) {
    return families.indexOf(name);
  }

  PairTable read(Optional<Field> field, Measure measure) {
    return known.computeIfAbsent(
        new Source(field.map(Field::value), measure), source -> readAnew(field, measure));
  }

  /** Reads lists of what may not follow, as a table of crosses. */
  PairTable forbidden(Optional<Field> field) {
    PairTable table = new PairTable(families);
    for (Field row :
        field.map(lists -> lists.entries("product").only(products).fields()).orElse(List.of())) {
      for (Field item : row.items()) {
        int to = indexOf(item.oneOf("product", products, row.inside()));
        if (to == indexOf(row.key()) && families.isProduct(to)) {
          throw row.inside().error("a product can always follow itself. Take it off its own list.");
        }
        table.crossOut(indexOf(row.key()) * products.size() + to);
      }
    }
    return table;
  }

  private PairTable readAnew(Optional<Field> field, Measure measure) {
    PairTable table = new PairTable(families);
    if (field.isPresent() && field.get().isText()) {
      spreadsheet(field.get(), measure, PairSheet.Choices.NONE, table);
    } else if (field.isPresent()) {
      rows(field.get().entries("product"), measure, table);
    }
    return table;
  }

  private void rows(Block block, Measure measure, PairTable table) {
    int count = products.size();
    Set<String> keys = new LinkedHashSet<>(products);
    keys.add(DEFAULT);
    Optional<Field> file = setting(block, "file");
    Set<String> outer = new LinkedHashSet<>(keys);
    file.ifPresent(name -> outer.addAll(FILE_KEYS));
    block.only(outer);
    file.ifPresent(name -> spreadsheet(name, measure, choices(block, measure), table));
    for (Field row : block.fields()) {
      int from = indexOf(row.key());
      if (from < 0) {
        continue;
      }
      Block entries = row.entries("product").only(keys);
      for (Field entry : entries.fields()) {
        int to = indexOf(entry.key());
        if (to >= 0 && entry.isText() && TableWords.isCross(entry.text())) {
          table.crossOut(from * count + to);
        } else if (to == from && !hasCleaning && entry.number() != 0) {
          throw entry.refuse(", but staying on a product costs nothing. Use 0, or leave it out.");
        } else if (to >= 0) {
          table.put(from * count + to, entry.notNegative());
        }
      }
      setting(entries, DEFAULT).ifPresent(rest -> table.putRowDefault(from, rest.notNegative()));
    }
    setting(block, DEFAULT).ifPresent(rest -> table.putDefault(rest.notNegative()));
  }

  /** Returns a key's field, unless a product has that name. */
  private Optional<Field> setting(Block block, String key) {
    return indexOf(key) >= 0 ? Optional.empty() : block.optional(key);
  }

  private PairSheet.Choices choices(Block block, Measure measure) {
    Optional<Field> unit = setting(block, "unit");
    Set<String> units = TableWords.units(unit.map(Field::text).stream().toList());
    if (unit.isPresent() && (measure == Measure.COST || units.size() != 1)) {
      throw unit.get().refuse(". Only transitionHours has one: hours, minutes, seconds or days.");
    }
    Optional<Field> rows = setting(block, "rows");
    if (rows.isPresent() && !rows.get().text().matches("from|to")) {
      throw rows.get().refuse(". Use from or to.");
    }
    return new PairSheet.Choices(
        setting(block, "sheet").map(Field::text).orElse(""),
        setting(block, "column").map(Field::text).orElse(""),
        String.join("", units),
        rows.map(Field::text).orElse(""),
        OrderFileKeys.filters(setting(block, "where"), true));
  }

  private void spreadsheet(
      Field name, Measure measure, PairSheet.Choices choices, PairTable table) {
    if (!NamedFiles.isSpreadsheet(name)) {
      throw name.refuse(
          ". Write it as {product: {product: value, ...}, ...} or {default: value}, or name a CSV or xlsx file.");
    }
    files.readings.add(
        files.read(
            name,
            choices.sheet(),
            (file, sheets) ->
                new PairSheet(file, products, measure, choices).readInto(table, sheets)));
  }

  /** Returns how each of the plant's files has been read so far. */
  List<String> readings() {
    return List.copyOf(files.readings);
  }
}
