package dev.precut.solver.plant;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;

/** Works out products' steady states and rates for one set of parameters, or says why it cannot. */
final class OperatingPoints {
  private static final double LEAST_PARAMETER_STEP = 1e-4;
  private static final int OTHER_STARTS = 12;

  /** A parameter may move by this share of its value in one stride, and by a quarter of the way. */
  private static final double SAFE_CHANGE = 0.05;

  private final PlannedModel model;
  private final ProcessModel process;
  private final List<NamedRange> limits;

  /** All of the model's constants, offsets included. */
  private final Map<String, Double> parameters;

  private final SteadyStateSolver solver;

  OperatingPoints(PlannedModel model, List<NamedRange> limits, Map<String, Double> parameters) {
    this.model = model;
    this.process = model.process;
    this.limits = limits;
    this.parameters = parameters;
    this.solver = solverAt(values(parameters));
  }

  static double[] values(Map<String, Double> parameters) {
    return parameters.values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private SteadyStateSolver solverAt(double[] values) {
    return new SteadyStateSolver(model.rates.dynamics(values), process.states());
  }

  /** Returns whether every product has a valid steady state. */
  boolean areValid(List<Recipe> recipes) {
    try {
      recipes.forEach(this::fromGuess);
      return true;
    } catch (InvalidPlantException e) {
      return false;
    }
  }

  /** Returns the product at the steady state that its guess leads to. */
  Product fromGuess(Recipe recipe) {
    if (!recipe.targets().isEmpty()) {
      return fromTargets(recipe);
    }
    double[] guess = Recipe.point(recipe.guess(), recipe.inputs());
    Optional<double[]> root = solver.from(guess);
    if (root.isEmpty()) {
      refuseFaults(recipe, guess, "guess");
      throw recipe
          .place()
          .error(
              "no steady state was found from the guess %s. %s"
                  .formatted(
                      describe(guess),
                      otherRoot(recipe)
                          .orElse("Check the rates' signs, and that these inputs can hold one.")));
    }
    return product(
        recipe,
        root.get(),
        (place, problem) ->
            place.error(
                problem
                    + ". "
                    + otherRoot(recipe)
                        .orElse("Change the product's inputs, or widen the state's bounds.")));
  }

  private Product fromTargets(Recipe recipe) {
    double[] root =
        new Targets(model, recipe, values(parameters))
            .fromGuess(point -> isWithinBounds(point) && inputOutside(point) < 0)
            .orElseThrow(
                () ->
                    recipe
                        .place()
                        .error(
                            "no inputs were found that give its target at a steady state. Check that those left out can move the target, or give them a guess."));
    return product(
        recipe,
        root,
        (place, problem) -> place.error(problem + ". Change the target, or widen the bounds."));
  }

  /**
   * Returns the product at the steady state that its nominal one moves to as the parameters move
   * from the file's. Where that branch of steady states ends on the way, it is the one that the
   * guess leads to, as it would be in a file with these parameters.
   */
  Product continuing(Recipe recipe, Product nominal) {
    double[] from = values(model.constants);
    double[] to = values(parameters);
    double stride = 1;
    for (int i = 0; i < to.length; i++) {
      if (to[i] != from[i]) {
        stride =
            Math.min(stride, Math.max(0.25, SAFE_CHANGE * Math.abs(from[i] / (to[i] - from[i]))));
      }
    }
    return SteadyStateSolver.follow(
            Recipe.point(nominal.steadyState(), nominal.inputs()),
            stride,
            LEAST_PARAMETER_STEP,
            (share, near) -> {
              double[] between = to.clone();
              for (int i = 0; i < to.length && share < 1; i++) {
                between[i] = from[i] + share * (to[i] - from[i]);
              }
              return recipe.targets().isEmpty()
                  ? (share < 1 ? solverAt(between) : solver).nextTo(near)
                  : new Targets(model, recipe, between).nextTo(near);
            })
        .map(root -> product(recipe, root, (place, problem) -> place.error(problem + ".")))
        .orElseGet(() -> fromGuess(recipe));
  }

  /** Returns the first input that lies outside its bounds at a point; -1 if there is none. */
  private int inputOutside(double[] point) {
    for (int a = 0; a < process.inputs().size(); a++) {
      Input input = process.inputs().get(a);
      double value = point[process.states().size() + a];
      double rounding = 1e-9 * (input.max() - input.min());
      if (!(value >= input.min() - rounding && value <= input.max() + rounding)) {
        return a;
      }
    }
    return -1;
  }

  private List<Double> inputs(
      Recipe recipe, double[] root, BiFunction<Place, String, RuntimeException> outOfBounds) {
    int outside = inputOutside(root);
    List<Double> inputs = new ArrayList<>();
    for (Input input : process.inputs()) {
      double value = root[process.states().size() + inputs.size()];
      if (inputs.size() == outside) {
        throw outOfBounds.apply(
            recipe.place(),
            "its target needs %s = %s, outside that input's bounds of %s to %s"
                .formatted(
                    input.name(),
                    Words.number(value),
                    Words.number(input.min()),
                    Words.number(input.max())));
      }
      inputs.add(Math.max(input.min(), Math.min(input.max(), value)));
    }
    return inputs;
  }

  private void refuseOutside(
      Recipe recipe, List<NamedRange> ranges, Map<String, Double> values, String what) {
    for (NamedRange range : ranges) {
      double value = model.measured(range.name(), values);
      double rounding = 1e-9 * Math.min(Math.abs(value), range.max() - range.min());
      if (!(value >= range.min() - rounding && value <= range.max() + rounding)) {
        throw recipe
            .place()
            .error(
                "its steady state has %s = %s, outside %s of %s to %s."
                    .formatted(
                        range.name(),
                        Words.number(value),
                        what,
                        Words.number(range.min()),
                        Words.number(range.max())));
      }
    }
  }

  private Product product(
      Recipe recipe, double[] root, BiFunction<Place, String, RuntimeException> outOfBounds) {
    List<Double> inputs = inputs(recipe, root, outOfBounds);
    refuseFaults(recipe, root, "steady state");
    List<Double> steadyState = new ArrayList<>();
    for (State state : process.states()) {
      double value = root[steadyState.size()];
      if (!isWithin(state, value)) {
        throw outOfBounds.apply(
            recipe.place(),
            "its steady state has %s = %s, outside that state's bounds of %s to %s"
                .formatted(
                    state.name(),
                    Words.number(value),
                    Words.number(state.min()),
                    Words.number(state.max())));
      }
      steadyState.add(Math.max(state.min(), Math.min(state.max(), value)));
    }
    Map<String, Double> values = model.valuesAt(parameters, Recipe.point(steadyState, inputs));
    double rate = process.productionRate().expression().evaluate(values);
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw recipe
          .place()
          .error(
              "%s is %s at its steady state %s. It must be above zero: check the formula and the inputs."
                  .formatted(process.productionRate().label(), Words.number(rate), describe(root)));
    }
    refuseOutside(recipe, limits, values, "the limits");
    refuseOutside(recipe, recipe.spec(), values, "its spec");
    return recipe.at(steadyState, inputs, rate);
  }

  private static boolean isWithin(State state, double value) {
    double rounding = 1e-12 * (state.max() - state.min());
    return value >= state.min() - rounding && value <= state.max() + rounding;
  }

  /** Refuses a division by zero or the like at a point, at the line of the formula that has it. */
  private void refuseFaults(Recipe recipe, double[] point, String pointName) {
    Map<String, Double> values = model.valuesAt(parameters, point);
    for (Formula formula : process.formulas()) {
      Optional<String> fault = formula.fault(values);
      if (fault.isPresent()) {
        throw formula
            .place()
            .error(
                "%s, at the %s of product %s (%s). Check the values that go into it."
                    .formatted(
                        fault.get(), pointName, Words.quote(recipe.name()), describe(point)));
      }
    }
  }

  /** Looks for a steady state within the bounds. It is only offered: it may be another product. */
  private Optional<String> otherRoot(Recipe recipe) {
    List<State> states = process.states();
    Random random = new Random(1);
    for (int attempt = 0; attempt < OTHER_STARTS; attempt++) {
      List<Double> start =
          states.stream().map(s -> s.min() + random.nextDouble() * (s.max() - s.min())).toList();
      Optional<double[]> root =
          solver.from(Recipe.point(start, recipe.inputs())).filter(this::isWithinBounds);
      if (root.isPresent()) {
        return Optional.of(
            "There is one within the bounds: if that is the product, give it \"guess: "
                + describe(root.get())
                + "\".");
      }
    }
    return Optional.empty();
  }

  private boolean isWithinBounds(double[] point) {
    for (int i = 0; i < process.states().size(); i++) {
      if (!isWithin(process.states().get(i), point[i])) {
        return false;
      }
    }
    return true;
  }

  private String describe(double[] point) {
    List<String> entries = new ArrayList<>();
    for (State state : process.states()) {
      entries.add(state.name() + ": " + Words.number(point[entries.size()]));
    }
    return "{" + Words.list(entries) + "}";
  }
}
