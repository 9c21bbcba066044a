package dev.precut.backtest.scenario;

import dev.precut.backtest.scenario.Happening.Misreading;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.Upsets;
import dev.precut.solver.schedule.Order;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws happenings that suit a plant and its tags. Each subject has its own stream of numbers, so
 * drawing one does not change another.
 */
public final class Chance {
  /** What can be drawn. */
  public enum Subject {
    PARAMETERS,
    FAULTS,
    DEMAND,
    ORDERS
  }

  /** The share of the lines' working hours that the orders take, before changeovers. */
  private static final double LOAD = 0.75;

  private static final double RUSHED = 0.1;
  private static final double CHANGED = 0.1;
  private static final double CANCELLED = 0.05;
  private static final int SPIKES_A_HORIZON = 3;

  private final Plant plant;
  private final List<TagMap> maps;
  private final long seed;
  private final Instant start;
  private final double hours;

  /** Prepares the draws between two instants. */
  public Chance(Plant plant, List<TagMap> maps, long seed, Instant start, Instant end) {
    this.plant = plant;
    this.maps = maps;
    this.seed = seed;
    this.start = start;
    hours = Dispatch.hoursBetween(start, end);
  }

  /** Returns the happenings of some subjects. Those that the plant does not have give none. */
  public List<Happening> draw(Set<Subject> subjects) {
    List<Happening> drawn = new ArrayList<>();
    SplittableRandom streams = new SplittableRandom(seed);
    for (Subject subject : Subject.values()) {
      SplittableRandom random = streams.split();
      if (subjects.contains(subject)) {
        switch (subject) {
          case PARAMETERS ->
              SiteLines.of(plant).forEach((line, its) -> parameters(line, its, random, drawn));
          case FAULTS -> maps.forEach(map -> faults(map, random, drawn));
          case DEMAND -> demand(random, drawn);
          case ORDERS -> plant.planning().ifPresent(rules -> orders(rules, random, drawn));
        }
      }
    }
    return drawn;
  }

  /**
   * A tracked parameter wanders as the tag map says, within two spreads of the file's value. Any
   * other under {@code upsets} has a passing upset in each horizon.
   */
  private void parameters(String line, Plant its, SplittableRandom streams, List<Happening> drawn) {
    its.parameters()
        .forEach(
            (own, nominal) -> {
              SplittableRandom random = streams.split();
              String name = Scenario.parameter(line, own);
              var drift =
                  maps.stream()
                      .filter(map -> line.equals(SiteLines.ONLY) || map.line().equals(line))
                      .findFirst()
                      .map(map -> map.estimate().get(own))
                      .orElse(null);
              if (drift != null) {
                double reach =
                    2
                        * (drift.spread() > 0
                            ? drift.spread()
                            : drift.perHour() * Math.sqrt(plant.horizonHours()));
                double away = drift.spread() * random.nextGaussian();
                for (int hour = 0; hour < hours; hour++) {
                  away = Math.max(-reach, Math.min(reach, away));
                  drawn.add(new Happening.Upset(at(hour), name, nominal + away));
                  away += drift.perHour() * random.nextGaussian();
                }
              } else {
                its.upsets().parameters().stream()
                    .filter(range -> range.parameter().equals(own))
                    .forEach(
                        range ->
                            passingUpsets(
                                name, range, its.upsets().hours(), nominal, random, drawn));
              }
            });
  }

  private void passingUpsets(
      String name,
      Upsets.Range range,
      double lasts,
      double nominal,
      SplittableRandom random,
      List<Happening> drawn) {
    for (double from = 0; from < hours; from += plant.horizonHours()) {
      double hour = from + random.nextDouble() * plant.horizonHours();
      double value = range.min() + random.nextDouble() * (range.max() - range.min());
      drawn.add(new Happening.Upset(at(hour), name, value));
      drawn.add(new Happening.Upset(at(hour + lasts), name, nominal));
    }
  }

  /** In each horizon, a noisy sensor has three spikes and is out for a 24th of the time. */
  private void faults(TagMap map, SplittableRandom random, List<Happening> drawn) {
    double horizon = plant.horizonHours();
    for (double from = 0; from < hours; from += horizon) {
      for (Tag tag : map.tags()) {
        for (int i = 0; tag.noise() > 0 && i <= SPIKES_A_HORIZON; i++) {
          double hour = from + random.nextDouble() * horizon;
          double size = tag.noise() * random.nextDouble(20, 50) * (random.nextBoolean() ? 1 : -1);
          drawn.add(
              i < SPIKES_A_HORIZON
                  ? new Misreading(at(hour), at(hour), tag.name(), Misreading.Kind.SPIKE, size)
                  : new Misreading(
                      at(hour), at(hour + horizon / 24), tag.name(), Misreading.Kind.OUTAGE, 0));
        }
      }
    }
  }

  private void demand(SplittableRandom random, List<Happening> drawn) {
    for (double from = 0; from < hours; from += plant.horizonHours()) {
      for (Product product : plant.products()) {
        if (product.demandSpread() > 0) {
          double amount = product.demand() + random.nextDouble(-1, 1) * product.demandSpread();
          drawn.add(new Happening.NewDemand(at(from), product.name(), Math.max(0, amount)));
        }
      }
    }
  }

  /**
   * Orders fall due as a Poisson stream, from half a horizon after the start until the end. So the
   * line has time to fill its tanks, and is not judged on stock for orders after the run.
   */
  private void orders(Planning rules, SplittableRandom random, List<Happening> drawn) {
    double every = rules.dispatch().everyHours();
    double horizon = plant.horizonHours();
    double due = Math.min(horizon, hours) / 2;
    int[] made =
        IntStream.range(0, plant.products().size())
            .filter(i -> plant.products().get(i).rate() > 0)
            .toArray();
    double load = LOAD * SiteLines.of(plant).values().stream().mapToDouble(this::capacity).sum();
    for (int number = 1; ; number++) {
      int index = made[random.nextInt(made.length)];
      Product product = plant.products().get(index);
      double amount =
          Math.min(
              product.rate() * horizon * random.nextDouble(0.02, 0.08), rules.maxStock(index) / 2);
      // No gap is so short that a run could hold more orders than a book.
      double takes = Math.max(amount / product.rate(), 0.002 * horizon);
      due += takes / load * random.nextExponential();
      if (!(due <= hours)) {
        return;
      }
      boolean rushed = random.nextDouble() < RUSHED;
      double lead =
          every + (rushed ? every * random.nextDouble() : horizon * random.nextDouble(0.5, 1.25));
      double arrives = Math.max(0, Math.floor(due - lead));
      Order plain = Order.of("o-" + number, product.name(), amount, at(due));
      Order order = rushed ? rushed(plain, plant) : plain;
      drawn.add(new Happening.NewOrder(at(arrives), order));
      double fate = random.nextDouble();
      double changes = Math.floor((arrives + due - every) / 2);
      double factor = fate < CANCELLED ? 0 : random.nextDouble(0.5, 1.5);
      if (fate < CANCELLED + CHANGED && changes > arrives) {
        drawn.add(new Happening.NewOrder(at(changes), order.withAmount(factor * amount)));
      }
    }
  }

  /** Returns a line's output beside one that never stops, and makes each product the fastest. */
  private double capacity(Plant line) {
    Instant end = at(4 * 7 * 24);
    double[] stopped = {0};
    line.planning()
        .orElseThrow()
        .forEachStop(
            start,
            end,
            (from, to) ->
                stopped[0] +=
                    Dispatch.hoursBetween(
                        from.isBefore(start) ? start : from, to.isAfter(end) ? end : to));
    Map<String, Double> fastest =
        plant.products().stream().collect(Collectors.toMap(Product::name, Product::rate));
    double speed =
        line.products().stream()
            .mapToDouble(own -> own.rate() / fastest.getOrDefault(own.name(), own.rate()))
            .average()
            .orElse(0);
    return speed * Math.max(0, 1 - stopped[0] / Dispatch.hoursBetween(start, end));
  }

  /** Returns an order that pays a fifth more, and costs three times as much when it is late. */
  public static Order rushed(Order order, Plant plant) {
    int index = plant.products().stream().map(Product::name).toList().indexOf(order.product());
    return new Order(
        order.id(),
        order.product(),
        order.amount(),
        order.due(),
        1.2 * plant.products().get(index).price(),
        3 * plant.planning().orElseThrow().lateCost(index));
  }

  private Instant at(double hour) {
    return Dispatch.after(start, hour);
  }
}
