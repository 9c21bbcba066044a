package dev.precut.backtest;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a wheel its transitions: Precut's own, for an event that wants nothing but one product. */
record WheelMoves(Plant plant, WheelOrder order, Backtest.Solving solving) {
  /**
   * Returns the way to a product as slots of no hours, the last on that product; none where there
   * is no way.
   *
   * @param from the states, inputs and parameters to start from
   */
  List<Slot> to(int target, int on, Disturbance from, double hour) {
    String name = plant.products().get(target).name();
    if (!plant.hasEquations()) {
      double hours = plant.planning().orElseThrow().transitionHours(on, target);
      return List.of(
          slot(name, target == on ? null : new Transition(0, hours, 0, Map.of(), Map.of()), hour));
    }
    List<Slot> way = new ArrayList<>();
    for (Slot slot : solving.solve(wanting(target, on, from)).schedule().slots()) {
      double start = way.isEmpty() ? hour : way.get(way.size() - 1).startHour();
      way.add(slot(slot.product(), slot.transition(), start));
      if (slot.product().equals(name)) {
        return way;
      }
    }
    return List.of();
  }

  /** Returns the event with the steady state and the inputs of a product. */
  static Disturbance steadyOn(int index, CompleteDisturbance event) {
    Product product = event.plant().products().get(index);
    ControlSystem system = ControlSystem.of(event.plant());
    return event.event().toBuilder()
        .state(system.namedStates(product.steadyState()))
        .inputs(system.namedInputs(product.inputs()))
        .earlierInputs(List.of())
        .build();
  }

  private CompleteDisturbance wanting(int target, int on, Disturbance from) {
    Product product = plant.products().get(target);

    Disturbance.Builder event =
        Disturbance.builder(from.eventId(), from.plant(), from.line(), from.timestamp())
            .state(from.state())
            .inputs(from.inputs())
            .parameters(from.parameters())
            .uncertainty(from.uncertainty())
            .offsets(from.offsets())
            .earlierInputs(from.earlierInputs());
    if (plant.planning().isPresent()) {
      event
          .product(plant.products().get(on).name())
          .pinned(List.of(product.name()))
          .orders(
              List.of(
                  Order.of(
                      "wheel",
                      product.name(),
                      product.rate() * plant.horizonHours(),
                      from.timestamp())));
    } else {
      Map<String, Double> demand = new HashMap<>();
      plant.products().forEach(other -> demand.put(other.name(), 0.0));
      // The demand leaves the transition the hours that the wheel has for it, and no more.
      double hours =
          IntStream.range(0, plant.products().size())
              .filter(source -> source != target && (source == on || on == target))
              .mapToDouble(source -> order.hours(source, target))
              .min()
              .orElse(0);
      double rate =
          plant
              .corrected(from.parameters(), from.offsets(), from.state())
              .products()
              .get(target)
              .rate();
      demand.put(product.name(), rate * Math.max(0, plant.horizonHours() - hours));
      event.elapsedHours(0).demand(demand);
    }
    return CompleteDisturbance.of(event.build(), plant);
  }

  private static Slot slot(String product, @Nullable Transition moves, double hour) {
    return moves == null
        ? new Slot(product, null, hour, 0, 0, 0, Map.of())
        : new Slot(
            product,
            new Transition(hour, moves.hours(), moves.cost(), moves.inputs(), moves.states()),
            hour + moves.hours(),
            0,
            0,
            0,
            Map.of());
  }
}
