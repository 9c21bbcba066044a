package dev.precut.line;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.InvalidPlantException;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Transition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives states and inputs to an event that only changes what is wanted of a line. */
final class Unmeasured {
  private Unmeasured() {}

  /** Returns whether the event has none of them. One with some of the values lacks a sensor. */
  static boolean is(Disturbance sent, Plant plant) {
    return plant.hasEquations() && sent.state().isEmpty() && sent.inputs().isEmpty();
  }

  /** An event that measures nothing does not end a lasting upset, so the parameters stay too. */
  static Disturbance fillIn(
      Disturbance situation, Disturbance sent, LineState line, Span span, Plant plant) {
    Disturbance latest = line.latest();
    Map<String, Double> parameters = new HashMap<>(latest.parameters());
    parameters.keySet().retainAll(plant.parameters().keySet());
    parameters.putAll(sent.parameters());
    Map<String, Double> uncertainty = new HashMap<>(latest.uncertainty());
    uncertainty.keySet().retainAll(plant.specified());
    uncertainty.putAll(sent.uncertainty());
    Disturbance event =
        situation.toBuilder().parameters(parameters).uncertainty(uncertainty).build();
    Disturbance projected = along(line.plan(), span, latest, event, plant);
    boolean elsewhere =
        plant.products().stream().anyMatch(product -> product.name().equals(sent.product()))
            && !Objects.equals(sent.product(), Position.of(latest).productAfter(line.plan(), span));
    return elsewhere || projected.state().isEmpty() ? on(event.product(), event, plant) : projected;
  }

  /** Returns the event with the steady state and inputs of a product, if the plant has that. */
  static Disturbance on(@Nullable String product, Disturbance event, Plant plant) {
    Plant actual = under(event.parameters(), plant);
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

  /** Returns the event with the values that the line's schedule has at the end of a span. */
  private static Disturbance along(
      Projection plan, Span span, Disturbance latest, Disturbance event, Plant plant) {
    Run current = null;
    for (Run run : plan.runs()) {
      Transition moves = run.transition();
      if ((moves == null ? run.startHour() : moves.startHour()) < span.to()) {
        current = run;
      }
    }
    if (current == null || span.to() <= span.from() || latest.state().isEmpty()) {
      return fits(latest.state().keySet(), latest.inputs().keySet(), plant)
          ? event.toBuilder().state(latest.state()).inputs(latest.inputs()).build()
          : event;
    }
    Transition moves = current.transition();
    return moves != null
            && span.to() < moves.startHour() + moves.hours()
            && fits(moves.states().keySet(), moves.inputs().keySet(), plant)
        ? within(moves, span.to(), event, under(event.parameters(), plant))
        : on(current.product(), event, plant);
  }

  /** Integrates from the start of the element, since a straight line would miss the trajectory. */
  private static Disturbance within(Transition moves, double hour, Disturbance event, Plant plant) {
    int elements = moves.states().values().iterator().next().size() - 1;
    double length = moves.hours() / elements;
    int element = Math.min(elements - 1, (int) ((hour - moves.startHour()) / length));
    List<Double> inputs =
        plant.inputs().stream().map(input -> at(moves.inputs(), input.name(), element)).toList();
    double[] point =
        Stream.concat(
                plant.states().stream().map(state -> at(moves.states(), state.name(), element)),
                inputs.stream())
            .mapToDouble(value -> value)
            .toArray();
    ControlSystem system = ControlSystem.of(plant);
    new Integrator(plant.dynamics(), system.stateScales(), inputs.size())
        .advance(point, hour - moves.startHour() - element * length);
    return event.toBuilder()
        .state(system.namedStates(Arrays.stream(point, 0, plant.states().size()).boxed().toList()))
        .inputs(system.namedInputs(inputs))
        .build();
  }

  private static double at(Map<String, List<Double>> series, String name, int index) {
    return Objects.requireNonNull(series.get(name)).get(index);
  }

  /** The plant file may have been edited since the values were stored. */
  private static boolean fits(Set<String> states, Set<String> inputs, Plant plant) {
    return states.equals(plant.states().stream().map(State::name).collect(Collectors.toSet()))
        && inputs.equals(plant.inputs().stream().map(Input::name).collect(Collectors.toSet()));
  }

  /** Parameters that cannot be used are refused later, with their cause. */
  private static Plant under(Map<String, Double> parameters, Plant plant) {
    try {
      return plant.leavingOutInvalid(parameters);
    } catch (InvalidPlantException e) {
      return plant;
    }
  }
}
