package dev.precut.streams.topology;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.records.Codec;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.Registry;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.streams.AppSettings;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.ReadHistory;
import dev.precut.streams.intake.SchemaLookups;
import dev.precut.surrogate.ModelCatalog;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** Drives the topology on cstr5, without brokers. */
abstract class TopologyRig {
  static final Instant NOW = Instant.parse("2026-01-05T12:00:00Z");
  static final TopicLayout ONE_PARTITION = layout(1, 1 << 20, 2 << 20);
  static Scheduler scheduler;

  final Registry registry = Registry.inMemory();
  final ModelCatalog models = new ModelCatalog();
  final SimpleMeterRegistry meters = new SimpleMeterRegistry();
  Executor lookupThreads = Runnable::run;
  Inlet inlet;
  Topology topology;
  TopologyTestDriver driver;

  @BeforeAll
  static void openPlant() throws IOException {
    scheduler =
        Scheduler.of(
            PlantFile.read(Path.of(System.getProperty("precut.root"), "plants", "cstr5.yaml")),
            Path.of(System.getenv("PRECUT_CACHE")),
            Progress.SILENT);
  }

  @AfterEach
  void stop() {
    driver.close();
  }

  static TopicLayout layout(int partitions, int answerBytes, int deadLetterBytes) {
    return new TopicLayout(
        "id",
        partitions,
        topic ->
            new SizeLimit(
                8 << 20, topic.endsWith("letters") ? deadLetterBytes : answerBytes, false));
  }

  void start(TopicLayout layout, ServedPlant.Solver solver) {
    start(layout, new ServedPlant(scheduler.plant(), solver, Runnable::run));
  }

  Steps start(TopicLayout layout, ServedPlant served) {
    AppSettings settings =
        AppSettings.defaults(
            ClusterSettings.of("127.0.0.1:1", "http://127.0.0.1:1", "test", Map.of()));
    AppMetrics metrics = new AppMetrics(meters);
    metrics.addPlant("cstr5", () -> -1);
    SchemaLookups lookups = new SchemaLookups(registry, task -> lookupThreads.execute(task));
    Steps steps = new Steps(settings, layout, List.of(served), models, lookups);
    inlet = new Inlet(Lines.STORE, lookups, ReadHistory.NONE, 100, 100_000);
    topology = new ScheduleTopology(settings, layout, inlet, steps, metrics).build();
    Properties properties = new Properties();
    properties.putAll(settings.streamsProperties());
    driver = new TopologyTestDriver(topology, properties, NOW);
    return steps;
  }

  void send(Disturbance event) {
    send(null, bytes(event));
  }

  void send(byte[] key, byte[] value) {
    driver
        .createInputTopic("test.disturbances", new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(new TestRecord<>(key, value, new RecordHeaders().add("mine", new byte[] {7})));
  }

  byte[] bytes(Disturbance event) {
    return new WireFormat<>(Codecs.DISTURBANCE, registry).write("test.disturbances", event);
  }

  List<TestRecord<byte[], byte[]>> records(String topic) {
    return driver
        .createOutputTopic(
            "test." + topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList();
  }

  <T> List<T> values(String topic, Codec<T> codec) {
    WireFormat<T> format = new WireFormat<>(codec, registry);
    return records(topic).stream().map(record -> format.read(record.value())).toList();
  }

  List<Schedule> schedules() {
    return values("schedules", Codecs.SCHEDULE);
  }

  List<String> kinds() {
    return records("dead-letters").stream()
        .map(record -> DeadLetter.from(record.headers()).kind())
        .toList();
  }

  static Disturbance event(
      String id, double hour, Map<String, Double> demand, Map<String, Double> parameters) {
    return new Disturbance(
        id,
        "cstr5",
        "a",
        Instant.parse("2026-01-05T00:00:00Z").plusSeconds(Math.round(3600 * hour)),
        hour,
        Map.of("c", 0.25),
        Map.of("Q", 200.0),
        null,
        demand,
        Map.of(),
        parameters);
  }
}
