package dev.precut.streams.topology;

import dev.precut.line.Admission;
import dev.precut.line.Lines;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Queues;
import dev.precut.streams.intake.Wait;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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
 */
final class Solve
    extends ContextualProcessor<Origin, Passage<Event.Valid>, Origin, Passage<Event.Answer>> {
  private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

  private final Steps steps;
  private final Inlet inlet;
  private final AppMetrics metrics;
  private @Nullable Queues queues;

  Solve(Steps steps, Inlet inlet, AppMetrics metrics) {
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
    Passage<Event.Valid> passage = record.value();
    Record<Origin, byte[]> received = record.withValue(passage.received());
    Queues lines = Objects.requireNonNull(queues);
    if (!(passage instanceof Passage.Onward<Event.Valid> valid)) {
      start(received, passage);
    } else if (context().recordMetadata().filter(inlet.polls()::overdue).isPresent()) {
      lines.defer(valid.value().key(), received);
    } else {
      lines.offer(valid.value().key(), received, same -> start(same, passage));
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
    return schema == null
        ? start(record, steps.validate(record))
        : new Wait(schema, false, () -> start(record, steps.validate(record)));
  }

  private @Nullable Wait start(Record<Origin, byte[]> record, Passage<Event.Valid> valid) {
    Passage<Optional<Event.Chosen>> admitted = valid.then(this::admit);
    if (isEmpty(admitted)) {
      metrics.repeated();
      LOG.info(
          "The event at partition {}, offset {} has its schedule already",
          record.key().partition(),
          record.key().offset());
      return null;
    }
    Passage<Event.Chosen> chosen = admitted.then(Optional::orElseThrow);
    Passage<Optional<Event.Answer>> quick = chosen.then(steps::solveBriefly);
    if (isEmpty(quick) && chosen instanceof Passage.Onward<Event.Chosen> slow) {
      CompletableFuture<Passage<Event.Answer>> answer =
          CompletableFuture.supplyAsync(
              () -> slow.then(steps::solve), slow.value().valid().served().workers());
      return new Wait(answer, true, () -> pass(record, result(answer)));
    }
    return pass(record, quick.then(Optional::orElseThrow));
  }

  private Optional<Event.Chosen> admit(Event.Valid valid) {
    long start = System.nanoTime();
    Lines lines = TaskStore.lines(context());
    Admission admission = lines.admit(valid.key(), valid.sent(), valid.served().plant());
    if (admission instanceof Admission.Refused refused) {
      throw new Passage.Refusal(refused.kind(), refused.cause());
    }
    return admission instanceof Admission.Admitted admitted
        ? Optional.of(steps.chooseCuts(valid, admitted.event(), start))
        : Optional.empty();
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
