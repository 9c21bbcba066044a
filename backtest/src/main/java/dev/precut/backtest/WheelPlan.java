package dev.precut.backtest;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The slots that a wheel's rule gives from one event on. Hours count from the event. */
final class WheelPlan {
  private final CompleteDisturbance event;
  private final WheelOrder order;
  private final WheelRule rule;
  private final WheelMoves moves;
  private final double[] stock;
  private final List<Slot> slots = new ArrayList<>();

  /** The event's hour in its schedule. */
  private final double start;

  private Disturbance state;
  private int product;
  private double hours;

  /** What the campaign under way lacks of its minimum run. */
  private double owedHours;

  /** What it may still produce. */
  private double allowedHours;

  WheelPlan(
      CompleteDisturbance event, int product, WheelOrder order, WheelRule rule, WheelMoves moves) {
    this.event = event;
    this.product = product;
    this.order = order;
    this.rule = rule;
    this.moves = moves;
    state = event.event();
    start = Math.max(0, state.elapsedHours());
    stock =
        IntStream.range(0, event.plant().products().size()).mapToDouble(event::inventory).toArray();
    owedHours = state.runHours() == null ? 0 : minRun(product) - state.runHours();
    allowedHours = maxRun(product) - Objects.requireNonNullElse(state.runHours(), minRun(product));
  }

  /** Returns slots that last at least so long, as far as the horizon and the plant allow. */
  List<Slot> slots(double aheadHours) {
    double end = Math.min(aheadHours, event.hoursLeft());
    for (Downtime stop : Planner.stops(event)) {
      runUntil(Math.min(end, hourOf(stop.from())), hourOf(stop.from()));
      if (hours < end && hours < hourOf(stop.to())) {
        add(null, 0, hourOf(stop.to()) - hours);
      }
    }
    runUntil(end, event.hoursLeft());
    return slots;
  }

  private void runUntil(double enough, double limit) {
    boolean possible = true;
    // The count ends a round of products that are all passed through in no time.
    for (int left = 100 * stock.length; possible && left > 0 && hours < enough - 1e-9; left--) {
      possible = campaign(limit);
    }
  }

  /** Adds the rest of this campaign or else the next one, and returns whether there was a way. */
  private boolean campaign(double limit) {
    boolean spent = allowedHours <= Wheel.NO_TIME;
    double cleaning =
        event.plant().planning().map(rules -> rules.cleaningHours(product)).orElse(0.0);
    boolean mayStay = !spent || (cleaning > 0 && hours + cleaning <= limit);
    int next = mayStay && wanted(product) > Wheel.NO_TIME ? product : rule.next(product, view());
    if (next == product && spent) {
      if (mayStay) {
        hours += cleaning;
        owedHours = minRun(product);
        allowedHours = maxRun(product);
        double making = Math.min(Math.min(limit - hours, allowedHours), wanted(product));
        add(new Transition(start + hours - cleaning, cleaning, 0, Map.of(), Map.of()), making, 0);
        return true;
      }
      next = -1;
    }
    int target = next < 0 ? product : order.firstStep(product, next);
    List<Slot> way =
        order.isPossible(product, target)
            ? moves.to(target, product, state, start + hours)
            : List.of();
    boolean waits = next < 0;
    if (target != product && (way.isEmpty() || last(way).startHour() - start > limit)) {
      waits = true;
      target = product;
      way = moves.to(product, product, state, start + hours);
    }
    if (way.isEmpty()) {
      return false;
    }
    slots.addAll(way.subList(0, way.size() - 1));
    hours = last(way).startHour() - start;
    owedHours = target == product ? owedHours : minRun(target);
    allowedHours = target == product ? allowedHours : maxRun(target);
    product = target;
    double left = Math.max(0, limit - hours);
    double useful = waits ? rule.spareHours(product, view()) : wanted(product);
    double making = Math.min(left, Math.min(useful, Math.max(0, allowedHours)));
    add(last(way).transition(), making, waits ? left - making : 0);
    state = WheelMoves.steadyOn(product, event);
    return true;
  }

  private void add(@Nullable Transition transition, double making, double idle) {
    Product made = view().product(product);
    double amount = making * made.rate();
    slots.add(
        new Slot(made.name(), transition, start + hours, making + idle, idle, amount, Map.of()));
    stock[product] += amount;
    owedHours -= making;
    allowedHours -= making;
    hours += making + idle;
  }

  private double wanted(int index) {
    return Math.max(owedHours, rule.runHours(index, view()));
  }

  private WheelRule.View view() {
    return new WheelRule.View(event, hours, stock);
  }

  private double minRun(int index) {
    return event.plant().planning().map(rules -> rules.minRunHours(index)).orElse(0.0);
  }

  private double maxRun(int index) {
    return event
        .plant()
        .planning()
        .map(rules -> rules.maxRunHours(index))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double hourOf(Instant instant) {
    return Dispatch.hoursBetween(event.event().timestamp(), instant);
  }

  private static Slot last(List<Slot> way) {
    return way.get(way.size() - 1);
  }
}
