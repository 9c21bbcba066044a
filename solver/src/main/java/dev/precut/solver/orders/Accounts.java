package dev.precut.solver.orders;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A plan in the plant's own units: what ships, what becomes of each order, and the money. */
public final class Accounts {
  /** What a plan does for an order; {@code last} is the dispatch that completes it. */
  private record Fate(Lot lot, double missing, double open, int last) {}

  public final List<Shipment> shipments = new ArrayList<>();
  public final List<OrderOutcome> outcomes = new ArrayList<>();
  public final Map<String, Double> shortfall = new LinkedHashMap<>();
  public final ProfitBreakdown breakdown;

  private final OrderPlan plan;
  private final Opening opening;
  private final Planning planning;
  private final int periods;
  private final double every;
  private final Map<String, Fate> fates = new HashMap<>();

  /** By product and dispatch: what is made before it, and what is in stock after it. */
  private final double[][] made;

  private final double[][] stock;
  private double sales;
  private double lateCost;

  Accounts(OrderPlan plan, List<Slot> slots) {
    this.plan = plan;
    OrderProblem problem = plan.problem();
    opening = problem.opening();
    planning = opening.planning();
    periods = problem.periods();
    every = planning.dispatch().everyHours();
    made = new double[problem.products()][periods];
    stock = new double[made.length][periods];
    Buckets buckets = problem.buckets();
    Placement visits = plan.placement();
    double idleHours = problem.forcedIdleHours();
    for (int k = 0; k < visits.size; k++) {
      int p = visits.product[k];
      made[p][buckets.period(visits.bucket[k])] += product(p).rate() * visits.making[k];
      idleHours += visits.idle[k];
    }
    double holdingCost = 0;
    double surplusValue = 0;
    for (int p = 0; p < made.length; p++) {
      for (int l = 0; l < problem.grade(p).lots().size(); l++) {
        ship(problem.grade(p).lots().get(l), l);
      }
      for (int t = 0; t < periods; t++) {
        stock[p][t] += made[p][t] + (t == 0 ? opening.inventory(p) : stock[p][t - 1]);
        holdingCost += every * planning.holdingCost(p) * Math.max(0, stock[p][t]);
      }
      surplusValue += planning.surplusValue(p) * Math.max(0, stock[p][periods - 1]);
    }
    shipments.sort(Comparator.comparing(Shipment::at));
    report();
    breakdown = breakdown(slots, holdingCost, planning.idleCost() * idleHours, surplusValue);
  }

  private Product product(int index) {
    return opening.plant().products().get(index);
  }

  /** Shares what ships of a lot among its orders, the earliest first. */
  private void ship(Lot lot, int index) {
    int p = lot.product();
    double rate = product(p).rate();
    int t = lot.due();
    double available = rate * plan.shipping().get(p).shipped(index, t);
    for (Order order : lot.orders()) {
      double dust = 1e-11 * order.amount() + Math.min(1e-8 * rate, 1e-6 * order.amount());
      double open = order.amount();
      double missing = open;
      while (t < periods) {
        double amount = available >= open - dust ? open : available > dust ? available : 0;
        if (amount > 0) {
          shipments.add(new Shipment(order.id(), opening.dispatches().get(t), amount));
          available -= amount;
          stock[p][t] -= amount;
          open -= amount;
          sales += amount * Objects.requireNonNullElse(order.price(), product(p).price());
          lateCost += amount * (t - lot.due()) * lot.lateCost() / rate;
        }
        missing = t == lot.due() ? open : missing;
        if (open == 0) {
          break;
        }
        available = ++t < periods ? rate * plan.shipping().get(p).shipped(index, t) : 0;
      }
      lateCost += open * (periods - lot.due()) * lot.lateCost() / rate;
      fates.put(order.id(), new Fate(lot, missing, open, Math.min(t, periods - 1)));
    }
  }

  private void report() {
    LateCauses causes = new LateCauses(plan, made, stock);
    double[] open = new double[made.length];
    for (Order order : opening.event().orders()) {
      Fate fate = fates.get(order.id());
      if (fate != null) {
        int due = fate.lot.due();
        LateCauses.Why why = fate.missing > 0 ? causes.of(fate.lot, fate.missing) : null;
        outcomes.add(
            new OrderOutcome(
                order.id(),
                order.product(),
                order.amount(),
                opening.dispatches().get(due),
                opening.dispatchHour(fate.last) - opening.dispatchHour(due),
                fate.open,
                why == null ? null : why.cause(),
                why == null ? null : why.reason()));
        open[fate.lot.product()] += fate.open;
      }
    }
    for (int p = 0; p < open.length; p++) {
      if (open[p] > 0) {
        shortfall.put(opening.nameOf(p), open[p]);
      }
    }
  }

  private ProfitBreakdown breakdown(
      List<Slot> slots, double holdingCost, double idleCost, double surplusValue) {
    double operatingCost = 0;
    double transitionCost = 0;
    for (Slot slot : slots) {
      operatingCost += product(opening.indexOf(slot.product())).operatingCost() * slot.amount();
      Transition transition = slot.transition();
      transitionCost += transition == null ? 0 : transition.cost();
    }
    return new ProfitBreakdown(
        sales,
        operatingCost,
        holdingCost,
        plan.fees(),
        transitionCost,
        idleCost,
        lateCost,
        surplusValue);
  }
}
