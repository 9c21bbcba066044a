package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A part of a schedule in which the inputs are constant and the line does one thing.
 *
 * @param product the index of the product that the line is on or changing to
 * @param costPerHour that of a transition's control moves
 * @param arrives whether the line is on the product when the step is over
 * @param sold what is sold when it is over
 */
record Step(
    Instant end,
    int product,
    Activity activity,
    List<Double> inputs,
    double costPerHour,
    boolean arrives,
    Map<String, Double> sold) {
  /**
   * Cuts a line's part of a schedule into steps, in order.
   *
   * @param on the index of the product that the line is on
   */
  static Deque<Step> of(Schedule schedule, Plant plant, String line, int on) {
    Instant origin = origin(schedule, plant);
    List<String> names = plant.products().stream().map(Product::name).toList();
    List<Slot> slots = slotsOf(schedule, line);
    Deque<Step> steps = new ArrayDeque<>();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      int product = names.indexOf(slot.product());
      List<Double> recipe = recipe(schedule, line, slot.product(), plant);
      Transition moves = slot.transition();
      int before = steps.isEmpty() ? on : steps.getLast().product();
      if (moves != null && product == before && cleans(moves, plant, product)) {
        Instant clean = Dispatch.after(origin, moves.startHour() + moves.hours());
        steps.add(new Step(clean, product, Activity.CLEANING, recipe, 0, true, Map.of()));
        moves = null;
      }
      int elements =
          moves == null ? 0 : moves.inputs().values().stream().mapToInt(List::size).max().orElse(1);
      for (int element = 0; moves != null && element < elements; element++) {
        List<Double> inputs = new ArrayList<>();
        double cost = 0;
        for (Input input : plant.inputs()) {
          double wanted = recipe.get(inputs.size());
          List<Double> profile = moves.inputs().get(input.name());
          double value = profile == null ? wanted : profile.get(element);
          cost += input.weight() * (value - wanted) * (value - wanted);
          inputs.add(value);
        }
        Instant end =
            Dispatch.after(origin, moves.startHour() + moves.hours() * (element + 1) / elements);
        steps.add(
            new Step(
                end, product, Activity.CHANGING, inputs, cost, element + 1 == elements, Map.of()));
      }
      double end = slot.startHour() + slot.hours();
      Instant made = Dispatch.after(origin, end - slot.idleHours());
      steps.add(new Step(made, product, Activity.MAKING, recipe, 0, true, Map.of()));
      // The last slot's sales are those at the end of the horizon, which sells what there really
      // is.
      Map<String, Double> sold = i + 1 == slots.size() ? Map.of() : slot.sold();
      steps.add(
          new Step(Dispatch.after(origin, end), product, Activity.IDLE, recipe, 0, true, sold));
    }
    return steps;
  }

  private static List<Slot> slotsOf(Schedule schedule, String line) {
    return schedule.slots().stream()
        .filter(slot -> slot.line() == null || slot.line().equals(line))
        .toList();
  }

  /** Tells a cleaning from a correction, which also leads from a product to itself. */
  private static boolean cleans(Transition moves, Plant plant, int product) {
    double hours = plant.planning().map(rules -> rules.cleaningHours(product)).orElse(0.0);
    return hours > 0 && Math.abs(moves.hours() - hours) < 1e-6;
  }

  /** Returns the instant of a schedule's hour 0. */
  static Instant origin(Schedule schedule, Plant plant) {
    return plant.planning().isPresent()
        ? schedule.timestamp()
        : Dispatch.after(schedule.timestamp(), -schedule.basis().elapsedHours());
  }

  private static List<Double> recipe(Schedule schedule, String line, String product, Plant plant) {
    Map<String, Double> inputs =
        schedule.basis().lines().getOrDefault(line, schedule.basis().products()).stream()
            .filter(known -> known.product().equals(product))
            .findFirst()
            .map(Basis.ProductBasis::inputs)
            .orElse(Map.of());
    return plant.inputs().stream()
        .map(input -> Objects.requireNonNull(inputs.get(input.name())))
        .toList();
  }
}
