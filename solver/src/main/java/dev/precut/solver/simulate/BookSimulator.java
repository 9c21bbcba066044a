package dev.precut.solver.simulate;

import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.plant.Upsets;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Draws whole situations of a plant that is planned from an order book. Every draw uses the same
 * order ids, so in a running line each one replaces the book of the one before.
 */
public final class BookSimulator {
  private static final String LINE = "line-1";
  private static final MathContext DIGITS = new MathContext(4);

  /** The share of a period between two draws, which spreads them evenly over the period. */
  private static final double STEP = 0.0381966;

  private static final double NOMINAL_LOAD = 0.8;
  private static final double RUSH_SHARE = 0.2;

  private final Plant plant;
  private final Planning planning;
  private final Dispatch dispatch;

  /** Makes one for a plant with {@code dispatch}. */
  public BookSimulator(Plant plant) {
    this.plant = plant;
    planning = plant.planning().orElseThrow();
    dispatch = planning.dispatch();
  }

  /** Returns the event at {@code dispatch.from} on the first product, with a typical book. */
  public Disturbance nominalEvent() {
    return on(0, plant.name() + "-nominal", dispatch.from(), Map.of())
        .orders(orders(dispatch.from(), NOMINAL_LOAD, new SplittableRandom(0)))
        .build();
  }

  /** Returns independent draws at rising times. Each depends on the seed and its place alone. */
  public Stream<Disturbance> draws(long seed) {
    long base = new SplittableRandom(seed).nextLong();
    double minutes = Math.max(1, Math.rint(60 * STEP * dispatch.everyHours()));
    return LongStream.iterate(0, index -> index + 1)
        .mapToObj(
            index ->
                draw(
                    plant.name() + "-" + seed + "-" + index,
                    Dispatch.after(dispatch.from(), (index + 1) * minutes / 60),
                    new SplittableRandom(base + index)));
  }

  private Disturbance draw(String id, Instant now, SplittableRandom random) {
    int product = random.nextInt(plant.products().size());
    Map<String, Double> upset = new LinkedHashMap<>();
    for (Upsets.Range range : plant.upsets().parameters()) {
      upset.put(range.parameter(), range.min() + random.nextDouble() * (range.max() - range.min()));
    }
    Map<String, Double> inventory = new LinkedHashMap<>();
    for (int p = 0; p < plant.products().size(); p++) {
      Product stocked = plant.products().get(p);
      double share = stocked.rate() * plant.horizonHours() / plant.products().size();
      double most = Math.min(planning.maxStock(p), share) / 4;
      inventory.put(stocked.name(), random.nextBoolean() ? rounded(most * random.nextDouble()) : 0);
    }
    List<Downtime> downtime = new ArrayList<>();
    if (random.nextBoolean()) {
      Instant from = minute(now, plant.horizonHours() * 0.9 * random.nextDouble());
      downtime.add(
          new Downtime(from, minute(from, plant.horizonHours() * random.nextDouble(0.02, 0.07))));
    }
    return on(product, id, now, upset)
        .runHours(rounded(2 * planning.minRunHours(product) * random.nextDouble()))
        .inventory(inventory)
        .downtime(downtime)
        .orders(orders(now, random.nextDouble(0.55, 1.1), random))
        .build();
  }

  /** Starts an event on a product, after an upset has acted on its steady state. */
  private Disturbance.Builder on(int index, String id, Instant now, Map<String, Double> upset) {
    Product product = plant.products().get(index);
    Disturbance.Builder event =
        Disturbance.builder(id, plant.name(), LINE, now).product(product.name());
    if (!plant.hasEquations()) {
      return event;
    }
    ControlSystem system = ControlSystem.of(plant);
    double[] point =
        Stream.concat(product.steadyState().stream(), product.inputs().stream())
            .mapToDouble(value -> value)
            .toArray();
    if (!upset.isEmpty()) {
      new Integrator(plant.dynamics(upset), system.stateScales(), plant.inputs().size())
          .advance(point, plant.upsets().hours());
    }
    Map<String, Double> measured = new LinkedHashMap<>();
    for (State state : plant.states()) {
      double value = point[measured.size()];
      measured.put(state.name(), Math.min(state.max(), Math.max(state.min(), value)));
    }
    return event.state(measured).inputs(system.namedInputs(product.inputs()));
  }

  /** Draws orders that take a share of the window's hours. Some pay more, and mind delay more. */
  private List<Order> orders(Instant now, double load, SplittableRandom random) {
    int periods = (int) Math.ceil(plant.horizonHours() / dispatch.everyHours());
    int count = Math.max(8, plant.products().size() * Math.min(periods + 1, 9) * 2 / 3);
    List<Instant> dispatches = dispatch.window(now, plant.horizonHours());
    double window = Dispatch.hoursBetween(now, dispatches.get(dispatches.size() - 1));
    List<Order> orders = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int p = random.nextInt(plant.products().size());
      Product product = plant.products().get(p);
      double hours = load * window / count * random.nextDouble(0.4, 1.6);
      boolean rush = random.nextDouble() < RUSH_SHARE;
      orders.add(
          new Order(
              "o-" + (k + 1),
              product.name(),
              rounded(hours * product.rate()),
              dispatches.get(random.nextInt(dispatches.size())),
              rush ? rounded(1.2 * product.price()) : null,
              rush ? rounded(3 * planning.lateCost(p)) : null));
    }
    return orders;
  }

  private static Instant minute(Instant start, double hoursLater) {
    return Dispatch.after(start, hoursLater).truncatedTo(ChronoUnit.MINUTES);
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }
}
