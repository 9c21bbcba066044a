package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Runs a simulated line by its schedule, and books what comes of it. */
final class Operation {
  /** The specification is tested in the middle of each piece of time, of at most this length. */
  private static final Duration PIECE = Duration.ofMinutes(1);

  private final Plant plant;
  private final TrueProcess process;
  private final Bookkeeping accounts;
  private final Customers customers;
  private Deque<Step> steps = new ArrayDeque<>();
  private int product;

  Operation(
      Plant plant, int product, TrueProcess process, Bookkeeping accounts, Customers customers) {
    this.plant = plant;
    this.product = product;
    this.process = process;
    this.accounts = accounts;
    this.customers = customers;
  }

  /** Returns the index of the product that the line is on, or last was on. */
  int product() {
    return product;
  }

  void follow(Schedule schedule) {
    steps = Step.of(schedule, plant);
  }

  /** Returns the step that follows an instant. Past its schedule the line idles as it is. */
  Step stepAfter(Instant now) {
    while (!steps.isEmpty() && !steps.getFirst().end().isAfter(now)) {
      Step over = steps.removeFirst();
      if (over.arrives()) {
        arriveOn(over.product());
      }
      customers.buyEarly(over.sold());
    }
    return steps.isEmpty()
        ? new Step(Instant.MAX, product, Activity.IDLE, process.inputs(), 0, true, Map.of())
        : steps.getFirst();
  }

  /** Carries out a step from an instant, no further than a limit, and returns what it did. */
  Stint carryOut(Step step, Instant from, Instant limit) {
    Instant to =
        customers.nextStopChange(
            from, Collections.min(List.of(limit, step.end(), from.plus(PIECE))));
    double hours = Dispatch.hoursBetween(from, to);
    boolean changing = step.activity() == Activity.CHANGING;
    if (!changing) {
      arriveOn(step.product());
    }
    process.set(step.inputs());
    process.advance(hours / 2, changing ? -1 : product);
    Activity activity = customers.stopped(from) ? Activity.STOPPED : step.activity();
    if (activity == Activity.MAKING && !process.isOn(product)) {
      activity = Activity.OFF_SPECIFICATION;
    }
    double spent = hours;
    if (activity == Activity.MAKING) {
      double amount = Math.max(0, process.rate(product)) * hours;
      double tank =
          plant.planning().map(rules -> rules.maxStock(product)).orElse(Double.POSITIVE_INFINITY);
      double room = Math.max(0, tank - accounts.stock[product]);
      accounts.make(product, Math.min(amount, room));
      spent = amount > room ? hours * room / amount : hours;
      accounts.spend(Activity.IDLE, hours - spent);
    }
    accounts.spend(activity, spent);
    accounts.transitionCost += step.costPerHour() * hours;
    process.advance(hours / 2, changing ? -1 : product);
    if (step.arrives() && to.equals(step.end())) {
      arriveOn(step.product());
    }
    return new Stint(from, to, plant.products().get(step.product()).name(), activity);
  }

  /** The paper's cost of stock is by the slot, which for a real line is the campaign. */
  private void arriveOn(int next) {
    if (next != product) {
      accounts.changeoverCost += plant.changeoverCost(product, next);
      accounts.inventoryCost += plant.inventoryCost() * Arrays.stream(accounts.stock).sum();
      product = next;
    }
  }
}
