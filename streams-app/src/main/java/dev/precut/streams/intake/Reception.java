package dev.precut.streams.intake;

import dev.precut.schemas.registry.SchemaId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first step of every record. It drops those that were read before, and holds a partition up,
 * in order, at a record whose schema the registry has yet to give.
 */
final class Reception extends ContextualProcessor<Origin, byte[], Origin, byte[]> {
  /** A healthy registry answers within this, and is not worth a line in the log. */
  private static final long QUIET_MILLIS = 1000;

  private static final Logger LOG = LoggerFactory.getLogger(Reception.class);

  private final Inlet inlet;
  private final String name;
  private final List<String> topics;
  private @Nullable ReadMarks marks;
  private @Nullable Queues queues;

  Reception(Inlet inlet, String name, List<String> topics) {
    this.inlet = inlet;
    this.name = name;
    this.topics = topics;
  }

  @Override
  public void init(ProcessorContext<Origin, byte[]> context) {
    super.init(context);
    inlet.opened(context.taskId());
    ReadMarks read = new ReadMarks(context.getStateStore(inlet.store()), inlet.history());
    marks = read;
    queues = new Queues(context, inlet, name, this::start);
    for (String topic : topics) {
      TopicPartition partition = new TopicPartition(topic, context.taskId().partition());
      if (read.isMissing(partition)) {
        Inlet.once(context, now -> read.adopt(partition, now));
      }
    }
  }

  @Override
  public void process(Record<Origin, byte[]> record) {
    RecordMetadata place = context().recordMetadata().orElseThrow();
    inlet.consumed(context().taskId());
    if (Objects.requireNonNull(marks).isNew(place, record.timestamp())
        && record.key().offset() != Inlet.REMINDER_OFFSET) {
      // What the app writes inherits this time. A producer's own may be missing, or so old that
      // retention would delete the outcome at once, or so far ahead that the broker would refuse
      // it.
      Record<Origin, byte[]> fresh = record.withTimestamp(context().currentSystemTimeMs());
      Objects.requireNonNull(queues).offer(place.topic(), fresh, this::start);
    }
    if (inlet.polls().finished(place)) {
      context().commit();
    }
  }

  @Override
  public void close() {
    if (queues != null) {
      queues.close();
    }
  }

  private @Nullable Wait start(Record<Origin, byte[]> record) {
    CompletableFuture<?> answer = inlet.lookups().lookUp(record);
    if (answer == null) {
      return pass(record);
    }
    announce(record, answer);
    return new Wait(answer, false, () -> pass(record));
  }

  private @Nullable Wait pass(Record<Origin, byte[]> record) {
    context().forward(record.withTimestamp(context().currentSystemTimeMs()));
    return null;
  }

  private static void announce(Record<Origin, byte[]> record, CompletableFuture<?> answer) {
    Origin origin = record.key();
    String partition = origin.topic() + "-" + origin.partition();
    SchemaId id = SchemaId.of(origin.topic(), record.headers(), record.value());
    CompletableFuture.delayedExecutor(QUIET_MILLIS, TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              if (!answer.isDone()) {
                LOG.warn(
                    "Partition {} is paused at offset {}, until the schema registry answers for schema id {}",
                    partition,
                    origin.offset(),
                    id);
                var unused = answer.thenRun(() -> LOG.info("Partition {} goes on", partition));
              }
            });
  }
}
