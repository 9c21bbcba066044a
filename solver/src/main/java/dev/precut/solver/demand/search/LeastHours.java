package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The least hours that the transitions of each suffix can take. It depends on the plant alone, so
 * events share one. Immutable.
 */
public final class LeastHours {
  private final int products;
  private final Suffixes suffixes;
  private final double[] negatedArcs;
  private final double[] negated;
  private final double[] bySet;

  /** Works the hours out from the estimates of the arcs between products. */
  public LeastHours(int products, IntFunction<Underestimate> pairs, Deadline deadline) {
    this.products = products;
    suffixes = new Suffixes(products, 0);
    negatedArcs = new double[products * products];
    Arrays.setAll(negatedArcs, pair -> -pairs.apply(pair).min());
    negated = suffixes.best(negatedArcs, new double[products * products], deadline);
    bySet = new double[products * (1 << products)];
    Arrays.fill(bySet, Double.POSITIVE_INFINITY);
    for (int slot = 0; slot < products; slot++) {
      for (int at = 0; at < bySet.length; at++) {
        bySet[at] = Math.min(bySet[at], from(slot, at / products, at % products));
      }
    }
  }

  /** Returns these hours, or new ones if a failure has changed the range of an arc. */
  public LeastHours updatedTo(Arcs arcs, Deadline deadline) {
    for (int pair = 0; pair < negatedArcs.length; pair++) {
      if (negatedArcs[pair] != -arcs.estimate(pair).min()) {
        return new LeastHours(products, arcs::estimate, deadline);
      }
    }
    return this;
  }

  /** Returns the least transition hours after a slot, for a suffix. */
  double from(int slot, int set, int product) {
    int at = suffixes.offset(slot, set);
    return at < 0 ? Double.POSITIVE_INFINITY : -negated[at + product];
  }

  /**
   * Returns the least transition hours of a sequence of exactly these products that starts with one
   * of them, from the measured state on.
   */
  double through(int set, int start, Arcs arcs) {
    return arcs.estimate(arcs.first(start)).min() + bySet[set * products + start];
  }

  /**
   * Returns the least transition hours of a sequence that holds at least these products; infinite
   * if there is none.
   */
  public double covering(int required, Arcs arcs) {
    double least = Double.POSITIVE_INFINITY;
    for (int set = required; set < 1 << products; set = (set + 1) | required) {
      for (int start = 0; start < products; start++) {
        least = Math.min(least, through(set, start, arcs));
      }
    }
    return least;
  }
}
