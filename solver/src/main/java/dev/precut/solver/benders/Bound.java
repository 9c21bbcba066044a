package dev.precut.solver.benders;

import dev.precut.solver.log.LazyLogger;

/** The one place where a bound meets a value that was reached. */
public final class Bound {
  private static final System.Logger LOG = new LazyLogger(Bound.class);

  private Bound() {}

  /**
   * Returns the bound to give beside a value: the value itself where the bound is below it within
   * rounding, and infinity where it is further below, since it then proves nothing.
   */
  public static double beside(double value, double bound, double rounding) {
    return bound >= value - rounding ? Math.max(bound, value) : Double.POSITIVE_INFINITY;
  }

  /**
   * As {@link #beside}, for a bound that ought to hold. One that does not is a fault of the solver:
   * it is logged, and fails where assertions are on, as in the tests.
   */
  public static double checked(double value, double bound, double rounding) {
    if (bound < value - rounding) {
      String fault =
          "the bound " + bound + " lies below the profit " + value + ", and is withdrawn";
      LOG.log(System.Logger.Level.WARNING, fault);
      assert false : fault;
    }
    return beside(value, bound, rounding);
  }
}
