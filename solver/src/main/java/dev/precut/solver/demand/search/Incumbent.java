package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.problem.Plan;

/**
 * The best sequence that a search has timed, and the prices at which a new bound would help the
 * search most.
 */
final class Incumbent {
  /** The share of the solve's gap that the search may leave open. */
  private static final double GAP_SHARE = 0.05;

  private final Timing timing;
  private final Delivery delivery;
  private final double gap;
  private final int[] sequence;

  private double profit = Double.NEGATIVE_INFINITY;
  private double threshold = Double.NEGATIVE_INFINITY;
  private double price = Double.NaN;
  private double rivalPrice = Double.NaN;

  Incumbent(Timing timing, Delivery delivery, int slots, double gap) {
    this.timing = timing;
    this.delivery = delivery;
    this.gap = gap;
    sequence = new int[slots];
  }

  /** Times a sequence, and keeps it if it is the best so far. */
  void offer(int[] candidate) {
    double offered = timing.time(candidate);
    if (offered > profit && delivery.allows(timing.missing())) {
      System.arraycopy(candidate, 0, sequence, 0, sequence.length);
      profit = offered;
      threshold = profit + Math.max(1e-11, GAP_SHARE * gap) * Math.max(1, Math.abs(profit));
      price = timing.price();
    } else {
      rivalPrice = timing.price();
    }
  }

  /** Times the best sequence again, under new cuts. */
  void refresh() {
    if (exists()) {
      profit = Double.NEGATIVE_INFINITY;
      threshold = Double.NEGATIVE_INFINITY;
      offer(sequence);
    }
  }

  boolean exists() {
    return profit > Double.NEGATIVE_INFINITY;
  }

  boolean isBeatenBy(double bound) {
    return bound > threshold;
  }

  /** Returns the price of an hour in the best sequence; NaN if there is none. */
  double price() {
    return price;
  }

  /**
   * Returns the price of an hour in the last sequence that looked better than it was; NaN if there
   * is none.
   */
  double rivalPrice() {
    return rivalPrice;
  }

  Proposal<Plan> propose(double bound, boolean finished) {
    timing.time(sequence);
    return timing.propose(bound, finished, gap);
  }
}
