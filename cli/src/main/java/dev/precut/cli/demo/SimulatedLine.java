package dev.precut.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.simulation.Earnings;
import dev.precut.backtest.simulation.SimulatedPlant;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A simulated plant on the real topics. Its clock stands still from each event until that has its
 * schedule, so the story is the same on a slow machine.
 */
final class SimulatedLine implements SimulatedPlant.Observer {
  /** An event can go unanswered, if a user's own event with a later timestamp made it late. */
  private static final Duration ANSWER_WAIT = Duration.ofSeconds(60);

  private final Plant plant;
  private final Instant start;
  private final ClusterSettings cluster;
  private final Producer<byte[], byte[]> producer;
  private final WireFormat<Disturbance> events;
  private final SimulatedPlant simulated;
  private final Queue<Function<Instant, Happening>> asked = new ConcurrentLinkedQueue<>();
  private final Map<String, Gateway> gateways = new LinkedHashMap<>();
  private int awaited;
  private Instant patienceEnds = Instant.MIN;
  private boolean resting = true;
  private boolean over;

  /** Each tag map needs {@code every}, no deadbands, and a tag without noise. */
  SimulatedLine(
      Plant plant,
      List<TagMap> maps,
      Scenario scenario,
      long seed,
      ClusterSettings cluster,
      Producer<byte[], byte[]> producer) {
    this.plant = plant;
    this.cluster = cluster;
    this.producer = producer;
    start = scenario.start();
    maps.forEach(map -> gateways.put(map.line(), new Gateway(map)));
    events = new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
    simulated =
        new SimulatedPlant(plant, maps, scenario, seed, SimulatedPlant.Shipping.AS_SCHEDULED, this);
  }

  Plant plant() {
    return plant;
  }

  /** Returns the name of its first line. */
  String name() {
    return gateways.keySet().iterator().next();
  }

  Earnings earnings() {
    return simulated.earnings();
  }

  /** Lets something happen at the line's next sample. Thread-safe. */
  void befall(Function<Instant, Happening> happening) {
    asked.add(happening);
  }

  /** Returns whether the scenario has run out. */
  boolean isOver() {
    return over;
  }

  /** Returns whether the last period of a tag map's {@code every} is over, and answered. */
  boolean isResting() {
    return resting && !isWaiting();
  }

  /** Runs on to the next event, unless the last one still waits for its schedule. */
  void advance() {
    if (isWaiting()) {
      return;
    }
    awaited = 0;
    resting = false;
    for (var next = asked.poll(); next != null; next = asked.poll()) {
      simulated.expect(next.apply(simulated.nextSample()));
    }
    while (awaited == 0 && !over) {
      over = !simulated.advance();
    }
    resting |= over;
    gateways.values().forEach(Gateway::flush);
    patienceEnds = Instant.now().plus(ANSWER_WAIT);
  }

  /** Takes a schedule of any line, and follows it if it is for this one's present. */
  void receive(Schedule schedule) {
    if (schedule.plant().equals(plant.name())
        && (!plant.lines().isEmpty() || schedule.line().equals(name()))
        && schedule.timestamp().equals(simulated.now())) {
      simulated.follow(schedule);
      awaited--;
    }
  }

  @Override
  public void reading(TagMap map, Tag tag, Instant at, double value) {
    Objects.requireNonNull(gateways.get(map.line())).take(tag, at, value);
  }

  @Override
  public void sampled(Instant at) {
    for (Gateway gateway : gateways.values()) {
      if (at.equals(start) || gateway.endsPeriod(at)) {
        gateway.close(at);
        awaited++;
        resting = true;
      }
    }
  }

  @Override
  public void told(Disturbance event) {
    send(Topic.DISTURBANCES, event.line(), events.write(cluster.topic(Topic.DISTURBANCES), event));
    awaited++;
  }

  private boolean isWaiting() {
    return awaited > 0 && Instant.now().isBefore(patienceEnds);
  }

  private void send(Topic topic, String line, byte[] value) {
    byte[] key = Topic.key(plant.name(), line);
    // A failed send shows as an event without an answer.
    var unused = producer.send(new ProducerRecord<>(cluster.topic(topic), key, value));
  }

  /** Gathers one line's readings into messages. */
  private final class Gateway {
    private final TagMap map;
    private final List<String> readings = new ArrayList<>();
    private @Nullable Tag steadyTag;
    private double steadyValue;

    Gateway(TagMap map) {
      this.map = map;
    }

    void take(Tag tag, Instant at, double value) {
      // A sensor that is out sends nothing.
      if (Double.isNaN(value)) {
        return;
      }
      readings.add(
          JsonLine.of(
              json -> {
                json.writeStringField("tag", tag.name());
                json.writeStringField("timestamp", at.toString());
                json.writeNumberField("value", value);
              }));
      if (tag.noise() == 0) {
        steadyTag = tag;
        steadyValue = value;
      }
    }

    boolean endsPeriod(Instant at) {
      long every = Objects.requireNonNull(map.every()).toMillis();
      return Duration.between(map.horizonStart(), at).toMillis() % every == 0;
    }

    /** Only a later reading closes an instant. */
    void close(Instant at) {
      take(Objects.requireNonNull(steadyTag), at.plusMillis(1), steadyValue);
    }

    void flush() {
      if (!readings.isEmpty()) {
        send(Topic.READINGS, map.line(), ("[" + String.join(",", readings) + "]").getBytes(UTF_8));
        readings.clear();
      }
    }
  }
}
