package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.plant.Plant;
import java.util.Random;

/**
 * Arcs with random ranges and convex costs, which obey no triangle inequality, so that detours and
 * returns pay.
 */
final class RandomArcs implements Arcs {
  private final int products;
  private final Underestimate[] estimates;
  private final double[] sizes;
  private final boolean[] settled;

  RandomArcs(Random random, Plant plant) {
    products = plant.products().size();
    estimates = new Underestimate[(products + 1) * products];
    sizes = new double[estimates.length];
    settled = new boolean[products];
    for (int arc = 0; arc < estimates.length; arc++) {
      double least = 0.05 + 8 * Math.pow(random.nextDouble(), 3) / products;
      sizes[arc] = 600 * Math.pow(random.nextDouble(), 2);
      if (arc / products == arc % products || random.nextInt(20) == 0) {
        estimates[arc] = Underestimate.of(0, 0);
      } else {
        estimates[arc] =
            random.nextInt(8) == 0 ? Underestimate.UNUSABLE : Underestimate.of(least, 5 * least);
      }
    }
  }

  void addCuts(Random random) {
    for (int arc = 0; arc < estimates.length; arc++) {
      Underestimate estimate = estimates[arc];
      if (estimate.isUsable() && estimate.max() > 0 && random.nextInt(4) > 0) {
        double share = 1 + 4 * random.nextDouble();
        double cost = sizes[arc] * (1 / share + 0.08 * share);
        double slope = sizes[arc] * (0.08 - 1 / (share * share)) / estimate.min();
        estimates[arc] = estimate.with(new Cut(share * estimate.min(), cost, slope));
      }
    }
  }

  /** Returns the same arcs with every first one settled. */
  Arcs settled() {
    return new Arcs() {
      @Override
      public int products() {
        return products;
      }

      @Override
      public Underestimate estimate(int arc) {
        return estimates[arc];
      }

      @Override
      public boolean isSettled(int product) {
        return true;
      }

      @Override
      public void settle(int product) {}
    };
  }

  @Override
  public int products() {
    return products;
  }

  @Override
  public Underestimate estimate(int arc) {
    return isFirst(arc) && !settled[arc % products]
        ? Underestimate.of(Math.min(1, estimates[arc].min() / 2), 100)
        : estimates[arc];
  }

  @Override
  public boolean isSettled(int product) {
    return settled[product];
  }

  @Override
  public void settle(int product) {
    settled[product] = true;
  }
}
