package dev.precut.solver.verify;

import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Checks a schedule as a consumer would: from its slots, the event and the plant alone.
 *
 * <p>It shares no code with the masters or the collocation. It recounts the hours, the inventory
 * and the profit by the model's own equations, and {@link TransitionCheck} replays every
 * transition.
 */
public final class Verifier {
  private static final double ROUNDING = 1e-8;

  private final CompleteDisturbance event;
  private final Plant plant;
  private final Grades grades;
  private final TransitionCheck transitions;
  private final double[] stock;
  private final double[] sales;
  private final double[] scale;
  private double hour;
  private double profit;
  private double turnover;

  private Verifier(CompleteDisturbance event, Grades grades, TransitionCheck transitions) {
    this.event = event;
    plant = event.plant();
    this.grades = grades;
    this.transitions = transitions;
    stock = new double[plant.products().size()];
    sales = new double[stock.length];
    scale = new double[stock.length];
    for (int i = 0; i < stock.length; i++) {
      stock[i] = event.inventory(i);
      scale[i] = stock[i] + event.demand(i) + plant.products().get(i).rate() * event.hoursLeft();
    }
    hour = event.event().elapsedHours();
  }

  /**
   * Returns the first fault found; nothing if the slots hold and give this profit and shortfall.
   *
   * @param replayed tells the transitions that have passed this same replay before
   */
  public static Optional<Fault> check(
      CompleteDisturbance event,
      ControlSystem system,
      Predicate<Transition> replayed,
      List<Slot> slots,
      double profit,
      Map<String, Double> shortfall) {
    try {
      new Verifier(event, system.grades(), new TransitionCheck(system, replayed))
          .recount(slots, profit, shortfall);
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(rejection.fault);
    }
  }

  private void recount(List<Slot> slots, double claimedProfit, Map<String, Double> shortfall) {
    Rejection.unless(slots.size() == stock.length, "there is not one slot for each product");
    int previous = -1;
    for (int k = 0; k < slots.size(); k++) {
      int product = indexOf(slots.get(k).product());
      change(k, slots.get(k), previous, product);
      make(slots.get(k), product);
      sell(slots.get(k), k == slots.size() - 1);
      previous = product;
    }
    Rejection.unless(
        isSame(hour, plant.horizonHours(), plant.horizonHours()),
        "the slots do not end with the horizon");
    for (int i = 0; i < stock.length; i++) {
      Product product = plant.products().get(i);
      double missing =
          Math.max(
              0,
              event.due(i) - slots.get(slots.size() - 1).sold().getOrDefault(product.name(), 0.0));
      Rejection.unless(
          isSame(missing, shortfall.getOrDefault(product.name(), 0.0), scale[i]),
          "the shortfall is not the demand less the last slot's sales");
      Rejection.unless(
          sales[i]
              <= Math.max(product.maxSales() - event.sold(i), event.demand(i))
                  + ROUNDING * scale[i],
          "sales exceed their cap");
    }
    Rejection.unless(isSame(profit, claimedProfit, 1 + turnover), "the profit does not add up");
  }

  private void change(int index, Slot slot, int from, int to) {
    double[] start = from < 0 ? event.point() : grades.point(from);
    Rejection.unless(
        from < 0 ? !event.forbidsFirst(to) : !plant.forbids(from, to),
        "a forbidden change is made");
    if (from >= 0) {
      book(-plant.changeoverCost(from, to));
    }
    TransitionCheck check =
        from < 0 ? transitions.after(event.event().earlierInputs()) : transitions;
    Transition transition = slot.transition();
    if (transition == null) {
      check.checkNoneIsNeeded(start, to);
      return;
    }
    Rejection.unless(
        transition.hours() > 0 && isSame(transition.startHour(), hour, plant.horizonHours()),
        "a transition does not follow on from the slot before");
    double cost = check.check(index, transition, start, to);
    Rejection.unless(
        isSame(cost, transition.cost(), cost), "a transition's cost is not that of its inputs");
    book(-cost);
    hour += transition.hours();
  }

  private void make(Slot slot, int index) {
    Product product = plant.products().get(index);
    Rejection.unless(
        isSame(slot.startHour(), hour, plant.horizonHours()),
        "a slot does not follow on from its transition");
    Rejection.unless(
        slot.idleHours() >= 0 && slot.hours() >= slot.idleHours(), "a slot has negative hours");
    Rejection.unless(
        slot.idleHours() == 0 || Double.isFinite(product.maxSales()),
        "the plant idles on a product with no cap");
    Rejection.unless(
        isSame(slot.amount(), product.rate() * (slot.hours() - slot.idleHours()), scale[index]),
        "an amount is not the rate times the hours");
    hour += slot.hours();
    stock[index] += slot.amount();
    book(-product.operatingCost() * slot.amount());
  }

  private void sell(Slot slot, boolean last) {
    for (Map.Entry<String, Double> sale : slot.sold().entrySet()) {
      int i = indexOf(sale.getKey());
      Rejection.unless(
          sale.getValue() >= 0 && (last || plant.sellEarly()),
          "a sale is negative, or earlier than the plant allows");
      stock[i] -= sale.getValue();
      sales[i] += sale.getValue();
      book(plant.products().get(i).price() * sale.getValue());
    }
    for (int i = 0; i < stock.length; i++) {
      Rejection.unless(stock[i] >= -ROUNDING * scale[i], "more is sold than there is");
      book(-plant.inventoryCost() * stock[i]);
    }
  }

  private void book(double money) {
    profit += money;
    turnover += Math.abs(money);
  }

  private int indexOf(String name) {
    int index = 0;
    while (index < stock.length && !plant.products().get(index).name().equals(name)) {
      index++;
    }
    Rejection.unless(index < stock.length, "a product is not the plant's");
    return index;
  }

  private static boolean isSame(double value, double other, double scale) {
    return Math.abs(value - other) <= ROUNDING * scale;
  }
}
