package dev.precut.solver.dynamics.expression;

import java.util.List;

/**
 * Rounds corners for Newton's method: |x| becomes √(x² + w²). The width w is a share of the range
 * of x over a typical box, and that share is a parameter, so that one compiled class serves all.
 */
final class Rounding {
  /** A file's own √(x² + c) counts as a corner if √c is below this share of the range of x. */
  private static final double NARROW = 0.01;

  private final Graph graph;
  private final Node share;
  private final Box typical;
  private boolean used;

  Rounding(Graph graph, Node share, Box typical) {
    this.graph = graph;
    this.share = share;
    this.typical = typical;
  }

  /** Returns whether there has been any corner. */
  boolean isUsed() {
    return used;
  }

  /** Returns w² for a corner where x is zero. */
  Node squaredWidth(Node x) {
    used = true;
    return graph.power(graph.multiply(share, graph.constant(range(x))), graph.constant(2));
  }

  /** Returns w² for a square root's argument of the form x² + c with a small c; otherwise zero. */
  Node moreUnderRoot(Node argument) {
    if (argument instanceof Node.Step sum
        && sum.operator == Operator.ADD
        && sum.left.varies != sum.right.varies
        && (sum.left.varies ? sum.left : sum.right) instanceof Node.Step square
        && square.operator == Operator.POWER
        && square.right.is(2)) {
      double c = enclose(sum.left.varies ? sum.right : sum.left).max();
      return Math.sqrt(c) < NARROW * range(square.left) ? squaredWidth(square.left) : graph.zero;
    }
    return graph.zero;
  }

  private double range(Node x) {
    RateRange range = enclose(x);
    double width = range.max() - range.min();
    return width > 0 && Double.isFinite(width) ? width : 1;
  }

  private RateRange enclose(Node x) {
    return Intervals.enclose(graph.neededBy(List.of(x)), typical);
  }
}
