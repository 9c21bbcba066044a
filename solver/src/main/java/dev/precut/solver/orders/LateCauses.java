package dev.precut.solver.orders;

import static dev.precut.solver.orders.Wording.figure;

import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.schedule.OrderOutcome.Cause;
import dev.precut.solver.text.Words;
import java.util.Arrays;

/** Says why a plan does not fill an order at its dispatch, from what the line does before it. */
final class LateCauses {
  record Why(Cause cause, String reason) {}

  /** Fewer hours than this are rounding, not room for an order. */
  private static final double LEAST_HOURS = 1e-4;

  private final OrderProblem problem;
  private final Opening opening;
  private final double[][] made;
  private final double[][] stock;

  /** For each dispatch, the hours before it that are idle or make what no order takes. */
  private final double[] spareHours;

  /** For each product, the working time before the line can be on it. */
  private final double[] earliest;

  /** For each product, the least hours of a transition into it from another. */
  private final double[] entryHours;

  LateCauses(OrderPlan plan, double[][] made, double[][] stock) {
    problem = plan.problem();
    opening = problem.opening();
    this.made = made;
    this.stock = stock;
    spareHours = spareHours(plan.placement());
    earliest = new double[made.length];
    entryHours = new double[made.length];
    findEarliest();
  }

  private double[] spareHours(Placement visits) {
    int periods = problem.periods();
    double[] spare = new double[periods];
    for (int k = 0; k < visits.size; k++) {
      spare[problem.buckets().period(visits.bucket[k])] += visits.idle[k];
    }
    for (int t = 1; t < periods; t++) {
      spare[t] += spare[t - 1];
    }
    for (int p = 0; p < made.length; p++) {
      double untouched = Double.POSITIVE_INFINITY;
      double soFar = Arrays.stream(made[p]).sum();
      for (int t = periods - 1; t >= 0; t--) {
        untouched = Math.min(untouched, stock[p][t]);
        spare[t] += Math.max(0, Math.min(soFar, untouched) / rate(p) - problem.grade(p).minRun());
        soFar -= made[p][t];
      }
    }
    return spare;
  }

  /** Dijkstra's method over transitions and minimum runs. */
  private void findEarliest() {
    Changeovers arcs = problem.changeovers();
    Arrays.setAll(earliest, to -> arcs.least(arcs.arc(arcs.origin(), to)));
    Arrays.fill(entryHours, Double.POSITIVE_INFINITY);
    boolean[] done = new boolean[earliest.length];
    for (int step = 0; step < done.length; step++) {
      int next = -1;
      for (int p = 0; p < done.length; p++) {
        next = !done[p] && (next < 0 || earliest[p] < earliest[next]) ? p : next;
      }
      done[next] = true;
      double leaving = earliest[next] + problem.minRun(arcs.origin(), next);
      for (int to = 0; to < done.length; to++) {
        earliest[to] = Math.min(earliest[to], leaving + arcs.least(arcs.arc(next, to)));
        entryHours[to] = Math.min(entryHours[to], arcs.least(arcs.arc(next, to)));
      }
    }
  }

  private double rate(int product) {
    return opening.plant().products().get(product).rate();
  }

  /** Explains the amount of an order that does not ship when it is due. */
  Why of(Lot lot, double missing) {
    int p = lot.product();
    int due = lot.due();
    Grade grade = problem.grade(p);
    String name = Words.printable(opening.nameOf(p));
    if (stock[p][due] > LEAST_HOURS * rate(p)) {
      return doesNotPay("the stock of %s earns more from a later order, or as surplus", name);
    }
    if (problem.openCost(lot) < grade.makingCost() - problem.idleCost()) {
      return doesNotPay("its price and its lateness are less than the cost of making %s", name);
    }
    int last = due;
    while (last > 0 && made[p][last] <= 0) {
      last--;
    }
    if (isFull(p, due) || (made[p][last] > 0 && isFull(p, last))) {
      return new Why(
          Cause.TANK_FULL,
          "The tank is full: it holds %s of %s, and is at that level before the dispatch."
              .formatted(figure(opening.planning().maxStock(p)), name));
    }
    double hours = problem.buckets().periodEnd(due);
    if (Double.isInfinite(earliest[p])) {
      return lineFull("no allowed changeovers lead to %s".formatted(name));
    }
    if (earliest[p] >= hours - LEAST_HOURS) {
      return lineFull(
          "it has %s h before the dispatch, and cannot start on %s in that time"
              .formatted(figure(hours), name));
    }
    double needed = made[p][last] > 0 ? 0 : Math.min(entryHours[p], earliest[p]);
    if (spareHours[due] > needed + Math.min(missing / rate(p), grade.minRun()) + LEAST_HOURS) {
      return doesNotPay(
          "the line has "
              + figure(spareHours[due])
              + " h to spare before the dispatch, but using them for %s would cost more in"
              + " changeovers and stock than it earns",
          name);
    }
    return lineFull(
        "the %s that is missing takes %s h, and the %s h before the dispatch go to what earns more or is fixed"
            .formatted(figure(missing), figure(missing / rate(p)), figure(hours)));
  }

  private boolean isFull(int product, int period) {
    double before = period == 0 ? opening.inventory(product) : stock[product][period - 1];
    return before + made[product][period] >= opening.planning().maxStock(product) * (1 - 1e-6);
  }

  private static Why doesNotPay(String because, String name) {
    return new Why(Cause.DOES_NOT_PAY, "It does not pay: " + because.replace("%s", name) + ".");
  }

  private static Why lineFull(String because) {
    return new Why(Cause.LINE_FULL, "The line is full: " + because + ".");
  }
}
