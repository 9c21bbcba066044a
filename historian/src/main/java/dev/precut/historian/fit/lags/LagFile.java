package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.tags.Outline;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.text.TextTable;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes lag models as a plant file, with comments on what is known and what is to be filled in.
 */
final class LagFile {
  private static final String FILL_IN = "  # FILL IN";

  final List<Constant> constants = new ArrayList<>();

  private final Outline outline;
  private final Trends trends;
  private final Recipes recipes;
  private final Set<String> taken = new HashSet<>();
  private final List<String> parameters = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();
  private final List<String> states = new ArrayList<>();
  private final double settlingHours;
  private final double units;

  /** Takes a model of each measured quantity, of which at least one has an effect. */
  LagFile(Outline outline, Trends trends, List<LagModel> models) {
    this.outline = outline;
    this.trends = trends;
    recipes = new Recipes(trends, models, outline.products());
    outline.map().tags().forEach(tag -> taken.add(tag.target()));
    DoubleSummaryStatistics settling =
        models.stream()
            .flatMap(model -> model.effects().stream())
            .mapToDouble(effect -> effect.response().settlingHours())
            .summaryStatistics();
    settlingHours = settling.getMax();
    units = settling.getMin() < 0.2 ? 3600 : settling.getMin() < 12 ? 60 : 1;
    models.forEach(this::describe);
    for (Trend measured : trends.held(Tag.Role.PARAMETER)) {
      parameters.add(
          "%s: %s  # measured, and not used"
              .formatted(
                  measured.tag.target(), Words.number(Trend.quantile(measured.values, 0.5))));
    }
  }

  /** Returns the unit of the lags and the dead times. */
  String timeUnit() {
    return units == 3600 ? "seconds" : units == 60 ? "minutes" : "hours";
  }

  private void describe(LagModel model) {
    String base = constant(model, 0, model.name() + "_base", 1);
    boolean isState = model.sensor().tag.role() == Tag.Role.STATE;
    StringBuilder sum = new StringBuilder(base);
    StringBuilder partRates = new StringBuilder();
    String ownDrive = "";
    String ownLag = Words.number(Math.ceil(settlingHours * units));
    double reach = 2 * Effect.span(model.sensor());
    for (int k = 0; k < model.effects().size(); k++) {
      Effect effect = model.effects().get(k);
      String input = effect.input().tag.target();
      String stem = model.name() + "_" + input;
      int first = 1 + k * Effect.CONSTANTS;
      String gain = constant(model, first, stem + "_gain", 1);
      String lag = constant(model, first + 1, stem + "_lag", units);
      String inner =
          effect.inner().isFree() ? constant(model, first + 2, stem + "_lag2", units) : "";
      if (effect.dead().isFree()) {
        input = "delay(%s, %s)".formatted(input, constant(model, first + 3, stem + "_dead", units));
      }
      double centre = Effect.centre(effect.input());
      String drive =
          "%s*(%s %s %s)"
              .formatted(gain, input, centre < 0 ? "+" : "-", Words.number(Math.abs(centre)));
      double most = 2 * Math.abs(effect.gain().value()) * Effect.span(effect.input());
      reach += most;
      if (!inner.isEmpty()) {
        String between = fresh(stem + "_inner");
        state(between, 0, most, "(%s - %s)/%s".formatted(drive, between, inner));
        drive = between;
      }
      if (isState && k == 0) {
        // A tag's state must be a state here too, so it takes the place of its first part.
        ownDrive = " + " + drive;
        ownLag = lag;
      } else {
        String part = fresh(stem);
        String rate = "(%s - %s)/%s".formatted(drive, part, lag);
        state(part, 0, most, rate);
        sum.append(" + ").append(part);
        partRates.append(" + ").append(rate);
      }
    }
    if (isState) {
      state(
          model.name(),
          model.base(),
          reach > 0 ? reach : 1 + Math.abs(model.base()),
          "(%s%s - %s)/%s%s".formatted(sum, ownDrive, model.name(), ownLag, partRates));
    } else {
      definitions.add(model.name() + ": " + sum);
    }
  }

  private String constant(LagModel model, int index, String wanted, double factor) {
    String name = fresh(wanted);
    String value = TextTable.significant(factor * model.estimate().values()[index], 6);
    double error = factor * model.jackknife().errors().get(index);
    parameters.add("%s: %s  # +- %s".formatted(name, value, TextTable.significant(error, 2)));
    constants.add(new Constant(name, Double.NaN, Double.parseDouble(value), error, ""));
    return name;
  }

  private String fresh(String wanted) {
    return taken.add(wanted) ? wanted : fresh(wanted + "_");
  }

  private void state(String name, double middle, double reach, String rate) {
    states.add(
        "%s: {min: %s, max: %s, guess: %s, rate: \"%s\"}"
            .formatted(
                name,
                number(middle - reach, reach / 10),
                number(middle + reach, reach / 10),
                number(middle, reach / 100),
                rate));
  }

  private static String number(double value, double step) {
    return Words.number(Effect.rounded(value, step));
  }

  String text() {
    boolean orders = outline.map().tags().stream().anyMatch(tag -> tag.role() == Tag.Role.PRODUCT);
    double horizon = 24 * Math.max(orders ? 7 : 1, Math.ceil(settlingHours * 10 / 24));
    List<String> inputs = new ArrayList<>();
    for (int a = 0; a < recipes.inputs.size(); a++) {
      double[] bounds = recipes.bounds(a);
      inputs.add(
          "%s: {min: %s, max: %s, weight: %s}"
              .formatted(
                  recipes.inputs.get(a).tag.target(),
                  Words.number(bounds[0]),
                  Words.number(bounds[1]),
                  TextTable.significant(Math.pow(bounds[1] - bounds[0], -2), 1)));
    }
    String sales =
        orders
            ? "lateCost: 1"
            : "demand: " + TextTable.significant(horizon * units / 2 / recipes.byProduct.size(), 2);
    List<String> products = new ArrayList<>();
    recipes.byProduct.forEach((name, recipe) -> products.addAll(product(name, recipe, sales)));
    return """
        # Made by precut fit from the readings of %s to %s.
        # The equations are linear, and hold for the inputs' range in that time.
        # No recording shows what is marked FILL IN. Those numbers are placeholders.
        name: %s
        horizon: %s%s: the hours that a schedule covers
        timeUnit: %s  # of the lags, the dead times and productionRate
        """
            .formatted(
                Trend.instant(trends.hours().min().orElseThrow()),
                Trend.instant(trends.hours().max().orElseThrow()),
                quoted(outline.plant()),
                Words.number(horizon),
                FILL_IN,
                timeUnit())
        + block(
            "parameters",
            "A quantity is its base plus each input's effect: a gain, lags and a dead time. +- is a standard error.",
            parameters)
        + block("definitions", "", definitions)
        + block("inputs", "The bounds are about as recorded. FILL IN the real ones.", inputs)
        + block("states", "", states)
        + "\nproductionRate: 1%s: the amount made in one timeUnit\n".formatted(FILL_IN)
        + (orders
            ? "dispatch: {every: 24, from: %s}%s: when trucks leave\n"
                .formatted(outline.map().horizonStart(), FILL_IN)
            : "inventoryCost: 0.01%s\n".formatted(FILL_IN))
        + block("products", "Each is a point at which the plant can run.", products);
  }

  private List<String> product(String name, double[] recipe, String sales) {
    List<String> given = new ArrayList<>();
    List<String> guesses = new ArrayList<>();
    List<String> targets = new ArrayList<>();
    List<String> specs = new ArrayList<>();
    for (int a = 0; a < recipe.length; a++) {
      LagModel model = recipes.targets.get(a);
      (model == null ? given : guesses)
          .add(recipes.inputs.get(a).tag.target() + ": " + Words.number(recipe[a]));
      if (model != null) {
        double tolerance = recipes.tolerance(model);
        double target = recipes.target(model, recipe);
        targets.add(model.name() + ": " + Words.number(target));
        specs.add(
            "%s: [%s, %s]"
                .formatted(
                    model.name(),
                    Words.number(target - tolerance),
                    Words.number(target + tolerance)));
      }
    }
    List<String> lines = new ArrayList<>(List.of(quoted(name) + ":"));
    if (!given.isEmpty()) {
      lines.add("  inputs: {" + String.join(", ", given) + "}");
    }
    lines.add("  target: {" + String.join(", ", targets) + "}");
    lines.add("  guess: {" + String.join(", ", guesses) + "}");
    lines.add("  spec: {" + String.join(", ", specs) + "}" + FILL_IN);
    List.of("price: 100", "operatingCost: 40", sales).forEach(s -> lines.add("  " + s + FILL_IN));
    return lines;
  }

  private static String block(String key, String comment, List<String> lines) {
    String head = "\n" + (comment.isEmpty() ? "" : "# " + comment + "\n") + key + ":\n";
    return lines.isEmpty()
        ? ""
        : lines.stream().collect(Collectors.joining("\n  ", head + "  ", "\n"));
  }

  private static String quoted(String name) {
    return name.matches("(?i)(?!null$)\\w[\\w.-]*") ? name : "'" + name.replace("'", "''") + "'";
  }
}
