package dev.precut.line;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.InvalidPlantException;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives states and inputs to an event that only changes what is wanted of a line. */
final class Unmeasured {
  private Unmeasured() {}

  /** Returns whether the event has none of them. One with some of the values lacks a sensor. */
  static boolean is(Disturbance sent, Plant plant) {
    return plant.hasEquations() && sent.state().isEmpty() && sent.inputs().isEmpty();
  }

  /**
   * An event that measures nothing ends neither a lasting upset nor the model's error, so the
   * parameters and the offsets stay too.
   */
  static Disturbance fillIn(
      Disturbance situation, Disturbance sent, LineState line, Span span, Plant plant) {
    Disturbance latest = line.latest();
    Disturbance event =
        situation.toBuilder()
            .parameters(kept(latest.parameters(), plant.parameters().keySet(), sent.parameters()))
            .uncertainty(kept(latest.uncertainty(), plant.specified(), sent.uncertainty()))
            .offsets(kept(latest.offsets(), plant.withOffsets(), sent.offsets()))
            .build();
    Plant actual = under(event, latest.state(), plant);
    Disturbance projected =
        latest.state().isEmpty()
            ? event
            : new PlannedPath(actual, latest, span).follow(line.plan(), event);
    boolean elsewhere =
        plant.products().stream().anyMatch(product -> product.name().equals(sent.product()))
            && !Objects.equals(sent.product(), Position.of(latest).productAfter(line.plan(), span));
    return elsewhere || projected.state().isEmpty()
        ? steady(event.product(), event, actual)
        : projected;
  }

  private static Map<String, Double> kept(
      Map<String, Double> latest, Collection<String> known, Map<String, Double> sent) {
    Map<String, Double> values = new HashMap<>(latest);
    values.keySet().retainAll(known);
    values.putAll(sent);
    return values;
  }

  /** Returns the event with the steady state and inputs of a product, if the plant has that. */
  static Disturbance on(@Nullable String product, Disturbance event, Plant plant) {
    return steady(product, event, under(event, Map.of(), plant));
  }

  private static Disturbance steady(@Nullable String product, Disturbance event, Plant actual) {
    ControlSystem system = ControlSystem.of(actual);
    for (Product known : actual.products()) {
      if (known.name().equals(product)) {
        return event.toBuilder()
            .state(system.namedStates(known.steadyState()))
            .inputs(system.namedInputs(known.inputs()))
            .build();
      }
    }
    return event;
  }

  /** Parameters and offsets that cannot be used are refused later, with their cause. */
  private static Plant under(Disturbance event, Map<String, Double> state, Plant plant) {
    try {
      return plant.corrected(event.parameters(), event.offsets(), state);
    } catch (InvalidPlantException e) {
      return plant;
    }
  }
}
