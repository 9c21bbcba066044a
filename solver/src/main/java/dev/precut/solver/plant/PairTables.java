package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plant file's tables with a number for each ordered pair of products. The pair (from, to)
 * has the index {@code from · products + to}.
 *
 * @param folder where a table's CSV file is looked for; null for a plant that is only text
 */
record PairTables(List<String> products, @Nullable Path folder) {
  static final String DEFAULT = "default";

  /**
   * Returns the numbers: zero from a product to itself, and NaN where the table has none.
   *
   * @param staying why a product's own entry must be zero
   */
  double[] read(Optional<Field> table, String staying) {
    int count = products.size();
    double[] values = new double[count * count];
    Arrays.fill(values, Double.NaN);
    if (table.isPresent() && table.get().isText()) {
      csv(table.get(), values);
    } else if (table.isPresent()) {
      rows(table.get(), staying, values);
    }
    for (int product = 0; product < count; product++) {
      values[product * count + product] = 0;
    }
    return values;
  }

  private void rows(Field table, String staying, double[] values) {
    int count = products.size();
    Set<String> keys = new LinkedHashSet<>(products);
    keys.add(DEFAULT);
    Block block = table.entries("product");
    Optional<Field> file = products.contains("file") ? Optional.empty() : block.optional("file");
    file.ifPresent(name -> csv(name, values));
    Set<String> outer = new LinkedHashSet<>(keys);
    file.ifPresent(name -> outer.add(name.key()));
    for (Field row : block.only(outer).fields()) {
      int from = products.indexOf(row.key());
      if (from < 0) {
        continue;
      }
      Block entries = row.entries("product").only(keys);
      for (Field entry : entries.fields()) {
        int to = products.indexOf(entry.key());
        if (to == from && entry.number() != 0) {
          throw entry.refuse(", but " + staying + ". Use 0, or leave it out.");
        }
        if (to >= 0) {
          values[from * count + to] = entry.notNegative();
        }
      }
      fill(entries, values, from * count, (from + 1) * count);
    }
    fill(block, values, 0, values.length);
  }

  private void fill(Block block, double[] values, int start, int end) {
    if (!products.contains(DEFAULT) && block.optional(DEFAULT).isPresent()) {
      double rest = block.optional(DEFAULT).get().notNegative();
      for (int pair = start; pair < end; pair++) {
        values[pair] = Double.isNaN(values[pair]) ? rest : values[pair];
      }
    }
  }

  private void csv(Field name, double[] values) {
    if (!name.text().matches("(?i).*\\.(csv|tsv|txt)")) {
      throw name.refuse(
          ". Write it as {product: {product: value, ...}, ...} or {default: value}, or name a CSV file.");
    }
    if (folder == null) {
      throw name.refuse(
          ", but this plant was not read from a file, so it has no folder. Write the table out.");
    }
    try {
      new PairCsv(folder.resolve(name.text()), products).readInto(values);
    } catch (NoSuchFileException e) {
      throw name.refuse(", and there is no such file beside the plant file.");
    } catch (IOException | InvalidPathException e) {
      throw name.refuse(", which cannot be read: " + e.getMessage());
    }
  }
}
