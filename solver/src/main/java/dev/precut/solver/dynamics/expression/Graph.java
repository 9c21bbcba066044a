package dev.precut.solver.dynamics.expression;

import static dev.precut.solver.dynamics.expression.Operator.ADD;
import static dev.precut.solver.dynamics.expression.Operator.DIVIDE;
import static dev.precut.solver.dynamics.expression.Operator.MULTIPLY;
import static dev.precut.solver.dynamics.expression.Operator.POWER;
import static dev.precut.solver.dynamics.expression.Operator.SUBTRACT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of operations in which each distinct one occurs once.
 *
 * <p>Zeros and ones are folded away, and factors that depend on parameters alone are gathered in
 * front of a product, where they cost one multiplication however many they are.
 */
final class Graph {
  /** Keeps the compiled class within the 65,535 entries of a constant pool. */
  static final int MAX_NODES = 80_000;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Double, Node> constants = new HashMap<>();
  private final Map<Long, Node> steps = new HashMap<>();

  private @Nullable Rounding rounding;

  final Node zero = constant(0);
  final Node one = constant(1);

  int size() {
    return nodes.size();
  }

  Node constant(double value) {
    // Adding zero turns -0.0 into 0.0.
    return constants.computeIfAbsent(value + 0.0, v -> append(new Node.Constant(size(), v)));
  }

  List<Node> entries(Node.Source source, int count) {
    List<Node> entries = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      entries.add(append(new Node.Entry(size(), source, index)));
    }
    return entries;
  }

  Node of(Tree tree, Map<String, Node> names) {
    if (tree instanceof Tree.Literal literal) {
      return constant(literal.value());
    }
    if (tree instanceof Tree.Name name) {
      return Objects.requireNonNull(names.get(name.name()), name.name());
    }
    if (tree instanceof Tree.Negation negation) {
      return negate(of(negation.operand(), names));
    }
    if (tree instanceof Tree.Call call) {
      Node argument = of(call.argument(), names);
      return call(call.function(), call.function() == Operator.SQRT ? widened(argument) : argument);
    }
    if (tree instanceof Tree.Delay delay) {
      Node delayed = names.get(delay.toString());
      return delayed != null ? delayed : Objects.requireNonNull(names.get(delay.input()));
    }
    if (tree instanceof Tree.Piecewise piecewise) {
      return piecewise
          .function()
          .build(this, piecewise.arguments().stream().map(each -> of(each, names)).toList());
    }
    Tree.Chain chain = (Tree.Chain) tree;
    Node result = of(chain.first(), names);
    for (Tree.Link link : chain.links()) {
      Node operand = of(link.operand(), names);
      result =
          switch (link.operator()) {
            case ADD -> add(result, operand);
            case SUBTRACT -> subtract(result, operand);
            case MULTIPLY -> multiply(result, operand);
            case DIVIDE -> multiply(result, reciprocal(operand));
            default -> power(result, operand);
          };
    }
    return result;
  }

  Node add(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return a.is(0) ? b : a;
    }
    if (b.varies && factor(b).is(-1)) {
      return step(SUBTRACT, a, rest(b));
    }
    if (a.varies && factor(a).is(-1)) {
      return step(SUBTRACT, b, rest(a));
    }
    return commuting(ADD, a, b);
  }

  Node subtract(Node a, Node b) {
    if (b.is(0)) {
      return a;
    }
    return a.is(0) ? negate(b) : step(SUBTRACT, a, b);
  }

  Node negate(Node a) {
    return multiply(constant(-1), a);
  }

  Node multiply(Node a, Node b) {
    if (a.is(0) || b.is(0)) {
      return zero;
    }
    Node factor = product(factor(a), factor(b));
    Node rest = product(rest(a), rest(b));
    return factor.is(1) || rest.is(1) ? product(factor, rest) : step(MULTIPLY, factor, rest);
  }

  /** Returns the part of a product that does not vary. */
  private Node factor(Node node) {
    if (!node.varies) {
      return node;
    }
    return node instanceof Node.Step step && isScaled(step) ? step.left : one;
  }

  /** Returns the part of a product that varies. */
  private Node rest(Node node) {
    if (!node.varies) {
      return one;
    }
    return node instanceof Node.Step step && isScaled(step) ? step.right : node;
  }

  private static boolean isScaled(Node.Step step) {
    return step.operator == MULTIPLY && !step.left.varies;
  }

  private Node product(Node a, Node b) {
    if (a.is(1) || b.is(1)) {
      return a.is(1) ? b : a;
    }
    return a.id == b.id ? power(a, constant(2)) : commuting(MULTIPLY, a, b);
  }

  /** Every division is by way of this, so that a quotient and its derivatives share one. */
  Node reciprocal(Node a) {
    return step(DIVIDE, one, a);
  }

  Node power(Node base, Node exponent) {
    if (exponent.is(0) || exponent.is(1)) {
      return exponent.is(0) ? one : base;
    }
    return exponent.is(-1) ? reciprocal(base) : step(POWER, base, exponent);
  }

  /** Rounds the corners that are added from now on. */
  void round(Rounding rounding) {
    this.rounding = rounding;
  }

  Node max(Node a, Node b) {
    Node apart = subtract(a, b);
    if (rounding == null || !apart.varies) {
      return step(Operator.MAX, a, b);
    }
    Node size = call(Operator.SQRT, add(power(apart, constant(2)), rounding.squaredWidth(apart)));
    return multiply(constant(0.5), add(add(a, b), size));
  }

  /** The argument of a square root may be that of a corner which the file has rounded itself. */
  private Node widened(Node argument) {
    return rounding == null ? argument : add(argument, rounding.moreUnderRoot(argument));
  }

  Node call(Operator function, Node argument) {
    return step(function, argument, argument);
  }

  private Node commuting(Operator operator, Node a, Node b) {
    return a.id <= b.id ? step(operator, a, b) : step(operator, b, a);
  }

  private Node step(Operator operator, Node left, Node right) {
    if (left instanceof Node.Constant a && right instanceof Node.Constant b) {
      return constant(operator.apply(a.value, b.value));
    }
    @SuppressWarnings("EnumOrdinal") // The key never leaves this object.
    long key = ((long) operator.ordinal() * MAX_NODES + left.id) * MAX_NODES + right.id;
    return steps.computeIfAbsent(key, k -> append(new Node.Step(size(), operator, left, right)));
  }

  private Node append(Node node) {
    if (size() == MAX_NODES) {
      throw new InvalidExpressionException(
          "the rates and their derivatives take more than " + MAX_NODES + " operations",
          "Use a simpler model, or one with fewer states.");
    }
    nodes.add(node);
    return node;
  }

  /** Returns the nodes that the results depend on, themselves included, operands first. */
  List<Node> neededBy(List<Node> results) {
    BitSet needed = new BitSet();
    results.forEach(result -> needed.set(result.id));
    for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
      if (nodes.get(id) instanceof Node.Step step) {
        needed.set(step.left.id);
        needed.set(step.right.id);
      }
    }
    return needed.stream().mapToObj(nodes::get).toList();
  }
}
