package dev.precut.streams.intake;

import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Internal. Has a task that starts with work to do send itself an empty record, so that its timers
 * can go on.
 *
 * <p>Kafka refuses the transaction of an instance that has lost its task only if it commits an
 * offset. A task that has read nothing has none, so its timers must not write yet.
 */
public final class Reminder<K> extends ContextualProcessor<K, byte[], K, byte[]> {
  private final Function<ProcessingContext, Optional<K>> key;

  /**
   * Makes one.
   *
   * @param key gives the key that leads back to a task; nothing if that task has no work
   */
  public Reminder(Function<ProcessingContext, Optional<K>> key) {
    this.key = key;
  }

  @Override
  public void init(ProcessorContext<K, byte[]> context) {
    super.init(context);
    key.apply(context)
        .ifPresent(
            self ->
                Inlet.once(context, now -> context.forward(new Record<>(self, new byte[0], now))));
  }

  @Override
  public void process(Record<K, byte[]> record) {}
}
