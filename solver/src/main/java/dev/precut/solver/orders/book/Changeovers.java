package dev.precut.solver.orders.book;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hours and costs of the transitions, as the cuts stand at one moment. Immutable.
 *
 * <p>Arcs are numbered as in {@link Arcs}. The first transition leaves from the {@link #origin},
 * which is the line as the event finds it. An arc's cost is convex and piecewise linear in its
 * hours, and includes the changeover cost. In a table plant it has one corner. The arc from a
 * product to itself is its cleaning.
 */
public final class Changeovers {
  private final int products;
  private final double[] least;
  private final double[] cost;
  private final double[] fee;

  /** For an arc with a subproblem: the hours at each corner, and the costs there. */
  private final double[] @Nullable [] corners;

  private final double[] @Nullable [] heights;

  /** Returns the plant's table, or for a plant with equations its arcs under the current cuts. */
  public static Changeovers settled(Opening opening, @Nullable EventTransitions cuts) {
    if (cuts != null) {
      cuts.settlePairs();
      if (opening.current() >= 0) {
        cuts.settle(opening.current());
      }
      for (int to = 0; to < cuts.products(); to++) {
        if (mayStartWith(to, opening, cuts::estimate)) {
          cuts.settle(to);
          lengthen(cuts, cuts.first(to), opening.firstTransitionHours(to));
        }
        for (int from = 0; from < cuts.products(); from++) {
          lengthen(cuts, cuts.pair(from, to), opening.planning().transitionHours(from, to));
        }
      }
    }
    return new Changeovers(opening, cuts == null ? null : cuts::estimate);
  }

  /** Returns arcs that no transition beats: from the table's least hours on, at the fee alone. */
  public static Changeovers free(Opening opening) {
    Underestimate any = Underestimate.of(0, opening.plant().horizonHours());
    return new Changeovers(opening, opening.plant().hasEquations() ? arc -> any : null);
  }

  /** A transition whose least hours lie beyond its range lasts just that long. */
  private static void lengthen(EventTransitions cuts, int arc, double leastHours) {
    Underestimate range = cuts.estimate(arc);
    if (range.isUsable() && range.max() > 0 && range.max() < leastHours) {
      cuts.update(arc, Underestimate.of(leastHours, leastHours));
    }
  }

  private Changeovers(Opening opening, @Nullable IntFunction<Underestimate> cuts) {
    Plant plant = opening.plant();
    products = plant.products().size();
    least = new double[(products + 1) * products];
    cost = new double[least.length];
    fee = new double[least.length];
    corners = new double[least.length][];
    heights = new double[least.length][];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int to = 0; to < products; to++) {
      for (int from = 0; from < products; from++) {
        if (from != to && !plant.forbids(from, to)) {
          double hours = opening.planning().transitionHours(from, to);
          allow(arc(from, to), hours, plant.changeoverCost(from, to), cuts);
        }
      }
      if (opening.planning().cleaningHours(to) > 0) {
        Planning planning = opening.planning();
        allow(arc(to, to), planning.cleaningHours(to), planning.cleaningCost(to), null);
      }
      if (mayStartWith(to, opening, cuts)) {
        boolean free = to == opening.current() || opening.product() < 0;
        double changeoverCost = free ? 0 : plant.changeoverCost(opening.product(), to);
        allow(arc(products, to), opening.firstTransitionHours(to), changeoverCost, cuts);
      }
    }
  }

  /**
   * Returns whether the rules let the first campaign be of a product. A table plant always starts
   * with the campaign under way, if only for no time. A transition that is under way is finished,
   * unless its product is out of reach.
   */
  private static boolean mayStartWith(
      int product, Opening opening, @Nullable IntFunction<Underestimate> cuts) {
    int products = opening.plant().products().size();
    int current = opening.current();
    if (current < 0 || product == current) {
      return true;
    }
    if (cuts == null || opening.plant().forbids(opening.product(), product)) {
      return false;
    }
    return opening.isChanging()
        ? !cuts.apply(products * products + current).isUsable()
        : opening.owedHours() <= Buckets.ROUNDING;
  }

  private Changeovers(Changeovers same, int product) {
    products = same.products;
    least = new double[same.least.length];
    cost = new double[least.length];
    fee = cost;
    corners = new double[least.length][];
    heights = corners;
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    least[arc(products, product)] = 0;
  }

  /** Returns the arcs of a line that can reach nothing, and idles in the name of a product. */
  Changeovers stranded(int product) {
    return new Changeovers(this, product);
  }

  private Changeovers(Changeovers same, double hourCost, double runCost) {
    products = same.products;
    least = same.least;
    fee = same.fee;
    corners = same.corners;
    cost = same.cost.clone();
    heights = same.heights.clone();
    for (int arc = 0; arc < cost.length; arc++) {
      cost[arc] += isAllowed(arc) ? runCost + hourCost * least[arc] : 0;
      if (hasSubproblem(arc)) {
        double[] dearer = new double[corners(arc)];
        for (int corner = 0; corner < dearer.length; corner++) {
          dearer[corner] = same.priced(arc, corner, hourCost) + runCost;
        }
        heights[arc] = dearer;
      }
    }
  }

  /** Returns the arcs with a cost on top for each of their hours, and one for each use. */
  Changeovers dearer(double hourCost, double runCost) {
    return new Changeovers(this, hourCost, runCost);
  }

  private void allow(
      int arc,
      double leastHours,
      double changeoverCost,
      @Nullable IntFunction<Underestimate> cuts) {
    Underestimate estimate = cuts == null ? null : cuts.apply(arc);
    if (estimate != null && !estimate.isUsable()) {
      return;
    }
    least[arc] = leastHours;
    fee[arc] = changeoverCost;
    cost[arc] = changeoverCost;
    if (estimate == null || estimate.max() == 0) {
      return;
    }
    least[arc] = Math.max(leastHours, estimate.min());
    cost[arc] += estimate.heightAt(least[arc]);
    double[] hours = new double[estimate.pieces() + 1];
    double[] costs = new double[hours.length];
    hours[0] = least[arc];
    costs[0] = cost[arc];
    int count = 1;
    for (int piece = 1; piece <= estimate.pieces(); piece++) {
      if (estimate.start(piece) > hours[count - 1] * (1 + 1e-9)) {
        hours[count] = estimate.start(piece);
        costs[count++] = changeoverCost + estimate.height(piece);
      }
    }
    corners[arc] = Arrays.copyOf(hours, count);
    heights[arc] = Arrays.copyOf(costs, count);
  }

  /** Returns what stands for the line at the event where an arc needs a product to leave. */
  public int origin() {
    return products;
  }

  /** Returns the number of arcs, allowed or not. */
  public int count() {
    return least.length;
  }

  /** Returns the number of an arc. */
  public int arc(int from, int to) {
    return from * products + to;
  }

  /** Returns whether the line may take an arc. */
  public boolean isAllowed(int arc) {
    return least[arc] < Double.POSITIVE_INFINITY;
  }

  /** Returns whether an arc has a subproblem, which gives its true cost and its control moves. */
  public boolean hasSubproblem(int arc) {
    return corners[arc] != null;
  }

  /** Returns an arc's least hours; infinite if it is not allowed. */
  public double least(int arc) {
    return least[arc];
  }

  /** Returns an arc's greatest hours. */
  public double most(int arc) {
    return hoursAt(arc, corners(arc) - 1);
  }

  /** Returns the part of an arc's cost that is the plant file's {@code changeoverCost}. */
  public double fee(int arc) {
    return fee[arc];
  }

  /** Returns the number of corners of an arc's cost. */
  public int corners(int arc) {
    double[] hours = corners[arc];
    return hours == null ? 1 : hours.length;
  }

  /** Returns the hours at a corner. */
  public double hoursAt(int arc, int corner) {
    double[] hours = corners[arc];
    return hours == null ? least[arc] : hours[corner];
  }

  /** Returns the cost at a corner. */
  public double costAt(int arc, int corner) {
    double[] costs = heights[arc];
    return costs == null ? cost[arc] : costs[corner];
  }

  /** Returns an arc's cost for some hours within its range. */
  public double cost(int arc, double duration) {
    double[] hours = corners[arc];
    if (hours == null || hours.length == 1) {
      return cost[arc];
    }
    int found = Arrays.binarySearch(hours, 1, hours.length - 1, duration);
    int after = found >= 0 ? found : -found - 1;
    double share = (duration - hours[after - 1]) / (hours[after] - hours[after - 1]);
    return costAt(arc, after - 1) + share * (costAt(arc, after) - costAt(arc, after - 1));
  }

  /** Returns the corner at which an arc costs least, if each of its hours has a price. */
  public int cheapestCorner(int arc, double hourPrice) {
    int low = 0;
    int high = corners(arc) - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (priced(arc, middle + 1, hourPrice) < priced(arc, middle, hourPrice)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the least that an arc costs with its hours; infinite if it is not allowed. */
  public double cheapest(int arc, double hourPrice) {
    return isAllowed(arc)
        ? priced(arc, cheapestCorner(arc, hourPrice), hourPrice)
        : Double.POSITIVE_INFINITY;
  }

  private double priced(int arc, int corner, double hourPrice) {
    return costAt(arc, corner) + hourPrice * hoursAt(arc, corner);
  }
}
