package dev.precut.solver.dynamics.expression;

import dev.precut.solver.text.Words;
import java.util.List;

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

  private static String bracketed(Tree tree) {
    return tree instanceof Chain || tree instanceof Negation ? "(" + tree + ")" : tree.toString();
  }
}
