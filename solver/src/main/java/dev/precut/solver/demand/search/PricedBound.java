package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.dynamics.transition.Arcs;

/**
 * The Lagrangian bound at one price for an hour.
 *
 * <p>With the row of hours priced, each transition and each product chooses its hours alone, and a
 * sequence's value is a sum along it. That sum bounds the sequence's profit at any price, and
 * equals it at the sequence's own. More cuts only lower profits, so a table stays valid from one
 * Benders iteration to the next.
 */
final class PricedBound {
  final double price;

  /** For each arc, its changeover, cost and hours as a value, under the latest cuts. */
  final double[] arcValues;

  /** For each product and slot, the value of making it there. */
  final double[] makingValues;

  /** For each suffix, its highest value under the cuts at the time of building. */
  final double[] table;

  private final Market market;
  private final double dropPrice;
  private boolean fresh = true;

  PricedBound(double price, Market market, Arcs arcs, Suffixes suffixes, Deadline deadline) {
    this.price = price;
    this.market = market;
    int products = market.products();
    arcValues = new double[(products + 1) * products];
    for (int arc = 0; arc < arcValues.length; arc++) {
      arcValues[arc] = value(arc, arcs.estimate(arc));
    }
    makingValues = new double[products * products];
    double leastSlope = price;
    for (int product = 0; product < products; product++) {
      leastSlope = Math.min(leastSlope, market.needSlope(product, 0));
      for (int slot = 0; slot < products; slot++) {
        makingValues[product * products + slot] = market.worthAt(price, product, slot);
      }
    }
    dropPrice = price - leastSlope;
    table = suffixes.best(arcValues, makingValues, deadline);
  }

  private double value(int arc, Underestimate estimate) {
    int from = arc / market.products();
    return -estimate.cheapestAt(price)
        - (from == market.products() ? 0 : market.changeoverCost(from, arc % market.products()));
  }

  /** Takes in an arc's new cuts, for the part of a sequence that is already fixed. */
  void update(int arc, Underestimate estimate) {
    double value = value(arc, estimate);
    fresh &= value == arcValues[arc] || arc >= market.products() * market.products();
    arcValues[arc] = value;
  }

  /** Returns whether building the table again would give the same one. */
  boolean isFresh() {
    return fresh;
  }

  /**
   * Returns the value of a sequence before its first arc, given how many hours of need it may leave
   * unmet.
   */
  double base(double droppedHours) {
    return market.stockProfit() + price * market.hoursLeft() + dropPrice * droppedHours;
  }
}
