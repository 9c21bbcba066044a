package dev.precut.streams.topology;

import dev.precut.line.Admission;
import dev.precut.line.Bundle;
import dev.precut.line.Lines;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Queues;
import dev.precut.streams.intake.Wait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers each line's events one after another: drops a repeat, refuses a late one, fills the
 * others in from the line's state, chooses their cuts and solves them.
 *
 * <p>A quick solve is done here, in the transaction that read the event. Any other goes to its
 * plant's workers, and the event waits in the store with the later ones of its line.
 *
 * <p>A site's waiting events may share a solve. They all get their schedule and are remembered with
 * the first, in one transaction, so the others are repeats when their own turn comes.
 */
final class Solve
    extends ContextualProcessor<Origin, Passage<Event.Valid>, Origin, Passage<Event.Answer>> {
  private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

  private static final int MOST_SHARING = 32;

  private final Steps steps;
  private final TopicLayout layout;
  private final Inlet inlet;
  private final AppMetrics metrics;
  private @Nullable Queues queues;

  /** For each site, how many of its next repeats have only shared a solve. */
  private final Map<String, Integer> shared = new HashMap<>();

  Solve(Steps steps, TopicLayout layout, Inlet inlet, AppMetrics metrics) {
    this.layout = layout;
    this.steps = steps;
    this.inlet = inlet;
    this.metrics = metrics;
  }

  @Override
  public void init(ProcessorContext<Origin, Passage<Event.Answer>> context) {
    super.init(context);
    queues = new Queues(context, inlet, "solve", this::startAfterWaiting);
  }

  @Override
  public void process(Record<Origin, Passage<Event.Valid>> record) {
    // A site's event may have set out on its detour before the plant was one.
    Passage<Event.Valid> passage =
        record
            .value()
            .then(event -> event.served().plant().lines().isEmpty() ? event : atHome(event));
    Record<Origin, byte[]> received = record.withValue(passage.received());
    Queues lines = Objects.requireNonNull(queues);
    if (!(passage instanceof Passage.Onward<Event.Valid> valid)) {
      start(received, passage, 1);
    } else if (context().recordMetadata().filter(inlet.polls()::overdue).isPresent()) {
      lines.defer(valid.value().key(), received);
    } else {
      lines.offer(valid.value().key(), received, same -> start(same, passage, 1));
    }
  }

  @Override
  public void close() {
    if (queues != null) {
      queues.close();
    }
  }

  /** The record may have been put aside by another instance, with other schemas and plant files. */
  private @Nullable Wait startAfterWaiting(Record<Origin, byte[]> record) {
    CompletableFuture<?> schema = inlet.lookups().lookUp(record);
    Supplier<@Nullable Wait> start =
        () -> start(record, steps.validate(record).then(this::atHome), MOST_SHARING);
    return schema == null ? start.get() : new Wait(schema, false, start);
  }

  private Event.Valid atHome(Event.Valid valid) {
    if (layout.home(valid.key()) != context().taskId().partition()) {
      throw new Passage.Refusal(
          "stranded",
          "the plant file gained or lost lines while this event waited. Send it again.");
    }
    return valid;
  }

  /** Lets so many events share the solve at most. If they are refused, the first tries alone. */
  private @Nullable Wait start(
      Record<Origin, byte[]> record, Passage<Event.Valid> valid, int most) {
    Passage<Optional<Event.Chosen>> admitted =
        valid.then(event -> admit(event, record.key(), most));
    if (isEmpty(admitted)) {
      return null;
    }
    if (most > 1 && admitted instanceof Passage.Stopped<?>) {
      return start(record, valid, 1);
    }
    Passage<Event.Chosen> chosen = admitted.then(Optional::orElseThrow);
    Passage<Optional<Event.Answer>> quick = chosen.then(steps::solveBriefly);
    if (isEmpty(quick) && chosen instanceof Passage.Onward<Event.Chosen> slow) {
      CompletableFuture<Passage<Event.Answer>> answer =
          CompletableFuture.supplyAsync(
              () -> slow.then(steps::solve), slow.value().valid().served().workers());
      int others = slow.value().sharing().size() - 1;
      return new Wait(
          answer,
          true,
          () -> {
            if (others > 0 && result(answer) instanceof Passage.Stopped<Event.Answer>) {
              return start(record, valid, 1);
            }
            shared.compute(slow.value().valid().key(), (site, was) -> others > 0 ? others : null);
            return pass(record, result(answer));
          });
    }
    return pass(record, quick.then(Optional::orElseThrow));
  }

  /** Returns nothing for an event that has its schedule already. */
  private Optional<Event.Chosen> admit(Event.Valid valid, Origin origin, int most) {
    long start = System.nanoTime();
    Lines lines = TaskStore.lines(context());
    Plant plant = valid.served().plant();
    Admission admission = lines.admit(valid.key(), valid.sent(), plant);
    if (admission instanceof Admission.Refused refused) {
      throw new Passage.Refusal(refused.kind(), refused.cause());
    }
    if (!(admission instanceof Admission.Admitted alone)) {
      noteRepeat(valid.key(), origin);
      return Optional.empty();
    }
    List<Disturbance> waiting = plant.lines().isEmpty() ? List.of() : waiting(valid, most);
    List<Disturbance> sharing =
        waiting.size() > 1 ? lines.bundle(valid.key(), waiting, plant) : waiting;
    return Optional.of(
        sharing.size() > 1
                && lines.admit(valid.key(), Bundle.asOne(sharing, plant), plant)
                    instanceof Admission.Admitted all
            ? steps.chooseCuts(valid, sharing, all.event(), start)
            : steps.chooseCuts(valid, List.of(valid.sent()), alone.event(), start));
  }

  /** Returns an event and those behind it, up to the first that cannot be read now. */
  private List<Disturbance> waiting(Event.Valid first, int most) {
    List<Disturbance> events = new ArrayList<>(List.of(first.sent()));
    for (Record<Origin, byte[]> next :
        Objects.requireNonNull(queues).behindFirst(first.key(), most - 1)) {
      if (inlet.lookups().lookUp(next) != null
          || !(steps.validate(next) instanceof Passage.Onward<Event.Valid> valid)) {
        break;
      }
      events.add(valid.value().sent());
    }
    return events;
  }

  private void noteRepeat(String key, Origin origin) {
    if (shared.getOrDefault(key, 0) > 0) {
      shared.merge(key, -1, Integer::sum);
      return;
    }
    metrics.repeated();
    LOG.info(
        "The event at partition {}, offset {} has its schedule already",
        origin.partition(),
        origin.offset());
  }

  private @Nullable Wait pass(Record<Origin, byte[]> record, Passage<Event.Answer> answer) {
    context().forward(record.withValue(answer).withTimestamp(context().currentSystemTimeMs()));
    return null;
  }

  private static <T> boolean isEmpty(Passage<Optional<T>> passage) {
    return passage instanceof Passage.Onward<Optional<T>> onward && onward.value().isEmpty();
  }

  private static <T> T result(CompletableFuture<T> done) {
    try {
      return done.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw e;
    }
  }
}
