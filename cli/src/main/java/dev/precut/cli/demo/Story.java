package dev.precut.cli.demo;

import dev.precut.backtest.scenario.Chance;
import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.historian.tags.TagMap;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** What befalls the demo's lines unasked. It takes up after whatever the topics already hold. */
final class Story {
  private static final Duration FEED_WEAKENS = Duration.ofHours(3);
  private static final double WEAKER_FEED = 0.98;
  private static final Duration ORDER_BOOK_SAMPLES = Duration.ofMinutes(15);
  private static final Duration LINE_BREAKS = Duration.ofHours(2);
  private static final double REPAIR_HOURS = 36;

  /** Orders are drawn from this long before the start, so that the site has work at once. */
  private static final Duration BACKLOG = Duration.ofDays(2);

  private final long seed;

  /** By plant. */
  private final Map<String, Instant> latest = new HashMap<>();

  private final Map<String, Set<String>> orders = new HashMap<>();

  /**
   * Reads the events of earlier runs, so that none of this one is late or inherits their orders.
   */
  Story(ClusterSettings cluster, long seed) {
    this.seed = seed;
    WireFormat<Disturbance> format = new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
    try (TopicReader reader = TopicReader.open(cluster, Topic.DISTURBANCES)) {
      reader.seekToStart();
      reader.readToEnd(
          record -> {
            try {
              note(format.read(record));
            } catch (BadRecordException e) {
              // A user's own record, which became a dead letter and changed no line.
            }
          });
    }
  }

  private void note(Disturbance event) {
    latest.merge(event.plant(), event.timestamp(), (a, b) -> a.isAfter(b) ? a : b);
    Set<String> open = orders.computeIfAbsent(event.plant(), key -> new TreeSet<>());
    for (Order order : event.orders()) {
      if (order.amount() > 0) {
        open.add(order.id());
      } else {
        open.remove(order.id());
      }
    }
  }

  /** Returns a plant's scenario: drawn faults and orders, and a weaker feed or a breakdown. */
  Scenario of(Plant plant, List<TagMap> maps) {
    TagMap map = maps.get(0);
    boolean isSite = !plant.lines().isEmpty();
    Dispatch starts =
        plant
            .planning()
            .map(Planning::dispatch)
            .orElse(new Dispatch(plant.horizonHours(), map.horizonStart(), null));
    long number = starts.lastBy(Instant.now());
    Instant last = latest.get(plant.name());
    if (last != null) {
      // Readings run up to one period ahead of the last event.
      number = Math.max(number, starts.lastBy(last.plus(Objects.requireNonNull(map.every()))) + 1);
    }
    // The site starts on a Monday, when both its lines work.
    while (isSite && starts.at(number).atZone(ZoneOffset.UTC).getDayOfWeek() != DayOfWeek.MONDAY) {
      number++;
    }
    Instant start = starts.at(number);
    Instant end = start.plus(Duration.ofDays(Scenario.MAX_DAYS));
    List<Happening> happenings = new ArrayList<>();
    for (String id : orders.getOrDefault(plant.name(), Set.of())) {
      happenings.add(new Happening.NewOrder(start, Order.removal(id)));
    }
    happenings.addAll(
        new Chance(plant, maps, seed, isSite ? start.minus(BACKLOG) : start, end)
            .draw(EnumSet.of(Chance.Subject.FAULTS, Chance.Subject.ORDERS)));
    Scenario calm = Scenario.calm(plant, start, end);
    if (isSite) {
      happenings.add(Mishaps.breakdown(map.line(), REPAIR_HOURS, start.plus(LINE_BREAKS)));
      return new Scenario(
          start, end, ORDER_BOOK_SAMPLES, Map.of(), calm.products(), Map.of(), happenings);
    }
    happenings.add(Mishaps.feed(plant, WEAKER_FEED, start.plus(FEED_WEAKENS)));
    return calm.with(happenings);
  }
}
