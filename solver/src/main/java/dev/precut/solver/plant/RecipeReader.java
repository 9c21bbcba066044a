package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a product: its inputs or targets, its specification and its economics. */
final class RecipeReader {
  private static final String QUANTITY = "state or definition";

  private RecipeReader() {}

  /**
   * Reads a product.
   *
   * @param made false for a site's list of goods, whose lines say how each is made
   */
  static Recipe read(ProductEntry entry, ProcessModel process, boolean planned, boolean made) {
    Field field = entry.field();
    String name = DescriptionReader.checkedName(field.key(), field.place());
    boolean table = process.states().isEmpty();
    Block block = entry.keys();
    PlanningReader.refuseOtherKind(block, planned);
    block.only(
        DescriptionReader.joined(
            table
                ? List.of("rate", "price", "operatingCost")
                : List.of("inputs", "target", "spec", "guess", "price", "operatingCost"),
            planned ? PlanningReader.PRODUCT_KEYS : List.of("demand", "demandSpread", "maxSales")));
    Map<String, Double> targets = new LinkedHashMap<>();
    for (Field target :
        block.optional("target").map(given -> quantities(given, process)).orElse(List.of())) {
      targets.put(target.key(), target.number());
    }
    List<Double> inputs = table ? List.of() : inputs(block, targets.size(), process);
    List<Double> guess = guess(block, process, inputs);
    int states = process.states().size();
    return new Recipe(
        name,
        field.inside(),
        inputs,
        guess.subList(0, states),
        guess.subList(states, guess.size()),
        targets,
        block.optional("spec").map(spec -> spec(spec, process)).orElse(List.of()),
        money(block, "price", "what one unit sells for", planned)
            .map(Field::notNegative)
            .orElse(0.0),
        money(block, "operatingCost", "what one unit costs to make", planned)
            .map(Field::amount)
            .orElse(0.0),
        planned
            ? 0
            : block
                .required("demand", "the amount due at the end of the horizon, or 0")
                .notNegative(),
        block.optional("demandSpread").map(Field::notNegative).orElse(0.0),
        block.optional("maxSales").map(Field::notNegative).orElse(Double.POSITIVE_INFINITY),
        table && made ? block.required("rate", "the amount made in an hour").positive() : 0);
  }

  /** An order book may be planned without money, for punctuality alone. */
  private static Optional<Field> money(Block block, String key, String meaning, boolean planned) {
    return planned ? block.optional(key) : Optional.of(block.required(key, meaning));
  }

  private static List<Field> quantities(Field field, ProcessModel process) {
    return Indexed.known(field.entries(QUANTITY), process.quantities());
  }

  private static List<NamedRange> spec(Field field, ProcessModel process) {
    List<NamedRange> spec = ranges(field, process);
    if (spec.isEmpty()) {
      throw field
          .place()
          .error("spec is empty. Give it a range, like {c: [0.24, 0.26]}, or leave it out.");
    }
    return spec;
  }

  /** Reads a block such as {@code {MI: [1.33, 1.47]}}. */
  static List<NamedRange> ranges(Field field, ProcessModel process) {
    List<NamedRange> ranges = new ArrayList<>();
    for (Field range : quantities(field, process)) {
      List<Field> ends = range.items();
      if (ends.size() != 2 || ends.get(0).number() >= ends.get(1).number()) {
        throw range
            .inside()
            .error(
                "this is not a range. Write [lowest, highest], with the second above the first.");
      }
      ranges.add(new NamedRange(range.key(), ends.get(0).number(), ends.get(1).number()));
    }
    return List.copyOf(ranges);
  }

  private static List<Double> inputs(Block product, int targets, ProcessModel process) {
    List<String> names = process.inputs().stream().map(Input::name).toList();
    Optional<Block> given =
        (targets > 0
                ? product.optional("inputs")
                : Optional.of(
                    product.required("inputs", "the value of each input for this product")))
            .map(field -> field.named("input").only(names));
    List<Double> values = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Input input : process.inputs()) {
      Optional<Field> value =
          targets > 0
              ? given.flatMap(block -> block.optional(input.name()))
              : given.map(
                  block -> block.required(input.name(), "this input's value for the product"));
      if (value.isEmpty()) {
        leftOut.add(input.name());
      }
      values.add(value.map(field -> within(input, field)).orElse(Double.NaN));
    }
    if (leftOut.size() != targets) {
      throw product
          .required("target", "steady values")
          .place()
          .error(
              "target has %s %s, and the product leaves out %s. Give one target for each input that is left out."
                  .formatted(
                      targets,
                      targets == 1 ? "entry" : "entries",
                      leftOut.isEmpty() ? "no input" : Words.list(leftOut)));
    }
    return List.copyOf(values);
  }

  private static double within(Input input, Field value) {
    if (value.number() < input.min() || value.number() > input.max()) {
      throw value.refuse(
          ", outside its bounds of %s to %s. Change the value, or widen the bounds."
              .formatted(Words.number(input.min()), Words.number(input.max())));
    }
    return value.number();
  }

  /** Returns a guess for each state, and then for each input. */
  private static List<Double> guess(Block product, ProcessModel process, List<Double> inputs) {
    List<String> names = new ArrayList<>(process.states().stream().map(State::name).toList());
    List<String> guessable = new ArrayList<>(names);
    List<Double> guess = new ArrayList<>(process.guess());
    for (int a = 0; a < inputs.size(); a++) {
      names.add(process.inputs().get(a).name());
      guess.add(inputs.get(a));
      if (inputs.get(a).isNaN()) {
        guessable.add(process.inputs().get(a).name());
      }
    }
    for (Field value :
        product
            .optional("guess")
            .map(field -> Indexed.known(field.entries("state"), guessable))
            .orElse(List.of())) {
      guess.set(names.indexOf(value.key()), value.number());
    }
    return List.copyOf(guess);
  }
}
