package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names that a table may use: the products, and then their families. */
final class Families {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final int[] families;

  /** Takes each product's family from the first entry of its name. */
  Families(List<ProductEntry> entries) {
    List<ProductEntry> products = new ArrayList<>();
    for (ProductEntry entry : entries) {
      if (add(entry.name()) == products.size()) {
        products.add(entry);
      }
    }
    families = new int[products.size()];
    for (int p = 0; p < families.length; p++) {
      families[p] = products.get(p).keys().optional("family").map(this::family).orElse(-1);
    }
  }

  private int add(String name) {
    if (indices.putIfAbsent(name, names.size()) == null) {
      names.add(name);
    }
    return indexOf(name);
  }

  private int family(Field field) {
    int index = add(DescriptionReader.checkedName(field.text(), field.place()));
    if (isProduct(index) || field.text().equals(PairTables.DEFAULT)) {
      throw field.refuse(", which has another meaning in a table. Give the family its own name.");
    }
    return index;
  }

  List<String> names() {
    return names;
  }

  /** Returns a name's place; -1 if it is unknown. */
  int indexOf(String name) {
    return indices.getOrDefault(name, -1);
  }

  boolean isProduct(int index) {
    return index < families.length;
  }

  /** Returns the place of a product's family; the product's own if it has none. */
  int of(int product) {
    return families[product] < 0 ? product : families[product];
  }
}
