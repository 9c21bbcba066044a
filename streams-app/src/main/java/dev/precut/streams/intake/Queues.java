package dev.precut.streams.intake;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Internal. One processor's records that wait, in named queues, while its stream thread goes on.
 *
 * <p>Waiting inside a processor would hold up every other record, and time the transaction out.
 * Here a record enters the store in the transaction that commits its offset, and leaves it in the
 * one that writes its outcome. So whoever has the task next carries on, and only work is repeated.
 */
public final class Queues implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(5);
  private static final Duration TURN = Duration.ofMillis(50);

  /** Deals with a record whose turn has come. */
  @FunctionalInterface
  public interface Handler {
    /** Returns null if that is done, and otherwise what the record waits for. */
    @Nullable Wait start(Record<Origin, byte[]> record);
  }

  private static final class Queue {
    final Deque<Spool.Entry> entries = new ArrayDeque<>();
    @Nullable Wait wait;
  }

  private final ProcessorContext<?, ?> context;
  private final Inlet inlet;
  private final Spool spool;
  private final Handler handler;
  private final Map<String, Queue> queues = new LinkedHashMap<>();
  private @Nullable Cancellable ticks;

  /** Takes up what an owner, which is one processor of the task, has left in the store. */
  public Queues(ProcessorContext<?, ?> context, Inlet inlet, String owner, Handler handler) {
    this.context = context;
    this.inlet = inlet;
    this.spool = new Spool(context.getStateStore(inlet.store()), owner);
    this.handler = handler;
    spool.restore().forEach(this::enter);
  }

  /**
   * Deals with a record at once if nothing is ahead of it, and otherwise in its turn.
   *
   * @param atOnce what to call instead of the handler in the first case
   */
  public void offer(String name, Record<Origin, byte[]> record, Handler atOnce) {
    if (!queues.containsKey(name)) {
      Wait wait = settle(atOnce.start(record));
      if (wait != null) {
        await(enter(spool.add(name, record)), wait);
      }
      return;
    }
    Queue queue = enter(spool.add(name, record));
    // Two leave for each that comes, so that a queue that can move also shrinks.
    if (advance(name, queue) && !queue.entries.isEmpty()) {
      advance(name, queue);
    }
  }

  /** Leaves a record for later, without any work on it now. */
  public void defer(String name, Record<Origin, byte[]> record) {
    enter(spool.add(name, record));
  }

  /** Returns some of the records behind a queue's first, up to one that is slow to read. */
  public List<Record<Origin, byte[]>> behindFirst(String name, int most) {
    Queue queue = queues.get(name);
    return queue == null
        ? List.of()
        : queue.entries.stream()
            .skip(1)
            .limit(most)
            .takeWhile(entry -> entry.pieces() == 1)
            .map(spool::get)
            .toList();
  }

  /** Gives up what is under way. The records stay in the store. */
  @Override
  public void close() {
    for (Queue queue : queues.values()) {
      queue.entries.forEach(entry -> inlet.backpressure().add(-1, -entry.bytes()));
      inlet.backpressure().remove(queue);
      if (queue.wait != null) {
        queue.wait.awaited().cancel(false);
      }
    }
    queues.clear();
    stopTicks();
  }

  private Queue enter(Spool.Entry entry) {
    Queue queue = queues.computeIfAbsent(entry.queue(), name -> new Queue());
    queue.entries.add(entry);
    inlet.backpressure().add(1, entry.bytes());
    inlet.backpressure().update(queue, queue.wait);
    // Kafka Streams commits after every tick, so an idle app must have none.
    if (ticks == null) {
      ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> tick());
    }
    return queue;
  }

  /** Moves the queues in turn, for a short while. */
  private void tick() {
    if (!inlet.mayWrite(context.taskId())) {
      return;
    }
    long start = System.nanoTime();
    Deque<String> turns = new ArrayDeque<>(queues.keySet());
    while (!turns.isEmpty() && System.nanoTime() - start < TURN.toNanos()) {
      String name = turns.removeFirst();
      Queue queue = Objects.requireNonNull(queues.remove(name));
      queues.put(name, queue);
      if (advance(name, queue)) {
        context.commit();
        if (!queue.entries.isEmpty()) {
          turns.addLast(name);
        }
      }
    }
    if (queues.isEmpty()) {
      stopTicks();
    }
    inlet.backpressure().apply();
  }

  /** Goes on with a queue's first record, and returns whether that has left. */
  private boolean advance(String name, Queue queue) {
    Spool.Entry first = queue.entries.getFirst();
    await(queue, settle(queue.wait == null ? handler.start(spool.get(first)) : queue.wait));
    if (queue.wait != null) {
      return false;
    }
    spool.remove(queue.entries.removeFirst());
    inlet.backpressure().add(-1, -first.bytes());
    if (queue.entries.isEmpty()) {
      queues.remove(name);
      inlet.backpressure().remove(queue);
    }
    return true;
  }

  private void await(Queue queue, @Nullable Wait wait) {
    queue.wait = wait;
    inlet.backpressure().update(queue, wait);
  }

  private static @Nullable Wait settle(@Nullable Wait first) {
    Wait wait = first;
    while (wait != null && wait.awaited().isDone()) {
      wait = wait.then().get();
    }
    return wait;
  }

  private void stopTicks() {
    if (ticks != null) {
      ticks.cancel();
      ticks = null;
    }
  }
}
