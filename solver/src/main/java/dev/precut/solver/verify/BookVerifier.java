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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Checks an order book's schedule as a consumer would: from the schedule, the event and the plant
 * alone. It shares no code with the master. {@link SlotAudit} follows each line, and this class
 * recounts the stock, the orders and the money.
 */
public final class BookVerifier {
  /** Amounts may be off by what is made in this many hours, and by this share of themselves. */
  private static final double ROUNDING = 1e-7;

  private static final int FARTHEST = 100_000;

  private final CompleteDisturbance complete;
  private final Disturbance event;
  private final Plant plant;
  private final Planning planning;
  private final Schedule schedule;
  private final List<Instant> dispatches;
  private final boolean[] trucks;
  private final long firstNumber;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<SlotAudit> lines = new ArrayList<>();
  private final double[][] shipped;
  private double sales;
  private double lateCost;
  private double slack;

  private BookVerifier(
      CompleteDisturbance complete, List<ControlSystem> systems, Schedule schedule) {
    this.complete = complete;
    this.schedule = schedule;
    event = complete.event();
    plant = complete.plant();
    planning = plant.planning().orElseThrow();
    plant.products().forEach(product -> indices.put(product.name(), indices.size()));
    Instant lastDue =
        event.orders().stream().map(Order::due).max(Instant::compareTo).orElse(event.timestamp());
    dispatches = planning.window(event.timestamp(), lastDue);
    firstNumber = planning.dispatch().lastBy(event.timestamp()) + 1;
    trucks = new boolean[dispatches.size()];
    for (int t = 0; t < trucks.length; t++) {
      trucks[t] = planning.dispatch().ships(firstNumber + t);
    }
    for (CompleteDisturbance line : complete.lines()) {
      lines.add(new SlotAudit(line, systems.get(lines.size()), dispatches));
    }
    shipped = new double[plant.products().size()][dispatches.size()];
  }

  /** Returns the first fault found; nothing if the schedule obeys every rule and adds up. */
  public static Optional<Fault> check(
      CompleteDisturbance event, List<ControlSystem> systems, Schedule schedule) {
    try {
      new BookVerifier(event, systems, schedule).recount();
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(rejection.fault);
    }
  }

  private void recount() {
    Window window = Objects.requireNonNull(schedule.window());
    Rejection.unless(window.dispatches().equals(dispatches), "the dispatches are not the plant's");
    double[][] production = new double[shipped.length][dispatches.size()];
    int first = 0;
    for (SlotAudit line : lines) {
      String name = plant.lines().isEmpty() ? null : line.name();
      first = line.follow(schedule.slots(), first, name, window.line(name));
      line.addProduction(indices, production);
    }
    Rejection.unless(first == schedule.slots().size(), "the slots are not line by line");
    int due = countOrders();
    Rejection.unless(
        window.laterOrders() == event.orders().size() - due && schedule.orders().size() == due,
        "the orders are not those that are due within the window");

    double holdingCost = 0;
    double surplusValue = 0;
    for (int p = 0; p < shipped.length; p++) {
      Product product = plant.products().get(p);
      double stock = complete.inventory(p);
      double rounding = ROUNDING * (product.rate() + stock);
      double holding = planning.dispatch().everyHours() * planning.holdingCost(p);
      for (int t = 0; t < dispatches.size(); t++) {
        double made = production[p][t];
        rounding += ROUNDING * made;
        stock += made;
        Rejection.unless(
            made <= ROUNDING * product.rate() || stock <= planning.maxStock(p) + rounding,
            "a tank overflows");
        stock -= shipped[p][t];
        Rejection.unless(stock >= -rounding, "more is shipped than there is");

        holdingCost += holding * stock;
      }
      surplusValue += planning.surplusValue(p) * stock;
      slack += rounding * (holding * dispatches.size() + planning.surplusValue(p));
    }
    compare(
        new ProfitBreakdown(
            sales,
            sum(line -> line.operatingCost),
            holdingCost,
            sum(line -> line.changeoverCost),
            sum(line -> line.transitionCost),
            sum(line -> line.idleRate() * line.idleHours),
            lateCost,
            surplusValue));
  }

  private double sum(ToDoubleFunction<SlotAudit> count) {
    return lines.stream().mapToDouble(count).sum();
  }

  /**
   * Returns the first dispatch with a truck after the window, from which on orders are left out.
   */
  private Instant beyond() {
    long next = firstNumber + dispatches.size();
    return planning
        .dispatch()
        .at(
            LongStream.range(next, next + FARTHEST)
                .filter(planning.dispatch()::ships)
                .findFirst()
                .orElse(next));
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
    Instant beyond = beyond();
    boolean anyTruck = IntStream.range(0, trucks.length).anyMatch(t -> trucks[t]);
    int count = 0;
    for (Order order : event.orders()) {
      if (anyTruck && order.due().isBefore(beyond)) {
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
    int p = Objects.requireNonNull(indices.get(order.product()));
    int due = -1;
    for (int t = 0;
        t < trucks.length && (due < 0 || !dispatches.get(t).isAfter(order.due()));
        t++) {
      due = trucks[t] ? t : due;
    }
    double late =
        planning.dispatch().everyHours()
            * Objects.requireNonNullElse(order.lateCost(), planning.lateCost(p));
    double open = order.amount();
    int last = due;
    for (Shipment part : parts) {
      int t = Collections.binarySearch(dispatches, part.at());
      Rejection.unless(t >= last, "an order ships early, out of turn, or at no dispatch");
      Rejection.unless(trucks[t], "an order ships on a day without trucks");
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
    Instant since = order.due().isBefore(outcome.due()) ? order.due() : outcome.due();
    boolean onTime = open <= 0 && !done.isAfter(since);
    Rejection.unless(
        outcome.due().equals(dispatches.get(due))
            && outcome.amount() == order.amount()
            && Math.abs(outcome.open() - open) <= ROUNDING * order.amount()
            && Math.abs(outcome.lateHours() - Dispatch.hoursBetween(since, done)) < 1e-6
            && onTime == (outcome.cause() == null)
            && onTime == (outcome.reason() == null),
        "an order's outcome is not that of its shipments");
    return open;
  }

  private void compare(ProfitBreakdown counted) {
    ProfitBreakdown claimed = Objects.requireNonNull(schedule.breakdown());
    double[] mine = terms(counted);
    double[] theirs = terms(claimed);
    double allowed = slack + ROUNDING * sum(SlotAudit::idleRate) * schedule.slots().size();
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
