package dev.precut.solver.orders.annealing;

/** Orders the visits within a bucket by their changeovers alone, which needs no flow. */
final class BucketOrder {
  private static final int LONGEST_REORDER = 24;

  /** The orders that were tried, for the count of work. */
  long tried;

  private final Scales scales;
  private final Visits edited;
  private final Dice dice;

  BucketOrder(Scales scales, Visits edited, Dice dice) {
    this.scales = scales;
    this.edited = edited;
    this.dice = dice;
  }

  /** Returns where in a bucket a block adds least to the changeovers, or now and then anywhere. */
  int gapFor(int first, int last, int bucket) {
    int from = edited.firstIn(bucket);
    int to = edited.firstIn(bucket + 1);
    if (dice.chance(20)) {
      return from + dice.below(to - from + 1);
    }
    int best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int at = from; at <= to; at++) {
      double detour = scales.between(before(at), first) + into(last, at) - into(before(at), at);
      if (detour < least || (detour == least && dice.chance(50))) {
        least = detour;
        best = at;
      }
    }
    tried += to - from;
    return best;
  }

  private int before(int visit) {
    return visit == 0 ? scales.products : edited.product[visit - 1];
  }

  private double into(int from, int visit) {
    return visit == edited.size ? 0 : scales.between(from, edited.product[visit]);
  }

  void reorderSometimes(int bucket) {
    if (dice.chance(35)) {
      reorder(bucket);
    }
  }

  void reorder(int bucket) {
    improve(edited.firstIn(bucket), edited.firstIn(bucket + 1));
  }

  /**
   * Lets neighbouring blocks change places for as long as that shortens the changeovers (Or-opt).
   */
  void improve(int from, int to) {
    boolean better = to - from <= LONGEST_REORDER;
    // Among costs of very different sizes, rounding can make a circle of gains.
    for (int pass = 0; better && pass < LONGEST_REORDER; pass++) {
      better = false;
      for (int a = from; a < to - 1; a++) {
        for (int b = a + 1; b < to; b++) {
          int[] product = edited.product;
          double gain = into(before(a), a) + into(product[b - 1], b) - into(before(a), b);
          for (int c = b + 1; c <= to && (c - b <= 2 || b - a <= 2); c++) {
            tried++;
            int last = product[c - 1];
            if (gain + into(last, c) - into(last, a) - into(product[b - 1], c)
                > 1e-9 * scales.temperature) {
              edited.rotate(a, b, c);
              better = true;
              break;
            }
          }
        }
      }
    }
  }
}
