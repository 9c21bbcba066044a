package dev.precut.solver.verify;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Checks an order book's schedule as a consumer would: from the schedule, the event and the plant
 * alone. It shares no code with the master. {@link SlotAudit} follows the line, and this class
 * recounts the stock, the orders and the money.
 */
public final class BookVerifier {
  /** Amounts may be off by what is made in this many hours, and by this share of themselves. */
  private static final double ROUNDING = 1e-7;

  private final CompleteDisturbance complete;
  private final Disturbance event;
  private final Plant plant;
  private final Planning planning;
  private final Schedule schedule;
  private final List<Instant> dispatches;
  private final SlotAudit line;
  private final double[][] shipped;
  private double sales;
  private double lateCost;
  private double slack;

  private BookVerifier(CompleteDisturbance complete, ControlSystem system, Schedule schedule) {
    this.complete = complete;
    this.schedule = schedule;
    event = complete.event();
    plant = complete.plant();
    planning = plant.planning().orElseThrow();
    dispatches = planning.dispatch().window(event.timestamp(), plant.horizonHours());
    line = new SlotAudit(complete, system, dispatches);
    shipped = new double[plant.products().size()][dispatches.size()];
  }

  /** Returns the first fault found; nothing if the schedule obeys every rule and adds up. */
  public static Optional<Fault> check(
      CompleteDisturbance event, ControlSystem system, Schedule schedule) {
    try {
      new BookVerifier(event, system, schedule).recount();
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(rejection.fault);
    }
  }

  private void recount() {
    Window window = Objects.requireNonNull(schedule.window());
    Rejection.unless(window.dispatches().equals(dispatches), "the dispatches are not the plant's");
    line.follow(schedule.slots(), window);
    int due = countOrders();
    Rejection.unless(
        window.laterOrders() == event.orders().size() - due && schedule.orders().size() == due,
        "the orders are not those that are due within the window");
    double operatingCost = 0;
    double holdingCost = 0;
    double surplusValue = 0;
    for (int p = 0; p < shipped.length; p++) {
      Product product = plant.products().get(p);
      double stock = complete.inventory(p);
      double rounding = ROUNDING * (product.rate() + stock);
      double holding = planning.dispatch().everyHours() * planning.holdingCost(p);
      for (int t = 0; t < dispatches.size(); t++) {
        double made = line.made[p][t];
        rounding += ROUNDING * made;
        stock += made;
        Rejection.unless(
            made <= ROUNDING * product.rate() || stock <= planning.maxStock(p) + rounding,
            "a tank overflows");
        stock -= shipped[p][t];
        Rejection.unless(stock >= -rounding, "more is shipped than there is");
        operatingCost += product.operatingCost() * made;
        holdingCost += holding * stock;
      }
      surplusValue += planning.surplusValue(p) * stock;
      slack += rounding * (holding * dispatches.size() + planning.surplusValue(p));
    }
    compare(
        new ProfitBreakdown(
            sales,
            operatingCost,
            holdingCost,
            line.changeoverCost,
            line.transitionCost,
            planning.idleCost() * line.idleHours,
            lateCost,
            surplusValue));
  }

  /** Checks each order's shipments and outcome, and returns how many orders are due. */
  private int countOrders() {
    Map<String, List<Shipment>> shipments = new HashMap<>();
    for (Shipment shipment : schedule.shipments()) {
      shipments.computeIfAbsent(shipment.order(), id -> new ArrayList<>()).add(shipment);
    }
    Map<String, OrderOutcome> outcomes = new HashMap<>();
    schedule.orders().forEach(outcome -> outcomes.put(outcome.id(), outcome));
    Map<String, Double> shortfall = new HashMap<>();
    long first = planning.dispatch().lastBy(event.timestamp()) + 1;
    Instant beyond = planning.dispatch().at(first + dispatches.size());
    int count = 0;
    for (Order order : event.orders()) {
      if (order.due().isBefore(beyond)) {
        OrderOutcome outcome = outcomes.get(order.id());
        Rejection.unless(outcome != null, "an order has no outcome");
        List<Shipment> parts = Objects.requireNonNullElse(shipments.remove(order.id()), List.of());
        double open = countOrder(order, parts, Objects.requireNonNull(outcome));
        if (open > 0) {
          shortfall.merge(order.product(), open, Double::sum);
        }
        count++;
      }
    }
    Rejection.unless(shipments.isEmpty(), "something ships that is not due within the window");
    Rejection.unless(
        shortfall.keySet().equals(schedule.shortfall().keySet()),
        "the shortfall is not what is open");
    schedule
        .shortfall()
        .forEach(
            (name, amount) ->
                Rejection.unless(
                    Math.abs(amount - shortfall.getOrDefault(name, 0.0)) <= ROUNDING * amount,
                    "the shortfall is not what is open"));
    return count;
  }

  private double countOrder(Order order, List<Shipment> parts, OrderOutcome outcome) {
    int p = line.indexOf(order.product());
    int due = dispatches.size() - 1;
    while (due > 0 && dispatches.get(due).isAfter(order.due())) {
      due--;
    }
    double late =
        planning.dispatch().everyHours()
            * Objects.requireNonNullElse(order.lateCost(), planning.lateCost(p));
    double open = order.amount();
    int last = due;
    for (Shipment part : parts) {
      int t = Collections.binarySearch(dispatches, part.at());
      Rejection.unless(t >= last, "an order ships early, out of turn, or at no dispatch");
      Rejection.unless(part.amount() > 0, "a shipment is empty");
      lateCost += late * open * (t - last);
      open -= part.amount();
      last = t;
      shipped[p][t] += part.amount();
      sales +=
          part.amount()
              * Objects.requireNonNullElse(order.price(), plant.products().get(p).price());
    }
    Rejection.unless(open >= -ROUNDING * order.amount(), "more is shipped than was ordered");
    lateCost += late * open * (dispatches.size() - last);
    Instant done = dispatches.get(open > 0 ? dispatches.size() - 1 : last);
    boolean onTime = open <= 0 && last == due;
    Rejection.unless(
        outcome.due().equals(dispatches.get(due))
            && outcome.amount() == order.amount()
            && Math.abs(outcome.open() - open) <= ROUNDING * order.amount()
            && Math.abs(outcome.lateHours() - Dispatch.hoursBetween(outcome.due(), done)) < 1e-6
            && onTime == (outcome.cause() == null)
            && onTime == (outcome.reason() == null),
        "an order's outcome is not that of its shipments");
    return open;
  }

  private void compare(ProfitBreakdown counted) {
    ProfitBreakdown claimed = Objects.requireNonNull(schedule.breakdown());
    double[] mine = terms(counted);
    double[] theirs = terms(claimed);
    double allowed = slack + ROUNDING * planning.idleCost() * schedule.slots().size();
    for (int k = 0; k < mine.length; k++) {
      Rejection.unless(
          Math.abs(mine[k] - theirs[k]) <= allowed + ROUNDING * (1 + Math.abs(mine[k])),
          "the profit does not add up");
    }
    Rejection.unless(
        Objects.equals(schedule.profit(), claimed.profit()), "the profit is not its breakdown's");
  }

  private static double[] terms(ProfitBreakdown parts) {
    return new double[] {
      parts.sales(),
      parts.operatingCost(),
      parts.inventoryCost(),
      parts.changeoverCost(),
      parts.transitionCost(),
      parts.idleCost(),
      parts.lateCost(),
      parts.surplusValue()
    };
  }
}
