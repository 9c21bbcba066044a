package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Shipment;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Who buys from a simulated line, and what its sales office tells the line of them. */
sealed interface Customers permits HorizonCustomers, OrderCustomers {
  /** Takes a happening in, if it is theirs. */
  void hear(Happening happening);

  /** Returns when goods leave next: at a dispatch, or at the end of the horizon. */
  Instant nextDelivery();

  /**
   * Makes that delivery.
   *
   * @param planned the shipments of the schedule that the line follows
   */
  void deliver(List<Shipment> planned);

  /** Takes what a schedule sells before the end of the horizon. */
  default void buyEarly(Map<String, Double> amounts) {}

  /** Returns a product's demand in this horizon. */
  default double demand(int product) {
    return 0;
  }

  /** Returns what the stock would still bring. */
  double stockValue();

  /** Returns the hours of the horizon that have passed, as an event gives them. */
  double elapsedHours(Instant now);

  /** Returns whether the office speaks before the sensors do, where both have news at once. */
  boolean tellBeforeSamples();

  /** Adds what the line has not been told yet to an event, and returns whether there is any. */
  boolean tell(Disturbance.Builder event, Instant now);
}
