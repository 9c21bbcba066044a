package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.text.yaml.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The physical half of a plant file, as it is written: what the plant does, whatever it is asked to
 * make.
 *
 * @param guess a value per state, for the products that give none
 * @param rates a formula per state, per hour
 * @param delays each input that a formula delays, with its time in hours
 * @param slow what the file says of a state under {@code slow}
 */
record ProcessModel(
    Map<String, Double> parameters,
    List<State> states,
    List<Input> inputs,
    List<Double> guess,
    Map<String, Formula> definitions,
    List<String> definitionNames,
    List<Formula> rates,
    Formula productionRate,
    List<Expression.Delay> delays,
    Map<String, Boolean> slow) {

  /** Returns the model of a table plant, which has no states, inputs or formulas. */
  static ProcessModel none(Place place) {
    Formula nothing = new Formula(Expression.parse("0", Set.of(), Set.of()), place, "");
    return new ProcessModel(
        Map.of(), List.of(), List.of(), List.of(), Map.of(), List.of(), List.of(), nothing,
        List.of(), Map.of());
  }

  /** Returns every formula, in the order in which they are evaluated. */
  List<Formula> formulas() {
    List<Formula> formulas = new ArrayList<>(definitions.values());
    formulas.addAll(rates);
    formulas.add(productionRate);
    return formulas;
  }

  /**
   * Returns the names that a spec, a target or a limit may have: the states, then the definitions.
   */
  List<String> quantities() {
    return Stream.concat(states.stream().map(State::name), definitionNames.stream()).toList();
  }

  /** Returns the names of the states and the inputs, and if asked those of the delayed inputs. */
  List<String> variables(boolean delayed) {
    List<String> names = new ArrayList<>();
    states.forEach(state -> names.add(state.name()));
    inputs.forEach(input -> names.add(input.name()));
    if (delayed) {
      delays.forEach(delay -> names.add(delay.name()));
    }
    return names;
  }

  Map<String, Expression> defined() {
    Map<String, Expression> defined = new LinkedHashMap<>();
    definitions.forEach((name, formula) -> defined.put(name, formula.expression()));
    return defined;
  }

  List<Expression> rateExpressions() {
    return rates.stream().map(Formula::expression).toList();
  }

  /** Returns the dead times under some values of all parameters. One below zero counts as none. */
  List<DeadTime> deadTimes(Map<String, Double> values) {
    List<String> names = inputs.stream().map(Input::name).toList();
    return delays.stream()
        .map(
            use ->
                new DeadTime(names.indexOf(use.input()), Math.max(0, use.time().evaluate(values))))
        .toList();
  }
}
