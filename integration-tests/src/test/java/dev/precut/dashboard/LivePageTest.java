package dev.precut.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.Topics;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.streams.AppSettings;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A person at the demo's page, with a real browser, broker and streams app. */
class LivePageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @Test
  void aDisturbanceFromTheFormComesBackAsASchedule() throws Exception {
    Plant plant = PlantFile.read(Path.of(Run.plant("cstr5")));
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    try (Browser browser = Browser.start()) {
      ClusterSettings cluster = TestCluster.fresh();
      Topics.ensure(cluster);
      var settings =
          new AppSettings(cluster, AppSettings.SOLVE, null, AppSettings.MAX_AHEAD, Duration.ZERO);
      try (StreamsApp app =
              StreamsApp.start(
                  settings,
                  List.of(Plants.open(plant, Progress.SILENT)),
                  new SimpleMeterRegistry(),
                  failures::add);
          Dashboard dashboard = Dashboard.withForm(cluster, 0, plant)) {
        browser.open(dashboard.url(), 1400);
        browser.awaitText("#connection", "Live");
        assertThat(browser.text("#empty")).contains("No schedules yet");
        browser.screenshot("empty");
        Browser.patiently().until(app::ready);

        sendTheNominalEvent(browser);
        raiseDemandBeyondReach(browser);
        openTheEarlierEvent(browser);
        seeADeadLetter(browser, cluster);
      }
      browser.awaitText("#connection", "Disconnected");
      assertThat(browser.text("#problem")).contains("may be out of date");
      assertThat(browser.errors).isEmpty();
      assertThat(failures).isEmpty();
    }
  }

  private static void sendTheNominalEvent(Browser browser) throws Exception {
    browser.click("#open-form");
    browser.type("[name='state.c']", "7");
    browser.click("#send");
    browser.awaitText("#form-problem", "outside its bounds");
    browser.screenshot("form");
    browser.type("[name='state.c']", "0.25");
    browser.click("#send");

    browser.awaitText("#status", "Optimal");
    assertThat(browser.text("#title")).isEqualTo("cstr5 / line-1");
    assertThat(browser.text("#figures")).contains("No previous schedule", "24.00 h");
  }

  private static void raiseDemandBeyondReach(Browser browser) throws Exception {
    browser.click("#open-form");
    browser.type("[name='demand.P2']", "5000");
    browser.click("#send");

    browser.awaitText("#status", "Shortfall");
    assertThat(browser.text("#held")).contains("The answer to your disturbance");
    assertThat(browser.text("#reason")).contains("P2");
    assertThat(browser.text("#demand tr.short")).contains("P2", "5,000");
    assertThat(browser.text("#figures")).contains("on the previous one");
    browser.screenshot("shortfall");
    browser.pointAt("#gantt path[fill='#a3aeb9']");
    browser.awaitText("#gantt .tip", "In the previous schedule");
  }

  private static void openTheEarlierEvent(Browser browser) {
    browser.click("#events button:nth-child(2)");
    browser.awaitText("#status", "Optimal");
    browser.click("#follow");
    browser.awaitText("#status", "Shortfall");
  }

  private static void seeADeadLetter(Browser browser, ClusterSettings cluster) throws Exception {
    try (var producer = cluster.newProducer()) {
      String topic = cluster.topic(Topic.DISTURBANCES);
      producer
          .send(new ProducerRecord<>(topic, MARKUP.getBytes(UTF_8), "{}".getBytes(UTF_8)))
          .get();
    }
    browser.awaitText("#letters", "eventId is missing");
    assertThat(browser.text("#letters")).contains(MARKUP);
    browser.screenshot("dead-letter");
  }
}
