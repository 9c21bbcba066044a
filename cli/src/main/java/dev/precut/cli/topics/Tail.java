package dev.precut.cli.topics;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.service.Lifetime;
import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Reachability;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.TopicReader;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.records.BadRecordException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** Follows one topic for a person, and says what it is waiting for whenever it waits. */
final class Tail {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration SILENCE = Duration.ofSeconds(10);
  private static final Duration PROBE = Duration.ofSeconds(5);
  private static final int MOST_COMPLAINTS = 20;

  /** Prints one kind of record. */
  @FunctionalInterface
  interface Printer {
    /**
     * Returns whether the record was one to print.
     *
     * @throws BadRecordException if it was, and cannot be printed
     */
    boolean print(ConsumerRecord<byte[], byte[]> record);
  }

  private final ClusterSettings settings;
  private final Topic topic;
  private final Console console;
  private long printed;
  private long refused;
  private long heardNanos = System.nanoTime();
  private boolean connected = true;

  Tail(ClusterSettings settings, Topic topic, Console console) {
    this.settings = settings;
    this.topic = topic;
    this.console = console;
  }

  /** Prints until the limit, the end or a signal, and returns the exit code. */
  int print(boolean fromStart, boolean toEnd, long max, Supplier<Printer> printers) {
    try (Lifetime life = Lifetime.begin()) {
      if (toEnd) {
        Reachability.check(settings);
      } else {
        Reachability.await(settings, life::running);
      }
      boolean brandNew = !toEnd && max > 0 && awaitTopic(life);
      if (life.running()) {
        TopicReader reader = life.own(TopicReader.open(settings, topic));
        if (!fromStart && !brandNew) {
          reader.seekToEnd();
        }
        follow(reader, printers.get(), life, toEnd, max);
      }
    }
    if (refused > MOST_COMPLAINTS) {
      console.tell(refused + " records were left out in all.");
    }
    return refused == 0 ? Exit.OK : Exit.SOME_REFUSED;
  }

  private void follow(TopicReader reader, Printer printer, Lifetime life, boolean toEnd, long max) {
    boolean waiting = false;
    while (life.running() && printed < max) {
      if (!waiting && reader.caughtUp()) {
        if (toEnd) {
          return;
        }
        waiting = true;
        console.tell("Waiting for new records on " + settings.topic(topic) + "; Ctrl-C stops.");
      }
      ConsumerRecords<byte[], byte[]> records = reader.poll(POLL);
      for (ConsumerRecord<byte[], byte[]> record : records) {
        if (printed < max && toEnd) {
          print(printer, record);
        } else if (printed < max && life.running()) {
          Reachability.awaitRegistry(life::running, () -> print(printer, record));
        }
      }
      console.out().flush();
      watchConnection(reader, !records.isEmpty(), toEnd);
    }
  }

  private void print(Printer printer, ConsumerRecord<byte[], byte[]> record) {
    try {
      printed += printer.print(record) ? 1 : 0;
    } catch (BadRecordException e) {
      if (++refused <= MOST_COMPLAINTS) {
        console.tell(
            "%s, partition %d, offset %d: %s"
                .formatted(record.topic(), record.partition(), record.offset(), e.getMessage()));
      }
    }
  }

  /** Returns whether the topic had to be waited for, which makes all of its records new. */
  private boolean awaitTopic(Lifetime life) {
    boolean waited = false;
    while (life.running() && !Topics.exists(settings, topic)) {
      if (!waited) {
        waited = true;
        console.tell(
            "Waiting for topic %s, which 'precut run' creates. Is --prefix right?"
                .formatted(settings.topic(topic)));
      }
      LockSupport.parkNanos(POLL.toNanos() * 3);
    }
    return waited;
  }

  private void watchConnection(TopicReader reader, boolean heard, boolean toEnd) {
    if (!heard && System.nanoTime() - heardNanos < SILENCE.toNanos()) {
      return;
    }
    boolean answers = heard || reader.answers(PROBE);
    String where = "Kafka at " + settings.bootstrap();
    if (!answers && toEnd) {
      throw new ClusterException("lost " + where + " before the end of " + settings.topic(topic));
    }
    if (answers != connected) {
      console.tell(where + (answers ? " is back." : " does not answer; still trying."));
    }
    connected = answers;
    heardNanos = System.nanoTime();
  }
}
