package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound for a book of any size, from a price on each line's hours in each period (Lagrangian
 * relaxation).
 *
 * <p>At given prices the products are independent: each lot takes the cheapest line and period or
 * the stock, or stays open, and a product that is made pays for one transition into it. A
 * subgradient method improves the prices.
 */
public final class HourPrices {
  private static final int MOST_STEPS = 300;

  private final OrderProblem problem;
  private final Work work;
  private final int periods;
  private final List<LinePrices> lines = new ArrayList<>();

  /** For the product at hand, by period: the cheapest line, and what a unit costs there. */
  private final int[] maker;

  private final double[] unitCost;
  private double bound = Double.NEGATIVE_INFINITY;

  /** Works out the prices and the bound, in about as many ticks as are given. */
  public HourPrices(OrderProblem problem, Work work, long ticks) {
    this.problem = problem;
    this.work = work;
    periods = problem.periods();
    maker = new int[periods];
    unitCost = new double[periods];
    problem.lines().forEach(line -> lines.add(new LinePrices(line, periods)));
    improve(work.ticks() + ticks);
  }

  private void improve(long untilTicks) {
    double step = problem.moneyPerHour() / 4;
    for (int k = 0, failures = 0; k == 0 || (k < MOST_STEPS && !work.reached(untilTicks)); k++) {
      double value = evaluate();
      if (value > bound) {
        bound = value;
        lines.forEach(LinePrices::keep);
        step *= 1.2;
        failures = 0;
      } else if (++failures % 4 == 0) {
        step *= 0.6;
      }
      double largest = lines.stream().mapToDouble(LinePrices::aim).max().orElse(0);
      for (int l = 0; l < lines.size() && largest > 0; l++) {
        lines.get(l).move(step / largest);
      }
    }
  }

  /** Returns the least cost at the current prices, and leaves the hours that it uses. */
  private double evaluate() {
    double value = 0;
    for (LinePrices line : lines) {
      value -= line.open(work);
    }
    double[] own = new double[periods];
    for (int good = 0; good < problem.products(); good++) {
      Arrays.fill(own, 0);
      LinePrices entered = findMakers(good);
      double without = supply(good, false, own);
      double with = entered == null ? without : entered.entryCost(good) + supply(good, true, own);
      value += Math.min(with, without);
      if (entered != null && with < without) {
        entered.enter(good);
        for (int t = 0; t < periods; t++) {
          lines.get(maker[t]).make(good, t, own[t]);
        }
      }
    }
    return value;
  }

  /** Finds where a product is made cheapest, and returns the line that enters it cheapest. */
  private @Nullable LinePrices findMakers(int good) {
    Arrays.fill(unitCost, Double.POSITIVE_INFINITY);
    LinePrices entered = null;
    for (int l = 0; l < lines.size(); l++) {
      LinePrices line = lines.get(l);
      if (line.entryCost(good) < Double.POSITIVE_INFINITY) {
        entered =
            entered == null || line.entryCost(good) < entered.entryCost(good) ? line : entered;
        for (int t = 0; t < periods; t++) {
          double cost = line.unitCost(good, t);
          maker[t] = cost < unitCost[t] ? l : maker[t];
          unitCost[t] = Math.min(unitCost[t], cost);
        }
        work.add(4L * periods);
      }
    }
    return entered;
  }

  /** Returns the least cost of a product's lots and stock, and adds up what it makes. */
  private double supply(int product, boolean made, double[] own) {
    Grade grade = problem.grade(product);
    List<Lot> lots = grade.lots();
    double unsold = problem.surplusCost(product, 0);
    double cost = grade.stock() * unsold;
    int[] source = new int[lots.size()];
    double[] saving = new double[lots.size()];
    for (int l = 0; l < source.length; l++) {
      Lot lot = lots.get(l);
      double least = problem.openCost(lot);
      source[l] = -1;
      for (int t = 0; made && t < periods; t++) {
        double unit = unitCost[t] + problem.deliveryCost(lot, t);
        if (unit < least) {
          least = unit;
          source[l] = t;
        }
      }
      cost += least * lot.amount();
      saving[l] = least + unsold - problem.deliveryCost(lot, 0);
    }
    double[] sorted = saving.clone();
    Arrays.sort(sorted);
    // The stock's own price is the saving of the lot at which it runs out.
    double stockPrice = 0;
    for (int low = 0, high = sorted.length - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      double wanted = 0;
      for (int l = 0; l < source.length; l++) {
        wanted += saving[l] >= sorted[middle] ? lots.get(l).amount() : 0;
      }
      if (wanted >= grade.stock()) {
        stockPrice = Math.max(0, sorted[middle]);
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    cost -= stockPrice * grade.stock();
    double left = grade.stock();
    for (int l = 0; l < source.length; l++) {
      if (saving[l] > stockPrice) {
        cost -= (saving[l] - stockPrice) * lots.get(l).amount();
        left -= lots.get(l).amount();
      }
    }
    for (int l = 0; l < source.length; l++) {
      if (saving[l] <= stockPrice && source[l] >= 0) {
        double taken = saving[l] == stockPrice ? Math.min(left, lots.get(l).amount()) : 0;
        left -= taken;
        own[source[l]] += lots.get(l).amount() - taken;
      }
    }
    work.add(100 + source.length * (60L + (made ? 3L * periods : 0)) + 4L * periods);
    return cost + (made ? surplus(product, own) : 0);
  }

  private double surplus(int product, double[] own) {
    Grade grade = problem.grade(product);
    double least = 0;
    int best = -1;
    for (int t = 0; t < periods; t++) {
      double unit = unitCost[t] + problem.surplusCost(product, t);
      if (unit < least) {
        least = unit;
        best = t;
      }
    }
    double most = Math.min(grade.tank(), problem.mostMade(product, periods - 1));
    if (best >= 0) {
      own[best] += most;
    }
    return least * most;
  }

  /** Returns a cost that no plan is below. */
  public double bound() {
    return bound;
  }

  /** Returns the mean price of each line's hours. */
  public double[] meanPrices() {
    return lines.stream().mapToDouble(LinePrices::mean).toArray();
  }
}
