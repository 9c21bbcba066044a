package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Proposal;
import dev.precut.solver.benders.Query;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The best use of the hours once the sequence is fixed. It holds the last sequence timed.
 *
 * <p>Only the row of hours then couples the variables, and every profit is concave and piecewise
 * linear. So it is exact to give each transition its least hours, then meet the needs by urgency,
 * then hand out the rest by slope.
 */
public final class Timing {
  private static final int BISECTIONS = 5;

  private final Market market;
  private final Arcs arcs;
  private final int slots;
  private final int[] sequence;
  private final Underestimate[] costs;
  private final boolean[] makes;
  private final double[] transitionHours;
  private final double[] makingHours;

  /**
   * For each slot's transition and then each slot's product, the next piece to fill and its slope.
   */
  private final int[] pieces;

  private final double[] slopes;

  private final Set<List<Double>> aims = new HashSet<>();

  /**
   * The slot whose product got the last hour, and the room that its piece has to give or take
   * hours.
   */
  private int marginalSlot;

  private double canGive;
  private double canTake;

  private int idleSlot;
  private double idleHours;
  private double missing;
  private double price;
  private double ownProfit;
  private double estimatedCost;

  /** Makes a timing for an event. */
  public Timing(Market market, Arcs arcs) {
    this.market = market;
    this.arcs = arcs;
    slots = market.products();
    sequence = new int[slots];
    costs = new Underestimate[slots];
    makes = new boolean[slots];
    transitionHours = new double[slots];
    makingHours = new double[slots];
    pieces = new int[2 * slots];
    slopes = new double[2 * slots];
  }

  /**
   * Times a sequence, and returns its profit under the cuts; negative infinity if its transitions
   * do not fit.
   */
  public double time(int[] products) {
    System.arraycopy(products, 0, sequence, 0, slots);
    double spare = market.hoursLeft();
    ownProfit = market.stockProfit();
    estimatedCost = 0;
    idleSlot = -1;
    marginalSlot = -1;
    idleHours = 0;
    price = Double.NaN;
    int made = 0;
    for (int slot = slots - 1; slot >= 0; slot--) {
      int product = sequence[slot];
      costs[slot] = arcs.estimate(arcs.into(sequence, slot));
      transitionHours[slot] = costs[slot].min();
      spare -= transitionHours[slot];
      estimatedCost += costs[slot].height(0);
      ownProfit -= slot == 0 ? 0 : market.changeoverCost(sequence[slot - 1], product);
      makes[slot] = (made & 1 << product) == 0;
      made |= 1 << product;
      if (idleSlot < 0 && market.mayIdle(product)) {
        idleSlot = slot;
      }
    }
    if (!(spare >= 0)) {
      missing = Double.POSITIVE_INFINITY;
      return Double.NEGATIVE_INFINITY;
    }
    handOut(meetNeeds(made, spare));
    return ownProfit - estimatedCost;
  }

  /** Returns the hours that are left over. */
  private double meetNeeds(int made, double hours) {
    double spare = hours;
    missing = 0;
    for (int product = 0; product < slots; product++) {
      missing +=
          (made & 1 << product) == 0 ? market.urgency(product) * market.needHours(product) : 0;
    }
    for (int slot = 0; slot < slots; slot++) {
      makingHours[slot] = makes[slot] ? market.needHours(sequence[slot]) : 0;
      spare -= makingHours[slot];
      ownProfit += makingHours[slot] * market.needSlope(sequence[slot], slot);
    }
    for (int slot = spare < 0 ? leastUrgent() : -1; spare < 0 && slot >= 0; slot = leastUrgent()) {
      double dropped = Math.min(-spare, makingHours[slot]);
      makingHours[slot] -= dropped;
      spare += dropped;
      missing += dropped * market.urgency(sequence[slot]);
      ownProfit -= dropped * market.needSlope(sequence[slot], slot);
    }
    return spare;
  }

  private int leastUrgent() {
    int least = -1;
    for (int slot = 0; slot < slots; slot++) {
      if (makingHours[slot] > 0 && (least < 0 || isLessUrgent(slot, least))) {
        least = slot;
      }
    }
    return least;
  }

  private boolean isLessUrgent(int slot, int other) {
    double ahead = market.urgency(sequence[other]) - market.urgency(sequence[slot]);
    return ahead > 0
        || (ahead == 0
            && market.needSlope(sequence[slot], slot) < market.needSlope(sequence[other], other));
  }

  private void handOut(double hours) {
    Arrays.fill(pieces, 0);
    for (int slot = 0; slot < slots; slot++) {
      slopes[slot] = -costs[slot].slope(0);
      slopes[slots + slot] =
          makes[slot] ? market.swapSlope(sequence[slot], slot) : Double.NEGATIVE_INFINITY;
    }
    double spare = hours - lengthenAtOnce(hours);
    while (spare > 0) {
      int best = slopes.length - 1;
      for (int item = best - 1; item >= 0; item--) {
        best = slopes[item] > slopes[best] ? item : best;
      }
      price = slopes[best];
      if (idleSlot >= 0 && (price < 0 || (price == 0 && best < slots))) {
        price = 0;
        idleHours = spare;
        marginalSlot = -1;
        return;
      }
      spare -= best < slots ? lengthenTransition(best, spare) : makeMore(best - slots, spare);
    }
  }

  /**
   * A short cut: takes in one go the transitions' pieces that beat every product's, or as many of
   * the steepest as a few bisections find room for. Returns their hours.
   */
  private double lengthenAtOnce(double spare) {
    double toBeat = idleSlot < 0 ? Double.NEGATIVE_INFINITY : 0;
    double steepest = 0;
    for (int slot = 0; slot < slots; slot++) {
      toBeat = Math.max(toBeat, slopes[slots + slot]);
      steepest = Math.max(steepest, slopes[slot]);
    }
    double taken = takeAbove(toBeat);
    if (taken >= spare) {
      double tooLow = Math.max(toBeat, 1e-6 * steepest);
      double fitting = Math.max(tooLow, steepest);
      for (int round = 0; round < BISECTIONS; round++) {
        double middle = Math.sqrt(tooLow * fitting);
        if (takeAbove(middle) < spare) {
          fitting = middle;
        } else {
          tooLow = middle;
        }
      }
      taken = takeAbove(fitting);
    }
    for (int slot = 0; slot < slots; slot++) {
      Underestimate cost = costs[slot];
      transitionHours[slot] = cost.start(pieces[slot]);
      estimatedCost += cost.height(pieces[slot]) - cost.height(0);
      slopes[slot] =
          pieces[slot] < cost.pieces() ? -cost.slope(pieces[slot]) : Double.NEGATIVE_INFINITY;
    }
    return taken;
  }

  /** Moves past the transitions' pieces that save more than a price, and returns their hours. */
  private double takeAbove(double hourPrice) {
    double taken = 0;
    for (int slot = 0; slot < slots; slot++) {
      pieces[slot] = costs[slot].firstPieceFlatterThan(hourPrice);
      taken += costs[slot].start(pieces[slot]) - costs[slot].min();
    }
    return taken;
  }

  private double lengthenTransition(int slot, double spare) {
    marginalSlot = -1;
    Underestimate cost = costs[slot];
    int next = ++pieces[slot];
    double end = Math.min(cost.start(next), transitionHours[slot] + spare);
    double taken = end < cost.start(next) ? spare : end - transitionHours[slot];
    transitionHours[slot] = end;
    estimatedCost -= slopes[slot] * taken;
    slopes[slot] = next < cost.pieces() ? -cost.slope(next) : Double.NEGATIVE_INFINITY;
    return taken;
  }

  private double makeMore(int slot, double spare) {
    int product = sequence[slot];
    boolean swapping = pieces[slots + slot]++ == 0;
    double length = swapping ? market.swapHours(product) : market.surplusHours(product);
    double taken = Math.min(spare, length);
    marginalSlot = slot;
    canGive = taken;
    canTake = length - taken;
    makingHours[slot] += taken;
    ownProfit += slopes[slots + slot] * taken;
    slopes[slots + slot] = swapping ? market.surplusSlope(product, slot) : Double.NEGATIVE_INFINITY;
    return taken;
  }

  /** Returns the value of the demand that is left unmet. */
  public double missing() {
    return missing;
  }

  /** Returns what one more hour would earn; NaN if it would go to unmet demand. */
  double price() {
    return price;
  }

  /**
   * Returns the timing as a master's answer. The transitions move from the corners of their cuts to
   * where they {@link Underestimate#aim aim}, and the product that got the last hour makes up the
   * difference; if it cannot, they {@link SharedHours share} the hours that they have. No such aim
   * is taken twice, so the corners come up in the end.
   *
   * @param gap the solve's relative gap
   */
  public Proposal<Plan> propose(double bound, boolean finished, double gap) {
    double estimate = ownProfit - estimatedCost;
    double tolerance = gap * Math.abs(estimate) / (2 * slots);
    double[] aimed = new double[slots];
    double longer = 0;
    for (int slot = 0; slot < slots && marginalSlot >= 0; slot++) {
      aimed[slot] = costs[slot].aim(pieces[slot], price, tolerance);
      longer += aimed[slot] - transitionHours[slot];
    }
    if (marginalSlot >= 0 && longer <= canGive && -longer <= canTake) {
      if (moveTo(aimed)) {
        makingHours[marginalSlot] -= longer;
        ownProfit -= price * longer;
      }
    } else if (price > 0) {
      moveTo(SharedHours.aim(costs, transitionHours, price, tolerance));
    }
    List<Plan.Step> steps = new ArrayList<>(slots);
    List<Query> queries = new ArrayList<>(slots);
    for (int slot = 0; slot < slots; slot++) {
      Query query =
          transitionHours[slot] > 0
              ? new Query(arcs.into(sequence, slot), transitionHours[slot])
              : null;
      steps.add(
          new Plan.Step(
              sequence[slot], query, makingHours[slot], slot == idleSlot ? idleHours : 0));
      if (query != null) {
        queries.add(query);
      }
    }
    return new Proposal<>(new Plan(steps), ownProfit, queries, Math.max(bound, estimate), finished);
  }

  private boolean moveTo(double[] aimed) {
    boolean isNew = aims.add(Arrays.stream(aimed).boxed().toList());
    if (isNew) {
      System.arraycopy(aimed, 0, transitionHours, 0, slots);
    }
    return isNew;
  }
}
