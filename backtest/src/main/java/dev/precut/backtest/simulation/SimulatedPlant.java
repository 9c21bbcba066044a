package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.SiteLines;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * A site, or one line, with its sensors and its sales office. It carries out whatever schedule it
 * was last given, by the clock, under parameters that only it knows. Not thread-safe.
 */
public final class SimulatedPlant {
  /** Takes what the plant reports, each line's readings in time order. */
  public interface Observer {
    /** Takes a reading; NaN for a bad one, and a product as its index. */
    void reading(TagMap map, Tag tag, Instant at, double value);

    /** Hears that an instant's samples are complete. No reading follows within a millisecond. */
    void sampled(Instant at);

    /** Takes an event of the sales office, which has no state. */
    void told(Disturbance event);

    /** Hears what a line has just done. */
    default void worked(Stint stint) {}
  }

  /** Who decides what ships at a dispatch. */
  public enum Shipping {
    AS_SCHEDULED,
    /** A clerk ships all that is due and in stock, the earliest first. */
    ALL_DUE
  }

  private final Plant plant;
  private final String name;
  private final Scenario scenario;
  private final Observer observer;
  private final List<String> products;
  private final Bookkeeping accounts;
  private final Customers customers;
  private final Map<String, Operation> lines = new LinkedHashMap<>();

  /** The sensors of the lines that have a tag map. */
  private final Map<String, Sensors> sensors = new LinkedHashMap<>();

  private final NavigableMap<Instant, List<Happening>> coming = new TreeMap<>();
  private List<Shipment> shipments = List.of();
  private Instant now;
  private Instant nextSample;

  /** Makes the plant at the start of a scenario. The seed is that of the sensors' noise. */
  public SimulatedPlant(
      Plant plant,
      List<TagMap> maps,
      Scenario scenario,
      long seed,
      Shipping shipping,
      Observer observer) {
    this.plant = plant;
    this.scenario = scenario;
    this.observer = observer;
    name = plant.lines().isEmpty() ? maps.get(0).line() : Disturbance.WHOLE_SITE;
    products = plant.products().stream().map(Product::name).toList();
    accounts = new Bookkeeping(plant, scenario.inventory());
    customers =
        plant.planning().isPresent()
            ? new OrderCustomers(plant, scenario, accounts, shipping == Shipping.ALL_DUE)
            : new HorizonCustomers(plant, scenario, accounts);
    SiteLines.of(plant)
        .forEach(
            (line, its) ->
                lines.put(
                    line, new Operation(line, its, scenario.product(line), accounts, customers)));
    SplittableRandom noise = new SplittableRandom(~seed);
    for (TagMap map : maps) {
      sensors.put(plant.lines().isEmpty() ? SiteLines.ONLY : map.line(), new Sensors(map, noise));
    }
    now = scenario.start();
    nextSample = now;
    scenario.happenings().forEach(this::expect);
  }

  /** Returns the plant's clock. */
  public Instant now() {
    return now;
  }

  /** Returns when the tags are read next. */
  public Instant nextSample() {
    return nextSample;
  }

  /** Returns what each line is on, or last was on. */
  public Map<String, String> products() {
    Map<String, String> on = new LinkedHashMap<>();
    lines.forEach((line, operation) -> on.put(line, operation.product().name()));
    return on;
  }

  /** Adds a happening to the scenario. One that is not in the future comes with the next sample. */
  public void expect(Happening happening) {
    Instant at = happening.at().isAfter(now) ? happening.at() : nextSample;
    coming.computeIfAbsent(at, instant -> new ArrayList<>()).add(happening);
  }

  /** Follows a schedule from now on. One with no slots leaves the lines on their last. */
  public void follow(Schedule schedule) {
    if (!schedule.slots().isEmpty()) {
      lines.values().forEach(line -> line.follow(schedule, now));
      shipments = schedule.shipments();
    }
  }

  /** Runs on to the next sample, happening or delivery. Returns false once the run is over. */
  public boolean advance() {
    Instant next = Collections.min(List.of(nextSample, customers.nextDelivery(), scenario.end()));
    Instant limit = coming.isEmpty() || next.isBefore(coming.firstKey()) ? next : coming.firstKey();
    lines.values().forEach(line -> work(line, limit));
    now = limit;
    if (now.equals(customers.nextDelivery())) {
      customers.deliver(shipments);
    }
    if (now.equals(scenario.end())) {
      return false;
    }
    Objects.requireNonNullElse(coming.remove(now), List.<Happening>of()).forEach(this::suffer);
    if (customers.tellBeforeSamples()) {
      tell();
      sample();
    } else {
      sample();
      tell();
    }
    return true;
  }

  /** Returns what the plant has achieved so far. */
  public Earnings earnings() {
    return accounts.earnings(customers.stockValue());
  }

  /** Returns an event of the present, with the true states, parameters and stock. */
  public Disturbance truth() {
    return withTruth(event("truth").build());
  }

  /** Returns an event with the true states, parameters and stock in place of its own. */
  public Disturbance withTruth(Disturbance event) {
    return described(
        event.toBuilder().inventory(accounts.inventory()).build(),
        (line, part) -> line.process.describe(part));
  }

  private Disturbance described(
      Disturbance event, BiFunction<Operation, Disturbance.Builder, Disturbance.Builder> says) {
    return SiteLines.with(
        event,
        plant,
        (line, its) -> says.apply(line(line), SiteLines.part(event, line).toBuilder()).build());
  }

  private Operation line(String line) {
    return Objects.requireNonNull(lines.get(line), line);
  }

  private void work(Operation line, Instant limit) {
    for (Instant at = now; at.isBefore(limit); ) {
      Step step = line.stepAfter(at);
      List<Double> before = line.process.inputs();
      Stint stint = line.carryOut(step, at, limit);
      if (!step.inputs().equals(before)) {
        reportInputs(line, at);
      }
      at = stint.to();
      observer.worked(stint);
    }
  }

  /** A historian logs a set point when it changes. */
  private void reportInputs(Operation line, Instant changed) {
    Sensors own = sensors.get(line.name);
    if (own == null) {
      return;
    }
    Instant at = Collections.max(List.of(changed, own.lastReading.plusMillis(2)));
    if (at.isBefore(nextSample)) {
      own.lastReading = at;
      for (Tag tag : own.map.tags()) {
        if (tag.role() == Tag.Role.INPUT) {
          observer.reading(own.map, tag, at, own.read(tag, at, truth(line.name, tag)));
        }
      }
    }
  }

  private void sample() {
    if (now.equals(nextSample)) {
      sensors.forEach(this::sample);
      nextSample = now.plusMillis(scenario.sampleEvery().toMillis());
      observer.sampled(now);
    }
  }

  private void sample(String line, Sensors own) {
    long millis = Duration.between(scenario.start(), now).toMillis();
    for (Tag tag : own.map.tags()) {
      Duration interval = scenario.slowTags().getOrDefault(tag.name(), scenario.sampleEvery());
      double truth = own.delayed(tag, now, truth(line, tag));
      if (millis % interval.toMillis() < scenario.sampleEvery().toMillis()) {
        observer.reading(own.map, tag, now, own.sample(tag, now, truth));
      }
    }
    own.lastReading = now;
  }

  private double truth(String line, Tag tag) {
    return switch (tag.role()) {
      case STATE, INPUT, OUTPUT, PARAMETER -> line(line).process.value(tag.target());
      case INVENTORY -> accounts.stock[products.indexOf(tag.target())];
      case DEMAND -> customers.demand(products.indexOf(tag.target()));
      case PRODUCT -> line(line).plant.products().indexOf(line(line).product());
      case WATCHED -> 0;
    };
  }

  private void suffer(Happening happening) {
    if (happening instanceof Happening.Upset upset) {
      for (Operation line : lines.values()) {
        line.plant.parameters().keySet().stream()
            .filter(own -> Scenario.parameter(line.name, own).equals(upset.parameter()))
            .forEach(own -> line.process.change(own, upset.value()));
      }
    } else if (happening instanceof Happening.Misreading fault) {
      sensors.values().forEach(own -> own.suffer(fault));
    } else if (happening instanceof Happening.Stoppage stop) {
      line(stop.line()).stops.add(stop.downtime());
    } else {
      customers.hear(happening);
    }
  }

  /** The office also tells of new downtime, and at the start what an order book's lines are on. */
  private void tell() {
    Disturbance.Builder event = event("office");
    if (customers.tell(event, now) || lines.values().stream().anyMatch(line -> line.stops.untold)) {
      boolean starts = now.equals(scenario.start()) && plant.planning().isPresent();
      observer.told(
          described(
              event.build(),
              (line, part) ->
                  part.downtime(line.stops.tell()).product(starts ? line.product().name() : null)));
    }
  }

  private Disturbance.Builder event(String source) {
    return Disturbance.builder(source + "@" + now, plant.name(), name, now)
        .elapsedHours(customers.elapsedHours(now));
  }
}
