package dev.precut.solver.simulate;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.plant.Upsets;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.schedule.Schedule;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws disturbances of a plant that is following its nominal schedule (Algorithm 5). */
public final class Simulator {
  private static final String LINE = "line-1";
  private static final Instant START = Instant.parse("2026-01-05T06:00:00Z");

  private final Plant plant;
  private final ControlSystem system;
  private final List<Stretch> stretches;

  /** Makes a simulator from the answer to {@link #nominalEvent}. */
  public Simulator(Plant plant, Schedule nominal) {
    if (nominal.slots().isEmpty()) {
      throw new IllegalStateException(
          "plant " + plant.name() + " has no nominal schedule to disturb: " + nominal.reason());
    }
    this.plant = plant;
    system = ControlSystem.of(plant);
    stretches = Stretch.of(plant, nominal);
  }

  /** Returns the event at hour 0 on the first product, with nominal demand and no inventory. */
  public static Disturbance nominalEvent(Plant plant) {
    Product first = plant.products().get(0);
    ControlSystem system = ControlSystem.of(plant);
    return new Disturbance(
        plant.name() + "-nominal",
        plant.name(),
        LINE,
        START,
        0,
        system.namedStates(first.steadyState()),
        system.namedInputs(first.inputs()),
        Mode.PRODUCING,
        Map.of(),
        Map.of(),
        Map.of());
  }

  /**
   * Returns independent draws, stamped a second apart. Each depends on the seed and its place
   * alone.
   */
  public Stream<Disturbance> draws(long seed) {
    long base = new SplittableRandom(seed).nextLong();
    return LongStream.iterate(0, index -> index + 1)
        .mapToObj(
            index ->
                draw(
                    plant.name() + "-" + seed + "-" + index,
                    START.plusSeconds(index),
                    new SplittableRandom(base + index)));
  }

  private Disturbance draw(String id, Instant timestamp, SplittableRandom random) {
    double hour = random.nextDouble() * plant.horizonHours();
    Map<String, Double> demand = new LinkedHashMap<>();
    Map<String, Double> inventory = new LinkedHashMap<>();
    for (Product product : plant.products()) {
      demand.put(
          product.name(),
          Math.max(0, product.demand() + (2 * random.nextDouble() - 1) * product.demandSpread()));
      inventory.put(product.name(), 0.0);
    }
    Map<String, Double> upset = new LinkedHashMap<>();
    for (Upsets.Range range : plant.upsets().parameters()) {
      upset.put(range.parameter(), range.min() + random.nextDouble() * (range.max() - range.min()));
    }
    for (Stretch stretch : stretches) {
      inventory.merge(
          stretch.product(), stretch.rate() * stretch.hoursWithin(0, hour), Double::sum);
    }
    Stretch now = stretchAt(hour);
    return new Disturbance(
        id,
        plant.name(),
        LINE,
        timestamp,
        hour,
        measure(hour, upset),
        system.namedInputs(now.inputs()),
        now.mode(),
        demand,
        inventory,
        Map.of());
  }

  /**
   * Returns the states after the upset has acted under the nominal inputs, as far as their bounds
   * allow.
   */
  private Map<String, Double> measure(double hour, Map<String, Double> upset) {
    double onset = Math.max(0, hour - plant.upsets().hours());
    Stretch first = stretchAt(onset);
    int states = plant.states().size();
    double[] point = new double[states + plant.inputs().size()];
    for (int i = 0; i < states; i++) {
      point[i] = first.state().get(i);
    }
    if (first.mode() == Mode.TRANSITION) {
      follow(
          new Integrator(plant.dynamics(), system.stateScales(), plant.inputs().size()),
          point,
          first.startHour(),
          onset);
    }
    follow(
        new Integrator(plant.dynamics(upset), system.stateScales(), plant.inputs().size()),
        point,
        onset,
        hour);
    Map<String, Double> measured = new LinkedHashMap<>();
    for (int i = 0; i < states; i++) {
      State state = plant.states().get(i);
      measured.put(state.name(), Math.min(state.max(), Math.max(state.min(), point[i])));
    }
    return measured;
  }

  private void follow(Integrator integrator, double[] point, double from, double to) {
    for (Stretch stretch : stretches) {
      for (int a = 0; a < stretch.inputs().size(); a++) {
        point[plant.states().size() + a] = stretch.inputs().get(a);
      }
      if (!integrator.advance(point, stretch.hoursWithin(from, to))) {
        return;
      }
    }
  }

  private Stretch stretchAt(double hour) {
    int index = 0;
    while (index + 1 < stretches.size() && stretches.get(index + 1).startHour() <= hour) {
      index++;
    }
    return stretches.get(index);
  }
}
