package dev.precut.solver.orders;

import static dev.precut.solver.orders.TinySite.PRODUCTS;
import static dev.precut.solver.orders.TinySite.STEPS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The best profit of a {@link TinySite} in whole hours, by trying every way of both lines. */
final class EveryWay {
  /** What a line makes of one product before one dispatch takes this many bits of a key. */
  private static final int BITS = 4;

  private static final int PER_PRODUCT = 4 * BITS;

  private final TinySite site;
  private final TinySite.Line line;

  /** The least cost of each pattern of production. */
  private final Map<Long, Double> patterns = new HashMap<>();

  private EveryWay(TinySite site, TinySite.Line line) {
    this.site = site;
    this.line = line;
    for (int p = 0; p < PRODUCTS; p++) {
      if (line.rate[p] > 0 && (line.current < 0 || line.current == p)) {
        go(0, p, line.current < 0 ? 0 : line.runHours, 0, 0);
      }
    }
  }

  static double best(TinySite site) {
    Map<Long, Double> first = new EveryWay(site, site.lines.get(0)).patterns;
    Map<Long, Double> second = new EveryWay(site, site.lines.get(1)).patterns;
    double[][] earnings = new double[PRODUCTS][1 << PER_PRODUCT];
    Arrays.stream(earnings).forEach(row -> Arrays.fill(row, Double.NaN));
    double best = Double.NEGATIVE_INFINITY;
    for (var one : first.entrySet()) {
      for (var other : second.entrySet()) {
        double profit = -one.getValue() - other.getValue();
        for (int p = 0; p < PRODUCTS; p++) {
          int made = (int) ((one.getKey() + other.getKey()) >> (p * PER_PRODUCT)) & 0xFFFF;
          if (Double.isNaN(earnings[p][made])) {
            earnings[p][made] = earned(site, p, made);
          }
          profit += earnings[p][made];
        }
        best = Math.max(best, profit);
      }
    }
    return best;
  }

  private void go(int step, int on, int run, long made, double cost) {
    if (step == STEPS) {
      patterns.merge(made, cost, Math::min);
      return;
    }
    go(step + 1, on, run, made, cost + (line.down[step] ? 0 : line.idleCost));
    if (!line.down[step] && run < line.maxRun[on]) {
      long period = site.dispatches.stream().filter(dispatch -> dispatch <= step).count();
      long more = (long) line.rate[on] << (on * PER_PRODUCT + (int) period * BITS);
      go(
          step + 1,
          on,
          run + 1,
          made + more,
          cost + (double) line.rate[on] * line.operatingCost[on]);
    }
    for (int to = 0; to < PRODUCTS && run >= line.minRun[on]; to++) {
      int end = step + line.hours[on][to];
      boolean allowed =
          to == on ? end > step && line.maxRun[on] != TinySite.NONE : !line.forbidden[on][to];
      if (allowed
          && line.rate[to] > 0
          && end <= STEPS
          && IntStream.range(step, end).noneMatch(k -> line.down[k])) {
        go(end, to, 0, made, cost + line.fee[on][to]);
      }
    }
  }

  /** No surplus is worth a price, so all that is due ships as soon as it can. */
  private static double earned(TinySite site, int p, int made) {
    int[] due = new int[site.dispatches.size()];
    for (TinySite.Wish wish : site.wishes) {
      int at = site.ships.indexOf(true);
      for (int t = at; t < due.length; t++) {
        at = site.ships.get(t) && site.dispatches.get(t) <= wish.dueStep() ? t : at;
      }
      due[at] += wish.product() == p ? wish.amount() : 0;
    }
    double money = 0;
    int stock = site.stock[p];
    int open = 0;
    for (int t = 0; t < due.length; t++) {
      int amount = (made >> (t * BITS)) & ((1 << BITS) - 1);
      stock += amount;
      if (amount > 0 && stock > site.tank[p]) {
        return Double.NEGATIVE_INFINITY;
      }
      open += due[t];
      int shipped = site.ships.get(t) ? Math.min(stock, open) : 0;
      stock -= shipped;
      open -= shipped;
      money += shipped * site.price[p] - stock * site.holdingCost[p] - open * site.lateCost[p];
    }
    return money + stock * site.surplusValue[p];
  }
}
