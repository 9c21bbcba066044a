package dev.precut.solver.dynamics.expression;

import dev.precut.solver.text.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The syntax of an expression. Its text form does not depend on how it was spaced or spelled. */
sealed interface Tree {
  record Literal(double value) implements Tree {
    @Override
    public String toString() {
      String readable = Words.number(value);
      return Double.parseDouble(readable) == value ? readable : Double.toString(value);
    }
  }

  record Name(String name) implements Tree {
    @Override
    public String toString() {
      return name;
    }
  }

  record Negation(Tree operand) implements Tree {
    @Override
    public String toString() {
      return "-" + bracketed(operand);
    }
  }

  record Call(Operator function, Tree argument) implements Tree {
    @Override
    public String toString() {
      return function.symbol() + "(" + argument + ")";
    }
  }

  /** A function with corners. */
  record Piecewise(Cornered function, List<Tree> arguments) implements Tree {
    @Override
    public String toString() {
      return function.symbol()
          + arguments.stream().map(Tree::toString).collect(Collectors.joining(", ", "(", ")"));
    }
  }

  /** An input as it was some time ago. */
  record Delay(String input, Tree time) implements Tree {
    @Override
    public String toString() {
      return "delay(" + input + ", " + time + ")";
    }
  }

  /** Operations applied from left to right. A list, so that a long sum makes no deep tree. */
  record Chain(Tree first, List<Link> links) implements Tree {
    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(bracketed(first));
      for (Link link : links) {
        text.append(' ').append(link.operator().symbol()).append(' ');
        text.append(bracketed(link.operand()));
      }
      return text.toString();
    }
  }

  record Link(Operator operator, Tree operand) {}

  /** Returns this tree and all its parts. */
  default Stream<Tree> parts() {
    List<Tree> operands = List.of();
    if (this instanceof Negation negation) {
      operands = List.of(negation.operand());
    } else if (this instanceof Call call) {
      operands = List.of(call.argument());
    } else if (this instanceof Piecewise piecewise) {
      operands = piecewise.arguments();
    } else if (this instanceof Delay delay) {
      operands = List.of(new Name(delay.input()), delay.time());
    } else if (this instanceof Chain chain) {
      operands =
          Stream.concat(Stream.of(chain.first()), chain.links().stream().map(Link::operand))
              .toList();
    }
    return Stream.concat(Stream.of(this), operands.stream().flatMap(Tree::parts));
  }

  private static String bracketed(Tree tree) {
    return tree instanceof Chain || tree instanceof Negation ? "(" + tree + ")" : tree.toString();
  }
}
