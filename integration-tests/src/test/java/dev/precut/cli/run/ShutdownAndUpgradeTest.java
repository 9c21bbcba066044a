package dev.precut.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicRequest;
import dev.precut.schemas.cluster.Topics;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShutdownAndUpgradeTest {
  private static final Path RELEASED =
      Path.of(System.getProperty("precut.root"), "schemas/src/test/resources/released");

  private final ClusterSettings cluster = TestCluster.fresh();

  @Test
  void aStopLongerThanTheOffsetsAreKeptGivesNoSecondOutcome() throws Exception {
    try (Traffic traffic = new Traffic(cluster)) {
      try (Instance instance = new Instance(cluster)) {
        traffic.send(new ProducerRecord<>(traffic.topic(), 0, null, new byte[] {7}));
        // More than a line remembers by their ids; one line is at home and the other is not.

        for (int i = 0; i < 1201; i++) {
          traffic.queue(0, traffic.next("a"));
          traffic.queue(0, traffic.next("b"));
        }
        traffic.awaitAll();
        assertThat(instance.count("precut.detours")).isEqualTo(1201);
      }
      expireOffsets();
      traffic.queue(0, traffic.next("a"));

      try (Instance instance = new Instance(cluster)) {
        traffic.assertEachAnsweredOnce();
        assertThat(instance.count("precut.repeats")).isZero();
        assertThat(instance.count("precut.dead.letters")).isZero();
      }
      assertThat(traffic.read().deadLetters).hasSize(1);
    }
  }

  /** The fixture is what release 0.1.0 wrote for two events of a line, with a late one between. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void takesOverTheTopicsStateAndRegistryOfTheFirstRelease(boolean autoRegister) throws Exception {
    ClusterSettings app = cluster.withDefaults(Map.of("auto.register.schemas", "" + autoRegister));
    leaveAsTheFirstReleaseDid();
    if (!autoRegister) {
      Instance refused = new Instance(app);
      Traffic.await("a failure", () -> !refused.failures.isEmpty());
      refused.app.close();
      assertThat(refused.failures.get(0)).hasMessageContaining("register schemas/Schedule.avsc");
      register("0.3.0");
    }
    try (Instance idle = new Instance(app)) {
      idle.awaitReady();
      Traffic.await("the read mark", this::hasReadMark);
    }
    expireOffsets();

    try (Instance instance = new Instance(app);
        Traffic traffic = new Traffic(cluster)) {
      Disturbance event = traffic.next("a");
      traffic.sendAgain(
          List.of(
              event.toBuilder()
                  .timestamp(Traffic.START.plusSeconds(180))
                  .demand(Map.of("P3", 333.0))
                  .build()));
      traffic.awaitAll();

      assertThat(traffic.schedules.get(0).basis().products())
          .extracting(Basis.ProductBasis::demand)
          .containsExactly(111.0, 222.0, 333.0, 1200.0, 2000.0);
      assertThat(instance.count("precut.dead.letters") + instance.count("precut.repeats")).isZero();
    }
  }

  private void leaveAsTheFirstReleaseDid() throws Exception {
    Topics.ensure(cluster);
    int id = register("0.1.0");
    try (Admin admin = cluster.newAdmin();
        var producer = cluster.newProducer();
        InputStream fixture = getClass().getResourceAsStream("topics-0.1.0.tsv")) {
      TopicRequest.create(
          admin,
          List.of(
              new TopicRequest(changelog(), 4, 1, Map.of("cleanup.policy", "compact"), Map.of())));
      for (String row : new String(fixture.readAllBytes(), UTF_8).lines().toList()) {
        String[] cells = row.split("\t", -1);
        byte[] value = HexFormat.of().parseHex(cells[3]);
        if (cells[0].equals(".disturbances")) {
          ByteBuffer.wrap(value).putInt(1, id);
        }
        producer
            .send(
                new ProducerRecord<>(
                    cluster.prefix() + cells[0],
                    Integer.valueOf(cells[1]),
                    cells[2].getBytes(UTF_8),
                    value))
            .get();
      }
      var read =
          Map.of(
              new TopicPartition(cluster.topic(Topic.DISTURBANCES), 0), new OffsetAndMetadata(3));
      admin.alterConsumerGroupOffsets(cluster.prefix() + "-app", read).all().get();
    }
  }

  /** Registers a release's files, and returns the id of its events. */
  private int register(String release) throws IOException {
    int id = 0;
    for (String name : List.of("Schedule", "Label", "Disturbance")) {
      Schema schema =
          new Schema.Parser().parse(RELEASED.resolve(release).resolve(name + ".avsc").toFile());
      id =
          cluster
              .registry()
              .id(cluster.prefix() + "." + name.toLowerCase(Locale.ROOT) + "s-value", schema);
    }
    return id;
  }

  private boolean hasReadMark() {
    try (var consumer = cluster.newConsumer()) {
      consumer.assign(List.of(new TopicPartition(changelog(), 0)));
      for (var record : consumer.poll(Duration.ofSeconds(1))) {
        if (new String(record.key(), UTF_8).startsWith("read:")) {
          return true;
        }
      }
      return false;
    }
  }

  private String changelog() {
    return cluster.prefix() + "-app-lines-changelog";
  }

  /** When a group's offsets expire, Kafka deletes the group, as this does. */
  private void expireOffsets() {
    try (Admin admin = cluster.newAdmin()) {
      Traffic.await(
          "an empty group",
          () ->
              admin
                  .deleteConsumerGroups(List.of(cluster.prefix() + "-app"))
                  .all()
                  .toCompletionStage()
                  .handle((done, failure) -> failure == null)
                  .toCompletableFuture()
                  .get());
    }
  }
}
