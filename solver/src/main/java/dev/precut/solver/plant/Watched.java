package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.dynamics.expression.InvalidExpressionException;
import dev.precut.solver.dynamics.expression.SparseEquations;
import dev.precut.solver.text.yaml.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a transition must keep track of: the states' rates, and the definitions that a limit or a
 * specification names.
 */
record Watched(List<String> definitions, SparseEquations equations) {
  /** Compiles them, or refuses them at a place if they are too large. */
  static Watched of(
      ProcessModel process, List<NamedRange> limits, List<Recipe> recipes, Place place) {
    Set<String> named =
        Stream.concat(limits.stream(), recipes.stream().flatMap(recipe -> recipe.spec().stream()))
            .map(NamedRange::name)
            .collect(Collectors.toSet());
    Map<String, Expression> defined = new LinkedHashMap<>();
    process.definitions().forEach((name, formula) -> defined.put(name, formula.expression()));
    List<String> watched = process.definitionNames().stream().filter(named::contains).toList();
    try {
      return new Watched(
          watched,
          new SparseEquations(
              List.copyOf(process.parameters().keySet()),
              Stream.concat(
                      process.states().stream().map(State::name),
                      process.inputs().stream().map(Input::name))
                  .toList(),
              process.states().size(),
              defined,
              Stream.concat(
                      process.rates().stream().map(Formula::expression),
                      watched.stream().map(defined::get))
                  .toList()));
    } catch (InvalidExpressionException e) {
      throw place.error(e.getMessage() + ". " + e.fix());
    }
  }
}
