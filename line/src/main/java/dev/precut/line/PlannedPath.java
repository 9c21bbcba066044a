package dev.precut.line;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Pipeline;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Transition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes a line's states and inputs along its schedule, from its latest event to the end of a span.
 * The schedule gives the states at the start of each element, and the equations give the rest,
 * since a straight line would miss them.
 */
final class PlannedPath {
  private final Plant plant;
  private final Span span;
  private final List<String> states;
  private final List<String> inputs;

  /** The states, the inputs and the delayed inputs; NaN where they are not known. */
  private final double[] point;

  private final Pipeline pipeline;
  private double hour;

  /** Takes the plant under the line's parameters and offsets. */
  PlannedPath(Plant plant, Disturbance latest, Span span) {
    this.plant = plant;
    this.span = span;
    states = plant.states().stream().map(State::name).toList();
    inputs = plant.inputs().stream().map(Input::name).toList();
    point = new double[states.size() + inputs.size() + plant.deadTimes().size()];
    boolean known = fits(latest.state().keySet(), latest.inputs().keySet());
    set(
        i -> known ? latest.state().get(states.get(i)) : null,
        a -> latest.inputs().get(inputs.get(a)));
    pipeline = new Pipeline(plant, plant.deadTimes(), point, latest.earlierInputs());
    hour = span.from();
  }

  /** Returns an event with the values at the span's end; as it is, where those are not known. */
  Disturbance follow(Projection plan, Disturbance event) {
    for (Run run : plan.runs()) {
      Transition moves = run.transition();
      double start = moves == null ? run.startHour() : moves.startHour();
      if (start >= span.to() || span.to() <= span.from()) {
        break;
      }
      passTo(start);
      if (moves != null && fits(moves.states().keySet(), moves.inputs().keySet())) {
        carryOut(moves);
        if (span.to() < start + moves.hours()) {
          break;
        }
      }
      hold(run.product());
    }
    passTo(span.to());
    if (Arrays.stream(point, 0, states.size()).anyMatch(Double::isNaN)) {
      return event;
    }
    ControlSystem system = ControlSystem.of(plant);
    List<Double> values = Arrays.stream(point).boxed().toList();
    return event.toBuilder()
        .state(system.namedStates(values.subList(0, states.size())))
        .inputs(system.namedInputs(values.subList(states.size(), states.size() + inputs.size())))
        .earlierInputs(event.earlierInputs().isEmpty() ? earlier() : event.earlierInputs())
        .build();
  }

  private void carryOut(Transition moves) {
    int elements = moves.states().values().iterator().next().size() - 1;
    double length = moves.hours() / elements;
    for (int k = 0; k < elements && moves.startHour() + k * length <= span.to(); k++) {
      int element = k;
      double start = moves.startHour() + k * length;
      set(
          i -> at(moves.states(), states.get(i), element),
          a -> at(moves.inputs(), inputs.get(a), element));
      if (span.to() < start + length) {
        integrate(span.to() - start);
      }
      passTo(Math.min(span.to(), start + length));
    }
  }

  private void integrate(double hours) {
    pipeline.apply(point);
    var ahead = new Pipeline(plant, plant.deadTimes(), point, pipeline.earlier());
    List<Double> scales = ControlSystem.of(plant).stateScales();
    new Integrator(plant.delayedDynamics(), scales, point.length - states.size(), ahead)
        .advance(point, hours);
  }

  private void hold(String product) {
    Arrays.fill(point, 0, states.size(), Double.NaN);
    for (Product known : plant.products()) {
      if (known.name().equals(product)) {
        set(known.steadyState()::get, known.inputs()::get);
      }
    }
  }

  /** Lets the present inputs hold until an hour, unless the line is past that. */
  private void passTo(double until) {
    if (until > hour) {
      pipeline.apply(point);
      pipeline.pass(until - hour);
      hour = until;
    }
  }

  private List<EarlierInputs> earlier() {
    pipeline.apply(point);
    return pipeline.earlier().stream()
        .filter(move -> !move.inputs().containsValue(Double.NaN))
        .toList();
  }

  private void set(IntFunction<@Nullable Double> state, IntFunction<@Nullable Double> input) {
    for (int i = 0; i < states.size() + inputs.size(); i++) {
      Double value = i < states.size() ? state.apply(i) : input.apply(i - states.size());
      point[i] = value == null ? Double.NaN : value;
    }
  }

  private static double at(Map<String, List<Double>> series, String name, int index) {
    return Objects.requireNonNull(series.get(name)).get(index);
  }

  /** The plant file may have been edited since the values were stored. */
  private boolean fits(Set<String> storedStates, Set<String> storedInputs) {
    return storedStates.equals(Set.copyOf(states)) && storedInputs.equals(Set.copyOf(inputs));
  }
}
