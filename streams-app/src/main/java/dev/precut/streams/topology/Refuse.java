package dev.precut.streams.topology;

import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.DeadLetter;
import dev.precut.schemas.cluster.Topic;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import java.util.Arrays;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each refused record into a dead letter: its key, value and headers, and the cause. */
public final class Refuse extends ContextualProcessor<Origin, Refused, byte[], byte[]> {
  private static final int EXCERPT_BYTES = 1024;
  private static final Logger LOG = LoggerFactory.getLogger(Refuse.class);

  private final SizeLimit limit;
  private final AppMetrics metrics;

  private Refuse(SizeLimit limit, AppMetrics metrics) {
    this.limit = limit;
    this.metrics = metrics;
  }

  /** Sends a stream of refused records to the dead letters. */
  public static void all(
      KStream<Origin, Refused> refused,
      ClusterSettings cluster,
      TopicLayout layout,
      AppMetrics metrics) {
    String topic = cluster.topic(Topic.DEAD_LETTERS);
    refused
        .process(() -> new Refuse(layout.limit(topic), metrics), Named.as("dead-letter"))
        .to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName("dead-letters"));
  }

  @Override
  public void process(Record<Origin, Refused> record) {
    Refused refused = record.value();
    Origin origin = record.key();
    byte[] key = origin.key();
    byte[] value = refused.value();
    DeadLetter letter = letter(refused.kind(), refused.cause(), origin);
    Headers headers = letter.addTo(new RecordHeaders(record.headers().toArray()));
    // A compressed record can be far larger than any topic takes, and must not stop the stream.
    if (!limit.admits(key, value, headers)) {
      key = excerpt(key);
      value = excerpt(value);
      String note = "too large to keep here, so this is its start; read the rest at its origin: ";
      headers = letter("oversized", note + refused.cause(), origin).addTo(new RecordHeaders());
    }
    metrics.deadLetter(DeadLetter.from(headers).kind());
    LOG.warn(
        "Dead letter from {}, partition {}, offset {}: {}",
        origin.topic(),
        origin.partition(),
        origin.offset(),
        letter.cause());
    context().forward(new Record<>(key, value, record.timestamp(), headers));
  }

  private static DeadLetter letter(String kind, String cause, Origin origin) {
    return new DeadLetter(kind, cause, origin.topic(), origin.partition(), origin.offset());
  }

  private static byte @Nullable [] excerpt(byte @Nullable [] bytes) {
    return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, EXCERPT_BYTES));
  }
}
