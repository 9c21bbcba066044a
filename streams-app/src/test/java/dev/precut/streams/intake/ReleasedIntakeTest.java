package dev.precut.streams.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/**
 * What the first release with an intake stored, with a slow solve and an unknown schema under way.
 */
class ReleasedIntakeTest {
  private static final String TOPIC = "test.disturbances";
  private static final long CAME = Instant.parse("2026-01-05T12:00:00Z").toEpochMilli();

  private final MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
  private final KeyValueStore<String, byte[]> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore("lines"), Serdes.String(), Serdes.ByteArray())
          .withLoggingDisabled()
          .build();

  ReleasedIntakeTest() throws IOException {
    store.init(context.getStateStoreContext(), store);
    for (String row : Files.readAllLines(Path.of("src/test/resources/intake-format-1.tsv"))) {
      String[] cells = row.split("\t", 2);
      store.put(cells[0], HexFormat.of().parseHex(cells[1]));
    }
  }

  @Test
  void waitingRecordsOpenWholeAndInOrder() {
    Spool solves = new Spool(store, "solve");
    Spool schemas = new Spool(store, "disturbances");

    assertThat(solves.restore()).extracting(Spool.Entry::queue).containsExactly("cstr5/w");
    Record<Origin, byte[]> slow = solves.get(solves.restore().iterator().next());
    assertThat(slow.key().key()).asString(UTF_8).isEqualTo("cstr5/w");
    assertThat(slow.key().topic()).isEqualTo(TOPIC);
    assertThat(slow.timestamp()).isEqualTo(CAME);
    assertThat(slow.value()).asString(UTF_8).contains("solving").endsWith("}");
    assertThat(slow.headers().lastHeader("mine").value()).containsExactly(7);
    assertThat(schemas.restore())
        .extracting(entry -> schemas.get(entry).key().offset())
        .containsExactly(1L, 2L);
  }

  @Test
  void theReadMarkStillHolds() {
    ReadMarks marks = new ReadMarks(store, ReadHistory.NONE);

    context.setRecordMetadata(TOPIC, 0, 2);
    assertThat(marks.isNew(context.recordMetadata().orElseThrow(), CAME)).isFalse();
    context.setRecordMetadata(TOPIC, 0, 3);
    assertThat(marks.isNew(context.recordMetadata().orElseThrow(), CAME)).isTrue();
  }
}
