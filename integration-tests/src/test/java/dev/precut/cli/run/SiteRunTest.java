package dev.precut.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.events.EventJson;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Shipment;
import dev.precut.solver.schedule.Solution;
import dev.precut.streams.AppSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A plant becomes a site, whose senders each use a key of their own. The test keeps its own book.
 */
class SiteRunTest {
  private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
  private static final String ONE_LINE =
      """
      name: works
      horizon: 72
      dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
      transitionHours: {default: 1}
      products:
        A: {rate: 5, price: 9, operatingCost: 5, lateCost: 1}
        B: {rate: 5, price: 8, operatingCost: 5, lateCost: 1}
      """;
  private static final String SITE =
      ONE_LINE + "lines: {L1: {products: {A: {}, B: {}}}, L2: {products: {B: {}}}}";
  private static final SolveOptions OPTIONS =
      AppSettings.SOLVE.withTimeLimit(Duration.ofMillis(200));
  private static final List<String> SENDERS = List.of("L1", "L2", "");

  private final ClusterSettings cluster = TestCluster.fresh();
  private final Map<String, Double> open = new HashMap<>();
  private final List<String> sent = new ArrayList<>();
  private List<Shipment> planned = List.of();
  @TempDir private Path folder;

  @Test
  void aKillLosesNoOrderAndShipsNoneTwice() throws Exception {
    try (Traffic traffic = new Traffic(cluster)) {
      Disturbance old = event("old", "L1", 0);
      try (Instance app = serving(ONE_LINE)) {
        send(traffic, List.of(old));
        traffic.awaitSchedules(1);
      }
      try (Launched app = new Launched(folder, run())) {
        Traffic.await("the old line's book", () -> !traffic.read().deadLetters.isEmpty());
        Disturbance book = EventJson.parse(new String(traffic.deadLetters.get(0).value(), UTF_8));
        assertThat(book.orders()).isEqualTo(old.orders());
        send(traffic, List.of(book));
        recount(traffic);
        for (int round = 1; round <= 3; round++) {
          send(traffic, round(round));
          recount(traffic);
        }
        send(traffic, round(4));
        traffic.awaitSchedules(sent.size() - 2);
        send(traffic, List.of(event("last words", "L2", 4)));
      }
      // The senders start the round again, as they do when they have lost their place.
      traffic.sendAgain(round(4));
      try (Instance app = serving(SITE)) {
        recount(traffic);
        for (int round = 5; round <= 8; round++) {
          send(traffic, round(round));
          recount(traffic);
        }
        assertThat(app.count("precut.detours")).isPositive();
      }
      assertThat(open.values()).filteredOn(amount -> amount < 1e-4).hasSizeGreaterThan(10);
      assertThat(traffic.schedules)
          .map(Schedule::eventId)
          .containsExactlyInAnyOrderElementsOf(sent);
      assertThat(traffic.deadLetters)
          .map(letter -> DeadLetter.from(letter.headers()).kind())
          .containsExactly("stranded");
      replay(traffic);
    }
  }

  /** A plan follows from its label alone, unless the clock has cut a solve short. */
  private static void replay(Traffic traffic) {
    Scheduler site = Scheduler.of(PlantFile.parse(SITE, "works.yaml"));
    int compared = 0;
    for (Label label :
        traffic.labels.stream().filter(one -> !one.event().lines().isEmpty()).toList()) {
      CompleteDisturbance event = CompleteDisturbance.of(label.event(), site.plant());
      Solution again = site.solve(event, InitialCuts.standard(site.plant()), OPTIONS);
      if (!label.measurement().censored() && !again.effort().timedOut()) {
        compared++;
        assertThat(traffic.schedules)
            .filteredOn(schedule -> schedule.eventId().equals(label.event().eventId()))
            .map(Schedule::slots)
            .containsExactly(again.schedule().slots());
      }
    }
    assertThat(compared).isPositive();
  }

  private void send(Traffic traffic, List<Disturbance> events) {
    for (Shipment shipment : planned) {
      if (!shipment.at().isAfter(events.get(0).timestamp())) {
        open.merge(shipment.order(), -shipment.amount(), Double::sum);
      }
    }
    planned = List.of();
    for (Disturbance event : events) {
      sent.add(event.eventId());
      event.orders().forEach(order -> open.put(order.id(), order.amount()));
    }
    traffic.sendAgain(events);
  }

  private void recount(Traffic traffic) {
    traffic.awaitSchedules(sent.size());
    Schedule last = traffic.schedules.get(sent.size() - 1);
    Map<String, Double> book = new HashMap<>();
    last.orders().forEach(order -> book.put(order.id(), order.amount()));
    open.forEach(
        (id, amount) ->
            assertThat(book.getOrDefault(id, 0.0)).as(id).isCloseTo(amount, within(1e-4)));
    planned = last.shipments();
  }

  private static List<Disturbance> round(int round) {
    return SENDERS.stream().map(line -> event(round + "-" + line, line, round)).toList();
  }

  private static Disturbance event(String id, String line, int round) {
    Instant time = Dispatch.after(START, 15 * round);
    Order order = Order.of(id, line.equals("L1") ? "A" : "B", 40, Dispatch.after(time, 30));
    return Disturbance.builder(id, "works", line, time).orders(List.of(order)).build();
  }

  private Instance serving(String file) {
    return new Instance(cluster, OPTIONS, Scheduler.of(PlantFile.parse(file, "works.yaml")));
  }

  private List<String> run() throws Exception {
    Path config = Files.writeString(folder.resolve("client.properties"), TestCluster.soonMissed());
    return List.of(
        TestCluster.command(
            cluster,
            "run",
            "--plants=" + Files.writeString(folder.resolve("works.yaml"), SITE),
            "--config=" + config,
            "--no-warm-up",
            "--time-limit=200ms"));
  }
}
