package dev.precut.solver.dynamics.expression;

/** A value in a {@link Graph}. Nodes are equal only to themselves, since the graph shares them. */
abstract sealed class Node {
  /** The position in the graph; operands come before what uses them. */
  final int id;

  /** Whether the value depends on the call's arguments, and not only on the plant's parameters. */
  final boolean varies;

  private Node(int id, boolean varies) {
    this.id = id;
    this.varies = varies;
  }

  final boolean is(double value) {
    return this instanceof Constant constant && constant.value == value;
  }

  /** Returns the value of a node that is no step. */
  final double leaf(double[] parameters, double[] point) {
    return this instanceof Entry entry
        ? (varies ? point : parameters)[entry.index]
        : ((Constant) this).value;
  }

  /** Returns whether a sharp corner goes into it, so that it may be flat at zero. */
  final boolean hasCorner() {
    return this instanceof Step step && step.cornered;
  }

  static final class Constant extends Node {
    final double value;

    Constant(int id, double value) {
      super(id, false);
      this.value = value;
    }
  }

  /** An entry of one of the arrays that the equations are given. */
  static final class Entry extends Node {
    final Source source;
    final int index;

    Entry(int id, Source source, int index) {
      super(id, source != Source.PARAMETERS);
      this.source = source;
      this.index = index;
    }
  }

  enum Source {
    PARAMETERS,
    POINT,
    WEIGHTS
  }

  /** An operation. A function of one argument has it as both operands. */
  static final class Step extends Node {
    final Operator operator;
    final Node left;
    final Node right;
    private final boolean cornered;

    Step(int id, Operator operator, Node left, Node right) {
      super(id, left.varies || right.varies);
      this.operator = operator;
      this.left = left;
      this.right = right;
      cornered = operator == Operator.MAX || left.hasCorner() || right.hasCorner();
    }
  }
}
