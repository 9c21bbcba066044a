package dev.precut.solver.benders.driver;

import dev.precut.solver.demand.MasterChoice;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.orders.OrderRoute;
import java.time.Duration;

/**
 * How one event is solved.
 *
 * @param choiceNanos the time that choosing the cuts took, and the steady states under new
 *     parameters
 * @param libraryLimit how long to wait for pairs of the cut library that are not built yet
 */
public record Settings(
    MasterChoice master,
    int initialCuts,
    String chosenBy,
    long choiceNanos,
    double gap,
    Duration timeLimit,
    Duration libraryLimit,
    Guide guide,
    OrderRoute route) {
  /** Makes one with plain starts and the standard route. */
  public Settings(
      MasterChoice master,
      int initialCuts,
      String chosenBy,
      long choiceNanos,
      double gap,
      Duration timeLimit,
      Duration libraryLimit) {
    this(
        master,
        initialCuts,
        chosenBy,
        choiceNanos,
        gap,
        timeLimit,
        libraryLimit,
        Guide.NONE,
        OrderRoute.STANDARD);
  }

  /** Returns these settings with another route for an order book. */
  public Settings with(OrderRoute other) {
    return new Settings(
        master, initialCuts, chosenBy, choiceNanos, gap, timeLimit, libraryLimit, guide, other);
  }
}
