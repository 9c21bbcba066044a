package dev.precut.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.historian.MappedLine;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Schedule;
import dev.precut.streams.AppSettings;
import dev.precut.streams.readings.ReadingFeeder;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** From noisy readings to what the plant really makes, through a broker. */
class LiveDayTest {
  @Test
  @Timeout(600)
  void aFeedThatNobodyReportsCostsLittleWhetherItIsEstimatedOrNot() throws IOException {
    ClusterSettings cluster = TestCluster.fresh();
    Plant plant = PlantFile.read(Path.of(Run.plant("cstr5-live")));
    TagMap map = TagMapFile.read(Path.of(Run.plant("tags/cstr5-live.tags")), plant, null);
    Scenario day =
        ScenarioFile.read(Path.of(Run.plant("scenarios/weak-feed")), plant, map, null, 1);
    TagMap unaware =
        TagMapFile.parse(
            "line-2.tags.yaml",
            Files.readString(Path.of(Run.plant("tags/cstr5-live.tags")))
                .replaceAll("(?m)^(estimate:|  c0:).*$", "")
                .replace("line-1", "line-2")
                .replaceAll("(?m)^  (?=R1|TK)", "  B."),
            plant);
    Scenario weaker =
        Scenario.calm(plant, day.start(), day.end())
            .with(List.of(new Happening.Upset(day.start(), "c0", 0.93)));
    List<Throwable> failures = new CopyOnWriteArrayList<>();
    AppSettings settings =
        new AppSettings(
            cluster,
            AppSettings.SOLVE.withTimeLimit(Duration.ofSeconds(10)),
            null,
            AppSettings.MAX_AHEAD,
            Duration.ZERO);
    ReadingFeeder readings =
        new ReadingFeeder(
            cluster,
            List.of(new MappedLine(plant, map), new MappedLine(plant, unaware)),
            List.of(cluster.topic(Topic.READINGS)));
    WireFormat<Schedule> format = new WireFormat<>(Codecs.SCHEDULE, cluster.registry());
    List<Schedule> schedules = new ArrayList<>();

    try (StreamsApp app =
            StreamsApp.start(
                settings,
                List.of(Plants.open(plant, Progress.SILENT)),
                List.of(readings),
                new SimpleMeterRegistry(),
                failures::add);
        Producer<byte[], byte[]> producer = cluster.newProducer();
        TopicReader reader = TopicReader.open(cluster, Topic.SCHEDULES)) {
      SimulatedLine line = new SimulatedLine(plant, List.of(map), day, 1, cluster, producer);
      SimulatedLine other =
          new SimulatedLine(plant, List.of(unaware), weaker, 1, cluster, producer);
      while (!(line.isOver() && other.isOver()) && failures.isEmpty()) {
        if (app.ready()) {
          line.advance();
          other.advance();
        }
        for (var record : reader.poll(Duration.ofMillis(20))) {
          schedules.add(format.read(record));
          line.receive(schedules.get(schedules.size() - 1));
          other.receive(schedules.get(schedules.size() - 1));
        }
      }

      assertThat(failures).isEmpty();
      assertThat(schedules).hasSize(2 * 96);
      assertThat(line.earnings().margin()).isGreaterThan(1_075_000);
      assertThat(line.earnings().worstMiss()).isLessThan(0.02);
      // Knowing the truth earns 1,092,000 on the weaker feed.
      assertThat(other.earnings().margin()).isGreaterThan(0.9 * 1_092_000);
    }
  }
}
