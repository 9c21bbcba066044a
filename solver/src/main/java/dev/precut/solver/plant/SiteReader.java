package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.YamlFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.MappingNode;

/**
 * Reads a site's lines. Each becomes a plant of its own, from the site's keys, those of the plant
 * file that it names, and its own, of which the later count.
 */
final class SiteReader {
  private static final List<String> LINE_KEYS =
      List.of("transitionHours", "changeoverCost", "forbidden", "idleCost", "stops");
  static final List<String> MAKING_KEYS = List.of("rate", "operatingCost", "minRun", "maxRun");
  private static final List<String> RECIPE_KEYS = List.of("inputs", "target", "spec", "guess");
  static final List<String> EQUATION_KEYS =
      List.of(
          "parameters",
          "definitions",
          "inputs",
          "states",
          "productionRate",
          "elements",
          "minTimeFactor",
          "maxTimeFactor",
          "upsets",
          "limits",
          "timeUnit");

  private final Block site;
  private final Map<String, ProductEntry> goods = new LinkedHashMap<>();
  private final PairTables tables;
  private final NamedFiles files;

  SiteReader(Block site, List<ProductEntry> products, PairTables tables, NamedFiles files) {
    this.site = site;
    this.tables = tables;
    this.files = files;
    products.forEach(entry -> goods.put(entry.name(), entry));
  }

  Map<String, Plant> lines() {
    List<Field> misplaced = site.keeping(EQUATION_KEYS::contains).fields();
    if (!misplaced.isEmpty()) {
      Field field = misplaced.get(0);
      throw field
          .place()
          .error(
              field.key()
                  + " belongs to a line. Put the equations in a plant file of their own, and name it as {plant: FILE} under lines.");
    }
    site.required("name", "the name that events use for the plant");
    Map<String, Plant> lines = new LinkedHashMap<>();
    Field listed = site.required("lines", "each line with what it makes");
    for (Field line : ProcessReader.counted(listed, "line", Planning.MAX_LINES)) {
      if (line.key().contains("/")) {
        throw line.inside()
            .error("leave out the \"/\": it separates plant from line in Kafka keys.");
      }
      lines.put(DescriptionReader.checkedName(line.key(), line.place()), line(line));
    }
    return Collections.unmodifiableMap(lines);
  }

  private Plant line(Field field) {
    Block own =
        field.settings().only(DescriptionReader.joined(List.of("plant", "products"), LINE_KEYS));
    Block keys = site.keeping(key -> !key.equals("lines"));
    Map<String, ProductEntry> able = new LinkedHashMap<>(goods);
    PairTables lineTables = tables;
    Optional<Field> named = own.optional("plant");
    if (named.isPresent()) {
      Block file = plantFile(named.get());
      List<ProductEntry> recipes =
          DescriptionReader.entries(file.required("products", "each product"), true);
      keys = file.keeping(key -> EQUATION_KEYS.contains(key) || LINE_KEYS.contains(key)).over(keys);
      able = made(recipes, file.optional("states").isPresent());
      List<String> lacking =
          recipes.stream()
              .map(ProductEntry::name)
              .filter(name -> !goods.containsKey(name))
              .toList();
      if (!lacking.isEmpty()) {
        files.readings.add(
            "%s: the site's products lack %s, which line %s therefore does not make."
                .formatted(
                    Words.printable(named.get().text()),
                    Words.list(lacking),
                    Words.quote(field.key())));
      }
      List<ProductEntry> all =
          Stream.concat(able.values().stream(), goods.values().stream()).toList();
      lineTables =
          new PairTables(
              new Families(Stream.concat(all.stream(), recipes.stream()).toList()), files, true);
    }
    List<ProductEntry> products =
        own.optional("products").isPresent()
            ? listed(own.required("products", "what it makes"), able)
            : able.values().stream()
                .filter(entry -> named.isPresent() || entry.keys().optional("rate").isPresent())
                .toList();
    if (products.isEmpty()) {
      throw field
          .inside()
          .error(
              named.isPresent()
                  ? "none of its plant file's products is one of the site's. Use the same names in both."
                  : "it makes nothing. Add products, as in {products: {%s: {rate: 2}}}."
                      .formatted(goods.keySet().iterator().next()));
    }
    keys = own.keeping(LINE_KEYS::contains).over(keys);
    return new Plant(DescriptionReader.describe(keys, products, lineTables, Map.of()));
  }

  /** Returns those of a plant file's products that the site has, on the site's terms. */
  private Map<String, ProductEntry> made(List<ProductEntry> recipes, boolean hasEquations) {
    Map<String, ProductEntry> made = new LinkedHashMap<>();
    for (ProductEntry recipe : recipes) {
      ProductEntry good = goods.get(recipe.name());
      if (good != null) {
        Block terms =
            good.keys()
                .keeping(key -> !(hasEquations && key.equals("rate")))
                .over(recipe.keys().keeping("family"::equals));
        Block making =
            recipe.keys().keeping(key -> MAKING_KEYS.contains(key) || RECIPE_KEYS.contains(key));
        made.put(recipe.name(), new ProductEntry(recipe.field(), making.over(terms)));
      }
    }
    return made;
  }

  /** Reads a line's products: their names, or each with the line's own terms. */
  private static List<ProductEntry> listed(Field field, Map<String, ProductEntry> able) {
    Map<String, ProductEntry> products = new LinkedHashMap<>();
    if (field.value() instanceof MappingNode) {
      for (Field product : field.named("product").only(able.keySet()).fields()) {
        Block terms = Objects.requireNonNull(able.get(product.key())).keys();
        products.put(
            product.key(),
            new ProductEntry(product, product.settings().only(MAKING_KEYS).over(terms)));
      }
    } else {
      for (Field item : field.items()) {
        String name = item.oneOf("product", able.keySet(), item.place());
        products.put(name, Objects.requireNonNull(able.get(name)));
      }
    }
    return List.copyOf(products.values());
  }

  private Block plantFile(Field name) {
    Path path = files.find(name);
    YamlFile source = PlantFile.named(path.toString());
    files.folders.put(source, path.resolveSibling(""));
    Block file = source.read(path);
    DescriptionReader.checkKeys(file);
    if (file.optional("lines").isPresent()) {
      throw name.refuse(", which is a site itself. Name the plant file of one line.");
    }
    return ProductSheet.expand(file, files);
  }
}
