package dev.precut.solver.dynamics.expression;

import java.util.Arrays;

/** A range for each variable, and a value for each parameter. Nobody may change the arrays. */
public final class Box {
  final double[] parameters;
  final double[] low;
  final double[] high;

  /** Takes the arrays over. */
  public Box(double[] parameters, double[] low, double[] high) {
    this.parameters = parameters;
    this.low = low;
    this.high = high;
  }

  /** Returns the box with more variables, each in the range of one of these. */
  public Box withCopiesOf(int[] variables) {
    return new Box(parameters, extended(low, variables), extended(high, variables));
  }

  private static double[] extended(double[] edges, int[] variables) {
    double[] more = Arrays.copyOf(edges, edges.length + variables.length);
    for (int k = 0; k < variables.length; k++) {
      more[edges.length + k] = edges[variables[k]];
    }
    return more;
  }
}
