package dev.precut.trainer.topics;

import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.learning.Label;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The label topic. Reading it moves no offsets. For one thread. */
public final class LabelTopic implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LabelTopic.class);
  private static final int MOST_WARNINGS = 10;

  private final String topic;
  private final WireFormat<Label> format;
  private final TopicReader reader;
  private final Inbox inbox;
  private final Outbox outbox;
  private long unreadable;

  /** Opens it at its start. */
  public LabelTopic(ClusterSettings cluster) {
    this.topic = cluster.topic(Topic.LABELS);
    this.format = new WireFormat<>(Codecs.LABEL, cluster.registry());
    this.reader = TopicReader.open(cluster, Topic.LABELS);
    this.inbox = new Inbox(reader);
    this.outbox = new Outbox(cluster, topic);
  }

  /** Skips all but the last records of each partition. */
  public void seekToLast(int records) {
    reader.seekToLast(records);
  }

  /** Reads up to where the topic ended at the last seek. */
  public void catchUp(Consumer<Label> handler) {
    inbox.catchUp(record -> decode(record, handler));
  }

  /** Reads what arrives within the limit, and returns whether anything did. */
  public boolean poll(Duration limit, Consumer<Label> handler) {
    return inbox.poll(limit, record -> decode(record, handler));
  }

  /** Returns how many records were skipped because they are no labels. */
  public long unreadable() {
    return unreadable;
  }

  /** Writes labels, and waits until Kafka has them. */
  public void write(List<Label> labels) {
    labels.stream()
        .map(label -> outbox.send(Topic.key(label.event()), format.write(topic, label)))
        .toList()
        .forEach(Outbox::confirm);
  }

  @Override
  public void close() {
    outbox.close();
    reader.close();
  }

  private void decode(ConsumerRecord<byte[], byte[]> record, Consumer<Label> handler) {
    try {
      handler.accept(format.read(record));
    } catch (BadRecordException e) {
      if (++unreadable <= MOST_WARNINGS) {
        LOG.warn(
            "Skipping {}-{} offset {}: {}",
            topic,
            record.partition(),
            record.offset(),
            e.getMessage());
      }
    }
  }
}
