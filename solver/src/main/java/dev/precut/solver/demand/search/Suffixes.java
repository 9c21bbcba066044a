package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Deadline;
import java.util.Arrays;

/**
 * The states of a dynamic programme over the ends of sequences: a slot, its product, and the set of
 * products from that slot on, as a bit mask.
 *
 * <p>A product repeats from one slot to the next only at the start of a best sequence, since that
 * makes everything else later and so cheaper to hold. A sequence is therefore one suffix with no
 * such repeat, padded at the front with its first product.
 */
final class Suffixes {
  final int products;
  private final int[] offsets;
  private final int size;

  /** Lays out the suffixes that leave enough earlier slots for the required products. */
  Suffixes(int products, int required) {
    this.products = products;
    offsets = new int[products * (1 << products)];
    int count = 0;
    for (int slot = 0; slot < products; slot++) {
      for (int set = 0; set < 1 << products; set++) {
        int members = Integer.bitCount(set);
        boolean fits = members <= products - slot && members >= Math.min(2, products - slot);
        offsets[slot << products | set] =
            fits && Integer.bitCount(required & ~set) <= slot ? products * count++ : -1;
      }
    }
    size = count * products;
  }

  /**
   * Returns where a table's values for a slot and set start, one per product; negative if there is
   * no such suffix.
   */
  int offset(int slot, int set) {
    return offsets[slot << products | set];
  }

  /** Returns the length of a table. */
  int size() {
    return size;
  }

  /**
   * Returns the table of each suffix's highest value.
   *
   * @param arcValues the value of each change, at {@code from · products + to}
   * @param makingValues the value of making each product in each slot, at {@code product · products
   *     + slot}
   */
  double[] best(double[] arcValues, double[] makingValues, Deadline deadline) {
    double[] table = new double[size];
    Arrays.fill(table, Double.NEGATIVE_INFINITY);
    for (int slot = products - 1; slot >= 0; slot--) {
      for (int set = 1; set < 1 << products; set++) {
        if ((set & 255) == 0) {
          deadline.check();
        }
        int at = offset(slot, set);
        for (int members = at < 0 ? 0 : set; members != 0; members &= members - 1) {
          int product = Integer.numberOfTrailingZeros(members);
          int others = set & ~(1 << product);
          double making = makingValues[product * products + slot];
          if (slot == products - 1) {
            table[at + product] = making;
          } else {
            double lastTime =
                making + onward(table, offset(slot + 1, others), arcValues, product, others);
            double returning = onward(table, offset(slot + 1, set), arcValues, product, others);
            table[at + product] = lastTime > returning ? lastTime : returning;
          }
        }
      }
    }
    return table;
  }

  private double onward(double[] table, int at, double[] arcValues, int from, int candidates) {
    double best = Double.NEGATIVE_INFINITY;
    for (int left = at < 0 ? 0 : candidates; left != 0; left &= left - 1) {
      int next = Integer.numberOfTrailingZeros(left);
      double value = arcValues[from * products + next] + table[at + next];
      best = value > best ? value : best;
    }
    return best;
  }
}
