package dev.precut.solver.dynamics.expression;

import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One formula of a plant file, parsed. */
public final class Expression {
  private final Tree tree;

  Expression(Tree tree) {
    this.tree = tree;
  }

  /**
   * Parses a formula.
   *
   * @param names those that it may use
   * @param later those that it may not use because they are defined after it
   * @throws InvalidExpressionException if it is not valid
   */
  public static Expression parse(String text, Set<String> names, Set<String> later) {
    return new Expression(new Parser(text, names, later).parse());
  }

  /** Returns whether a formula can refer to something by this name. */
  public static boolean isName(String text) {
    return Parser.isName(text);
  }

  /** Returns this formula multiplied by a number. */
  public Expression times(double factor) {
    return new Expression(
        new Tree.Chain(new Tree.Literal(factor), List.of(new Tree.Link(Operator.MULTIPLY, tree))));
  }

  /** Returns the formula that is only a name, which may be one that no file can write. */
  public static Expression named(String name) {
    return new Expression(new Tree.Name(name));
  }

  /** Returns the sum of this formula and another. */
  public Expression plus(Expression other) {
    return new Expression(new Tree.Chain(tree, List.of(new Tree.Link(Operator.ADD, other.tree))));
  }

  /** Returns the names that it uses. */
  public Set<String> names() {
    return tree.parts()
        .filter(Tree.Name.class::isInstance)
        .map(Tree::toString)
        .collect(Collectors.toSet());
  }

  /**
   * One use of {@code delay}.
   *
   * @param name the use in a standard spelling
   */
  public record Delay(String name, String input, Expression time) {}

  /** Returns its uses of {@code delay}. */
  public List<Delay> delays() {
    return tree.parts()
        .filter(Tree.Delay.class::isInstance)
        .map(Tree.Delay.class::cast)
        .map(use -> new Delay(use.toString(), use.input(), new Expression(use.time())))
        .toList();
  }

  Tree tree() {
    return tree;
  }

  /**
   * Returns the value, given that of every name, with inputs that have always held. It walks the
   * tree, so it is not for hot loops.
   */
  public double evaluate(Map<String, Double> values) {
    return evaluate(tree, values, null);
  }

  /** Returns the first operation that turns finite values into one that is not, in words. */
  public Optional<String> fault(Map<String, Double> values) {
    List<String> faults = new ArrayList<>();
    return Double.isFinite(evaluate(tree, values, faults))
        ? Optional.empty()
        : faults.stream().findFirst();
  }

  private static double evaluate(
      Tree tree, Map<String, Double> values, @Nullable List<String> faults) {
    if (tree instanceof Tree.Literal literal) {
      return literal.value();
    }
    if (tree instanceof Tree.Name name) {
      return Objects.requireNonNull(values.get(name.name()), name.name());
    }
    if (tree instanceof Tree.Negation negation) {
      return -evaluate(negation.operand(), values, faults);
    }
    if (tree instanceof Tree.Call call) {
      double argument = evaluate(call.argument(), values, faults);
      return apply(call.function(), argument, argument, call.argument(), faults);
    }
    if (tree instanceof Tree.Delay delay) {
      return evaluate(new Tree.Name(delay.input()), values, faults);
    }
    if (tree instanceof Tree.Piecewise piecewise) {
      Stream<Tree> arguments = piecewise.arguments().stream();
      return piecewise
          .function()
          .apply(arguments.mapToDouble(a -> evaluate(a, values, faults)).toArray());
    }
    Tree.Chain chain = (Tree.Chain) tree;
    double value = evaluate(chain.first(), values, faults);
    for (Tree.Link link : chain.links()) {
      double operand = evaluate(link.operand(), values, faults);
      value = apply(link.operator(), value, operand, link.operand(), faults);
    }
    return value;
  }

  private static double apply(
      Operator operator, double a, double b, Tree last, @Nullable List<String> faults) {
    double result = operator.apply(a, b);
    if (faults != null && !Double.isFinite(result) && Double.isFinite(a) && Double.isFinite(b)) {
      faults.add(describe(operator, a, b, last));
    }
    return result;
  }

  private static String describe(Operator operator, double a, double b, Tree last) {
    String operand =
        last instanceof Tree.Literal
            ? ""
            : " (" + Words.quote(last.toString()) + " is " + Words.number(b) + ")";
    if (operator == Operator.DIVIDE && b == 0) {
      return "division by zero" + operand;
    }
    return switch (operator) {
      case LOG -> "log of a number that is not above zero" + operand;
      case SQRT -> "sqrt of a negative number" + operand;
      case POWER -> Words.number(a) + " to the power " + Words.number(b) + ", which has no value";
      default -> "a result too large for a number" + operand;
    };
  }

  /** Returns the formula in a standard spelling. */
  @Override
  public String toString() {
    return tree.toString();
  }
}
