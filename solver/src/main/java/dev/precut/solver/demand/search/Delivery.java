package dev.precut.solver.demand.search;

import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.Arrays;

/**
 * The least value that must go undelivered, and what a sequence must do to leave no more.
 *
 * <p>That value depends only on the set of products in a sequence and on the least hours of its
 * transitions, so trying every set finds it. No cut changes it.
 */
final class Delivery {
  private final Market market;
  private final Arcs arcs;
  private final LeastHours leastHours;
  private final int products;

  /** The products, from the least urgent to the most. */
  private final int[] byUrgency;

  /** For each set, the hours that its needs take. */
  private final double[] needHours;

  /** For each set, the value of its needs. */
  private final double[] needValue;

  private final double[] mostTransitionHours;
  private final double leastMissing;
  private int required;

  Delivery(Market market, Arcs arcs, LeastHours leastHours) {
    this.market = market;
    this.arcs = arcs;
    this.leastHours = leastHours;
    products = market.products();
    byUrgency = new int[products];
    for (int product = 0; product < products; product++) {
      int at = product;
      for (; at > 0 && market.urgency(byUrgency[at - 1]) > market.urgency(product); at--) {
        byUrgency[at] = byUrgency[at - 1];
      }
      byUrgency[at] = product;
    }
    needHours = new double[1 << products];
    needValue = new double[1 << products];
    for (int set = 1; set < needHours.length; set++) {
      int product = Integer.numberOfTrailingZeros(set);
      needHours[set] = needHours[set & (set - 1)] + market.needHours(product);
      needValue[set] =
          needValue[set & (set - 1)] + market.needHours(product) * market.urgency(product);
    }
    leastMissing = findLeastMissing();
    mostTransitionHours = new double[1 << products];
    Arrays.fill(mostTransitionHours, Double.NEGATIVE_INFINITY);
    required = needHours.length - 1;
    for (int set = 1; isPossible() && set < needHours.length; set++) {
      limit(set);
    }
  }

  /** Settles first transitions only until the best sequence starts with a settled one. */
  private double findLeastMissing() {
    while (true) {
      double settled = Double.POSITIVE_INFINITY;
      double hoped = Double.POSITIVE_INFINITY;
      int hope = -1;
      for (int set = needHours.length - 1; set > 0; set--) {
        for (int members = leftOut(set) > Math.min(settled, hoped) ? 0 : set;
            members != 0;
            members &= members - 1) {
          int start = Integer.numberOfTrailingZeros(members);
          double missing = missing(set, leastHours.through(set, start, arcs));
          if (arcs.isSettled(start)) {
            settled = Math.min(settled, missing);
          } else if (missing < hoped || (missing == hoped && hope >= 0 && isNearer(start, hope))) {
            hoped = missing;
            hope = start;
          }
        }
      }
      if (settled <= hoped + market.tie()) {
        return settled;
      }
      arcs.settle(hope);
    }
  }

  private boolean isNearer(int product, int other) {
    return arcs.estimate(arcs.first(product)).min() < arcs.estimate(arcs.first(other)).min();
  }

  private double leftOut(int set) {
    return needValue[~set & (needValue.length - 1)];
  }

  private double missing(int set, double transitionHours) {
    if (!(transitionHours <= market.hoursLeft())) {
      return Double.POSITIVE_INFINITY;
    }
    double missing = leftOut(set);
    double lacking = transitionHours + needHours[set] - market.hoursLeft();
    for (int k = 0; k < products && lacking > 0; k++) {
      double dropped =
          (set & 1 << byUrgency[k]) == 0 ? 0 : Math.min(lacking, market.needHours(byUrgency[k]));
      missing += dropped * market.urgency(byUrgency[k]);
      lacking -= dropped;
    }
    return missing;
  }

  /**
   * Works out the transition hours that a set can afford, if any of its sequences is short enough.
   */
  private void limit(int set) {
    double allowed = leastMissing + market.tie() - leftOut(set);
    if (allowed < 0) {
      return;
    }
    double hours = market.hoursLeft() - needHours[set];
    for (int k = 0; k < products && allowed > 0; k++) {
      int product = byUrgency[k];
      double dropped =
          (set & 1 << product) == 0
              ? 0
              : Math.min(allowed / market.urgency(product), market.needHours(product));
      hours += dropped;
      allowed -= dropped * market.urgency(product);
    }
    hours += 1e-14 * market.hoursLeft();
    for (int start = 0; start < products; start++) {
      if (leastHours.through(set, start, arcs) <= hours) {
        mostTransitionHours[set] = hours;
        required &= set;
        return;
      }
    }
  }

  /** Returns whether any product can be reached in the time left. */
  boolean isPossible() {
    return Double.isFinite(leastMissing);
  }

  /**
   * Returns whether a sequence that leaves this value undelivered is as good as any in that
   * respect.
   */
  boolean allows(double missing) {
    return missing <= leastMissing + 2 * market.tie();
  }

  /** Returns the products that every such sequence holds. */
  int required() {
    return required;
  }

  /**
   * Returns the most hours that the transitions of such a sequence of these products may take;
   * negative if there is none.
   */
  double mostTransitionHours(int set) {
    return mostTransitionHours[set];
  }

  /** Returns the most hours of its products' needs that such a sequence leaves unmet. */
  double droppedHours(int set) {
    return Math.max(0, mostTransitionHours[set] + needHours[set] - market.hoursLeft());
  }
}
