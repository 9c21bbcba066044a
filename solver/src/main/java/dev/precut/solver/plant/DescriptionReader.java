package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.InvalidExpressionException;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a plant file's keys, and checks each value against the rest. */
final class DescriptionReader {
  static final int VERSION = 1;
  static final int MAX_ELEMENTS = 1000;

  private static final int LONGEST_NAME = 100;
  private static final double MIN_TIME_FACTOR = 1.01;
  private static final double MAX_TIME_FACTOR = 5;
  private static final List<String> KEYS =
      List.of(
          "name",
          "horizon",
          "parameters",
          "definitions",
          "inputs",
          "states",
          "productionRate",
          "inventoryCost",
          "products",
          "changeoverCost",
          "forbidden",
          "sellEarly",
          "elements",
          "minTimeFactor",
          "maxTimeFactor",
          "upsets",
          "limits",
          "timeUnit",
          "demandTolerance",
          "version");

  private DescriptionReader() {}

  /**
   * Reads a file whose spreadsheets and lines' plant files lie in a folder; null if it has none.
   */
  static Description read(Block written, @Nullable Path folder) {
    boolean planned = checkKeys(written);
    String meaning = "each product with its inputs, price and demand";
    NamedFiles files = new NamedFiles();
    if (folder != null) {
      files.folders.put(written.required("products", meaning).place().file(), folder);
    }
    Block file = ProductSheet.expand(written, files);
    List<ProductEntry> entries = entries(file.required("products", meaning), planned);
    PairTables tables = new PairTables(new Families(entries), files, planned);
    Map<String, Plant> lines =
        file.optional("lines").isPresent()
            ? new SiteReader(file, entries, tables, files).lines()
            : Map.of();
    return describe(file, entries, tables, lines);
  }

  /** Checks the keys of a whole file, and returns whether it is planned from an order book. */
  static boolean checkKeys(Block file) {
    // A later version may have keys that this one does not know, so the version comes first.
    file.optional("version").ifPresent(DescriptionReader::checkVersion);
    boolean planned = file.optional("dispatch").isPresent();
    PlanningReader.refuseOtherKind(file, planned);
    file.only(joined(KEYS, PlanningReader.KEYS));
    return planned;
  }

  static List<ProductEntry> entries(Field products, boolean planned) {
    return ProcessReader.counted(
            products, "product", planned ? Planning.MAX_PRODUCTS : Plant.MAX_PRODUCTS)
        .stream()
        .map(ProductEntry::of)
        .toList();
  }

  /** Reads a plant of one line, a line of a site, or a site whose lines are given. */
  static Description describe(
      Block file, List<ProductEntry> products, PairTables tables, Map<String, Plant> lines) {
    boolean planned = file.optional("dispatch").isPresent();
    boolean table =
        planned && file.optional("states").isEmpty() && file.optional("inputs").isEmpty();
    String name = plantName(file.required("name", "the name that events use for the plant"));
    Place listed = file.required("products", "each product").place();
    ProcessModel process =
        table
            ? withoutEquations(file, listed)
            : new ProcessReader(
                    file,
                    products.stream().anyMatch(entry -> entry.keys().optional("spec").isEmpty()))
                .read();
    List<Recipe> recipes =
        products.stream()
            .map(entry -> RecipeReader.read(entry, process, planned, lines.isEmpty()))
            .toList();
    double minFactor = timeFactor(file, "minTimeFactor", MIN_TIME_FACTOR);
    double maxFactor = timeFactor(file, "maxTimeFactor", MAX_TIME_FACTOR);
    if (maxFactor < minFactor) {
      throw file.optional("maxTimeFactor")
          .or(() -> file.optional("minTimeFactor"))
          .orElseThrow()
          .place()
          .error(
              "minTimeFactor is %s, above maxTimeFactor, which is %s. Lower the first or raise the second."
                  .formatted(Words.number(minFactor), Words.number(maxFactor)));
    }
    ChangeRules changes = new ChangeRules(file, products, tables);
    Planning planning =
        planned ? PlanningReader.read(file, products, changes, table && lines.isEmpty()) : null;
    List<NamedRange> limits =
        file.optional("limits").map(field -> RecipeReader.ranges(field, process)).orElse(List.of());
    double horizonHours =
        planning != null
            ? planning.usualHorizonHours()
            : file.required("horizon", "the hours that a schedule covers").positive();
    return new Description(
        name,
        horizonHours,
        planned(
            process,
            limits,
            recipes,
            horizonHours,
            file.optional("states").map(Field::place).orElse(listed)),
        recipes,
        limits,
        file.optional("demandTolerance").map(DescriptionReader::share).orElse(0.0),
        planned
            ? 0
            : file.required(
                    "inventoryCost", "the cost of one unit in stock at the end of a slot, or 0")
                .notNegative(),
        file.optional("sellEarly").map(Field::flag).orElse(true),
        file.optional("elements").map(field -> field.whole(1, MAX_ELEMENTS)).orElse(20),
        minFactor,
        maxFactor,
        changes,
        file.optional("upsets")
            .map(field -> upsets(field, process))
            .orElse(new Upsets(0, List.of())),
        planning,
        lines);
  }

  /** States count as slow unasked only if every product is valid with them at their guesses. */
  private static PlannedModel planned(
      ProcessModel process,
      List<NamedRange> limits,
      List<Recipe> recipes,
      double hours,
      Place place) {
    try {
      PlannedModel model = new PlannedModel(process, limits, recipes, hours);
      return process.slow().keySet().containsAll(model.slow)
              || new OperatingPoints(model, limits, model.constants).areValid(recipes)
          ? model
          : new PlannedModel(process, limits, recipes, Double.POSITIVE_INFINITY);
    } catch (InvalidExpressionException e) {
      throw place.error(e.getMessage() + ". " + e.fix());
    }
  }

  private static ProcessModel withoutEquations(Block file, Place products) {
    for (String key : SiteReader.EQUATION_KEYS) {
      Optional<Field> field = file.optional(key);
      if (field.isPresent()) {
        throw field
            .get()
            .place()
            .error(
                key
                    + " needs states and inputs, and this plant has none. Add them, or leave it out.");
      }
    }
    return ProcessModel.none(products);
  }

  static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static void checkVersion(Field field) {
    if (field.number() > VERSION) {
      throw field.refuse(
          ", and this release reads plant files up to version " + VERSION + ". Upgrade Precut.");
    }
    if (field.number() != VERSION) {
      throw field.refuse(". Use " + VERSION + ", or leave it out.");
    }
  }

  private static String plantName(Field field) {
    if (field.text().contains("/")) {
      throw field.refuse(". Leave out the \"/\": it separates plant from line in Kafka keys.");
    }
    return checkedName(field.text(), field.place());
  }

  static String checkedName(String name, Place place) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || !name.equals(name.strip())
        || name.chars().anyMatch(Character::isISOControl)) {
      throw place.error(
          "%s cannot be a name. Use 1 to %s characters on one line, with no space at either end."
              .formatted(Words.quote(name), LONGEST_NAME));
    }
    return name;
  }

  private static double share(Field field) {
    if (field.notNegative() >= 1) {
      throw field.refuse(". It is a share of the demand, below 1: write 0.01 for 1%.");
    }
    return field.number();
  }

  private static double timeFactor(Block file, String key, double otherwise) {
    Optional<Field> field = file.optional(key);
    if (field.isPresent() && field.get().amount() < 1) {
      throw field.get().refuse(". It multiplies the minimum time, so it must be at least 1.");
    }
    return field.map(Field::amount).orElse(otherwise);
  }

  private static Upsets upsets(Field field, ProcessModel process) {
    Block block = field.settings().only("hours", "parameters");
    double hours = block.required("hours", "how long an upset acts before the event").notNegative();
    Field parameters = block.required("parameters", "a range such as {c0: [0.8, 1.2]}");
    List<Upsets.Range> ranges = new ArrayList<>();
    for (Field range : parameters.named("parameter").only(process.parameters().keySet()).fields()) {
      List<Field> ends = range.items();
      if (ends.size() != 2 || ends.get(0).number() > ends.get(1).number()) {
        throw range.inside().error("this is not a range. Write [lowest, highest].");
      }
      ranges.add(new Upsets.Range(range.key(), ends.get(0).number(), ends.get(1).number()));
    }
    return new Upsets(hours, ranges);
  }
}
