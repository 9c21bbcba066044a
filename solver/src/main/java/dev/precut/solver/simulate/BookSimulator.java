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
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** A site's lines, or the plant itself. */
  private final Map<String, Plant> lines;

  /** Makes one for a plant with {@code dispatch}. */
  public BookSimulator(Plant plant) {
    this.plant = plant;
    planning = plant.planning().orElseThrow();
    dispatch = planning.dispatch();
    lines = plant.lines().isEmpty() ? Map.of(LINE, plant) : plant.lines();
  }

  /**
   * Returns the event at {@code dispatch.from}, with each line on its first product and a typical
   * book.
   */
  public Disturbance nominalEvent() {
    Map<String, Disturbance.Builder> starts = new LinkedHashMap<>();
    lines.forEach((name, line) -> starts.put(name, on(line, 0, Map.of())));
    return event(plant.name() + "-nominal", dispatch.from(), starts)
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
    Map<String, Disturbance.Builder> starts = new LinkedHashMap<>();
    Map<String, Double> leastRuns = new LinkedHashMap<>();
    lines.forEach(
        (name, line) -> {
          int product = random.nextInt(line.products().size());
          starts.put(name, on(line, product, upset(line, random)));
          leastRuns.put(name, line.planning().orElseThrow().minRunHours(product));
        });
    Map<String, Double> inventory = inventory(random);
    leastRuns.forEach(
        (name, hours) ->
            Objects.requireNonNull(starts.get(name))
                .downtime(downtime(now, random))
                .runHours(rounded(2 * hours * random.nextDouble())));
    return event(id, now, starts)
        .inventory(inventory)
        .orders(orders(now, random.nextDouble(0.55, 1.1), random))
        .build();
  }

  /** Starts the plant's event from those of its lines. */
  private Disturbance.Builder event(
      String id, Instant now, Map<String, Disturbance.Builder> starts) {
    Map<String, LineStatus> statuses = new LinkedHashMap<>();
    starts.forEach((name, start) -> statuses.put(name, LineStatus.of(start.build())));
    return plant.lines().isEmpty()
        ? Objects.requireNonNull(statuses.get(LINE))
            .copyTo(Disturbance.builder(id, plant.name(), LINE, now))
        : Disturbance.builder(id, plant.name(), Disturbance.WHOLE_SITE, now).lines(statuses);
  }

  private static Map<String, Double> upset(Plant line, SplittableRandom random) {
    Map<String, Double> upset = new LinkedHashMap<>();
    for (Upsets.Range range : line.upsets().parameters()) {
      upset.put(range.parameter(), range.min() + random.nextDouble() * (range.max() - range.min()));
    }
    return upset;
  }

  private Map<String, Double> inventory(SplittableRandom random) {
    Map<String, Double> inventory = new LinkedHashMap<>();
    for (int p = 0; p < plant.products().size(); p++) {
      Product stocked = plant.products().get(p);
      double share = stocked.rate() * plant.horizonHours() / plant.products().size();
      double most = Math.min(planning.maxStock(p), share) / 4;
      inventory.put(stocked.name(), random.nextBoolean() ? rounded(most * random.nextDouble()) : 0);
    }
    return inventory;
  }

  private List<Downtime> downtime(Instant now, SplittableRandom random) {
    if (!random.nextBoolean()) {
      return List.of();
    }
    Instant from = minute(now, plant.horizonHours() * 0.9 * random.nextDouble());
    return List.of(
        new Downtime(from, minute(from, plant.horizonHours() * random.nextDouble(0.02, 0.07))));
  }

  /** Starts a line's event on a product, after an upset has acted on its steady state. */
  private Disturbance.Builder on(Plant line, int index, Map<String, Double> upset) {
    Product product = line.products().get(index);
    Disturbance.Builder event =
        Disturbance.builder("", plant.name(), LINE, dispatch.from()).product(product.name());
    if (!line.hasEquations()) {
      return event;
    }
    ControlSystem system = ControlSystem.of(line);
    double[] point =
        Stream.concat(product.steadyState().stream(), product.inputs().stream())
            .mapToDouble(value -> value)
            .toArray();
    if (!upset.isEmpty()) {
      new Integrator(line.dynamics(upset), system.stateScales(), line.inputs().size())
          .advance(point, line.upsets().hours());
    }
    Map<String, Double> measured = new LinkedHashMap<>();
    for (State state : line.states()) {
      double value = point[measured.size()];
      measured.put(state.name(), Math.min(state.max(), Math.max(state.min(), value)));
    }
    return event.state(measured).inputs(system.namedInputs(product.inputs()));
  }

  /** Draws orders that take a share of each line's hours. Some pay more, and mind delay more. */
  private List<Order> orders(Instant now, double load, SplittableRandom random) {
    int periods = (int) Math.ceil(plant.horizonHours() / dispatch.everyHours());
    int all = Math.max(8, plant.products().size() * Math.min(periods + 1, 9) * 2 / 3);
    int count = Math.max(4, all / lines.size());
    List<Instant> dispatches = dispatch.window(now, plant.horizonHours());
    List<Order> orders = new ArrayList<>();
    for (Plant line : lines.values()) {
      Planning rules = line.planning().orElseThrow();
      double open = rules.openHours(now, dispatches.get(dispatches.size() - 1));
      for (int k = 0; k < count && open > 0; k++) {
        int p = random.nextInt(line.products().size());
        Product product = line.products().get(p);
        double hours = load * open / count * random.nextDouble(0.4, 1.6);
        boolean rush = random.nextDouble() < RUSH_SHARE;
        Instant due = dispatches.get(random.nextInt(dispatches.size()));
        orders.add(
            new Order(
                "o-" + (orders.size() + 1),
                product.name(),
                rounded(hours * product.rate()),
                dispatch.at(dispatch.dueAt(now, due)),
                rush ? rounded(1.2 * product.price()) : null,
                rush ? rounded(3 * rules.lateCost(p)) : null));
      }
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
