package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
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
import java.util.TreeMap;

/**
 * A line with its sensors and its sales office. It carries out whatever schedule it was last given,
 * by the clock, under parameters that only it knows. Not thread-safe.
 */
public final class SimulatedPlant {
  /** Takes what the plant reports, in time order. */
  public interface Observer {
    /** Takes a reading; NaN for a bad one, and a product as its index. */
    void reading(Tag tag, Instant at, double value);

    /** Hears that an instant's samples are complete. No reading follows within a millisecond. */
    void sampled(Instant at);

    /** Takes an event of the sales office, which has no state. */
    void told(Disturbance event);

    /** Hears what the line has just done. */
    default void worked(Stint stint) {}
  }

  /** Who decides what ships at a dispatch. */
  public enum Shipping {
    AS_SCHEDULED,
    /** A clerk ships all that is due and in stock, the earliest first. */
    ALL_DUE
  }

  private final Plant plant;
  private final TagMap map;
  private final Scenario scenario;
  private final Observer observer;
  private final List<String> products;
  private final TrueProcess process;
  private final Sensors sensors;
  private final Bookkeeping accounts;
  private final Customers customers;
  private final Operation operation;
  private final NavigableMap<Instant, List<Happening>> coming = new TreeMap<>();
  private List<Shipment> shipments = List.of();
  private Instant now;
  private Instant nextSample;
  private Instant lastReading = Instant.MIN;

  /** Makes the plant at the start of a scenario. The seed is that of the sensors' noise. */
  public SimulatedPlant(
      Plant plant, TagMap map, Scenario scenario, long seed, Shipping shipping, Observer observer) {
    this.plant = plant;
    this.map = map;
    this.scenario = scenario;
    this.observer = observer;
    products = plant.products().stream().map(Product::name).toList();
    int first = products.indexOf(scenario.product());
    process = new TrueProcess(plant, first);
    sensors = new Sensors(map, seed);
    accounts = new Bookkeeping(plant, scenario.inventory());
    customers =
        plant.planning().isPresent()
            ? new OrderCustomers(plant, scenario, accounts, shipping == Shipping.ALL_DUE)
            : new HorizonCustomers(plant, scenario, accounts);
    operation = new Operation(plant, first, process, accounts, customers);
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

  /** Returns what the line is on, or last was on. */
  public String product() {
    return products.get(operation.product());
  }

  /** Adds a happening to the scenario. One that is not in the future comes with the next sample. */
  public void expect(Happening happening) {
    Instant at = happening.at().isAfter(now) ? happening.at() : nextSample;
    coming.computeIfAbsent(at, instant -> new ArrayList<>()).add(happening);
  }

  /** Follows a schedule from now on. One with no slots leaves the line on its last. */
  public void follow(Schedule schedule) {
    if (!schedule.slots().isEmpty()) {
      operation.follow(schedule);
      shipments = schedule.shipments();
    }
  }

  /** Runs on to the next sample, happening or delivery. Returns false once the run is over. */
  public boolean advance() {
    Instant next = Collections.min(List.of(nextSample, customers.nextDelivery(), scenario.end()));
    workUntil(coming.isEmpty() || next.isBefore(coming.firstKey()) ? next : coming.firstKey());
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

  /** Returns what the line has achieved so far. */
  public Earnings earnings() {
    return accounts.earnings(customers.stockValue());
  }

  /** Returns an event of the present, with the true states, parameters and stock. */
  public Disturbance truth() {
    return withTruth(event("truth").build());
  }

  /** Returns an event with the true states, parameters and stock in place of its own. */
  public Disturbance withTruth(Disturbance event) {
    Map<String, Double> stock = new LinkedHashMap<>();
    products.forEach(name -> stock.put(name, accounts.stock[stock.size()]));
    return process.describe(event.toBuilder()).inventory(stock).build();
  }

  private void workUntil(Instant limit) {
    while (now.isBefore(limit)) {
      Step step = operation.stepAfter(now);
      List<Double> before = process.inputs();
      Stint stint = operation.carryOut(step, now, limit);
      if (!step.inputs().equals(before)) {
        reportInputs();
      }
      now = stint.to();
      observer.worked(stint);
    }
  }

  /** A historian logs a set point when it changes. */
  private void reportInputs() {
    Instant at = Collections.max(List.of(now, lastReading.plusMillis(2)));
    if (at.isBefore(nextSample)) {
      lastReading = at;
      for (Tag tag : map.tags()) {
        if (tag.role() == Tag.Role.INPUT) {
          observer.reading(tag, at, sensors.read(tag, at, truth(tag)));
        }
      }
    }
  }

  private void sample() {
    if (!now.equals(nextSample)) {
      return;
    }
    long millis = Duration.between(scenario.start(), now).toMillis();
    long every = scenario.sampleEvery().toMillis();
    for (Tag tag : map.tags()) {
      long interval =
          scenario.slowTags().getOrDefault(tag.name(), scenario.sampleEvery()).toMillis();
      if (millis % interval < every) {
        observer.reading(tag, now, sensors.sample(tag, now, truth(tag)));
      }
    }
    lastReading = now;
    nextSample = now.plusMillis(every);
    observer.sampled(now);
  }

  private double truth(Tag tag) {
    return switch (tag.role()) {
      case STATE, INPUT, OUTPUT, PARAMETER -> process.value(tag.target());
      case INVENTORY -> accounts.stock[products.indexOf(tag.target())];
      case DEMAND -> customers.demand(products.indexOf(tag.target()));
      case PRODUCT -> operation.product();
      case WATCHED -> 0;
    };
  }

  private void suffer(Happening happening) {
    if (happening instanceof Happening.Upset upset) {
      process.change(upset.parameter(), upset.value());
    } else if (happening instanceof Happening.Misreading fault) {
      sensors.suffer(fault);
    } else {
      customers.hear(happening);
    }
  }

  private void tell() {
    Disturbance.Builder event = event("office");
    if (customers.tell(event, now)) {
      observer.told(event.build());
    }
  }

  private Disturbance.Builder event(String source) {
    return Disturbance.builder(source + "@" + now, plant.name(), map.line(), now)
        .elapsedHours(customers.elapsedHours(now));
  }
}
