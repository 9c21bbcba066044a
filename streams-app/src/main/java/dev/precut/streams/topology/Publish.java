package dev.precut.streams.topology;

import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.Origin;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Makes each schedule its line's current one. No earlier step changes a line, so a refused event
 * leaves no trace and can be sent again.
 */
final class Publish
    extends ContextualProcessor<Origin, Passage<Event.Answer>, Origin, Passage<Event.Answer>> {
  private static final Duration SWEEP = Duration.ofHours(1);

  private final Inlet inlet;
  private final AppMetrics metrics;

  Publish(Inlet inlet, AppMetrics metrics) {
    this.inlet = inlet;
    this.metrics = metrics;
  }

  @Override
  public void init(ProcessorContext<Origin, Passage<Event.Answer>> context) {
    super.init(context);
    context.schedule(
        SWEEP,
        PunctuationType.WALL_CLOCK_TIME,
        now -> {
          if (inlet.mayWrite(context.taskId())) {
            TaskStore.lines(context).forgetIdle(Instant.ofEpochMilli(now));
          }
        });
  }

  @Override
  public void process(Record<Origin, Passage<Event.Answer>> record) {
    Instant now = Instant.ofEpochMilli(record.timestamp());
    Passage<Event.Answer> passage = record.value().then(answer -> remember(answer, now));
    if (passage instanceof Passage.Onward<Event.Answer> onward) {
      Event.Answer answer = onward.value();
      answer.sharing().forEach(event -> metrics.answered(answer.schedule(), answer.nanos()));
      // An event's headers may name its schema or type, and would mislead a schedule's readers.
      context().forward(new Record<>(record.key(), passage, record.timestamp()));
    } else {
      context().forward(record.withValue(passage));
    }
  }

  private Event.Answer remember(Event.Answer answer, Instant now) {
    Event.Valid valid = answer.valid();
    TaskStore.lines(context())
        .remember(valid.key(), answer.sharing(), valid.served().plant(), answer.schedule(), now);
    return answer;
  }
}
