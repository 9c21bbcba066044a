package dev.precut.solver.demand;

import dev.precut.solver.benders.Query;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A master's plan spelled out as slots, with the sales and the control moves. It is not verified
 * yet.
 */
public final class PlanWriter {
  public final List<Slot> slots = new ArrayList<>();
  public final Map<String, Double> shortfall = new LinkedHashMap<>();
  public final ProfitBreakdown breakdown;

  /** The query behind each slot's transition, by the slot's index. */
  public final Map<Integer, Query> queries = new HashMap<>();

  private final Market market;
  private final Plant plant;
  private final List<Map<String, Double>> sold = new ArrayList<>();
  private double sales;
  private double unitsHeld;

  /** Writes a plan whose transitions are solved. */
  public PlanWriter(Market market, Plan plan, EventTransitions transitions) {
    this.market = market;
    plant = market.event().plant();
    List<Plan.Step> steps = plan.steps();
    steps.forEach(step -> sold.add(new LinkedHashMap<>()));
    for (int product = 0; product < plant.products().size(); product++) {
      sell(product, steps);
    }
    double hour = market.event().event().elapsedHours();
    double operatingCost = 0;
    double changeoverCost = 0;
    double transitionCost = 0;
    for (int slot = 0; slot < steps.size(); slot++) {
      Plan.Step step = steps.get(slot);
      Product product = plant.products().get(step.product());
      Query query = step.transition();
      Transition transition = query == null ? null : transitions.publish(query, hour);
      if (transition != null) {
        queries.put(slot, query);
        hour += transition.hours();
        transitionCost += transition.cost();
      }
      double amount = product.rate() * step.makingHours();
      double hours = step.makingHours() + step.idleHours();
      slots.add(
          new Slot(
              product.name(), transition, hour, hours, step.idleHours(), amount, sold.get(slot)));
      hour += hours;
      operatingCost += product.operatingCost() * amount;
      changeoverCost +=
          slot == 0 ? 0 : plant.changeoverCost(steps.get(slot - 1).product(), step.product());
    }
    breakdown =
        new ProfitBreakdown(
            sales,
            operatingCost,
            plant.inventoryCost() * unitsHeld,
            changeoverCost,
            transitionCost);
  }

  /** Sells as early as the rules allow, keeping the newest product back for the demand. */
  private void sell(int index, List<Plan.Step> steps) {
    CompleteDisturbance event = market.event();
    Product product = plant.products().get(index);
    int last = steps.size() - 1;
    int madeIn = last;
    double made = 0;
    for (int slot = 0; slot <= last; slot++) {
      if (steps.get(slot).product() == index) {
        madeIn = slot;
        made = product.rate() * steps.get(slot).makingHours();
      }
    }
    double stock = event.inventory(index);
    double total = Math.min(stock + made, market.mostSales(index));
    double atEnd = plant.sellEarly() ? Math.min(total, event.due(index)) : total;
    double whenMade = Math.max(0, made - atEnd);
    double atStart = Math.max(0, total - atEnd - whenMade);
    book(0, product, atStart, total);
    book(madeIn, product, whenMade, total);
    book(last, product, atEnd, total);
    sales += product.price() * total;
    unitsHeld += (stock - atStart) * (last + 1) + (made - whenMade) * (last + 1 - madeIn) - atEnd;
    double missing = event.due(index) - total;
    if (missing > 2 * Market.ROUNDING * event.due(index)) {
      shortfall.put(product.name(), missing);
    }
  }

  private void book(int slot, Product product, double amount, double total) {
    if (amount > 1e-12 * total) {
      sold.get(slot).merge(product.name(), amount, Double::sum);
    }
  }
}
