package dev.precut.solver.plant;

import dev.precut.solver.plant.PairTable.Measure;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plant file's tables with a number for each ordered pair of products.
 *
 * @param folder where a table's spreadsheet is looked for; null for a plant that is only text
 */
record PairTables(List<String> products, @Nullable Path folder) {
  static final String DEFAULT = "default";

  private static final List<String> FILE_KEYS =
      List.of("file", "sheet", "column", "unit", "rows", "where");

  PairTable read(Optional<Field> field, Measure measure) {
    PairTable table = new PairTable(products.size());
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
      int from = products.indexOf(row.key());
      if (from < 0) {
        continue;
      }
      Block entries = row.entries("product").only(keys);
      for (Field entry : entries.fields()) {
        int to = products.indexOf(entry.key());
        if (to >= 0 && entry.isText() && TableWords.isCross(entry.text())) {
          table.crossOut(from * count + to);
        } else if (to == from && entry.number() != 0) {
          throw entry.refuse(
              ", but staying on a product %s. Use 0, or leave it out."
                  .formatted(measure == Measure.HOURS ? "takes no time" : "costs nothing"));
        } else if (to >= 0) {
          table.put(from * count + to, entry.notNegative());
        }
      }
      setting(entries, DEFAULT)
          .ifPresent(rest -> table.fill(from * count, (from + 1) * count, rest.notNegative()));
    }
    setting(block, DEFAULT).ifPresent(rest -> table.fill(0, count * count, rest.notNegative()));
  }

  /** Returns a key's field, unless a product has that name. */
  private Optional<Field> setting(Block block, String key) {
    return products.contains(key) ? Optional.empty() : block.optional(key);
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
    if (!name.text().matches("(?i).*\\.(csv|tsv|txt|xls[xm]?)")) {
      throw name.refuse(
          ". Write it as {product: {product: value, ...}, ...} or {default: value}, or name a CSV or xlsx file.");
    }
    if (folder == null) {
      throw name.refuse(
          ", but this plant was not read from a file, so it has no folder. Write the table out.");
    }
    try {
      new PairSheet(folder.resolve(name.text()), products, measure, choices).readInto(table);
    } catch (BadInputException e) {
      throw new InvalidPlantException(String.valueOf(e.getMessage()));
    } catch (NoSuchFileException e) {
      throw name.refuse(", and there is no such file beside the plant file.");
    } catch (IOException | InvalidPathException e) {
      throw name.refuse(", which cannot be read: " + e.getMessage());
    }
  }
}
