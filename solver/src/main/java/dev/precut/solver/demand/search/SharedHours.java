package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Underestimate;

/**
 * Shares a fixed number of hours among transitions, for a sequence whose products have none to
 * give. The true costs are least where all save the same for one more hour, so it looks for the
 * price at which their aims add up.
 */
final class SharedHours {
  /** The price is sought within this factor of that under the cuts. */
  private static final double REACH = 8;

  private static final int BISECTIONS = 9;

  private SharedHours() {}

  /**
   * Returns each transition's hours, with the sum of the given ones; those themselves if it finds
   * no others.
   *
   * @param corners the best hours under the cuts
   * @param price what the last of them saved
   */
  static double[] aim(Underestimate[] costs, double[] corners, double price, double tolerance) {
    double[] aimed = new double[costs.length];
    for (int slot = 0; slot < costs.length; slot++) {
      aimed[slot] = aimAt(costs[slot], price, tolerance);
    }
    double low = price / REACH;
    double high = price * REACH;
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = Math.sqrt(low * high);
      if (excess(costs, corners, middle, 0, aimed) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double excess = excess(costs, corners, Math.sqrt(low * high), tolerance, aimed);
    int roomiest = 0;
    for (int slot = 1; slot < costs.length; slot++) {
      if (aimed[slot] - costs[slot].min() > aimed[roomiest] - costs[roomiest].min()) {
        roomiest = slot;
      }
    }
    aimed[roomiest] -= excess;
    return aimed[roomiest] >= costs[roomiest].min() && aimed[roomiest] <= costs[roomiest].max()
        ? aimed
        : corners;
  }

  /**
   * Aims at a price, and returns the hours too many. A transition with no cuts keeps its first
   * guess, which is dear.
   */
  private static double excess(
      Underestimate[] costs, double[] corners, double price, double tolerance, double[] aimed) {
    double excess = 0;
    for (int slot = 0; slot < costs.length; slot++) {
      if (costs[slot].slope(0) < 0) {
        aimed[slot] = aimAt(costs[slot], price, tolerance);
      }
      excess += aimed[slot] - corners[slot];
    }
    return excess;
  }

  private static double aimAt(Underestimate cost, double price, double tolerance) {
    return cost.aim(cost.firstPieceFlatterThan(price), price, tolerance);
  }
}
