package dev.precut.backtest.scenario;

import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.time.Instant;

/** Something that befalls a simulated plant. */
public sealed interface Happening {
  /** Returns when it happens, or when the line is told of it. */
  Instant at();

  /** A {@linkplain Scenario#parameter parameter} takes a true value, which nobody reports. */
  record Upset(Instant at, String parameter, double value) implements Happening {}

  /** The demand for a product changes, until the end of the horizon. */
  record NewDemand(Instant at, String product, double amount) implements Happening {}

  /** An order arrives or changes. Amount 0 cancels it. */
  record NewOrder(Instant at, Order order) implements Happening {}

  /** A line, whose name is empty without a site, learns of a stop. */
  record Stoppage(Instant at, String line, Downtime downtime) implements Happening {}

  /**
   * A sensor misreads.
   *
   * @param size what a spike or a bias adds to the reading
   */
  record Misreading(Instant at, Instant until, String tag, Kind kind, double size)
      implements Happening {
    /** How it misreads. */
    public enum Kind {
      /** One reading is off. */
      SPIKE,
      /** Every reading is off by the same amount. */
      BIAS,
      /** Readings come with a bad quality. */
      OUTAGE,
      /** The last reading is repeated. */
      FROZEN
    }
  }
}
