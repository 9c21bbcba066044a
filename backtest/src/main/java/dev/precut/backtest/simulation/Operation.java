package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one simulated line by its schedule, and books what comes of it. */
final class Operation {
  /** The specification is tested in the middle of each piece of time, of at most this length. */
  private static final Duration PIECE = Duration.ofMinutes(1);

  /** Schedules are followed to the millisecond, so a run may pass its limit by rounding. */
  private static final double ROUNDING_HOURS = 1e-3;

  final String name;
  final Plant plant;
  final TrueProcess process;
  final Stops stops;
  private final @Nullable Planning rules;
  private final Bookkeeping accounts;
  private final Customers customers;
  private Deque<Step> steps = new ArrayDeque<>();
  private @Nullable Step cleaning;
  private int product;
  private double runHours;

  Operation(String name, Plant plant, String first, Bookkeeping accounts, Customers customers) {
    this.name = name;
    this.plant = plant;
    this.accounts = accounts;
    this.customers = customers;
    product = plant.products().stream().map(Product::name).toList().indexOf(first);
    process = new TrueProcess(plant, product);
    rules = plant.planning().orElse(null);
    stops = new Stops(rules);
  }

  /** Returns the product that the line is on, or last was on. */
  Product product() {
    return plant.products().get(product);
  }

  /** Takes a new schedule. A cleaning under way goes on, if that leaves the line idle. */
  void follow(Schedule schedule, Instant now) {
    steps = Step.of(schedule, plant, name, product);
    Step next = steps.stream().filter(step -> step.end().isAfter(now)).findFirst().orElse(null);
    if (cleaning != null && next != null && next.activity() == Activity.IDLE) {
      steps.addFirst(cleaning);
    }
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
    boolean stopped = stops.holdAfter(from);
    Instant to =
        stops.nextChange(from, Collections.min(List.of(limit, step.end(), from.plus(PIECE))));
    double hours = Dispatch.hoursBetween(from, to);
    boolean changing = step.activity() == Activity.CHANGING;
    if (!changing) {
      arriveOn(step.product());
    }
    process.set(step.inputs());
    process.advance(hours / 2, changing ? -1 : product);
    Activity activity = stopped ? Activity.STOPPED : step.activity();
    if (activity == Activity.MAKING && (!process.isOn(product) || isOverrun())) {
      activity = Activity.OFF_SPECIFICATION;
    }
    double spent = activity == Activity.MAKING ? make(hours) : hours;
    accounts.spend(activity, spent, plant);
    accounts.spend(Activity.IDLE, hours - spent, plant);
    accounts.transitionCost += step.costPerHour() * hours;
    process.advance(hours / 2, changing ? -1 : product);
    boolean over = to.equals(step.end());
    if (step.arrives() && over) {
      arriveOn(step.product());
    }
    cleaning = activity == Activity.CLEANING && !over ? step : null;
    if (rules != null && activity == Activity.CLEANING && over) {
      accounts.changeoverCost += rules.cleaningCost(product);
      runHours = 0;
    }
    return new Stint(name, from, to, plant.products().get(step.product()).name(), activity);
  }

  private boolean isOverrun() {
    return rules != null && runHours > rules.maxRunHours(product) + ROUNDING_HOURS;
  }

  /** Produces until the tank is full, and returns the hours that this took. */
  private double make(double hours) {
    double amount = Math.max(0, process.rate(product)) * hours;
    double tank = rules == null ? Double.POSITIVE_INFINITY : rules.maxStock(product);
    double made = accounts.make(product(), amount, tank);
    double spent = made < amount ? hours * made / amount : hours;
    runHours += spent;
    return spent;
  }

  /** The paper's cost of stock is by the slot, which for a real line is the campaign. */
  private void arriveOn(int next) {
    if (next != product) {
      accounts.changeoverCost += plant.changeoverCost(product, next);
      accounts.inventoryCost += plant.inventoryCost() * Arrays.stream(accounts.stock).sum();
      product = next;
      runHours = 0;
    }
  }
}
