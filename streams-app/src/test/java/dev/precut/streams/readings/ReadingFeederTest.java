package dev.precut.streams.readings;

import static dev.precut.streams.readings.ReadingRig.CSTR5;
import static dev.precut.streams.readings.ReadingRig.START;
import static dev.precut.streams.readings.ReadingRig.json;
import static dev.precut.streams.readings.ReadingRig.line;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.precut.historian.Import;
import dev.precut.historian.MappedLine;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.readings.LineReadings;
import dev.precut.schemas.readings.Reading;
import dev.precut.schemas.readings.TagStatus;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.Progress;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.streams.intake.Refused;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From the records of a readings topic to events. */
class ReadingFeederTest {
  private static final String TAGS = "tags: {C: {state: c, deadband: 0}, Q: {input: Q}}";
  private static final String NOISY =
      "every: 15m\nestimate: {c0: {spread: 0.05, drift: 0.01}}\ntags: {C: {state: c, noise: 0.002, staleAfter: 30m}, Q: {input: Q}}";

  private static List<String> states(ReadingRig rig) {
    return rig.events().stream()
        .map(
            event ->
                Duration.between(START, event.timestamp()).toMinutes()
                    + " "
                    + event.state().get("c"))
        .toList();
  }

  @Test
  void everyFormatIsReadAndAnInstantClosesWhenALaterOneComes() {
    try (var rig = new ReadingRig(1, line("a", TAGS))) {
      rig.send(
          0,
          json("c", 0, 0.2),
          json("Q", 0, 100),
          json("OTHER", 9, 1),
          "{\"ts\": 1768457000, \"TI7\": 1, \"TI8\": 2}");
      rig.send(0, "opcua,id=TI9 Quality=\"StatusBadTimeout (0x800A0000)\" 1768456860000000000");
      assertThat(rig.events()).isEmpty();
      rig.send(0, "m C=0.21 1768456860000000000\nm X=1 1768456860000000000\n");
      assertThat(states(rig)).containsExactly("0 0.2");
      rig.send(
          0,
          "{\"timestamp\": 1768456920000, \"values\": [{\"id\": \"C\", \"v\": 0.22, \"q\": true,   \"t\": 1768456920000}]}");
      rig.send(
          0,
          "{\"fields\": {\"C\": 0.23, \"Quality\": \"OK (0x0)\"}, \"name\": \"opcua\", \"timestamp\": 1768456980}");
      var avro = new WireFormat<>(Codecs.READING, rig.registry);
      rig.send(0, avro.write("any", new Reading("C", START.plusSeconds(240), 0.24, "Good", null)));
      rig.send(0, "[" + json("Q", 6, 100) + ",\n" + json("C", 5, "\"0.25\"") + "]");

      assertThat(states(rig))
          .containsExactly("0 0.2", "1 0.21", "2 0.22", "3 0.23", "4 0.24", "5 0.25");
      assertThat(rig.refused).isEmpty();
      assertThat(rig.count("precut.readings", "kind", "unmapped")).isEqualTo(5);
    }
  }

  @Test
  void graceLetsAReadingComeLateAndOneBeyondItIsCounted() {
    try (var rig = new ReadingRig(1, line("a", "grace: 2m\n" + TAGS))) {
      rig.send(0, json("Q", 1, 100), json("C", 2, 0.22), json("C", 1, 0.21));
      assertThat(rig.events()).isEmpty();
      rig.send(0, json("Q", 3, 100), json("C", 1, 0.9), json("Q", 4, 100));

      assertThat(states(rig)).containsExactly("1 0.21", "2 0.22");
      assertThat(rig.count("precut.readings.late")).isEqualTo(1);
    }
  }

  @Test
  void aBadRecordIsADeadLetterAndAnOutageIsOneOnly() {
    try (var rig = new ReadingRig(1, line("a", TAGS))) {
      rig.send(
          0,
          "hello",
          "{\"tag\": \"C\", ",
          "{\"a\": 1}",
          "{\"tag\": \"C\", \"value\": 1}",
          json("C", 100_000_000, 0.2).replace("2216", "2199"),
          json("C", 0, "0.2, \"quality\": 0"));
      rig.send(0, (byte[]) null);
      rig.send(
          0,
          json("C", 0, 0.2),
          json("Q", 0, 100),
          json("C", 1, "\"I/O Timeout\""),
          json("C", 2, "\"I/O Timeout\""),
          json("C", 3, 1e30));

      assertThat(rig.refused)
          .extracting(Refused::cause)
          .zipSatisfy(
              List.of(
                  "not line protocol",
                  "not valid JSON",
                  "holds no reading",
                  "has no time",
                  "in the future",
                  "means different things",
                  "tombstone",
                  "not a number",
                  "far outside"),
              (cause, words) -> assertThat(cause).contains(words));
      assertThat(rig.refused.get(0).value()).asString(UTF_8).isEqualTo("hello");
      assertThat(states(rig)).containsExactly("0 0.2");
    }
  }

  @Test
  void aLineWaitsForAPartitionUntilThatIsReadToItsEnd() {
    try (var rig = new ReadingRig(3, line("a", TAGS))) {
      rig.send(0, json("C", 0, 0.2), json("C", 1, 0.21), json("C", 2, 0.22)).settle();
      rig.readToEnd.addAll(Set.of(0, 2));
      assertThat(rig.settle().events()).isEmpty();
      rig.send(1, json("Q", 0, 100), json("Q", 1, 200));
      assertThat(states(rig.settle())).containsExactly("0 0.2");
      rig.readToEnd.add(1);

      assertThat(states(rig.settle())).containsExactly("0 0.2", "1 0.21");
      assertThat(rig.count("precut.readings.late")).isZero();
    }
  }

  /**
   * Each partition is in time order, but they are read in bursts, and the task starts anew once.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theEventsAreThoseOfAnImportHoweverThePartitionsAreRead(long seed) throws IOException {
    var random = new Random(seed);
    MappedLine[] lines = {line("a", NOISY), line("b", "grace: 3m\n" + TAGS)};
    List<Deque<String>> partitions =
        Stream.<Deque<String>>generate(ArrayDeque::new).limit(3).toList();
    var export = new StringBuilder();
    for (int minute = 0; minute <= 200; minute++) {
      Object c =
          minute / 40 == 2
              ? "null"
              : 0.2 + 0.002 * random.nextGaussian() + (minute % 37 == 9 ? 0.2 : 0);
      for (String reading :
          List.of(json("C", minute, c), json("Q", minute, minute < 50 ? 100 : 120))) {
        partitions.get(random.nextInt(3)).add(reading);
        export.append(reading).append('\n');
      }
    }
    List<Disturbance> live = new ArrayList<>();
    Map<String, byte[]> stored;
    try (var rig = new ReadingRig(3, lines)) {
      deliver(rig, partitions, random, 200);
      live.addAll(rig.events());
      stored = rig.stored();
    }
    try (var rig = new ReadingRig(3, stored, lines)) {
      deliver(rig, partitions, random, 0);
      rig.readToEnd.addAll(Set.of(0, 1, 2));
      live.addAll(rig.send(0, json("Q", 204, 120)).settle().events());
      assertThat(rig.stored()).hasSize(4);
    }

    for (MappedLine line : lines) {
      List<Disturbance> imported = new ArrayList<>();
      new Import(CSTR5, line.map(), message -> {}, Progress.SILENT)
          .run(
              List.of("-"),
              new ByteArrayInputStream(export.toString().getBytes(UTF_8)),
              imported::add);
      assertThat(live.stream().filter(event -> event.line().equals(line.map().line())))
          .hasSizeGreaterThan(10)
          .containsExactlyElementsOf(imported);
    }
  }

  private static void deliver(
      ReadingRig rig, List<Deque<String>> partitions, Random random, int leaving) {
    while (partitions.stream().mapToInt(Deque::size).sum() > leaving) {
      int partition = random.nextInt(partitions.size());
      for (int n = random.nextInt(40); n > 0 && !partitions.get(partition).isEmpty(); n--) {
        rig.send(partition, partitions.get(partition).remove());
      }
      rig.settle();
    }
  }

  @Test
  void theStatusShowsReadingsEstimatesAndStaleTagsAtABoundedRate() {
    try (var rig = new ReadingRig(1, line("a", NOISY))) {
      LineReadings waiting = rig.settle().read(Topic.TAG_STATUS, Codecs.LINE_READINGS).get(0);
      assertThat(waiting.timestamp()).isNull();
      assertThat(waiting.silentAt(waiting.heardAt().plusSeconds(1801))).isTrue();
      assertThat(rig.meters.get("precut.line.silent").tags("line", "a").gauge().value()).isZero();
      rig.send(0, json("C", 0, 0.201));
      IntStream.rangeClosed(0, 40).forEach(minute -> rig.send(0, json("Q", minute, 100)));

      List<LineReadings> statuses = rig.settle().read(Topic.TAG_STATUS, Codecs.LINE_READINGS);
      assertThat(statuses).hasSize(2);
      assertThat(statuses.get(1).timestamp()).isEqualTo(START.plusSeconds(39 * 60));
      assertThat(statuses.get(1).tags())
          .extracting(TagStatus::tag, TagStatus::target, TagStatus::reading, TagStatus::staleSince)
          .containsExactly(
              tuple("C", "c", 0.201, START),
              tuple("Q", "Q", 100.0, null),
              tuple(null, "c0", null, null));
      assertThat(statuses.get(1).tags().get(0).estimate()).isCloseTo(0.2, within(0.002));
      assertThat(rig.meters.get("precut.tag.stale").tags("tag", "C").gauge().value()).isOne();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.23})
  void aModelThatIsClearlyOffShowsInTheStatusAndTheMeters(double level) {
    try (var rig =
        new ReadingRig(
            1, line("a", "every: 15m\ntags: {C: {state: c, noise: 0.002}, Q: {input: Q}}"))) {
      IntStream.range(0, 50)
          .forEach(k -> rig.send(0, json("C", 15 * k, level), json("Q", 15 * k, 100)));

      List<LineReadings> statuses = rig.settle().read(Topic.TAG_STATUS, Codecs.LINE_READINGS);
      assertThat(statuses.get(statuses.size() - 1).tags().get(0).modelOff())
          .isEqualTo(level != 0.2);
      assertThat(rig.meters.get("precut.model.off").tags("tag", "C").gauge().value())
          .isEqualTo(level == 0.2 ? 0 : 1);
      assertThat(rig.meters.get("precut.model.error").tags("tag", "C").gauge().value())
          .isCloseTo(level - 0.2, within(0.008));
    }
  }

  @Test
  void theStoreOfFormatOneGoesOnWhereItStopped() throws IOException {
    // It was stored after C = 0.2 and Q = 100 at minute 0, and C = 0.21 at minute 1.
    Map<String, byte[]> stored = new TreeMap<>();
    for (String entry : Files.readAllLines(Path.of("src/test/resources/trackers-format-1.tsv"))) {
      stored.put(entry.split("\t", -1)[0], HexFormat.of().parseHex(entry.split("\t", -1)[1]));
    }
    try (var rig = new ReadingRig(1, stored, line("a", TAGS))) {
      rig.send(0, json("C", 0, 0.9), json("C", 2, 0.22));

      assertThat(states(rig)).containsExactly("1 0.21");
      assertThat(rig.events().get(0).inputs()).containsEntry("Q", 100.0);
    }
  }
}
