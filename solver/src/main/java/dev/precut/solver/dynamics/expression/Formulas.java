package dev.precut.solver.dynamics.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some formulas of a plant, as one graph in which they share their definitions. */
record Formulas(Graph graph, List<Node> point, List<Node> results) {
  static Formulas of(
      List<String> parameters,
      List<String> variables,
      Map<String, Expression> definitions,
      List<Expression> results) {
    Graph graph = new Graph();
    Map<String, Node> names = new HashMap<>();
    declare(parameters, graph.entries(Node.Source.PARAMETERS, parameters.size()), names);
    List<Node> point = graph.entries(Node.Source.POINT, variables.size());
    declare(variables, point, names);
    definitions.forEach((name, formula) -> names.put(name, graph.of(formula.tree(), names)));
    return new Formulas(
        graph, point, results.stream().map(result -> graph.of(result.tree(), names)).toList());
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
