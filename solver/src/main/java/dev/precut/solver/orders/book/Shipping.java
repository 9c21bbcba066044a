package dev.precut.solver.orders.book;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** When each lot of one product ships, in the product's unit. */
public final class Shipping {
  private static final double NOTHING = 1e-11;

  private final OrderProblem problem;
  private final int product;
  private final List<Lot> lots;
  private final int periods;

  /** For each lot, what ships at each dispatch from its own on, and last what stays open. */
  private final double[][] parts;

  private Shipping(OrderProblem problem, int product) {
    this.problem = problem;
    this.product = product;
    lots = problem.grade(product).lots();
    periods = problem.periods();
    parts = new double[lots.size()][];
    for (int l = 0; l < parts.length; l++) {
      parts[l] = new double[periods - lots.get(l).due() + 1];
      parts[l][parts[l].length - 1] = lots.get(l).amount();
    }
  }

  /** Returns one for each product, with every lot open. */
  static List<Shipping> none(OrderProblem problem) {
    List<Shipping> all = new ArrayList<>();
    for (int p = 0; p < problem.products(); p++) {
      all.add(new Shipping(problem, p));
    }
    return all;
  }

  /** Returns the same shipments under other terms for the same lots. */
  Shipping under(OrderProblem other) {
    Shipping copy = new Shipping(other, product);
    Arrays.setAll(copy.parts, l -> parts[l].clone());
    return copy;
  }

  /** Returns the amount of a lot that is late, times the dispatches that it misses. */
  public double lateness(int lot) {
    double sum = 0;
    for (int late = 1; late < parts[lot].length; late++) {
      sum += parts[lot][late] * late;
    }
    return sum;
  }

  /** Returns what ships of a lot at a dispatch. */
  public double shipped(int lot, int period) {
    int due = lots.get(lot).due();
    return period < due ? 0 : parts[lot][period - due];
  }

  void ship(int lot, int period, double amount) {
    parts[lot][period - lots.get(lot).due()] += amount;
    parts[lot][parts[lot].length - 1] -= amount;
  }

  /**
   * Brings shipments forward as far as the stock allows, which never costs anything, and returns
   * the cost of the product's stock and orders.
   *
   * @param shipAll whether to fill even an order that is worth less than the surplus
   */
  double complete(double[] made, boolean shipAll) {
    Grade grade = problem.grade(product);
    double[] stock = new double[periods];
    for (int l = 0; l < parts.length; l++) {
      for (int t = lots.get(l).due(); t < periods; t++) {
        stock[t] -= shipped(l, t);
      }
    }
    double cost = 0;
    for (int t = 0; t < periods; t++) {
      stock[t] += made[t] + (t == 0 ? grade.stock() : stock[t - 1]);
    }
    int[] byUrgency =
        IntStream.range(0, parts.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(l -> -lots.get(l).lateCost())
                    .thenComparingDouble(l -> -lots.get(l).price()))
            .mapToInt(l -> l)
            .toArray();
    for (int t = 0; t < periods; t++) {
      int empty = problem.window().ships(t) ? firstEmpty(stock, t) : t;
      for (int k = 0; k < byUrgency.length && empty > t; k++) {
        Lot lot = lots.get(byUrgency[k]);
        if (lot.due() <= t) {
          boolean pays =
              problem.openCost(lot) - problem.deliveryCost(lot, t)
                  >= -problem.surplusCost(product, t);
          int last = Math.min(empty, shipAll || pays ? periods : periods - 1);
          empty = bringForward(byUrgency[k], t, last, stock) ? firstEmpty(stock, t) : empty;
        }
      }
      cost += grade.holdingCost() * stock[t];
    }
    for (int l = 0; l < parts.length; l++) {
      Lot lot = lots.get(l);
      cost += lot.lateCost() * lateness(l);
      cost += parts[l][parts[l].length - 1] * lot.price();
    }
    return cost - grade.surplusValue() * stock[periods - 1];
  }

  private int firstEmpty(double[] stock, int from) {
    int t = from;
    while (t < periods && stock[t] > NOTHING) {
      t++;
    }
    return t;
  }

  private boolean bringForward(int lot, int period, int last, double[] stock) {
    int due = lots.get(lot).due();
    boolean moved = false;
    for (int later = period + 1; later <= last; later++) {
      double amount = parts[lot][later - due];
      if (amount > 0) {
        for (int t = period; t < later; t++) {
          amount = Math.min(amount, Math.max(0, stock[t]));
        }
        for (int t = period; t < later; t++) {
          stock[t] -= amount;
        }
        parts[lot][later - due] -= amount;
        parts[lot][period - due] += amount;
        moved = true;
      }
    }
    return moved;
  }
}
