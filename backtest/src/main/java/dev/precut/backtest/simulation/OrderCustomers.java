package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Shipment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The true order book. The line hears of each change, and of a dispatch only where that did not go
 * as its schedule said.
 */
final class OrderCustomers implements Customers {
  /** A delivery that is short by no more than this share of an order completes it. */
  private static final double TOLERANCE = 1e-3;

  private final Plant plant;
  private final Planning rules;
  private final Bookkeeping accounts;
  private final boolean shipsAllDue;
  private final List<String> names;
  private final Map<String, Order> open = new LinkedHashMap<>();
  private final Set<String> overdue = new HashSet<>();
  private final Map<String, Order> untold = new LinkedHashMap<>();
  private boolean untoldStock = true;
  private long dispatch;

  OrderCustomers(Plant plant, Scenario scenario, Bookkeeping accounts, boolean shipsAllDue) {
    this.plant = plant;
    this.accounts = accounts;
    this.shipsAllDue = shipsAllDue;
    rules = plant.planning().orElseThrow();
    names = plant.products().stream().map(Product::name).toList();
    dispatch = rules.dispatch().lastBy(scenario.start()) + 1;
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.NewOrder change) {
      set(change.order());
      untold.put(change.order().id(), change.order());
    }
  }

  @Override
  public Instant nextDelivery() {
    return rules.dispatch().at(dispatch);
  }

  @Override
  public void deliver(List<Shipment> planned) {
    Instant now = nextDelivery();
    Map<String, Double> plan = new HashMap<>();
    planned.stream()
        .filter(shipment -> shipment.at().equals(now))
        .forEach(shipment -> plan.merge(shipment.order(), shipment.amount(), Double::sum));
    List<Order> touched = new ArrayList<>();
    boolean asPlanned = true;
    boolean truck = rules.dispatch().ships(dispatch);
    for (Order order : open.values().stream().sorted(Comparator.comparing(Order::due)).toList()) {
      double meant = Math.min(order.amount(), plan.getOrDefault(order.id(), 0.0));
      // On a day without a truck nothing falls due, but what is late gets later.
      boolean isDue =
          truck
              ? rules.dispatch().dueAt(now.minusMillis(1), order.due()) == dispatch
              : overdue.contains(order.id());
      if (isDue || meant > 0) {
        double wanted = shipsAllDue && truck ? order.amount() : meant;
        double left = isDue ? ship(order, wanted) : order.amount();
        double leftAsPlanned = order.amount() - meant;
        asPlanned &=
            Math.abs(left - leftAsPlanned) <= (left == 0 ? 1e-6 : TOLERANCE) * order.amount();
        touched.add(order.withAmount(left));
      }
    }
    touched.forEach(this::set);
    if (!asPlanned) {
      touched.forEach(order -> untold.put(order.id(), order));
      untoldStock = true;
    }
    for (int i = 0; i < names.size(); i++) {
      accounts.inventoryCost += every() * rules.holdingCost(i) * accounts.stock[i];
    }
    dispatch++;
  }

  /** Ships up to an amount of a due order, and returns what stays open. */
  private double ship(Order order, double amount) {
    int product = names.indexOf(order.product());
    double price = Objects.requireNonNullElse(order.price(), plant.products().get(product).price());
    double left = order.amount() - accounts.sell(product, amount, price);
    left = left > TOLERANCE * order.amount() ? left : 0;
    if (overdue.add(order.id())) {
      accounts.due += order.amount();
      accounts.onTime += order.amount() - left;
    }
    accounts.lateUnitHours += every() * left;
    accounts.lateCost +=
        every() * left * Objects.requireNonNullElse(order.lateCost(), rules.lateCost(product));
    return left;
  }

  private void set(Order order) {
    if (order.amount() > 0) {
      open.put(order.id(), order);
    } else {
      open.remove(order.id());
      overdue.remove(order.id());
    }
  }

  private double every() {
    return rules.dispatch().everyHours();
  }

  @Override
  public double stockValue() {
    return IntStream.range(0, names.size())
        .mapToDouble(i -> rules.surplusValue(i) * accounts.stock[i])
        .sum();
  }

  @Override
  public double elapsedHours(Instant now) {
    return Disturbance.NO_HOURS;
  }

  /** A dispatch that went wrong must be known before the tanks are. */
  @Override
  public boolean tellBeforeSamples() {
    return true;
  }

  @Override
  public boolean tell(Disturbance.Builder event, Instant now) {
    boolean news = !untold.isEmpty() || untoldStock;
    event.orders(List.copyOf(untold.values()));
    if (untoldStock) {
      event.inventory(accounts.inventory());
    }
    untold.clear();
    untoldStock = false;
    return news;
  }
}
