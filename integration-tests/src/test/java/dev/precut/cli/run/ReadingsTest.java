package dev.precut.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import dev.precut.historian.MappedLine;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Scheduler;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.streams.AppSettings;
import dev.precut.streams.readings.ReadingFeeder;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code run --tags} on a real broker, against {@code import}. */
class ReadingsTest {
  private static final Instant START = Instant.parse("2026-01-15T06:00:00Z");
  private static final List<String> LINES = List.of("north", "south", "west");
  private static final int MINUTES = 600;
  private static final String TAGS =
      """
      plant: cstr5
      line: %s
      source: plain
      horizonStart: 2026-01-15T06:00:00Z
      every: 30m
      estimate: {c0: {spread: 0.05, drift: 0.01}}
      tags:
        %<s.C: {state: c, noise: 0.002, staleAfter: 30m}
        FLOW: {input: Q}
      """;

  @TempDir Path folder;

  private final ClusterSettings cluster =
      TestCluster.fresh(
          Map.of("acceptable.recovery.lag", "1000000000", "session.timeout.ms", "6000"));
  private final String topic = cluster.prefix() + ".gateway";
  private final List<String> sent = new ArrayList<>();
  private final List<Disturbance> events = new ArrayList<>();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final Random random = new Random(1);

  @Test
  void theEventsAreThoseOfAnImportAcrossAKillAndARebalance() throws Exception {
    Path tags = Files.createDirectory(folder.resolve("tags"));
    for (String line : LINES) {
      Files.writeString(tags.resolve(line + ".yaml"), TAGS.formatted(line));
    }
    Topics.ensure(cluster);
    try (Admin admin = cluster.newAdmin()) {
      // The last partition stays empty.
      admin.createTopics(List.of(new NewTopic(topic, 4, (short) 1))).all().get();
    }
    Map<String, Object> transactional = cluster.producerProperties();
    transactional.put("transactional.id", topic);
    Path config = Files.writeString(folder.resolve("client.properties"), TestCluster.soonMissed());
    String[] command =
        TestCluster.command(
            cluster,
            "run",
            "--plants",
            Run.plant("cstr5"),
            "--tags",
            "" + tags,
            "--readings",
            topic,
            "--no-warm-up",
            "--config",
            "" + config);

    try (var producer = new KafkaProducer<byte[], byte[]>(transactional);
        TopicReader reader = TopicReader.open(cluster, Topic.DISTURBANCES)) {
      producer.initTransactions();
      send(producer, 0, 150);
      try (var killed = new Launched(folder, List.of(command))) {
        awaitEvents(reader, 120);
        send(producer, 150, 300);
        assertThat(killed.err()).doesNotContain("came late");
      }
      try (StreamsApp last = instance(tags)) {
        try (StreamsApp leaving = instance(tags)) {
          awaitEvents(reader, 270);
          Traffic.await("two ready apps", () -> last.ready() && leaving.ready());
          send(producer, 300, 450);
        }
        send(producer, 450, MINUTES + 2);
        awaitEvents(reader, MINUTES);
      }
      reader.readToEnd(record -> events.add(format().read(record)));
    }

    assertThat(failures).isEmpty();
    for (String line : LINES) {
      Run imported =
          Run.withInput(
              String.join("\n", sent),
              "import",
              "--plant",
              Run.plant("cstr5"),
              "--tags",
              "" + tags.resolve(line + ".yaml"),
              "-");
      assertThat(events.stream().filter(event -> event.line().equals(line)).map(JsonLine::of))
          .hasSize(MINUTES / 30 + 1)
          .containsExactlyElementsOf(imported.out().lines().toList());
    }
  }

  private StreamsApp instance(Path tags) throws IOException {
    Scheduler cstr5 = Instance.example("cstr5");
    var feeder =
        new ReadingFeeder(cluster, MappedLine.read(tags, List.of(cstr5.plant())), List.of(topic));
    var settings =
        new AppSettings(cluster, AppSettings.SOLVE, null, AppSettings.MAX_AHEAD, Duration.ZERO);
    return StreamsApp.start(
        settings, List.of(cstr5), List.of(feeder), new SimpleMeterRegistry(), failures::add);
  }

  private void send(Producer<byte[], byte[]> producer, int from, int to) {
    producer.beginTransaction();
    for (int minute = from; minute < to; minute++) {
      Map<String, Double> values = new TreeMap<>(Map.of("FLOW", 2500.0, "UNMAPPED", 1.0));
      for (String line : LINES) {
        values.put(
            line + ".C",
            0.49 + 0.002 * random.nextGaussian() + (random.nextInt(50) == 0 ? 0.3 : 0));
      }
      for (var value : values.entrySet()) {
        sent.add(
            "{\"tag\": \"%s\", \"timestamp\": \"%s\", \"value\": %s}"
                .formatted(value.getKey(), START.plusSeconds(60L * minute), value.getValue()));
        var unused =
            producer.send(
                new ProducerRecord<>(
                    topic, random.nextInt(3), null, sent.get(sent.size() - 1).getBytes(UTF_8)));
      }
    }
    producer.commitTransaction();
  }

  private void awaitEvents(TopicReader reader, int minute) {
    Traffic.await(
        "the events of minute " + minute,
        () -> {
          reader.poll(Duration.ofMillis(20)).forEach(record -> events.add(format().read(record)));
          return events.size() >= LINES.size() * (minute / 30 + 1);
        });
  }

  private WireFormat<Disturbance> format() {
    return new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
  }
}
