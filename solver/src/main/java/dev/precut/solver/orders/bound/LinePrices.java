package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.simplex.Work;
import java.util.Arrays;

/** The prices of one line's hours in {@link HourPrices}, and the hours that are used at them. */
final class LinePrices {
  private final LineProblem line;
  private final Changeovers arcs;
  private final double[] hours;
  private final double[] prices;
  private final double[] used;
  private final double[] direction;

  /** No price is below this one, at which neither idling nor a transition earns anything. */
  private final double floor;

  private final double[] entryCost;
  private final double[] entryHours;
  private int cheapest;
  private double mean;

  LinePrices(LineProblem line, int periods) {
    this.line = line;
    arcs = line.changeovers();
    hours = new double[periods];
    for (int b = 0; b < line.buckets().count(); b++) {
      hours[line.buckets().period(b)] += line.buckets().length(b);
    }
    floor = lowestPrice(line);
    prices = new double[periods];
    Arrays.fill(prices, floor);
    used = new double[periods];
    direction = new double[periods];
    entryCost = new double[line.products()];
    entryHours = new double[entryCost.length];
  }

  static double lowestPrice(LineProblem line) {
    Changeovers arcs = line.changeovers();
    double lowest = -line.idleCost();
    for (int arc = 0; arc < arcs.count(); arc++) {
      for (int corner = 0; arcs.isAllowed(arc) && corner < arcs.corners(arc); corner++) {
        if (arcs.hoursAt(arc, corner) > 0) {
          lowest = Math.max(lowest, -arcs.costAt(arc, corner) / arcs.hoursAt(arc, corner));
        }
      }
    }
    return lowest;
  }

  /** Starts with no hours used, prices the way into each product, and returns all hours' worth. */
  double open(Work work) {
    double worth = 0;
    cheapest = 0;
    for (int t = 0; t < hours.length; t++) {
      worth += prices[t] * hours[t];
      cheapest =
          hours[t] > 0 && (hours[cheapest] == 0 || prices[t] < prices[cheapest]) ? t : cheapest;
    }
    Arrays.fill(used, 0);
    Arrays.fill(entryCost, Double.POSITIVE_INFINITY);
    for (int from = 0; from <= arcs.origin(); from++) {
      for (int to = 0; to < entryCost.length; to++) {
        int arc = arcs.arc(from, to);
        double cost = arcs.cheapest(arc, prices[cheapest]);
        if (cost < entryCost[to] && from != to) {
          entryCost[to] = cost;
          entryHours[to] = arcs.hoursAt(arc, arcs.cheapestCorner(arc, prices[cheapest]));
        }
      }
    }
    work.add(6L * entryCost.length * entryCost.length);
    return worth;
  }

  /** Returns the least cost of a transition into one of the site's products; may be infinite. */
  double entryCost(int good) {
    return line.product(good) < 0 ? Double.POSITIVE_INFINITY : entryCost[line.product(good)];
  }

  /** Returns what a unit of a product that the line makes costs in a period. */
  double unitCost(int good, int period) {
    int p = line.product(good);
    return hours[period] > 0
        ? (line.makingCost(p) + prices[period]) / line.speed(p)
        : Double.POSITIVE_INFINITY;
  }

  void enter(int good) {
    used[cheapest] += entryHours[line.product(good)];
  }

  void make(int good, int period, double amount) {
    used[period] += amount > 0 ? amount / line.speed(line.product(good)) : 0;
  }

  /** Turns towards the hours that are overused, and returns the direction's largest entry. */
  double aim() {
    // Hours can be made ahead, so a period's excess presses on the periods before it too.
    double largest = 0;
    double later = 0;
    double span = 0;
    for (int t = hours.length - 1; t >= 0; t--) {
      double excess = prices[t] > floor ? used[t] - hours[t] : Math.max(0, used[t] - hours[t]);
      later += excess;
      span += hours[t];
      double own = hours[t] > 0 ? excess / hours[t] : 0;
      double push = Math.max(-1, Math.min(1, own)) + (span > 0 ? later / span : 0);
      direction[t] = 0.6 * direction[t] + 0.4 * push;
      largest = Math.max(largest, Math.abs(direction[t]));
    }
    return largest;
  }

  void move(double step) {
    Arrays.setAll(prices, t -> Math.max(floor, prices[t] + step * direction[t]));
  }

  /** Notes that the prices are the best so far. */
  void keep() {
    mean = 0;
    for (int t = 0; t < hours.length; t++) {
      mean += hours[t] > 0 ? prices[t] * hours[t] / line.buckets().total() : 0;
    }
  }

  /** Returns the mean of the best prices. */
  double mean() {
    return mean;
  }
}
