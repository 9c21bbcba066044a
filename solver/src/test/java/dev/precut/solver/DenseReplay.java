package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.NamedRange;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/**
 * Follows a schedule with another library's integrator, and looks at many instants in each step. It
 * shares only the plant's equations with the solver.
 */
final class DenseReplay implements FirstOrderDifferentialEquations, StepHandler {
  private static final int SAMPLES = 8;

  private final Plant plant;
  private final Grades grades;
  private final int states;
  private final double[] point;
  private final List<NamedRange> limits;
  private final List<NamedRange> watched = new ArrayList<>();
  private final Dynamics outputs;
  private final double[] values;
  private final Dynamics rates;
  private final List<DeadTime> deadTimes;

  /** The inputs from each hour on. */
  private final TreeMap<Double, double[]> settings = new TreeMap<>();

  private double hour;

  private DenseReplay(Plant plant) {
    this.plant = plant;
    grades = new Grades(plant);
    states = plant.states().size();
    deadTimes = plant.deadTimes();
    rates = deadTimes.isEmpty() ? plant.dynamics() : plant.delayedDynamics();
    point = new double[states + plant.inputs().size() + deadTimes.size()];
    outputs = plant.outputs(Map.of());
    values = new double[plant.definitions().size() + 1];
    limits =
        Stream.concat(
                plant.states().stream()
                    .map(state -> new NamedRange(state.name(), state.min(), state.max())),
                plant.limits().stream())
            .map(
                range ->
                    new NamedRange(
                        range.name(),
                        range.min() - 2e-4 * (range.max() - range.min()),
                        range.max() + 2e-4 * (range.max() - range.min())))
            .toList();
  }

  /** Asserts that no bound, limit, specification or rule is broken. */
  static void check(CompleteDisturbance event, Schedule schedule) {
    Plant plant = event.plant();
    List<String> names = plant.products().stream().map(Product::name).toList();
    double[] start = event.point();
    int before = -1;
    for (Slot slot : schedule.slots()) {
      int product = names.indexOf(slot.product());
      assertThat(before >= 0 && plant.forbids(before, product)).as("forbidden").isFalse();
      new DenseReplay(plant)
          .follow(start, before < 0 ? event.event().earlierInputs() : List.of(), slot, product);
      start = new Grades(plant).point(product);
      before = product;
    }
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      assertThat(
              schedule.slots().stream()
                  .mapToDouble(slot -> slot.sold().getOrDefault(name, 0.0))
                  .sum())
          .isLessThanOrEqualTo(
              Math.max(plant.products().get(j).maxSales() - event.sold(j), event.demand(j)) + 1e-6);
    }
  }

  private void follow(double[] start, List<EarlierInputs> earlier, Slot slot, int product) {
    System.arraycopy(start, 0, point, 0, start.length);
    double[] inputs = Arrays.copyOfRange(start, states, start.length);
    for (EarlierInputs move : earlier) {
      settings.put(-move.hoursAgo(), inputs.clone());
      Arrays.setAll(
          inputs, a -> move.inputs().getOrDefault(plant.inputs().get(a).name(), inputs[a]));
    }
    settings.put(Double.NEGATIVE_INFINITY, inputs);
    limits.stream().filter(this::holds).forEach(watched::add);
    Transition transition = slot.transition();
    double hours = transition == null ? 0 : transition.hours() / plant.elements();
    for (int element = 0; element < plant.elements() && transition != null; element++) {
      int now = element;
      stepInputs(
          a -> transition.inputs().get(plant.inputs().get(a).name()).get(now),
          element == 0 ? hours / 2 : hours);
      advance(hours);
    }
    stepInputs(
        plant.products().get(product).inputs()::get, transition == null ? 1.0 / 3600 : hours / 2);
    watched.clear();
    watched.addAll(plant.spec(product));
    if (watched.isEmpty()) {
      for (int i = 0; i < states; i++) {
        assertThat(point[i])
            .as(plant.states().get(i).name())
            .isCloseTo(
                plant.products().get(product).steadyState().get(i),
                within(1.03 * plant.states().get(i).tolerance() + 1e-6));
      }
    } else {
      watched.addAll(limits);
      advance(plant.horizonHours());
    }
  }

  private void stepInputs(IntToDoubleFunction next, double hours) {
    for (int a = 0; a < plant.inputs().size(); a++) {
      Input input = plant.inputs().get(a);
      assertThat(next.applyAsDouble(a)).isBetween(input.min(), input.max());
      if (Double.isFinite(input.maxRate())) {
        assertThat(next.applyAsDouble(a))
            .as("maxRate")
            .isCloseTo(
                point[states + a],
                within(input.maxRate() * hours + 1e-6 * (input.max() - input.min())));
      }
      point[states + a] = next.applyAsDouble(a);
    }
  }

  /** Goes on from one arrival of a delayed move to the next. */
  private void advance(double hours) {
    int end = states + plant.inputs().size();
    settings.put(hour, Arrays.copyOfRange(point, states, end));
    TreeSet<Double> stops = new TreeSet<>(Set.of(hour + hours));
    deadTimes.forEach(dead -> settings.keySet().forEach(set -> stops.add(set + dead.hours())));
    for (double stop : stops.subSet(hour, false, hour + hours, true)) {
      for (int k = 0; k < deadTimes.size(); k++) {
        DeadTime dead = deadTimes.get(k);
        point[end + k] =
            settings.floorEntry((hour + stop) / 2 - dead.hours()).getValue()[dead.input()];
      }
      if (stop - hour > 1e-12) {
        integrate(stop - hour);
      }
      hour = stop;
    }
  }

  private void integrate(double hours) {
    double[] x = Arrays.copyOf(point, states);
    double[] absolute =
        IntStream.range(0, states).mapToDouble(i -> 1e-10 * grades.scale(i)).toArray();
    DormandPrince853Integrator integrator =
        new DormandPrince853Integrator(0, hours, absolute, new double[states]);
    integrator.addStepHandler(this);
    integrator.integrate(this, 0, x, hours, x);
    System.arraycopy(x, 0, point, 0, states);
  }

  private double value(String name) {
    int definition = plant.definitions().indexOf(name);
    if (definition < 0) {
      return grades.value(name, point);
    }
    outputs.rates(point, values);
    return values[definition];
  }

  private boolean holds(NamedRange range) {
    double value = value(range.name());
    return value >= range.min() - 1e-9 * Math.abs(value)
        && value <= range.max() + 1e-9 * Math.abs(value);
  }

  @Override
  public void handleStep(StepInterpolator step, boolean last) {
    double from = step.getPreviousTime();
    int samples =
        plant.states().size() > 10 ? 1 : SAMPLES; // Their stiffness keeps the steps short.
    for (int k = from == 0 ? 0 : 1; k <= samples; k++) {
      step.setInterpolatedTime(from + (step.getCurrentTime() - from) * k / samples);
      System.arraycopy(step.getInterpolatedState(), 0, point, 0, states);
      for (NamedRange range : watched) {
        if (!holds(range)) {
          throw new AssertionError(value(range.name()) + " breaks " + range);
        }
      }
    }
  }

  @Override
  public void init(double start, double[] x, double end) {}

  @Override
  public int getDimension() {
    return states;
  }

  @Override
  public void computeDerivatives(double time, double[] x, double[] into) {
    System.arraycopy(x, 0, point, 0, states);
    rates.rates(point, into);
  }
}
