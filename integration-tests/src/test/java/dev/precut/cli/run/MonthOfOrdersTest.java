package dev.precut.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.cli.Run;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.OrderOutcome;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Slot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The test keeps a book of its own, from the events and the schedules' shipments alone. */
class MonthOfOrdersTest {
  private final ClusterSettings cluster = TestCluster.fresh();
  private final Plant plant = PlantFile.read(Path.of(Run.plant("grades4")));
  @TempDir private Path folder;

  @Test
  void killsLoseNoOrderAndShipNoneTwice() throws Exception {
    List<Disturbance> events = month();
    try (Traffic traffic = new Traffic(cluster)) {
      traffic.sendAgain(events.subList(0, events.size() - 1));
      for (int kill = 1; kill <= 2; kill++) {
        try (Launched app = new Launched(folder, run())) {
          traffic.awaitSchedules(traffic.schedules.size() + 10);
        }
      }
      assertThat(traffic.schedules).as("killed in mid-stream").hasSizeLessThan(events.size() - 1);
      // The sender starts again from the top, as one does that has lost its place.
      traffic.sendAgain(events);
      try (Launched app = new Launched(folder, run())) {
        traffic.awaitSchedules(events.size());
      }

      assertThat(traffic.deadLetters).isEmpty();
      assertThat(traffic.schedules)
          .map(Schedule::eventId)
          .isEqualTo(events.stream().map(Disturbance::eventId).toList());
      recount(events, traffic.schedules);
    }
  }

  private void recount(List<Disturbance> events, List<Schedule> schedules) {
    Map<String, Double> open = new HashMap<>();
    Set<String> shipped = new HashSet<>();
    for (int i = 0; i < events.size(); i++) {
      Disturbance event = events.get(i);
      Schedule schedule = schedules.get(i);
      for (Shipment shipment : i == 0 ? List.<Shipment>of() : schedules.get(i - 1).shipments()) {
        if (!shipment.at().isAfter(event.timestamp())) {
          assertThat(open.get(shipment.order()))
              .as(shipment.toString())
              .isGreaterThan(shipment.amount() - 1e-4);
          open.merge(shipment.order(), -shipment.amount(), Double::sum);
          shipped.add(shipment.order());
        }
      }
      event.orders().forEach(order -> open.put(order.id(), order.amount()));
      open.values().removeIf(amount -> amount < 1e-4);

      List<OrderOutcome> due =
          schedule.orders().stream().filter(order -> order.amount() >= 1e-4).toList();
      assertThat(due.size() + schedule.window().laterOrders())
          .as(event.eventId())
          .isEqualTo(open.size());
      due.forEach(
          order ->
              assertThat(open.get(order.id()))
                  .as(order.id())
                  .isCloseTo(order.amount(), within(1e-4)));
      if (event.eventId().startsWith("again")) {
        assertThat(campaigns(schedule))
            .as(event.eventId())
            .isEqualTo(campaigns(schedules.get(i - 1)));
        assertThat(schedule.change().changed()).isFalse();
      }
    }
    assertThat(shipped).hasSizeGreaterThan(60);
  }

  /**
   * An event for each twelve hours with the changes of that time, and now and then an empty one.
   */
  private List<Disturbance> month() {
    TagMap map = TagMapFile.read(Path.of(Run.plant("tags/grades4.tags")), plant, null);
    Scenario scenario = Scenario.drawn(plant, map, 30.0, 1);
    NavigableMap<Long, Map<String, Order>> changes = new TreeMap<>();
    for (Happening happening : scenario.happenings()) {
      Order order = ((Happening.NewOrder) happening).order();
      long halfDay = Duration.between(scenario.start(), happening.at()).toHours() / 12;
      changes.computeIfAbsent(halfDay, key -> new LinkedHashMap<>()).put(order.id(), order);
    }
    assertThat(changes.values().stream().flatMap(orders -> orders.values().stream()))
        .anyMatch(order -> order.amount() == 0);
    changes.put(60L, Map.of());
    List<Disturbance> events = new ArrayList<>();
    changes.forEach(
        (halfDay, orders) -> {
          Instant time = scenario.start().plus(Duration.ofHours(12 * halfDay));
          Disturbance.Builder event =
              Disturbance.builder("e-" + halfDay, plant.name(), "line-1", time);
          events.add(event.orders(List.copyOf(orders.values())).build());
          if (halfDay % 5 == 0) {
            events.add(event.eventId("again-" + halfDay).build());
          }
        });
    return events;
  }

  private static List<String> campaigns(Schedule schedule) {
    List<String> products = new ArrayList<>();
    for (Slot slot : schedule.slots()) {
      if (products.isEmpty() || !products.get(products.size() - 1).equals(slot.product())) {
        products.add(slot.product());
      }
    }
    return products;
  }

  private List<String> run() throws IOException {
    Path config = Files.writeString(folder.resolve("client.properties"), TestCluster.soonMissed());
    return List.of(
        TestCluster.command(
            cluster,
            "run",
            "--plants=" + Run.plant("grades4"),
            "--config=" + config,
            "--no-warm-up",
            "--time-limit=100ms",
            "--library-limit=1s"));
  }
}
