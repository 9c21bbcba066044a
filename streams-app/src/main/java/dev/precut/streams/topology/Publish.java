package dev.precut.streams.topology;

import dev.precut.line.Lines;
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
    extends ContextualProcessor<Origin, Passage<Event.Answer>, byte[], Event.Answer> {
  private static final Duration SWEEP = Duration.ofHours(1);

  private final AppMetrics metrics;

  Publish(AppMetrics metrics) {
    this.metrics = metrics;
  }

  @Override
  public void init(ProcessorContext<byte[], Event.Answer> context) {
    super.init(context);
    context.schedule(
        SWEEP,
        PunctuationType.WALL_CLOCK_TIME,
        now -> lines().forgetIdle(Instant.ofEpochMilli(now)));
  }

  @Override
  public void process(Record<Origin, Passage<Event.Answer>> record) {
    if (record.value() instanceof Passage.Onward<Event.Answer> onward) {
      Event.Answer answer = onward.value();
      Event.Valid valid = answer.valid();
      Instant now = Instant.ofEpochMilli(record.timestamp());
      lines().remember(valid.key(), valid.sent(), valid.served().plant(), answer.schedule(), now);
      metrics.answered(answer.schedule(), answer.nanos());
      // An event's headers may name its schema or type, and would mislead a schedule's readers.
      context().forward(new Record<>(answer.key(), answer, record.timestamp()));
    }
  }

  private Lines lines() {
    return TaskStore.lines(context());
  }
}
