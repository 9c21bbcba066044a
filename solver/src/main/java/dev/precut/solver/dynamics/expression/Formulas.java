package dev.precut.solver.dynamics.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some formulas of a plant, as one graph in which they share their definitions. */
record Formulas(Graph graph, List<Node> point, List<Node> results, boolean rounded) {
  /**
   * Builds the graph.
   *
   * @param typical null to keep corners sharp. Otherwise one more parameter is their rounding
   */
  static Formulas of(Symbols symbols, List<Expression> results, @Nullable Box typical) {
    Graph graph = new Graph();
    Map<String, Node> names = new HashMap<>();
    int count = symbols.parameters().size();
    List<Node> parameters = graph.entries(Node.Source.PARAMETERS, count + 1);
    declare(symbols.parameters(), parameters, names);
    List<Node> point = graph.entries(Node.Source.POINT, symbols.variables().size());
    declare(symbols.variables(), point, names);
    symbols
        .offsets()
        .forEach(
            (name, offset) ->
                names.merge(name, Objects.requireNonNull(names.get(offset)), graph::subtract));
    Rounding rounding =
        typical == null ? null : new Rounding(graph, parameters.get(count), typical);
    if (rounding != null) {
      graph.round(rounding);
    }
    symbols
        .definitions()
        .forEach((name, formula) -> names.put(name, graph.of(formula.tree(), names)));
    List<Node> nodes = results.stream().map(result -> graph.of(result.tree(), names)).toList();
    return new Formulas(graph, point, nodes, rounding != null && rounding.isUsed());
  }

  private static void declare(List<String> declared, List<Node> nodes, Map<String, Node> names) {
    for (int i = 0; i < declared.size(); i++) {
      names.put(declared.get(i), nodes.get(i));
    }
  }

  List<Node> jacobian() {
    return new Differentiator(graph, point).jacobian(results);
  }

  List<Node> hessian() {
    return new Differentiator(graph, point)
        .hessian(results, graph.entries(Node.Source.WEIGHTS, results.size()));
  }
}
