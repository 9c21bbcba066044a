package dev.precut.streams.intake;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Internal. Where records enter one Kafka Streams client's topology. Thread-safe. */
public final class Inlet {
  /** The offset in a reminder's origin. */
  static final long REMINDER_OFFSET = -1;

  private final String store;
  private final SchemaLookups lookups;
  private final ReadHistory history;
  private final Polls polls;
  private final Backpressure backpressure;
  private final Set<TaskId> unread = ConcurrentHashMap.newKeySet();
  private volatile boolean reminded;

  /**
   * Makes one.
   *
   * @param store the name of the store, of text to bytes, for read marks and waiting records
   * @param waitingBytes how much may wait there before the client stops reading
   */
  public Inlet(
      String store,
      SchemaLookups lookups,
      ReadHistory history,
      int maxPollRecords,
      long waitingBytes) {
    this.store = store;
    this.lookups = lookups;
    this.history = history;
    this.polls = new Polls(maxPollRecords);
    this.backpressure = new Backpressure(waitingBytes);
  }

  /** Returns the records of topics, each once, and each when its schema is at hand. */
  public KStream<Origin, byte[]> stream(StreamsBuilder builder, String name, List<String> topics) {
    Consumed<byte[], byte[]> bytes =
        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
            .withTimestampExtractor((record, latest) -> Math.max(0, record.timestamp()))
            .withName(name);
    return admit(
        builder.stream(topics, bytes).process(Receive::new, Named.as(name + "-receive")),
        name,
        topics);
  }

  /** As {@link #stream}, for all the records of internal topics, whose keys are origins already. */
  public KStream<Origin, byte[]> admit(
      KStream<Origin, byte[]> records, String name, List<String> topics) {
    topics.forEach(polls::watch);
    return records.process(
        () -> new Reception(this, name, topics), Named.as(name + "-intake"), store);
  }

  /**
   * Returns records that must come back, through {@link #admit}, to the partition that their key
   * names.
   *
   * @param hasWork whether a task starts with other work than waiting records
   */
  public KStream<Origin, byte[]> reminders(
      KStream<Origin, byte[]> records, Predicate<ProcessingContext> hasWork) {
    reminded = true;
    return records.process(
        () -> new Reminder<>(task -> reminder(task, hasWork)), Named.as("remind"), store);
  }

  private Optional<Origin> reminder(ProcessingContext task, Predicate<ProcessingContext> hasWork) {
    return Spool.anyIn(task.getStateStore(store)) || hasWork.test(task)
        ? Optional.of(new Origin(null, "", task.taskId().partition(), REMINDER_OFFSET))
        : Optional.empty();
  }

  /** Returns what the main consumer's interceptor reports to. */
  public Polls polls() {
    return polls;
  }

  /** Returns the count of what waits. */
  public Backpressure backpressure() {
    return backpressure;
  }

  /** Returns the registry. */
  public SchemaLookups lookups() {
    return lookups;
  }

  String store() {
    return store;
  }

  ReadHistory history() {
    return history;
  }

  void opened(TaskId task) {
    unread.add(task);
  }

  void consumed(TaskId task) {
    unread.remove(task);
  }

  /**
   * Returns whether a task's timers may write; see {@link Reminder}. A topology that reads only the
   * user's topics has no way back to its tasks, so its later steps must bear a doubled record.
   */
  public boolean mayWrite(TaskId task) {
    return !reminded || !unread.contains(task);
  }

  /**
   * Does something soon, in a transaction. What {@code init} wrote itself would not be committed.
   */
  static void once(ProcessorContext<?, ?> context, Punctuator action) {
    AtomicReference<Cancellable> schedule = new AtomicReference<>();
    schedule.set(
        context.schedule(
            Duration.ofMillis(1),
            PunctuationType.WALL_CLOCK_TIME,
            now -> {
              Objects.requireNonNull(schedule.get()).cancel();
              action.punctuate(now);
            }));
  }

  /** Notes where each record came from. */
  private static final class Receive extends ContextualProcessor<byte[], byte[], Origin, byte[]> {
    @Override
    public void process(Record<byte[], byte[]> record) {
      RecordMetadata place = context().recordMetadata().orElseThrow();
      context()
          .forward(
              record.withKey(
                  new Origin(record.key(), place.topic(), place.partition(), place.offset())));
    }
  }
}
