package dev.precut.solver.dynamics.expression;

/** Where the parts of a long compiled method hand values to each other. */
final class Scratch {
  private static final ThreadLocal<double[]> OF_THREAD =
      ThreadLocal.withInitial(() -> new double[0]);

  private Scratch() {}

  /** Called by compiled code. */
  static double[] atLeast(int length) {
    double[] scratch = OF_THREAD.get();
    if (scratch.length < length) {
      scratch = new double[length];
      OF_THREAD.set(scratch);
    }
    return scratch;
  }
}
