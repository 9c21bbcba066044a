package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Box;
import dev.precut.solver.dynamics.expression.Equations;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.SparseEquations;
import dev.precut.solver.dynamics.expression.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A plant's equations as schedules are planned with them. They differ from the file's in two ways,
 * each by a <i>constant</i> that an event may set like a parameter.
 *
 * <ul>
 *   <li>What a spec or a target names has an <i>offset</i>: the plant's value less the model's. A
 *       state stands for the plant's value, so the formulas see it without its offset. A definition
 *       has its offset added only where it is a result. The other states may have one too, or their
 *       measured values would look like an upset that never passes.
 *   <li>A slow state is drawn to the value at which it is held, so that this is its steady state.
 * </ul>
 */
final class PlannedModel {
  final ProcessModel process;

  /** The parameters, then the offsets, and then the slow states' values, as the file has them. */
  final Map<String, Double> constants;

  /** The states and definitions that a spec or a target names. */
  final List<String> graded;

  /** The definitions that a spec or a limit names, which a transition must keep track of. */
  final List<String> watched;

  final List<String> slow;

  /** What is graded, and if anything is, all else that a transition keeps track of. */
  final List<String> withOffsets;

  /** The rates, with every input taken to have held for its dead time. */
  final Equations rates;

  /** The same rates and then the watched definitions, with second derivatives. */
  final SparseEquations sparse;

  /** The rates at a point that has the delayed inputs too. */
  final Lazy<Equations> delayedRates;

  /** Those again, with rounded corners. */
  final Lazy<Equations> roundedDelayedRates;

  /** The definitions and then the production rate. */
  final Lazy<Equations> outputs;

  private final Map<String, String> stateOffsets = new LinkedHashMap<>();

  /**
   * Compiles the equations.
   *
   * @param horizonHours within which a slow state hardly moves; if infinite, only the file's are
   *     slow
   * @throws InvalidExpressionException if they are too large
   */
  PlannedModel(
      ProcessModel process, List<NamedRange> limits, List<Recipe> recipes, double horizonHours) {
    this.process = process;
    Set<String> ranged = new HashSet<>();
    recipes.forEach(recipe -> recipe.spec().forEach(range -> ranged.add(range.name())));
    Set<String> named = new HashSet<>(ranged);
    recipes.forEach(recipe -> named.addAll(recipe.targets().keySet()));
    limits.forEach(limit -> ranged.add(limit.name()));
    graded = process.quantities().stream().filter(named::contains).toList();
    watched = process.definitionNames().stream().filter(ranged::contains).toList();
    refuseDelayed();
    slow = SlowStates.of(process, graded, horizonHours);

    Set<String> tracked = new HashSet<>(watched);
    process.states().forEach(state -> tracked.add(state.name()));
    slow.forEach(tracked::remove);
    tracked.addAll(graded);
    withOffsets =
        graded.isEmpty()
            ? graded
            : process.quantities().stream().filter(tracked::contains).toList();

    constants = new LinkedHashMap<>(process.parameters());
    withOffsets.forEach(name -> constants.put(offsetOf(name), 0.0));
    List<Expression> ofStates = new ArrayList<>(process.rateExpressions());
    for (int i = 0; i < ofStates.size(); i++) {
      String name = process.states().get(i).name();
      if (withOffsets.contains(name)) {
        stateOffsets.put(name, offsetOf(name));
      }
      if (slow.contains(name)) {
        constants.put(valueOf(name), process.guess().get(i));
        ofStates.set(i, Expression.named(valueOf(name)).plus(result(name).times(-1)));
      }
    }
    Symbols symbols = symbols(false);
    List<Expression> withWatched = new ArrayList<>(ofStates);
    watched.forEach(name -> withWatched.add(result(name)));
    Box typical =
        SlowStates.typical(
            process, Arrays.copyOf(OperatingPoints.values(constants), constants.size() + 1), -1);
    sparse = new SparseEquations(symbols, ofStates.size(), withWatched, typical);
    rates = new Equations(symbols, ofStates);
    delayedRates = new Lazy<>(() -> new Equations(symbols(true), ofStates));
    int[] delayed =
        process.deadTimes(constants).stream()
            .mapToInt(dead -> ofStates.size() + dead.input())
            .toArray();
    roundedDelayedRates =
        new Lazy<>(() -> new Equations(symbols(true), ofStates, typical.withCopiesOf(delayed)));
    outputs = new Lazy<>(() -> new Equations(symbols, outputFormulas()));
  }

  /** Returns the name of the constant that is a quantity's offset. */
  static String offsetOf(String quantity) {
    return "offset of " + quantity;
  }

  /** Returns the name of the constant at which a slow state is held. */
  static String valueOf(String slowState) {
    return "value of " + slowState;
  }

  /** A transition keeps track of a definition by the inputs of the moment. */
  private void refuseDelayed() {
    Set<String> delayed = new HashSet<>();
    if (!process.delays().isEmpty()) {
      process.definitions().forEach((name, formula) -> refuseDelayed(name, formula, delayed));
    }
  }

  private void refuseDelayed(String name, Formula formula, Set<String> delayed) {
    Expression expression = formula.expression();
    if (expression.delays().isEmpty() && Collections.disjoint(expression.names(), delayed)) {
      return;
    }
    delayed.add(name);
    if (watched.contains(name)) {
      throw formula
          .place()
          .error(
              "a spec or a limit names it, and it follows a delayed input with no lag. Make it a state with a short lag, like rate: (delay(u, 1) - y)/0.01.");
    }
  }

  private Symbols symbols(boolean delayed) {
    return new Symbols(
        List.copyOf(constants.keySet()),
        process.variables(delayed),
        stateOffsets,
        process.defined());
  }

  /** Returns the formula of the plant's value of a state or a definition. */
  private Expression result(String name) {
    Expression model = Expression.named(name);
    return withOffsets.contains(name) ? model.plus(Expression.named(offsetOf(name))) : model;
  }

  private List<Expression> outputFormulas() {
    List<Expression> results = new ArrayList<>();
    process.definitionNames().forEach(name -> results.add(result(name)));
    results.add(process.productionRate().expression());
    return results;
  }

  /** Returns the value that the formulas see of every name at a point, definitions included. */
  Map<String, Double> valuesAt(Map<String, Double> constantValues, double[] point) {
    Map<String, Double> values = new HashMap<>(constantValues);
    List<String> variables = process.variables(false);
    for (int i = 0; i < variables.size(); i++) {
      String offset = stateOffsets.get(variables.get(i));
      values.put(
          variables.get(i), point[i] - (offset == null ? 0 : values.getOrDefault(offset, 0.0)));
    }
    process
        .definitions()
        .forEach((name, formula) -> values.put(name, formula.expression().evaluate(values)));
    return values;
  }

  /** Returns the plant's value of a state or a definition, from what {@link #valuesAt} gave. */
  double measured(String name, Map<String, Double> values) {
    return result(name).evaluate(values);
  }
}
