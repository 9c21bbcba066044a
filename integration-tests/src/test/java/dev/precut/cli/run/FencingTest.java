package dev.precut.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.historian.MappedLine;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Scheduler;
import dev.precut.streams.AppSettings;
import dev.precut.streams.readings.ReadingFeeder;
import dev.precut.streams.runtime.StreamsApp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

/**
 * An instance finds work in its state, and freezes as it starts to write the outcome. Another takes
 * over and does that work. When the first wakes, nothing of its transactions may be committed.
 */
class FencingTest {
  private static final String TAGS =
      "line: a\nsource: plain\nhorizonStart: 2026-01-15T06:00:00Z\ntags: {C: {state: c, deadband: 0}, Q: {input: Q}}";

  private final ClusterSettings cluster = TestCluster.fresh(Map.of("precut.topic.partitions", "1"));
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final List<String> schedules = new ArrayList<>();

  @Test
  void anInstanceThatHasLostItsTasksCommitsNothingInEitherTopology() throws Exception {
    Topics.ensure(cluster);
    restore("app-lines", "intake-format-1.tsv");
    restore("app-readings-trackers", "open-instants-format-1.tsv");
    ClusterSettings freezing =
        cluster.withDefaults(
            Map.of(
                "producer.interceptor.classes",
                Freeze.class.getName(),
                "max.poll.interval.ms",
                "2500"));

    try (TopicReader reader = TopicReader.open(cluster, Topic.DISTURBANCES, Topic.SCHEDULES);
        StreamsApp zombie = instance(freezing)) {
      try {
        Traffic.await("two frozen threads", () -> Freeze.FROZEN.getCount() == 0 || !zombie.live());
        try (StreamsApp heir = instance(cluster)) {
          Traffic.await("the heir's answers", () -> read(reader) >= 4 || !heir.live());
          Freeze.THAW.complete(null);
          // This waits for both threads, which first end their transactions one way or the other.
          zombie.close();
        }
      } finally {
        Freeze.THAW.complete(null);
      }
    }

    events.clear();
    schedules.clear();
    try (TopicReader reader = TopicReader.open(cluster, Topic.DISTURBANCES, Topic.SCHEDULES)) {
      while (!reader.caughtUp()) {
        read(reader);
      }
    }
    assertThat(failures).isEmpty();
    assertThat(events).hasSize(2).doesNotHaveDuplicates();
    assertThat(schedules)
        .containsExactlyInAnyOrder("solving", "behind", events.get(0), events.get(1));
  }

  /** Gives a store the entries that a release left in it. */
  private void restore(String store, String fixture) throws Exception {
    String topic = cluster.prefix() + "-" + store + "-changelog";
    Path file =
        Path.of(System.getProperty("precut.root"), "streams-app/src/test/resources", fixture);
    try (Admin admin = cluster.newAdmin();
        var producer = cluster.newProducer()) {
      admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
      for (String row : Files.readAllLines(file)) {
        String[] cells = row.split("\t", 2);
        producer
            .send(
                new ProducerRecord<>(
                    topic, cells[0].getBytes(UTF_8), HexFormat.of().parseHex(cells[1])))
            .get();
      }
    }
  }

  private StreamsApp instance(ClusterSettings settings) throws IOException {
    Scheduler cstr5 = Instance.example("cstr5");
    var line = new MappedLine(cstr5.plant(), TagMapFile.parse("tags", TAGS, cstr5.plant()));
    return StreamsApp.start(
        new AppSettings(settings, AppSettings.SOLVE, null, AppSettings.MAX_AHEAD, Duration.ZERO),
        List.of(cstr5),
        List.of(
            new ReadingFeeder(settings, List.of(line), List.of(settings.topic(Topic.READINGS)))),
        new SimpleMeterRegistry(),
        failures::add);
  }

  /** Takes in what has been committed, and returns the number of schedules so far. */
  private int read(TopicReader reader) {
    for (var record : reader.poll(Duration.ofMillis(20))) {
      if (record.topic().equals(cluster.topic(Topic.SCHEDULES))) {
        schedules.add(new WireFormat<>(Codecs.SCHEDULE, cluster.registry()).read(record).eventId());
      } else {
        events.add(new WireFormat<>(Codecs.DISTURBANCE, cluster.registry()).read(record).eventId());
      }
    }
    return schedules.size();
  }

  /**
   * Stops a stream thread before the first record of an outcome, as a long pause of the JVM would.
   */
  public static final class Freeze implements ProducerInterceptor<byte[], byte[]> {
    static final CountDownLatch FROZEN = new CountDownLatch(2);
    static final CompletableFuture<Void> THAW = new CompletableFuture<>();

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
      boolean movesWork =
          record.topic().endsWith("lines-changelog")
              && !new String(record.key(), UTF_8).startsWith("read:");
      if (movesWork || record.topic().endsWith(".disturbances")) {
        FROZEN.countDown();
        THAW.join();
      }
      return record;
    }

    @Override
    public void onAcknowledgement(RecordMetadata metadata, Exception failure) {}

    @Override
    public void configure(Map<String, ?> properties) {}

    @Override
    public void close() {}
  }
}
