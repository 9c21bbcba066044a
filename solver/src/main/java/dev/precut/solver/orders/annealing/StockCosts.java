package dev.precut.solver.orders.annealing;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A quick estimate of what the production of all lines costs in holding and lateness. Products have
 * their places in the site's list.
 *
 * <p>At each dispatch, what is missing is taken to be the orders that cost least there. The cost is
 * then a function of all that was made so far, and a move changes few of its terms. The estimate is
 * exact for a product whose orders share their terms, and otherwise a little low.
 *
 * <p>What misses a truck stays missing until the next, while new goods wait in stock. So a dispatch
 * with a truck also bears the shortage of those without that follow it.
 */
final class StockCosts {
  private static final double NOTHING = 1e-9;
  private static final double[] NO_SHORTAGE = {0};

  private final OrderProblem problem;
  private final int periods;
  private final boolean[] ships;

  /** By product and dispatch: the amounts at which a shortage gets dearer, and its costs there. */
  private final double[][] shortages;

  private final double[][] shortageCosts;

  /** By product and dispatch: the stock at the event and all that was made since. */
  private final double[] supply;

  private final double[] costs;
  private final double[] shift;
  private final int[] firstShifted;
  private final int[] lastShifted;
  private final int[] shifted;
  private int shiftedCount;

  /** What holding counts for; one but where a search wants another view. Reset after a change. */
  double holdingWeight = 1;

  /** The terms that were worked out, for the count of work. */
  long terms;

  StockCosts(OrderProblem problem) {
    this.problem = problem;
    periods = problem.periods();
    ships = new boolean[periods];
    for (int t = 0; t < periods; t++) {
      ships[t] = problem.window().ships(t);
    }
    int cells = problem.products() * periods;
    shortages = new double[cells][];
    shortageCosts = new double[cells][];
    Arrays.fill(shortages, NO_SHORTAGE);
    supply = new double[cells];
    costs = new double[cells];
    shift = new double[cells];
    shifted = new int[problem.products()];
    firstShifted = new int[shifted.length];
    lastShifted = new int[shifted.length];
    Arrays.fill(lastShifted, -1);
    for (int p = 0; p < shifted.length; p++) {
      tabulate(p);
    }
  }

  private void tabulate(int product) {
    Grade grade = problem.grade(product);
    BookWindow window = problem.window();
    List<Lot> byLateness =
        grade.lots().stream().sorted(Comparator.comparingDouble(Lot::lateCost)).toList();
    for (int t = window.nextTruck(0); t < periods; t = window.nextTruck(t + 1)) {
      int cell = product * periods + t;
      int waits = window.nextTruck(t + 1) - t - 1;
      ToDoubleFunction<Lot> late =
          lot -> lot.lateCost() * (1 + waits) + grade.holdingCost() * waits;
      if (t + waits == periods - 1) {
        double surplus = waits > 0 ? grade.surplusValue() : 0;
        ToDoubleFunction<Lot> lost = lot -> late.applyAsDouble(lot) + lot.price() - surplus;
        tabulate(
            cell, byLateness.stream().sorted(Comparator.comparingDouble(lost)).toList(), t, lost);
      } else if (waits == 0 && t > 0 && ships[t - 1] && grade.dueBy()[t] == grade.dueBy()[t - 1]) {
        shortages[cell] = shortages[cell - 1];
        shortageCosts[cell] = shortageCosts[cell - 1];
      } else {
        tabulate(cell, byLateness, t, late);
      }
    }
  }

  private void tabulate(int cell, List<Lot> cheapestFirst, int t, ToDoubleFunction<Lot> unitCost) {
    double[] amounts = new double[cheapestFirst.size() + 1];
    double[] sums = new double[amounts.length];
    int count = 0;
    double slope = Double.NaN;
    for (Lot lot : cheapestFirst) {
      if (lot.due() <= t && lot.amount() > NOTHING) {
        int last = count;
        count += unitCost.applyAsDouble(lot) == slope ? 0 : 1;
        slope = unitCost.applyAsDouble(lot);
        amounts[count] = amounts[last] + lot.amount();
        sums[count] = sums[last] + slope * lot.amount();
      }
    }
    shortages[cell] = Arrays.copyOf(amounts, count + 1);
    shortageCosts[cell] = Arrays.copyOf(sums, count + 1);
  }

  /** Forgets all production, and returns the cost without any. */
  double reset() {
    double total = 0;
    for (int cell = 0; cell < supply.length; cell++) {
      Grade grade = problem.grade(cell / periods);
      supply[cell] = grade.stock();
      costs[cell] = cost(grade, cell, cell % periods, grade.stock());
      total += costs[cell];
    }
    terms += 2L * supply.length;
    return total;
  }

  private double cost(Grade grade, int cell, int t, double supplied) {
    double spare = supplied - grade.dueBy()[t];
    double[] amounts = shortages[cell];
    if (spare >= 0 || amounts.length == 1) {
      return spare
          * (holdingWeight * grade.holdingCost() - (t == periods - 1 ? grade.surplusValue() : 0));
    }
    int low = 1;
    for (int high = amounts.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      terms++;
      if (amounts[middle] < -spare) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    double[] sums = shortageCosts[cell];
    double share = (-spare - amounts[low - 1]) / (amounts[low] - amounts[low - 1]);
    return sums[low - 1] + share * (sums[low] - sums[low - 1]);
  }

  /** Returns what is left after a dispatch, or less than zero what is missing. */
  double spare(int product, int t) {
    return supply[product * periods + t] - problem.grade(product).dueBy()[t];
  }

  /** Proposes to add an amount to a period's production, or to take one away. */
  void propose(int product, int t, double amount) {
    if (lastShifted[product] < 0) {
      shifted[shiftedCount++] = product;
      firstShifted[product] = t;
    } else if (t < firstShifted[product]) {
      firstShifted[product] = t;
    }
    if (t > lastShifted[product]) {
      lastShifted[product] = t;
    }
    shift[product * periods + t] += amount;
  }

  /** Returns what the proposals would add to the cost; infinite if a tank would overflow. */
  double change() {
    double change = 0;
    for (int k = 0; k < shiftedCount && change < Double.POSITIVE_INFINITY; k++) {
      change += change(shifted[k], false);
    }
    return change;
  }

  /** Carries the proposals out, and returns what they add to the cost. */
  double commit() {
    double change = 0;
    for (int k = 0; k < shiftedCount; k++) {
      change += change(shifted[k], true);
    }
    discard();
    return change;
  }

  private double change(int product, boolean commit) {
    Grade grade = problem.grade(product);
    boolean limited = !commit && grade.tank() < Double.POSITIVE_INFINITY;
    int t = firstShifted[product];
    int cell = product * periods + t;
    double before = t == 0 ? grade.stock() : supply[cell - 1];
    int truck = problem.window().truckBefore(t);
    double gone = truck < 0 ? 0 : Math.min(supply[cell - t + truck], grade.dueBy()[truck]);
    double more = 0;
    double change = 0;
    for (;
        t < periods && (t <= lastShifted[product] || Math.abs(more) > NOTHING || !ships[t - 1]);
        t++, cell++) {
      more += shift[cell];
      double supplied = supply[cell] + more;
      if (limited) {
        if (supplied > before + NOTHING && supplied - gone > grade.tank() + NOTHING) {
          return Double.POSITIVE_INFINITY;
        }
        gone = ships[t] ? Math.min(supplied, grade.dueBy()[t]) : gone;
      }
      before = supplied;
      if (Math.abs(more) > NOTHING) {
        double cost = cost(grade, cell, t, supplied);
        change += cost - costs[cell];
        terms += 2;
        if (commit) {
          supply[cell] = supplied;
          costs[cell] = cost;
        }
      }
    }
    terms += t - firstShifted[product];
    return change;
  }

  /** Forgets the proposals. */
  void discard() {
    for (int k = 0; k < shiftedCount; k++) {
      int p = shifted[k];
      Arrays.fill(shift, p * periods + firstShifted[p], p * periods + lastShifted[p] + 1, 0);
      lastShifted[p] = -1;
    }
    shiftedCount = 0;
  }
}
