package dev.precut.solver.orders.answer;

import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
  private final BookWindow window;
  private final Planning planning;
  private final int periods;
  private final double every;
  private final Map<String, Fate> fates = new HashMap<>();

  /** By product and dispatch: what is made before it, and what is in stock after it. */
  private final double[][] made;

  private final double[][] stock;
  private double sales;
  private double lateCost;

  /** Counts a plan, given each line's slots. */
  public Accounts(OrderPlan plan, List<List<Slot>> slots) {
    this.plan = plan;
    OrderProblem problem = plan.problem();
    window = problem.window();
    planning = window.planning();
    periods = problem.periods();
    every = planning.dispatch().everyHours();
    made = OrderPlan.made(problem, plan.placements(), -1);
    stock = new double[made.length][periods];
    double holdingCost = 0;
    double surplusValue = 0;
    for (int p = 0; p < made.length; p++) {
      for (int l = 0; l < problem.grade(p).lots().size(); l++) {
        ship(problem.grade(p).lots().get(l), l);
      }
      for (int t = 0; t < periods; t++) {
        made[p][t] *= window.unit(p);
        stock[p][t] += made[p][t] + (t == 0 ? window.inventory(p) : stock[p][t - 1]);
        holdingCost += every * planning.holdingCost(p) * Math.max(0, stock[p][t]);
      }
      surplusValue += planning.surplusValue(p) * Math.max(0, stock[p][periods - 1]);
    }
    shipments.sort(Comparator.comparing(Shipment::at));
    report();
    breakdown = breakdown(slots, holdingCost, surplusValue);
  }

  private Product product(int index) {
    return window.plant().products().get(index);
  }

  /** Shares what ships of a lot among its orders, the earliest first. */
  private void ship(Lot lot, int index) {
    int p = lot.product();
    double unit = window.unit(p);
    int t = lot.due();
    double available = unit * plan.shipping().get(p).shipped(index, t);
    for (Order order : lot.orders()) {
      double dust = 1e-11 * order.amount() + Math.min(1e-8 * unit, 1e-6 * order.amount());
      double open = order.amount();
      double missing = open;
      while (t < periods) {
        double amount = available >= open - dust ? open : available > dust ? available : 0;
        if (amount > 0) {
          shipments.add(new Shipment(order.id(), window.dispatches().get(t), amount));
          available -= amount;
          stock[p][t] -= amount;
          open -= amount;
          sales += amount * Objects.requireNonNullElse(order.price(), product(p).price());
          lateCost += amount * (t - lot.due()) * lot.lateCost() / unit;
        }
        missing = t == lot.due() ? open : missing;
        if (open == 0) {
          break;
        }
        available = ++t < periods ? unit * plan.shipping().get(p).shipped(index, t) : 0;
      }
      lateCost += open * (periods - lot.due()) * lot.lateCost() / unit;
      fates.put(order.id(), new Fate(lot, missing, open, Math.min(t, periods - 1)));
    }
  }

  private void report() {
    LateCauses causes = new LateCauses(plan, made, stock, shipments);
    double[] open = new double[made.length];
    for (Order order : window.event().orders()) {
      Fate fate = fates.get(order.id());
      if (fate != null) {
        int due = fate.lot.due();
        Instant since = Collections.min(List.of(order.due(), window.dispatches().get(due)));
        LateCauses.Why why = causes.of(order, fate.lot, fate.missing, fate.open).orElse(null);
        outcomes.add(
            new OrderOutcome(
                order.id(),
                order.product(),
                order.amount(),
                window.dispatches().get(due),
                Dispatch.hoursBetween(since, window.dispatches().get(fate.last)),
                fate.open,
                why == null ? null : why.cause(),
                why == null ? null : why.reason()));
        open[fate.lot.product()] += fate.open;
      }
    }
    for (int p = 0; p < open.length; p++) {
      if (open[p] > 0) {
        shortfall.put(window.nameOf(p), open[p]);
      }
    }
  }

  /** Returns what is in stock of a product at the end of the window. */
  double left(int product) {
    return stock[product][periods - 1];
  }

  private ProfitBreakdown breakdown(
      List<List<Slot>> slots, double holdingCost, double surplusValue) {
    double operatingCost = 0;
    double transitionCost = 0;
    double idleCost = 0;
    for (int l = 0; l < slots.size(); l++) {
      LineProblem line = plan.problem().line(l);
      Placement visits = plan.placements().get(l);
      double idleHours = line.forcedIdleHours() + Arrays.stream(visits.idle, 0, visits.size).sum();
      idleCost += line.idleCost() * idleHours;
      for (Slot slot : slots.get(l)) {
        Product product =
            line.opening().plant().products().get(line.opening().indexOf(slot.product()));
        operatingCost += product.operatingCost() * slot.amount();
        Transition transition = slot.transition();
        transitionCost += transition == null ? 0 : transition.cost();
      }
    }
    return new ProfitBreakdown(
        sales,
        operatingCost,
        holdingCost,
        plan.changeovers().stream().mapToDouble(change -> change.arcs().fee(change.arc())).sum(),
        transitionCost,
        idleCost,
        lateCost,
        surplusValue);
  }
}
