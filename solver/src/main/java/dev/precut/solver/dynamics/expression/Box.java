package dev.precut.solver.dynamics.expression;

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
}
