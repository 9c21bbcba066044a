package dev.precut.solver.dynamics.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds exact derivatives to a graph: the Jacobian by forward sweeps, and the Hessian by forward
 * sweeps over one reverse sweep. A sweep adds a few operations for each one that it passes.
 */
final class Differentiator {
  private static final double TINY = 1e-100;

  private final Graph graph;
  private final List<Node> variables;

  Differentiator(Graph graph, List<Node> variables) {
    this.graph = graph;
    this.variables = variables;
  }

  /** Returns each result's derivative by each variable, row by row. */
  List<Node> jacobian(List<Node> results) {
    int width = variables.size();
    Node[] jacobian = new Node[results.size() * width];
    for (int column = 0; column < width; column++) {
      List<Node> derivatives = forward(results, variables.get(column));
      for (int row = 0; row < results.size(); row++) {
        jacobian[row * width + column] = derivatives.get(row);
      }
    }
    return List.of(jacobian);
  }

  /** Returns the second derivatives of the weighted sum of the results, row by row. */
  List<Node> hessian(List<Node> results, List<Node> weights) {
    int width = variables.size();
    List<Node> gradient = reverse(results, weights);
    Node[] hessian = new Node[width * width];
    for (int column = 0; column < width; column++) {
      List<Node> derivatives = forward(gradient.subList(0, column + 1), variables.get(column));
      for (int row = 0; row <= column; row++) {
        hessian[row * width + column] = derivatives.get(row);
        hessian[column * width + row] = derivatives.get(row);
      }
    }
    return List.of(hessian);
  }

  private List<Node> forward(List<Node> results, Node variable) {
    Node[] tangent = zeros();
    tangent[variable.id] = graph.one;
    for (Node node : graph.neededBy(results)) {
      if (node instanceof Node.Step step) {
        Node left = tangent[step.left.id];
        Node right = tangent[step.right.id];
        tangent[step.id] =
            graph.add(
                left.is(0) ? left : graph.multiply(byLeft(step), left),
                right.is(0) ? right : graph.multiply(byRight(step), right));
      }
    }
    return pick(tangent, results);
  }

  private List<Node> reverse(List<Node> results, List<Node> weights) {
    Node[] adjoint = zeros();
    List<Node> needed = graph.neededBy(results);
    for (int i = 0; i < results.size(); i++) {
      accumulate(adjoint, results.get(i), weights.get(i), graph.one);
    }
    for (int i = needed.size() - 1; i >= 0; i--) {
      if (needed.get(i) instanceof Node.Step step) {
        if (step.left.varies) {
          accumulate(adjoint, step.left, adjoint[step.id], byLeft(step));
        }
        if (step.right.varies) {
          accumulate(adjoint, step.right, adjoint[step.id], byRight(step));
        }
      }
    }
    return pick(adjoint, variables);
  }

  private void accumulate(Node[] adjoint, Node node, Node weight, Node partial) {
    adjoint[node.id] = graph.add(adjoint[node.id], graph.multiply(weight, partial));
  }

  /** Returns the step's derivative by its left operand, or by its only one. */
  private Node byLeft(Node.Step step) {
    Node x = step.left;
    return switch (step.operator) {
      case ADD, SUBTRACT, LOWER -> graph.one;
      case MULTIPLY -> step.right;
      case DIVIDE -> graph.reciprocal(step.right);
      case POWER -> graph.multiply(step.right, graph.power(offZero(x, x), lowered(step.right)));
      case EXP -> step;
      case LOG -> graph.reciprocal(x);
      case SQRT -> graph.multiply(graph.constant(0.5), graph.reciprocal(offZero(step, x)));
      case TANH -> graph.subtract(graph.one, graph.multiply(step, step));
      case SIN -> graph.call(Operator.COS, x);
      case COS -> graph.negate(graph.call(Operator.SIN, x));
      case MAX -> shareOfMax(x, step.right);
      case SIGN -> graph.zero;
    };
  }

  /** Returns 1 where the first is the greater, 0 where the second is, and a half on the corner. */
  private Node shareOfMax(Node first, Node second) {
    Node sign = graph.call(Operator.SIGN, graph.subtract(first, second));
    return graph.multiply(graph.constant(0.5), graph.add(graph.one, sign));
  }

  /** Where {@code sqrt(max(x, 0))} is flat, its slope must not be infinity times zero. */
  private Node offZero(Node value, Node argument) {
    return argument.hasCorner() ? graph.add(value, graph.constant(TINY)) : value;
  }

  private Node lowered(Node exponent) {
    return exponent.varies
        ? graph.subtract(exponent, graph.one)
        : graph.call(Operator.LOWER, exponent);
  }

  private Node byRight(Node.Step step) {
    return switch (step.operator) {
      case ADD -> graph.one;
      case SUBTRACT -> graph.constant(-1);
      case MULTIPLY -> step.left;
      case DIVIDE -> graph.negate(graph.multiply(step, graph.reciprocal(step.right)));
      case POWER -> graph.multiply(step, graph.call(Operator.LOG, offZero(step.left, step.left)));
      case MAX -> shareOfMax(step.right, step.left);
      default -> graph.zero;
    };
  }

  private Node[] zeros() {
    Node[] zeros = new Node[graph.size()];
    Arrays.fill(zeros, graph.zero);
    return zeros;
  }

  private static List<Node> pick(Node[] byId, List<Node> nodes) {
    List<Node> picked = new ArrayList<>();
    for (Node node : nodes) {
      picked.add(byId[node.id]);
    }
    return picked;
  }
}
