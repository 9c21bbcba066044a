package dev.precut.cli.topics;

import static dev.precut.localkafka.TestCluster.command;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.cli.Precut;
import dev.precut.cli.Run;
import dev.precut.cli.plants.Plants;
import dev.precut.localkafka.TestCluster;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.events.EventJson;
import dev.precut.schemas.records.Codec;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Solution;
import dev.precut.surrogate.Labels;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(180)
class TopicCommandsTest {
  private static final String EVENT =
      """
      {"eventId": "%s", "plant": "cstr5", "line": "=A1", "timestamp": "2026-01-05T06:00:00Z", \
      "elapsedHours": 2.5, "state": {"c": 0.2}, "inputs": {"Q": 100}}
      """;
  private static final byte[] KEY = "cstr5/=A1".getBytes(UTF_8);

  private static Solution solution;
  private static Label label;

  private final ClusterSettings cluster = TestCluster.fresh(Map.of("precut.topic.partitions", "1"));

  @BeforeAll
  static void solve() throws Exception {
    Scheduler scheduler = Plants.open(PlantFile.read(Path.of(Run.plant("cstr5"))), Progress.SILENT);
    var event = CompleteDisturbance.of(event("e-1"), scheduler.plant());
    solution = scheduler.solve(event, InitialCuts.fixed(2), SolveOptions.defaults());
    label = Labels.of(event, SolveOptions.defaults(), solution, Label.Source.LIVE, true);
  }

  @Test
  void produceSendsTheGoodRecordsInOrderAndNamesTheLinesOfTheOthers() {
    String huge = EVENT.formatted("e-3").replace("{\"c\": 0.2}", manyStates());
    String file = EVENT.formatted("e-1") + "{\"eventId\": 5}\n" + huge + EVENT.formatted("e-4");

    Run run = Run.withInput(file, command(cluster, "produce", "-"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("<stdin>:2: ", "<stdin>:3: ", "Sent 2 ", "refused 2");
    var format = new WireFormat<>(Codecs.DISTURBANCE, cluster.registry());
    assertThat(read(Topic.DISTURBANCES))
        .allSatisfy(record -> assertThat(record.key()).isEqualTo(KEY))
        .extracting(record -> format.read(record.value()))
        .containsExactly(event("e-1"), event("e-4"));
  }

  @Test
  void consumeShowsCommittedSchedulesOnlyAndGoesPastABadOne() throws Exception {
    Topics.ensure(cluster);
    byte[] value = bytes(Topic.SCHEDULES, Codecs.SCHEDULE, solution.schedule());
    Map<String, Object> transactional = cluster.producerProperties();
    transactional.put("transactional.id", cluster.prefix());
    try (var producer = new KafkaProducer<byte[], byte[]>(transactional)) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(record(Topic.SCHEDULES, value)).get();
      producer.abortTransaction();
    }
    send(record(Topic.SCHEDULES, "{}".getBytes(UTF_8)));
    send(record(Topic.SCHEDULES, value));
    await().atMost(Duration.ofMinutes(1)).until(() -> read(Topic.SCHEDULES).size() == 2);

    Run run = consume("schedules", "jsonl");

    assertThat(run.out()).isEqualTo(JsonLine.of(solution.schedule()) + "\n");
    // The marker of the abort may be written before that record or after it.
    long offset = read(Topic.SCHEDULES).get(0).offset();
    assertThat(run.err()).contains("partition 0, offset " + offset + ": the record is JSON");
    assertThat(run.exit()).isEqualTo(1);
  }

  @Test
  void consumeWaitsForItsTopicAndLaterSkipsWhatWasThere() throws Exception {
    byte[] value = bytes(Topic.LABELS, Codecs.LABEL, label);
    var first = follow("Waiting for topic");
    Topics.ensure(cluster);
    send(record(Topic.LABELS, value));
    assertThat(first.get(1, TimeUnit.MINUTES)).contains("e-1", "live, cold").hasLineCount(2);

    var second = follow("Waiting for new records");
    send(record(Topic.LABELS, bytes(Topic.LABELS, Codecs.LABEL, labelOf("other", "e-2"))));
    assertThat(second.get(1, TimeUnit.MINUTES)).contains("e-2").doesNotContain("e-1");
  }

  @Test
  void labelsExportWithAColumnPerFeature() throws Exception {
    Topics.ensure(cluster);
    send(record(Topic.LABELS, bytes(Topic.LABELS, Codecs.LABEL, label)));
    send(record(Topic.LABELS, bytes(Topic.LABELS, Codecs.LABEL, labelOf("other", "e-2"))));

    Run mixed = consume("labels", "csv");
    assertThat(mixed.exit()).isEqualTo(1);
    assertThat(mixed.err()).contains("plant \"other\"", "--only-plant");
    assertThat(rows(mixed)).hasSize(1);
    assertThat(rows(mixed).get(0).toMap())
        .containsEntry("line", "'=A1")
        .containsEntry("state.c", "0.2")
        .containsEntry("initialCuts", "2")
        .containsEntry("cpuMicros", Double.toString(solution.effort().cpuNanos() / 1e3));

    Run other = consume("labels", "csv", "--only-plant", "other");
    assertThat(other.exit()).isZero();
    assertThat(rows(other)).extracting(row -> row.get("state.T")).containsExactly("350.0");

    JsonNode json = new ObjectMapper().readTree(consume("labels", "jsonl", "--max", "1").out());
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Codecs.LABEL.schema().getFields().stream().map(field -> field.name()).toList());
    assertThat(json.path("work").path("iterations").asInt()).isEqualTo(label.work().iterations());
  }

  @Test
  void deadLettersShowTheirCausesAndGoBackAsTheyCame() throws Exception {
    Topics.ensure(cluster);
    byte[] valid = bytes(Topic.DISTURBANCES, Codecs.DISTURBANCE, event("e-1"));
    bury(valid, "invalid", "no such plant\n0  forged");
    bury(new byte[] {7, 8}, "unreadable", "=wrong magic byte");
    bury(null, "unreadable", "a tombstone");

    assertThat(consume("dead-letters", "table").out())
        .contains("invalid  event \"e-1\" of cstr5/=A1", "no such plant\\n0  forged", "offset 41");
    assertThat(rows(consume("dead-letters", "csv")).get(1).toMap())
        .containsEntry("id", "1")
        .containsEntry("cause", "'=wrong magic byte")
        .containsEntry("valueBase64", "Bwg=");
    JsonNode first = new ObjectMapper().readTree(consume("dead-letters", "jsonl").out());
    assertThat(first.get("event")).hasToString(JsonLine.of(event("e-1")));

    assertThat(Run.of(command(cluster, "resend", "--kind", "unreadable")).exit()).isZero();
    Run byId = Run.of(command(cluster, "resend", "0", "9"));
    assertThat(byId.exit()).isEqualTo(1);
    assertThat(byId.err()).contains("no dead letter \"9\"", "Sent 1 ");
    assertThat(read(Topic.DISTURBANCES))
        .allSatisfy(again -> assertThat(again.key()).isEqualTo(KEY))
        .allSatisfy(
            again -> assertThat(again.headers()).extracting(Header::key).containsOnly("trace"))
        .extracting(ConsumerRecord::value)
        .containsExactly(new byte[] {7, 8}, null, valid);
  }

  @Test
  void wrongUsageNeedsNoBroker() {
    for (String words :
        List.of(
            "consume models",
            "consume labels --to-end",
            "resend",
            "resend 1 --all",
            "produce nowhere.jsonl")) {
      Run run = Run.of(command(cluster, words.split(" ")));
      assertThat(run.exit()).as(words).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1);
    }
  }

  /** Starts {@code consume labels --max 1}, and returns once it says that it waits. */
  private FutureTask<String> follow(String waitingFor) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    String[] words = command(cluster, "consume", "labels", "--max", "1");
    var task =
        new FutureTask<>(
            () -> {
              assertThat(Precut.run(InputStream.nullInputStream(), out, err, words)).isZero();
              return out.toString(UTF_8);
            });
    new Thread(task).start();
    await().atMost(Duration.ofMinutes(1)).until(() -> err.toString(UTF_8).contains(waitingFor));
    return task;
  }

  private Run consume(String topic, String format, String... more) {
    var words =
        new ArrayList<>(List.of("consume", topic, "--from-start", "--to-end", "--format", format));
    words.addAll(List.of(more));
    return Run.of(command(cluster, words.toArray(String[]::new)));
  }

  private void bury(byte[] value, String kind, String cause) throws Exception {
    var letter = record(Topic.DEAD_LETTERS, value);
    new DeadLetter(kind, cause, "in", 2, 41).addTo(letter.headers().add("trace", new byte[1]));
    send(letter);
  }

  private <T> byte[] bytes(Topic topic, Codec<T> codec, T value) {
    return new WireFormat<>(codec, cluster.registry()).write(cluster.topic(topic), value);
  }

  private ProducerRecord<byte[], byte[]> record(Topic topic, byte[] value) {
    return new ProducerRecord<>(cluster.topic(topic), KEY, value);
  }

  private void send(ProducerRecord<byte[], byte[]> record) throws Exception {
    try (var producer = cluster.newProducer()) {
      producer.send(record).get();
    }
  }

  private List<ConsumerRecord<byte[], byte[]>> read(Topic topic) {
    var records = new ArrayList<ConsumerRecord<byte[], byte[]>>();
    try (var reader = TopicReader.open(cluster, topic)) {
      reader.readToEnd(records::add);
    }
    return records;
  }

  private static List<CSVRecord> rows(Run run) throws Exception {
    return CSVParser.parse(run.out(), CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
  }

  private static Disturbance event(String id) {
    return EventJson.parse(EVENT.formatted(id));
  }

  private static Label labelOf(String plant, String id) {
    return new Label(
        EventJson.parse(EVENT.formatted(id).replace("cstr5", plant)),
        "ab",
        "search",
        1e-4,
        Map.of("state.T", 350.0),
        0,
        "fixed",
        label.status(),
        null,
        label.work(),
        label.measurement());
  }

  /** Under a megabyte as JSON, and over it as Avro. */
  private static String manyStates() {
    var entries = new ArrayList<String>();
    for (int i = 0; i < 80_000; i++) {
      entries.add("\"" + (10_000 + i) + "\":1");
    }
    return "{" + String.join(",", entries) + "}";
  }
}
