package dev.precut.trainer.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.streams.AppSettings;
import dev.precut.streams.runtime.StreamsApp;
import dev.precut.surrogate.ModelCatalog;
import dev.precut.surrogate.ModelFile;
import dev.precut.trainer.topics.LabelTopic;
import dev.precut.trainer.topics.ModelTopic;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Both apps on a real broker. The solves are real, but the trainer's clock is made up, so that the
 * better model is known: events named "few" are fastest with 4 cuts, and all others with 45.
 */
class ContinualLearningTest {
  private static final Duration LIMIT = Duration.ofMinutes(4);

  private final ClusterSettings cluster = TestCluster.fresh();
  private final Scheduler scheduler =
      Plants.open(PlantFile.read(Path.of(Run.plant("cstr5"))), Progress.SILENT);
  private final Iterator<Disturbance> events = scheduler.simulate(1).iterator();
  private final Producer<byte[], byte[]> producer = cluster.newProducer();
  private final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final List<Label> live = new ArrayList<>();
  private LabelTopic labels;
  private StreamsApp app;
  @TempDir Path folder;

  @AfterEach
  void stop() {
    app.close();
    labels.close();
    producer.close();
    assertThat(failures).isEmpty();
  }

  @Test
  void modelsComeAndGoOnTheirMerits() throws Exception {
    Topics.ensure(cluster);
    labels = new LabelTopic(cluster);
    startApp();
    assertThat(send("many", 1).chosenBy()).isEqualTo("fallback");

    trainUntil("published");
    assertThat(awaitChoiceBy("model:1")).isGreaterThan(25);

    // Drift. Each trainer is a new one, which knows only what the topics hold.
    send("few", 80);
    trainUntil("published");
    assertThat(awaitChoiceBy("model:2")).isLessThan(8);
    StoredModel better = catalog().version("cstr5", 2);
    assertThat(better.provenance().dataFrom()).isBefore(better.provenance().dataTo());
    assertThat(better.provenance().scores().get("meanMicros"))
        .isLessThan(better.provenance().scores().get("previousMicros") / 2);

    // A passing spell misleads the next candidate, and is over by the events that it is tested on.
    send("many", 40);
    send("few", 40);
    trainUntil("held_back");
    assertThat(catalog().versions()).hasSize(2);

    corruptModelsAreIgnored(better);
    aRollbackHoldsUntilItIsLifted(better);
    replayComparesAndWritesNothing();
  }

  private void corruptModelsAreIgnored(StoredModel sound) throws Exception {
    byte[] bytes =
        new WireFormat<>(Codecs.MODEL, cluster.registry())
            .write(cluster.topic(Topic.MODELS), sound.withVersion(3));
    byte[] notANumber = bytes.clone();
    byte[] weight =
        ByteBuffer.allocate(Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putDouble(sound.weights().get("layer1.bias").get(0))
            .array();
    int at = Collections.indexOfSubList(boxed(bytes), boxed(weight));
    Arrays.fill(notANumber, at, at + Double.BYTES, (byte) 0xff);
    write(Topic.MODELS, "cstr5/v3", notANumber);
    write(Topic.MODELS, "cstr5/v4", Arrays.copyOf(bytes, bytes.length / 2));
    write(Topic.MODELS, "cstr5/v2", "garbage".getBytes(UTF_8));
    assertThat(send("few", 1).chosenBy()).isEqualTo("model:2");

    app.close();
    startApp();
    assertThat(send("few", 1).chosenBy()).isEqualTo("model:2");

    assertThat(catalog().overwritten()).hasSize(1);
    try (Trainer unused = startTrainer(new SimpleMeterRegistry(), 1000)) {
      patiently().until(() -> catalog().overwritten().isEmpty());
    }
  }

  private void aRollbackHoldsUntilItIsLifted(StoredModel another) throws Exception {
    assertThat(precut("models", "rollback").out()).contains("stays on version 1");
    awaitChoiceBy("model:1");

    ModelFile.write(another, folder.resolve("model.json"));
    Run published = precut("models", "publish", folder.resolve("model.json").toString());
    assertThat(published.out()).contains("version 5");
    assertThat(published.err()).contains("A rollback holds");
    assertThat(json(precut("models", "list", "--format", "jsonl")))
        .map(model -> model.get("version") + " " + model.get("current"))
        .containsExactly("1 true", "2 false", "5 false");
    assertThat(send("few", 1).chosenBy()).isEqualTo("model:1");

    precut("models", "rollback", "--lift");
    awaitChoiceBy("model:5");
  }

  private void replayComparesAndWritesNothing() throws Exception {
    int before = records();
    Path csv = folder.resolve("labels.csv");

    List<JsonNode> rows =
        json(
            precut(
                "replay",
                "--plants",
                Run.plant("cstr5"),
                "--format",
                "jsonl",
                "--labels",
                csv.toString(),
                "--from",
                live.get(10).event().timestamp().toString(),
                "--to",
                live.get(110).event().timestamp().toString(),
                "--policy",
                "cuts:0",
                "model:1",
                "--policy",
                "model:" + folder.resolve("model.json")));

    assertThat(rows)
        .hasSize(4)
        .allSatisfy(
            row -> {
              assertThat(row.get("events").asInt()).isEqualTo(100);
              assertThat(row.get("compared").asInt()).isEqualTo(100);
              assertThat(row.get("statusChanged").asInt() + row.get("profitChanged").asInt())
                  .isZero();
            });
    assertThat(rows.get(1).get("meanIterations").asDouble())
        .isGreaterThan(rows.get(2).get("meanIterations").asDouble());
    assertThat(Files.readAllLines(csv))
        .anyMatch(line -> line.contains(",TRAINER,"))
        .filteredOn(line -> line.contains(",LIVE,"))
        .hasSize(100);
    assertThat(records()).isEqualTo(before);
  }

  private void startApp() {
    var settings =
        new AppSettings(
            cluster,
            AppSettings.SOLVE.withTimeLimit(Duration.ofSeconds(5)),
            null,
            AppSettings.MAX_AHEAD,
            Duration.ZERO);
    app = StreamsApp.start(settings, List.of(scheduler), new SimpleMeterRegistry(), failures::add);
  }

  private Trainer startTrainer(SimpleMeterRegistry meters, int round) {
    var settings = new TrainerSettings(SolveOptions.defaults(), 1, round, round, 1);
    return Trainer.start(
        cluster, List.of(scheduler), settings, meters, failures::add, ContinualLearningTest::solve);
  }

  private void trainUntil(String outcome) {
    var meters = new SimpleMeterRegistry();
    try (Trainer unused = startTrainer(meters, 80)) {
      patiently().until(() -> meters.find("precut.trainer.candidates").counter() != null);
    }
    assertThat(meters.get("precut.trainer.candidates").counter().getId().getTag("outcome"))
        .isEqualTo(outcome);
  }

  private static Solution solve(
      Scheduler scheduler, CompleteDisturbance event, InitialCuts cuts, SolveOptions options) {
    Solution real = scheduler.solve(event, cuts, options);
    double best = event.event().eventId().startsWith("few") ? 4 : 45;
    long nanos = (long) (1e9 * (best / Math.max(cuts.count(), 1) + cuts.count() / best));
    return new Solution(
        real.schedule(),
        new Effort(nanos, nanos, false, real.effort().work(), real.effort().split()));
  }

  /** Sends events through the streams app, and returns the last one's label. */
  private Label send(String name, int count) {
    int expected = live.size() + count;
    var format = new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
    for (int i = live.size(); i < expected; i++) {
      Disturbance e = events.next();
      var named =
          new Disturbance(
              name + "-" + i,
              e.plant(),
              e.line(),
              e.timestamp(),
              e.elapsedHours(),
              e.state(),
              e.inputs(),
              e.mode(),
              e.demand(),
              e.inventory(),
              e.parameters());
      write(
          Topic.DISTURBANCES,
          "cstr5/line-1",
          format.write(cluster.topic(Topic.DISTURBANCES), named));
    }
    patiently()
        .until(
            () -> {
              labels.poll(
                  Duration.ofMillis(50),
                  label -> {
                    if (label.measurement().source() == Label.Source.LIVE) {
                      live.add(label);
                    }
                  });
              return live.size() == expected;
            });
    return live.get(expected - 1);
  }

  private int awaitChoiceBy(String model) {
    return patiently()
        .until(() -> send("few", 1), label -> label.chosenBy().equals(model))
        .initialCuts();
  }

  private void write(Topic topic, String key, byte[] value) {
    var unused =
        producer.send(new ProducerRecord<>(cluster.topic(topic), key.getBytes(UTF_8), value));
    producer.flush();
  }

  private ModelCatalog catalog() {
    try (var topic = new ModelTopic(cluster)) {
      return topic.catchUp();
    }
  }

  private int records() {
    int records = 0;
    try (TopicReader reader = TopicReader.open(cluster, Topic.standard().toArray(Topic[]::new))) {
      while (!reader.caughtUp()) {
        records += reader.poll(Duration.ofMillis(50)).count();
      }
    }
    return records;
  }

  private Run precut(String... words) {
    Run run = Run.of(TestCluster.command(cluster, words));
    assertThat(run.exit()).as(run.err()).isZero();
    return run;
  }

  private static List<JsonNode> json(Run run) throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
  }

  private ConditionFactory patiently() {
    return await()
        .atMost(LIMIT)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .failFast(() -> assertThat(failures).isEmpty());
  }

  private static List<Byte> boxed(byte[] bytes) {
    return IntStream.range(0, bytes.length).mapToObj(i -> bytes[i]).toList();
  }
}
