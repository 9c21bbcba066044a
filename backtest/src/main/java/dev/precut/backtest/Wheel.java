package dev.precut.backtest;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.Scheduler;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A product wheel: the products take turns in a fixed order. So that only the scheduling differs,
 * it has all else that Precut has: the estimate, the recipes under it, and optimal control moves
 * from the present state. It plans just past the next event, and lets a changeover or a cleaning
 * finish.
 */
final class Wheel implements Planner {
  /** A run of no more hours than this is not worth starting. */
  static final double NO_TIME = 1e-3;

  private static final int MOST_DOUBLINGS = 10;

  private final List<String> names;
  private final WheelOrder order;
  private final WheelRule rule;
  private final WheelMoves moves;
  private final double aheadHours;
  private int product;
  private double lastElapsed = Double.POSITIVE_INFINITY;

  private Wheel(
      Plant plant,
      WheelOrder order,
      WheelRule rule,
      Backtest.Solving solving,
      double aheadHours,
      int product) {

    this.order = order;
    this.rule = rule;
    moves = new WheelMoves(plant, order, solving);
    this.aheadHours = aheadHours;
    this.product = product;
    names = plant.products().stream().map(Product::name).toList();
  }

  /**
   * Returns the wheels to try: one for the paper's problem, and several covers of an order book.
   */
  static List<Planner> settings(
      Scheduler scheduler, TagMap map, Scenario scenario, Backtest.Solving solving) {
    Plant plant = scheduler.plant();
    DoubleSummaryStatistics margins =
        plant.products().stream()
            .mapToDouble(
                known -> Math.max(1, known.rate() * (known.price() - known.operatingCost())))
            .summaryStatistics();
    int size = plant.products().size();
    int first =
        plant.products().stream()
            .map(Product::name)
            .toList()
            .indexOf(scenario.product(SiteLines.ONLY));
    double horizon = plant.horizonHours();
    double ahead = map.every() == null ? horizon : 2 * ClosedLoop.hoursBetweenEvents(plant, map);
    Planning rules = plant.planning().orElse(null);
    if (rules == null) {
      int turns =
          (int) Math.ceil(Dispatch.hoursBetween(scenario.start(), scenario.end()) / horizon);
      // Where a turn would not fit in the horizon, hours are dearer and the transitions faster.
      for (int doubled = 0; ; doubled++) {
        WheelOrder order = new WheelOrder(scheduler, Math.scalb(margins.getMax(), doubled));
        List<Integer> cycle = order.cycle(first, turns * (size - 1));
        if (doubled == MOST_DOUBLINGS || longestTurn(plant, order, cycle, turns) <= horizon) {
          WheelRule rule = new WheelRule.ByDemand(order, cycle);
          return List.of(new Wheel(plant, order, rule, solving, ahead, first));
        }
      }
    }
    WheelOrder order = new WheelOrder(scheduler, margins.getAverage());
    List<Integer> cycle = order.cycle(first, size);
    return Stream.of(0.25, 0.5, 0.75, 1.0, 1.5)
        .map(share -> new WheelRule.ByOrders(rules, cycle, share * horizon))
        .<Planner>map(rule -> new Wheel(plant, order, rule, solving, ahead, first))
        .toList();
  }

  /** Each turn starts where the last one ended, and so leaves out another of the changes. */
  private static double longestTurn(Plant plant, WheelOrder order, List<Integer> cycle, int turns) {
    int size = cycle.size();
    double longest = 0;
    for (int turn = 0; turn < Math.min(turns, size); turn++) {
      double hours = 0;
      for (int i = turn * (size - 1); i < (turn + 1) * (size - 1); i++) {
        hours += order.hoursOnTheWay(cycle.get(i % size), cycle.get((i + 1) % size));
      }
      longest = Math.max(longest, hours);
    }
    return longest
        + plant.products().stream().mapToDouble(known -> known.demand() / known.rate()).sum();
  }

  @Override
  public @Nullable Schedule plan(CompleteDisturbance event, @Nullable Schedule current) {
    Disturbance now = event.event();
    if (current != null && isChanging(current, now.timestamp())) {
      return null;
    }
    if (rule instanceof WheelRule.ByDemand turn && now.elapsedHours() < lastElapsed) {
      turn.startTurn(product);
    }
    lastElapsed = now.elapsedHours();
    List<Slot> slots = new WheelPlan(event, product, order, rule, moves).slots(aheadHours);
    return slots.isEmpty()
        ? null
        : new Schedule(
            now.eventId(),
            now.plant(),
            now.line(),
            now.timestamp(),
            Status.FEASIBLE,
            null,
            null,
            null,
            null,
            Map.of(),
            slots,
            basis(event),
            new SolveSummary(0, "wheel", 0, 0, 0, List.of()));
  }

  /** Also moves the wheel on to the product that its schedule has reached. */
  private boolean isChanging(Schedule current, Instant now) {
    double hour = current.basis().elapsedHours() + Dispatch.hoursBetween(current.timestamp(), now);
    for (Slot slot : current.slots()) {
      Transition transition = slot.transition();
      if (slot.startHour() <= hour) {
        product = names.indexOf(slot.product());
      } else {
        return transition != null
            && transition.startHour() < hour
            && (!slot.product().equals(names.get(product)) || transition.inputs().isEmpty());
      }
    }
    return false;
  }

  private static Basis basis(CompleteDisturbance event) {
    ControlSystem system = ControlSystem.of(event.plant());
    return new Basis(
        Math.max(0, event.event().elapsedHours()),
        event.plant().horizonHours(),
        Map.of(),
        event.plant().products().stream()
            .map(
                known ->
                    new Basis.ProductBasis(
                        known.name(),
                        0,
                        0,
                        system.namedInputs(known.inputs()),
                        system.namedStates(known.steadyState())))
            .toList());
  }
}
