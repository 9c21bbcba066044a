package dev.precut.solver.schedule;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The transition into a product, and then the time on it.
 *
 * @param transition null where the plant is on the product already. From the same product, it is a
 *     cleaning
 * @param startHour when the transition is over, in hours from the start of the horizon, or for an
 *     order book from the event
 * @param hours the time on the product, idle time included
 * @param idleHours the last part of {@code hours}, in which nothing is made
 * @param amount what is made
 * @param sold what is sold at the end of the slot, by product; empty for an order book, which has
 *     shipments
 * @param startsAt the clock time of {@code startHour}; null for the paper's problem
 * @param endsAt the clock time at which the slot ends; null for the paper's problem
 * @param line which line of a site runs it; null for a plant without lines
 */
public record Slot(
    String product,
    @Nullable Transition transition,
    double startHour,
    double hours,
    double idleHours,
    double amount,
    Map<String, Double> sold,
    @Nullable Instant startsAt,
    @Nullable Instant endsAt,
    @Nullable String line) {
  /** Copies the map. */
  public Slot {
    sold = Ordered.copyOf(sold);
  }

  /** Makes one for a plant without lines. */
  public Slot(
      String product,
      @Nullable Transition transition,
      double startHour,
      double hours,
      double idleHours,
      double amount,
      Map<String, Double> sold,
      @Nullable Instant startsAt,
      @Nullable Instant endsAt) {
    this(product, transition, startHour, hours, idleHours, amount, sold, startsAt, endsAt, null);
  }

  /** Makes one for the paper's problem. */
  public Slot(
      String product,
      @Nullable Transition transition,
      double startHour,
      double hours,
      double idleHours,
      double amount,
      Map<String, Double> sold) {
    this(product, transition, startHour, hours, idleHours, amount, sold, null, null);
  }
}
