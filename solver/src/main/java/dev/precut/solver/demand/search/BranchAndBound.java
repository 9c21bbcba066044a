package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.Arrays;

/**
 * One depth-first pass over the sequences, most promising first, within a budget of nodes.
 *
 * <p>A root fixes the set of products, the first product and the slots that it fills. A branch is
 * cut when its transitions cannot fit, or when any of the priced bounds shows that it cannot beat
 * the incumbent.
 */
final class BranchAndBound {
  /** The roots that are tried for a first incumbent. */
  private static final int DIVES = 8;

  private final Arcs arcs;
  private final Suffixes suffixes;
  private final LeastHours leastHours;
  private final Delivery delivery;
  private final PricedBound[] bounds;
  private final Incumbent incumbent;
  private final Deadline deadline;
  private final int products;

  private final int[] sequence;

  /** For each slot and priced bound, the value of the sequence up to that slot's arc. */
  private final double[] prefixes;

  /**
   * For each slot, the bounds of its branches: {@code 2·next}, plus one if the slot's product
   * returns later.
   */
  private final double[] branches;

  private final long budget;
  private long nodes;
  private double ceiling = Double.POSITIVE_INFINITY;
  private double highestCut = Double.NEGATIVE_INFINITY;

  BranchAndBound(
      Arcs arcs,
      Suffixes suffixes,
      LeastHours leastHours,
      Delivery delivery,
      PricedBound[] bounds,
      Incumbent incumbent,
      long budget,
      Deadline deadline) {
    this.arcs = arcs;
    this.suffixes = suffixes;
    this.leastHours = leastHours;
    this.delivery = delivery;
    this.bounds = bounds;
    this.incumbent = incumbent;
    this.budget = budget;
    this.deadline = deadline;
    products = suffixes.products;
    sequence = new int[products];
    prefixes = new double[products * bounds.length];
    branches = new double[products * 2 * products];
  }

  /** Returns false if the budget ran out. */
  boolean run() {
    // Without an incumbent every root is promising, and a large plant has too many to sort.
    return (incumbent.exists() || explore(promisingRoots(DIVES), false))
        && explore(promisingRoots(Integer.MAX_VALUE), true);
  }

  private boolean explore(long[] roots, boolean all) {
    for (int next = roots.length - 1; next >= 0 && (all || !incumbent.exists()); next--) {
      int root = (int) roots[next];
      int product = root & 15;
      int slot = root >> 4 & 15;
      int set = root >> 8;
      if (all || next == roots.length - 1) {
        ceiling = Math.max(highestCut, rounded(roots[next]));
      }
      if ((next & 255) == 255) {
        deadline.check();
      }
      if (!arcs.isSettled(product) && isWorthwhile(start(slot, set, product))) {
        arcs.settle(product);
        for (PricedBound bound : bounds) {
          bound.update(arcs.first(product), arcs.estimate(arcs.first(product)));
        }
      }
      if (isWorthwhile(start(slot, set, product))) {
        Arrays.fill(sequence, 0, slot + 1, product);
        if (!descend(
            slot,
            set,
            delivery.mostTransitionHours(set) - arcs.estimate(arcs.first(product)).min())) {
          return false;
        }
      }
    }
    ceiling = all ? highestCut : ceiling;
    return true;
  }

  /** Returns a bound on every sequence that the pass has not timed. */
  double ceiling() {
    return ceiling;
  }

  long nodes() {
    return nodes;
  }

  /**
   * Returns the best roots, at least this many, by rising bound: each is its bound as a float that
   * sorts as an int, and then its set, slot and product.
   */
  private long[] promisingRoots(int wanted) {
    long[] roots = new long[16];
    int count = 0;
    double least = Double.NEGATIVE_INFINITY;
    for (int set = Math.max(1, delivery.required());
        set < 1 << products;
        set = (set + 1) | delivery.required()) {
      if ((set & 63) == 63) {
        deadline.check();
      }
      for (int slot = 0; delivery.mostTransitionHours(set) >= 0 && slot < products; slot++) {
        for (int members = suffixes.offset(slot, set) < 0 ? 0 : set;
            members != 0;
            members &= members - 1) {
          int product = Integer.numberOfTrailingZeros(members);
          double bound = start(slot, set, product);
          if (bound > least && isWorthwhile(bound)) {
            if (count / 2 == wanted) {
              Arrays.sort(roots, 0, count);
              System.arraycopy(roots, wanted, roots, 0, wanted);
              count = wanted;
              least = rounded(roots[0]);
            }
            roots = count < roots.length ? roots : Arrays.copyOf(roots, 2 * count);
            roots[count++] =
                (long) sortable(Float.floatToRawIntBits(Math.nextUp((float) bound))) << 32
                    | (set << 8 | slot << 4 | product);
          }
        }
      }
    }
    roots = Arrays.copyOf(roots, count);
    Arrays.sort(roots);
    return roots;
  }

  private static int sortable(int bits) {
    return bits ^ (bits >> 31 & Integer.MAX_VALUE);
  }

  private static double rounded(long root) {
    return Float.intBitsToFloat(sortable((int) (root >> 32)));
  }

  /** Sets the prefixes of a root, and returns its bound. */
  private double start(int slot, int set, int product) {
    int arc = arcs.first(product);
    if (!(arcs.estimate(arc).min() + leastHours.from(slot, set, product)
        <= delivery.mostTransitionHours(set))) {
      return Double.NEGATIVE_INFINITY;
    }
    int at = suffixes.offset(slot, set) + product;
    double least = Double.POSITIVE_INFINITY;
    for (int b = 0; b < bounds.length; b++) {
      double prefix = bounds[b].base(delivery.droppedHours(set)) + bounds[b].arcValues[arc];
      prefixes[slot * bounds.length + b] = prefix;
      least = Math.min(least, prefix + bounds[b].table[at]);
    }
    return least;
  }

  private boolean isWorthwhile(double bound) {
    if (incumbent.isBeatenBy(bound)) {
      return true;
    }
    highestCut = Math.max(highestCut, bound);
    return false;
  }

  private boolean descend(int slot, int set, double spareHours) {
    if (++nodes > budget) {
      return false;
    }
    if ((nodes & 63) == 0) {
      deadline.check();
    }
    if (slot == products - 1) {
      incumbent.offer(sequence);
      return true;
    }
    int product = sequence[slot];
    int row = slot * 2 * products;
    for (int branch = 0; branch < 2 * products; branch++) {
      boolean member = branch >> 1 != product && (set & 1 << (branch >> 1)) != 0;
      branches[row + branch] =
          member ? step(slot, set, branch, spareHours) : Double.NEGATIVE_INFINITY;
    }
    while (true) {
      int best = 0;
      for (int branch = 1; branch < 2 * products; branch++) {
        best = branches[row + branch] > branches[row + best] ? branch : best;
      }
      if (!isWorthwhile(branches[row + best])) {
        return true;
      }
      branches[row + best] = Double.NEGATIVE_INFINITY;
      step(slot, set, best, spareHours);
      sequence[slot + 1] = best >> 1;
      if (!descend(
          slot + 1,
          after(set, product, best),
          spareHours - arcs.estimate(arcs.pair(product, best >> 1)).min())) {
        return false;
      }
    }
  }

  private static int after(int set, int product, int branch) {
    return (branch & 1) == 1 ? set : set & ~(1 << product);
  }

  /** Sets the prefixes of the next slot for a branch, and returns its bound. */
  private double step(int slot, int set, int branch, double spareHours) {
    int product = sequence[slot];
    int next = branch >> 1;
    int rest = after(set, product, branch);
    int arc = product * products + next;
    int at = suffixes.offset(slot + 1, rest);
    if (at < 0
        || !(arcs.estimate(arc).min() + leastHours.from(slot + 1, rest, next) <= spareHours)) {
      return Double.NEGATIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int b = 0; b < bounds.length; b++) {
      double making = rest == set ? 0 : bounds[b].makingValues[product * products + slot];
      double prefix = prefixes[slot * bounds.length + b] + making + bounds[b].arcValues[arc];
      prefixes[(slot + 1) * bounds.length + b] = prefix;
      least = Math.min(least, prefix + bounds[b].table[at + next]);
    }
    return least;
  }
}
