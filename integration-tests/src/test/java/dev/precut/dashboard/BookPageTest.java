package dev.precut.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.readings.LineReadings;
import dev.precut.schemas.readings.TagStatus;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** An order book's page and a line's readings, in a real browser, from records on a real broker. */
class BookPageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final Instant START = Instant.parse("2026-03-27T09:00:00Z");
  private static final Plant PLANT =
      PlantFile.parse(
          """
      name: film
      horizon: 96
      frozenHours: 12
      dispatch: {every: 24, from: 2026-03-02T06:00, zone: Europe/Amsterdam}
      inputs:
        u: {min: 0, max: 4, weight: 1}
      states:
        x: {min: 0, max: 4, guess: 1, tolerance: 0.05, rate: u - x}
      productionRate: 2
      products:
        Clear: {inputs: {u: 1}, price: 19, operatingCost: 14, holdingCost: 0.01, lateCost: 0.1, minRun: 4}
        Black: {inputs: {u: 2}, price: 15, operatingCost: 12, holdingCost: 0.01, lateCost: 0.1, maxStock: 20}
      """,
          "film.yaml");

  @Test
  void aPlannerSeesTheCalendarTheLateOrdersAndTheStaleTags() throws Exception {
    ClusterSettings cluster = TestCluster.fresh();
    Topics.ensure(cluster);
    List<Map<String, String>> mishaps = new CopyOnWriteArrayList<>();
    var stop =
        new Mishap(
            "stop",
            "Stop the line",
            "It stands still.",
            "film",
            "line-1",
            List.of(new Mishap.Blank("hours", "Hours", "4", List.of())),
            values -> {
              mishaps.add(values);
              return "The line has stopped.";
            });
    try (Browser browser = Browser.start();
        var producer = cluster.newProducer()) {
      sendRecords(cluster, producer);
      try (Dashboard dashboard =
          Dashboard.withForm(
              cluster, 0, PlantFile.read(Path.of(Run.plant("cstr5"))), List.of(stop))) {
        browser.open(dashboard.url(), 1400);
        browser.awaitText("#subtitle", "Event second");
        browser.awaitText("#readings", "Stale");

        assertThat(browser.text("#subtitle"))
            .contains("Fri 27 Mar 16:00 to Tue 31 Mar 06:00, Europe/Amsterdam");
        assertThat(browser.text("#orders > :first-child"))
            .contains(MARKUP, "24 h late", "tank is full");
        assertThat(browser.text("#plan .legend")).contains("Stop", "Frozen", "Dispatch", "So far");
        assertThat(browser.run("document.getElementById('gantt').textContent"))
            .contains("Sun 29 Mar", "Mon 30 Mar");
        assertThat(browser.run("document.getElementById('stock').textContent"))
            .contains("Black", "Tank 20");
        assertThat(browser.text("#alerts")).contains("FLOW is stale");
        assertThat(browser.text("#misfits")).contains("misses CONC by 0.25", "precut fit");
        assertThat(browser.text("#curves-card .legend")).contains("Reading", "Estimate");
        browser.screenshot("book-1400");

        browser.click("#mishaps button");
        browser.type("[name='hours']", "6");
        browser.click("#send");
        browser.awaitText("#mishap-done", "The line has stopped.");
        assertThat(mishaps).containsExactly(Map.of("hours", "6.0"));

        browser.resize(800);
        Browser.patiently()
            .until(() -> browser.run("document.documentElement.scrollWidth").equals("800"));
        browser.screenshot("book-800");
        assertThat(browser.run("document.querySelectorAll('img').length")).isEqualTo("0");
        assertThat(browser.errors).isEmpty();
      }
    }
  }

  private static void sendRecords(ClusterSettings cluster, Producer<byte[], byte[]> producer)
      throws Exception {
    Scheduler scheduler = Scheduler.of(PLANT);
    Disturbance first =
        Disturbance.builder("first", "film", "line-1", START)
            .product("Clear")
            .state(Map.of("x", 1.0))
            .inputs(Map.of("u", 1.0))
            .orders(
                List.of(
                    Order.of("o-1", "Clear", 30, at(24)),
                    Order.of(MARKUP, "Black", 35, at(48)),
                    Order.of("o-3", "Clear", 40, at(96))))
            .downtime(List.of(new Downtime(at(50), at(58))))
            .build();
    Disturbance second =
        first.toBuilder()
            .eventId("second")
            .timestamp(at(6))
            .inventory(Map.of("Clear", 12.0))
            .previous(
                List.of(
                    new PlannedCampaign("Clear", START, at(15)),
                    new PlannedCampaign("Black", at(15), at(60))))
            .build();
    byte[] key = Topic.key("film", "line-1");
    String schedules = cluster.topic(Topic.SCHEDULES);
    for (Disturbance event : List.of(first, second)) {
      Schedule schedule =
          scheduler
              .solve(
                  CompleteDisturbance.of(event, PLANT),
                  InitialCuts.fixed(2),
                  SolveOptions.defaults().withGap(0.01).withTimeLimit(Duration.ofMinutes(1)))
              .schedule();
      producer
          .send(
              new ProducerRecord<>(
                  schedules,
                  key,
                  new WireFormat<>(Codecs.SCHEDULE, cluster.registry()).write(schedules, schedule)))
          .get();
    }
    String status = cluster.topic(Topic.TAG_STATUS);
    try (Admin admin = cluster.newAdmin()) {
      admin.createTopics(List.of(new NewTopic(status, 1, (short) 1))).all().get();
    }
    var format = new WireFormat<>(Codecs.LINE_READINGS, cluster.registry());
    for (int hour = 0; hour < 10; hour++) {
      List<TagStatus> tags =
          List.of(
              new TagStatus(
                  "CONC",
                  "state",
                  "x",
                  1 + 0.03 * Math.cos(3 * hour),
                  at(hour),
                  1.0,
                  0.01,
                  null,
                  1,
                  0.25,
                  true),
              new TagStatus(
                  "FLOW",
                  "input",
                  "u",
                  1.0,
                  at(7),
                  null,
                  null,
                  hour == 9 ? at(7) : null,
                  0,
                  null,
                  false));
      producer
          .send(
              new ProducerRecord<>(
                  status,
                  key,
                  format.write(
                      status,
                      new LineReadings("film", "line-1", at(hour), Instant.now(), 3600, 0, tags))))
          .get();
    }
  }

  private static Instant at(int hour) {
    return START.plus(hour, ChronoUnit.HOURS);
  }
}
