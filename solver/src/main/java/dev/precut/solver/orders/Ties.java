package dev.precut.solver.orders;

import dev.precut.solver.orders.book.OrderPlan;
import java.util.Arrays;
import java.util.List;

/**
 * What decides between plans of equal profit, in this order. Less is better.
 *
 * @param lateness what is late, times the dispatches that it misses
 * @param makingHours which differ where production costs nothing
 */
record Ties(double lateness, double changeHours, int runs, double makingHours) {
  /** Amounts and hours within this share are the same. */
  private static final double ROUNDING = 1e-6;

  static Ties of(OrderPlan plan) {
    double lateness = 0;
    for (int p = 0; p < plan.problem().products(); p++) {
      for (int l = 0; l < plan.problem().grade(p).lots().size(); l++) {
        lateness += plan.shipping().get(p).lateness(l);
      }
    }
    List<OrderPlan.Changeover> changes = plan.changeovers();
    return new Ties(
        lateness,
        changes.stream().mapToDouble(OrderPlan.Changeover::hours).sum(),
        changes.size(),
        plan.placements().stream()
            .mapToDouble(visits -> Arrays.stream(visits.making, 0, visits.size).sum())
            .sum());
  }

  /** Returns whether a planner would change to this plan from another that earns as much. */
  boolean isWorthAChangeFrom(Ties other) {
    return compare(other) < 0;
  }

  boolean isBetterThan(Ties other) {
    int order = compare(other);
    return (order != 0 ? order : compare(makingHours, other.makingHours)) < 0;
  }

  private int compare(Ties other) {
    int order = compare(lateness, other.lateness);
    order = order != 0 ? order : compare(changeHours, other.changeHours);
    return order != 0 ? order : Integer.compare(runs, other.runs);
  }

  private static int compare(double ours, double theirs) {
    return Math.abs(ours - theirs) <= ROUNDING * (1 + theirs) ? 0 : Double.compare(ours, theirs);
  }
}
