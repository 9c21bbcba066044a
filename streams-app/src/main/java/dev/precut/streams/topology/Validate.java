package dev.precut.streams.topology;

import dev.precut.solver.text.Words;
import dev.precut.streams.intake.Origin;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Reads each record, and checks it against its plant and the clock. */
final class Validate extends ContextualProcessor<Origin, byte[], Origin, Passage<Event.Valid>> {
  private final Steps steps;
  private final TopicLayout layout;
  private final SizeLimit detour;

  Validate(Steps steps, TopicLayout layout, SizeLimit detour) {
    this.steps = steps;
    this.layout = layout;
    this.detour = detour;
  }

  @Override
  public void process(Record<Origin, byte[]> record) {
    context()
        .forward(record.withValue(steps.validate(record).then(valid -> routable(valid, record))));
  }

  private Event.Valid routable(Event.Valid valid, Record<Origin, byte[]> record) {
    if (layout.home(valid.key()) != context().taskId().partition()
        && !detour.admits(record.key().key(), record.value(), record.headers())) {
      throw new Passage.Refusal(
          "oversized",
          "the event is too large to be moved to its line's partition, %d; send it there, with the key %s and Java's partitioner"
              .formatted(layout.home(valid.key()), Words.quote(valid.key())));
    }
    return valid;
  }
}
