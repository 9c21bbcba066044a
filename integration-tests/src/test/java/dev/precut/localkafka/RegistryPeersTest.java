package dev.precut.localkafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.records.Codec;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.RegistryUnavailableException;
import dev.precut.schemas.registry.SchemaId;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.schedule.Schedule;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Our registry client, and Confluent's Python one, against two registries. */
@Timeout(300)
class RegistryPeersTest {
  // Debian's packages serve Debian's interpreter, which may not be the first on the PATH.
  private static final String PYTHON = "/usr/bin/python3";

  private static Apicurio apicurio;

  enum Server {
    /** The embedded one, or Confluent's where a Docker engine runs. */
    SHARED,
    APICURIO
  }

  @AfterAll
  static void stop() {
    if (apicurio != null) {
      apicurio.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anotherClientFindsEverySchemaThatOneRegistered(Server server) throws Exception {
    ClusterSettings cluster = cluster(server);
    Registry strict = Registry.at(cluster.registryUrl(), Map.of("auto.register.schemas", "false"));
    for (Codec<?> codec :
        List.of(Codecs.DISTURBANCE, Codecs.SCHEDULE, Codecs.LABEL, Codecs.MODEL)) {
      Schema schema = codec.schema();
      String subject = cluster.prefix() + "." + schema.getName() + "-value";
      assertThatThrownBy(() -> strict.id(subject, schema))
          .hasMessageContaining("auto.register.schemas is false");

      int id = cluster.registry().id(subject, schema);

      assertThat(strict.schema(SchemaId.of(id))).isEqualTo(schema);
      assertThat(strict.id(subject, schema)).isEqualTo(id);
      assertThat(Registry.at(cluster.registryUrl(), Map.of()).id(subject, schema)).isEqualTo(id);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tellsABadRecordFromARefusal(Server server) throws Exception {
    ClusterSettings cluster = cluster(server);
    assertThatThrownBy(() -> cluster.registry().schema(SchemaId.of(999_999)))
        .isInstanceOf(BadRecordException.class);
    assertThatThrownBy(
            () -> Registry.at(cluster.registryUrl() + "/wrong", Map.of()).schema(SchemaId.of(1)))
        .isInstanceOf(RegistryUnavailableException.class);

    // The subject's schema keeps the second out, so that goes beside it.
    String subject = cluster.prefix() + "-value";
    cluster.registry().id(subject, Codecs.DISTURBANCE.schema());
    int beside = cluster.registry().id(subject, Codecs.SCHEDULE.schema());
    assertThat(
            Registry.at(cluster.registryUrl(), Map.of())
                .schema(new SchemaId(beside, null, subject)))
        .isEqualTo(Codecs.SCHEDULE.schema());
  }

  @ParameterizedTest
  @EnumSource
  void exchangesRecordsWithConfluentsPythonClient(Server server, @TempDir Path folder)
      throws Exception {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import confluent_kafka.avro").start().waitFor()
                == 0,
        "needs Debian's python3-confluent-kafka, python3-avro and python3-requests");
    ClusterSettings cluster = cluster(server);
    Topics.ensure(cluster);
    var events = new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
    events.register(cluster.topic(Topic.DISTURBANCES));
    Schedule schedule =
        Plants.open(PlantFile.read(Path.of(Run.plant("cstr5"))), Progress.SILENT).nominal();
    try (var producer = cluster.newProducer()) {
      String topic = cluster.topic(Topic.SCHEDULES);
      byte[] value = new WireFormat<>(Codecs.SCHEDULE, cluster.registry()).write(topic, schedule);
      producer.send(new ProducerRecord<>(topic, Topic.key("cstr5", "line-1"), value)).get();
    }

    File out = folder.resolve("out").toFile();
    File err = folder.resolve("err").toFile();
    String script = Path.of(getClass().getResource("confluent_peer.py").toURI()).toString();
    var peer =
        new ProcessBuilder(
            PYTHON, script, cluster.bootstrap(), cluster.registryUrl(), cluster.prefix());
    int exit = peer.redirectOutput(out).redirectError(err).start().waitFor();

    assertThat(exit).as(Files.readString(err.toPath())).isZero();
    var json = new ObjectMapper();
    assertThat(json.readTree(out)).isEqualTo(json.readTree(JsonLine.of(schedule)));
    var read = new ArrayList<Disturbance>();
    try (var reader = TopicReader.open(cluster, Topic.DISTURBANCES)) {
      reader.readToEnd(record -> read.add(events.read(record.value())));
    }
    assertThat(read)
        .containsExactlyInAnyOrder(
            event("current", Mode.PRODUCING, Map.of("P1", 500.0)),
            event("older", null, Map.of()),
            event("newer", Mode.PRODUCING, Map.of("P1", 500.0)));
  }

  private static Disturbance event(String id, Mode mode, Map<String, Double> demand) {
    return new Disturbance(
        id,
        "cstr5",
        "Straße 1",
        Instant.parse("2026-01-05T06:00:00.125Z"),
        2.5,
        Map.of("c", 0.2),
        Map.of("Q", 100.0),
        mode,
        demand,
        Map.of(),
        Map.of());
  }

  private static ClusterSettings cluster(Server server) throws Exception {
    ClusterSettings shared = TestCluster.fresh();
    if (server == Server.SHARED) {
      return shared;
    }
    if (apicurio == null) {
      apicurio = Apicurio.start();
    }
    return ClusterSettings.of(shared.bootstrap(), apicurio.url(), shared.prefix(), Map.of());
  }
}
