package dev.precut.solver.dynamics.expression;

import dev.precut.solver.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The functions that have corners. */
enum Cornered {
  ABS("abs(x)"),
  MIN("min(a, b)"),
  MAX("max(a, b)"),
  /** Linear between its points, and flat beyond them. */
  TABLE("table(x, x1, y1, x2, y2), with two points or more");

  private final String usage;

  Cornered(String usage) {
    this.usage = usage;
  }

  String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Refuses arguments that do not fit. */
  void check(List<Tree> arguments) {
    int count = arguments.size();
    if (this == ABS ? count != 1 : this == TABLE ? count < 5 || count % 2 == 0 : count < 2) {
      throw new InvalidExpressionException(
          "%s has %s %s".formatted(symbol(), count, count == 1 ? "argument" : "arguments"),
          "Write " + usage + ", and decimals with a point.");
    }
    for (int k = 3; this == TABLE && k < count; k += 2) {
      if (!(place(arguments.get(k)) > place(arguments.get(k - 2)))) {
        throw new InvalidExpressionException(
            "the table's point at %s follows that at %s"
                .formatted(arguments.get(k), arguments.get(k - 2)),
            "List the points by rising x.");
      }
    }
  }

  private static double place(Tree x) {
    if (x.parts().anyMatch(part -> part instanceof Tree.Name)) {
      throw new InvalidExpressionException(
          "a table has a point at " + Words.quote(x.toString()),
          "Give each x as a number; only a y may be a formula.");
    }
    return new Expression(x).evaluate(Map.of());
  }

  double apply(double[] values) {
    return switch (this) {
      case ABS -> Math.abs(values[0]);
      case MIN -> Arrays.stream(values).min().orElseThrow();
      case MAX -> Arrays.stream(values).max().orElseThrow();
      case TABLE -> {
        double y = values[2];
        for (int k = 1; k + 2 < values.length; k += 2) {
          double share = (values[0] - values[k]) / (values[k + 2] - values[k]);
          y += Math.max(0, Math.min(1, share)) * (values[k + 3] - values[k + 1]);
        }
        yield y;
      }
    };
  }

  /** Adds the function to a graph, in which every corner is a {@code max} of two. */
  Node build(Graph graph, List<Node> values) {
    Node x = values.get(0);
    return switch (this) {
      case ABS -> graph.max(x, graph.negate(x));
      case MIN -> graph.negate(MAX.build(graph, values.stream().map(graph::negate).toList()));
      case MAX -> values.stream().reduce(graph::max).orElseThrow();
      case TABLE -> {
        Node y = values.get(2);
        for (int k = 1; k + 2 < values.size(); k += 2) {
          Node slope =
              graph.multiply(
                  graph.subtract(values.get(k + 3), values.get(k + 1)),
                  graph.reciprocal(graph.subtract(values.get(k + 2), values.get(k))));
          Node along =
              graph.subtract(
                  graph.max(graph.subtract(x, values.get(k)), graph.zero),
                  graph.max(graph.subtract(x, values.get(k + 2)), graph.zero));
          y = graph.add(y, graph.multiply(slope, along));
        }
        yield y;
      }
    };
  }
}
