package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a plant file's parameters, states, inputs and formulas. */
final class ProcessReader {
  static final int MAX_STATES = 100;
  static final int MAX_INPUTS = 20;

  private static final int MAX_DEFINITIONS = 200_000;
  private static final double WIDEST_BOUND = 1e100;

  private final Block file;
  private final boolean needsTolerances;
  private final Map<String, Field> declared = new LinkedHashMap<>();

  /**
   * Makes a reader.
   *
   * @param needsTolerances whether any product lacks a spec, and so is known by its states alone
   */
  ProcessReader(Block file, boolean needsTolerances) {
    this.file = file;
    this.needsTolerances = needsTolerances;
  }

  ProcessModel read() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (Field field : optional("parameters", "parameter")) {
      parameters.put(declare(field), field.number());
    }
    Field stateBlock = file.required("states", "each state with its bounds and its rate");
    List<Indexed> stateFields = Indexed.expand(counted(stateBlock, "state", MAX_STATES));
    checkCount(stateBlock, stateFields.size(), MAX_STATES);
    List<State> states = stateFields.stream().map(entry -> state(entry.field())).toList();
    Field inputBlock = file.required("inputs", "each input with its bounds and its weight");
    List<Input> inputs =
        counted(inputBlock, "input", MAX_INPUTS).stream().map(this::input).toList();

    Map<String, Formula> definitions = definitions();
    List<Double> guess = new ArrayList<>();
    List<Formula> rates = new ArrayList<>();
    Map<String, Boolean> slow = new LinkedHashMap<>();
    double units = file.optional("timeUnit").map(ProcessReader::unitsInAnHour).orElse(1.0);
    for (Indexed entry : stateFields) {
      Block state = entry.field().settings();
      state.optional("slow").ifPresent(flag -> slow.put(entry.field().key(), flag.flag()));
      guess.add(state.required("guess", "a value near the steady states").number());
      rates.add(
          formula(
                  state.required("rate", "the formula of the state's change per hour"),
                  entry.index())
              .perHour(units));
    }
    Formula productionRate =
        formula(file.required("productionRate", "the formula of the amount made per hour"), null)
            .perHour(units);

    List<Formula> formulas = new ArrayList<>(definitions.values());
    formulas.addAll(rates);
    formulas.add(productionRate);
    return new ProcessModel(
        Collections.unmodifiableMap(parameters),
        states,
        inputs,
        guess,
        definitions,
        List.copyOf(definitions.keySet()),
        rates,
        productionRate,
        delays(formulas, inputs, parameters, units),
        slow);
  }

  /** Returns the distinct uses of {@code delay}, each checked and with its time in hours. */
  private static List<Expression.Delay> delays(
      List<Formula> formulas, List<Input> inputs, Map<String, Double> parameters, double units) {
    Map<String, Expression.Delay> delays = new LinkedHashMap<>();
    List<String> names = inputs.stream().map(Input::name).toList();
    for (Formula formula : formulas) {
      for (Expression.Delay use : formula.expression().delays()) {
        String problem = "";
        if (!names.contains(use.input())) {
          problem = "delays what is not an input. Delay one of: " + Words.list(names);
        } else if (!parameters.keySet().containsAll(use.time().names())) {
          problem = "has a time that may vary. Write it with numbers and parameters alone";
        } else if (!(use.time().evaluate(parameters) >= 0
            && Double.isFinite(use.time().evaluate(parameters)))) {
          problem =
              "has a time of %s. It must be zero or more"
                  .formatted(Words.number(use.time().evaluate(parameters)));
        }
        if (!problem.isEmpty()) {
          throw formula.place().error(use.name() + " " + problem + ".");
        }
        delays.put(
            use.name(), new Expression.Delay(use.name(), use.input(), use.time().times(1 / units)));
      }
    }
    return List.copyOf(delays.values());
  }

  /** Returns the named things under a key, of which there must be from one to {@code most}. */
  static List<Field> counted(Field block, String kind, int most) {
    List<Field> fields = block.named(kind).fields();
    if (fields.isEmpty()) {
      throw block.place().error(block.key() + " is empty. Add at least one " + kind + ".");
    }
    checkCount(block, fields.size(), most);
    return fields;
  }

  private static void checkCount(Field block, int count, int most) {
    if (count > most) {
      throw block
          .place()
          .error(
              "there are %s %s, and the limit is %s. Leave some out."
                  .formatted(count, block.key(), most));
    }
  }

  private static double unitsInAnHour(Field field) {
    return switch (field.text().toLowerCase(Locale.ROOT)) {
      case "hours", "hour", "h" -> 1;
      case "minutes", "minute", "min" -> 60;
      case "seconds", "second", "s" -> 3600;
      default -> throw field.refuse(". Use hours, minutes or seconds.");
    };
  }

  private List<Field> optional(String key, String kind) {
    return file.optional(key).map(block -> block.named(kind).fields()).orElse(List.of());
  }

  private State state(Field field) {
    String name = declare(field);
    Block block = field.settings().only("min", "max", "guess", "tolerance", "rate", "slow");
    double min = min(block);
    return new State(
        name,
        min,
        max(block, min),
        needsTolerances && !block.optional("slow").map(Field::flag).orElse(false)
            ? atLeastZero(
                block.required(
                    "tolerance",
                    "how far from a steady state is still on the product; or give every product a spec"))
            : block
                .optional("tolerance")
                .map(ProcessReader::atLeastZero)
                .orElse(Double.POSITIVE_INFINITY));
  }

  private Input input(Field field) {
    String name = declare(field);
    Block block = field.settings().only("min", "max", "weight", "maxRate");
    double min = min(block);
    return new Input(
        name,
        min,
        max(block, min),
        atLeastZero(block.required("weight", "the cost of an hour at a squared deviation of one")),
        block.optional("maxRate").map(Field::positive).orElse(Double.POSITIVE_INFINITY));
  }

  /** These are in the plant's own units, so that they may be far larger than an amount. */
  private static double atLeastZero(Field field) {
    return field.number() < 0 ? field.notNegative() : bound(field);
  }

  private static double min(Block block) {
    return bound(block.required("min", "the lowest value allowed"));
  }

  private static double max(Block block, double min) {
    Field field = block.required("max", "the highest value allowed");
    double max = bound(field);
    if (max <= min) {
      throw field.refuse(". It must be above min, which is " + Words.number(min) + ".");
    }
    return max;
  }

  private static double bound(Field field) {
    if (Math.abs(field.number()) > WIDEST_BOUND) {
      throw field.refuse(". Give a value of the size that the plant really has.");
    }
    return field.number();
  }

  private Map<String, Formula> definitions() {
    List<Indexed> entries = Indexed.expand(optional("definitions", "definition"));
    file.optional("definitions")
        .ifPresent(block -> checkCount(block, entries.size(), MAX_DEFINITIONS));
    Set<String> all = new HashSet<>(entries.stream().map(entry -> entry.field().key()).toList());
    Map<String, Formula> definitions = new LinkedHashMap<>();
    for (Indexed entry : entries) {
      Formula formula = Formula.read(entry.field(), entry.index(), declared.keySet(), all);
      definitions.put(declare(entry.field()), formula);
    }
    return definitions;
  }

  private Formula formula(Field field, @Nullable Integer index) {
    return Formula.read(field, index, declared.keySet(), Set.of());
  }

  private String declare(Field field) {
    if (!Expression.isName(field.key())) {
      String fix =
          field.key().contains(":")
              ? "Put a space after the colon."
              : field.isEmpty()
                  ? "A comma ends a value: write numbers like 1200.5."
                  : "Use letters, digits and _, and start with a letter.";
      throw field.place().error(field.title() + " is not a name that a formula can use. " + fix);
    }
    Field first = declared.putIfAbsent(field.key(), field);
    if (first != null) {
      throw field
          .place()
          .error(
              "%s has the same name as the %s on line %s. Rename one."
                  .formatted(field.title(), first.kind(), first.place().line()));
    }
    return field.key();
  }
}
