package dev.precut.solver.dynamics.expression;

import java.util.List;
import java.util.Map;

/**
 * A plant's rates, differentiated and compiled once, for any values of its parameters. Immutable
 * and thread-safe.
 */
public final class Equations {
  private final DynamicsClass<Dynamics> compiled;
  private final List<List<Node>> rateSteps;

  /**
   * Compiles the rates.
   *
   * @param variables the states, then the inputs
   * @param definitions in an order in which each uses only earlier ones
   * @throws InvalidExpressionException if they are too large
   */
  public Equations(
      List<String> parameters,
      List<String> variables,
      Map<String, Expression> definitions,
      List<Expression> rates) {
    Formulas formulas = Formulas.of(parameters, variables, definitions, rates);
    List<Node> results = formulas.results();
    compiled =
        new DynamicsClass<>(
            Dynamics.class,
            formulas.graph(),
            List.of(
                new DynamicsClass.Body("rates", 1, List.of(results)),
                new DynamicsClass.Body("jacobian", 1, List.of(results, formulas.jacobian()))));
    rateSteps = results.stream().map(result -> formulas.graph().neededBy(List.of(result))).toList();
  }

  /** Returns the equations at these values of the parameters: always an instance of one class. */
  public Dynamics dynamics(double[] parameters) {
    return compiled.instantiate(parameters);
  }

  /** Encloses one rate over a box of points, up to rounding. */
  public RateRange range(int state, double[] parameters, double[] low, double[] high) {
    List<Node> nodes = rateSteps.get(state);
    RateRange[] ranges = new RateRange[nodes.get(nodes.size() - 1).id + 1];
    for (Node node : nodes) {
      ranges[node.id] =
          node instanceof Node.Step step
              ? Intervals.apply(step.operator, ranges[step.left.id], ranges[step.right.id])
              : Intervals.between(leaf(node, parameters, low), leaf(node, parameters, high));
    }
    return ranges[ranges.length - 1];
  }

  static double leaf(Node node, double[] parameters, double[] point) {
    return node instanceof Node.Entry entry
        ? (entry.varies ? point : parameters)[entry.index]
        : ((Node.Constant) node).value;
  }
}
