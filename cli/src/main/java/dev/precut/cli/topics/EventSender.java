package dev.precut.cli.topics;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.schemas.cluster.ClusterException;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Reachability;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.cluster.Topics;
import dev.precut.schemas.events.EventRecord;
import dev.precut.schemas.events.Records;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.registry.WireFormat;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Sends events and dead letters to their topics, and accounts for every one. */
final class EventSender implements AutoCloseable {
  private final ClusterSettings settings;
  private final String topic;
  private final Producer<byte[], byte[]> producer;
  private final Console console;
  private final Set<String> used = new LinkedHashSet<>();
  private final AtomicLong sent = new AtomicLong();
  private final AtomicLong refused = new AtomicLong();
  private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();

  private record Failure(String place, String topic, Exception cause) {}

  private EventSender(ClusterSettings settings, Console console) {
    this.settings = settings;
    this.topic = settings.topic(Topic.DISTURBANCES);
    this.producer = settings.newProducer();
    this.console = console;
  }

  /** Waits for a broker, and creates the topics that are missing. */
  static EventSender open(ClusterSettings settings, Console console) {
    Reachability.await(settings, () -> true);
    Topics.ensure(settings);
    return new EventSender(settings, console);
  }

  /**
   * Sends a file's events. With their plant, a site's keep their order whichever line they name.
   */
  void sendAll(Records file, @Nullable Plant plant) throws IOException {
    var format = new WireFormat<>(Codecs.DISTURBANCE, settings.registry());
    Reachability.awaitRegistry(() -> true, () -> format.register(topic));
    for (EventRecord record = file.next(); record != null; record = file.next()) {
      if (record instanceof EventRecord.Read read) {
        Disturbance event = read.event();
        send(
            read.place(),
            topic,
            plant != null && plant.name().equals(event.plant())
                ? Topic.key(plant, event.line())
                : Topic.key(event),
            format.write(topic, event),
            List.of());
      } else if (record instanceof EventRecord.Refused bad) {
        refuse(bad.message());
      }
    }
  }

  /** Queues a record for a topic. The place is what messages call it. */
  void send(
      String place,
      String to,
      byte @Nullable [] key,
      byte @Nullable [] value,
      Iterable<Header> headers) {
    throwIfFailed();

    used.add(to);
    var unused =
        producer.send(
            new ProducerRecord<>(to, null, key, value, headers),
            (written, error) -> {
              if (error == null) {
                sent.incrementAndGet();
              } else if (error instanceof RecordTooLargeException) {
                refuse(place + ": the record is too large for topic " + to + ".");
              } else {
                failure.compareAndSet(null, new Failure(place, to, error));
              }
            });
    console.progress().report("Sending", sent.get(), 0);
  }

  void refuse(String message) {
    refused.incrementAndGet();
    console.tell(message);
  }

  /** Waits until the brokers have every record, says how many, and returns the exit code. */
  int finish() {
    producer.flush();
    throwIfFailed();
    console.tell(
        "Sent %d to %s%s."
            .formatted(
                sent.get(),
                used.isEmpty() ? topic : Words.list(used),
                refused.get() == 0 ? "" : "; refused " + refused.get()));
    return refused.get() == 0 ? Exit.OK : Exit.SOME_REFUSED;
  }

  /** Delivers what was queued before a file broke off, unless delivery itself has failed. */
  @Override
  public void close() {
    if (failure.get() == null) {
      producer.close();
    } else {
      producer.close(Duration.ZERO);
    }
  }

  private void throwIfFailed() {
    Failure first = failure.get();
    if (first != null) {
      throw new ClusterException(
          "%s was not delivered to %s, after %d that were"
              .formatted(first.place(), first.topic(), sent.get()),
          first.cause());
    }
  }
}
