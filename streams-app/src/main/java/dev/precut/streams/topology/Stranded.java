package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.line.Lines;
import dev.precut.schemas.cluster.Topic;
import dev.precut.schemas.records.JsonLine;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.Words;
import dev.precut.streams.intake.Inlet;
import dev.precut.streams.intake.Origin;
import dev.precut.streams.intake.Refused;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the refused records the books of lines whose plant file has gained or lost {@code lines}.
 * They are not merged, since only a planner knows whether two lines' stocks and orders are the
 * same.
 */
final class Stranded extends ContextualProcessor<Origin, Refused, Origin, Refused> {
  private static final Duration RETRY = Duration.ofMillis(100);
  private static final String CAUSE =
      "the plant file has gained or lost lines, so the book of %s is no longer planned. This event holds its orders and stock as of %s. Take off what has shipped since, add any other line's stock, and send it.";

  private final List<Plant> plants;
  private final Inlet inlet;
  private final String source;
  private @Nullable Cancellable timer;

  Stranded(List<Plant> plants, Inlet inlet, String source) {
    this.plants = plants;
    this.inlet = inlet;
    this.source = source;
  }

  static boolean anyIn(ProcessingContext task, List<Plant> plants) {
    return plants.stream().anyMatch(plant -> !TaskStore.lines(task).stranded(plant).isEmpty());
  }

  @Override
  public void init(ProcessorContext<Origin, Refused> context) {
    super.init(context);
    if (anyIn(context, plants)) {
      timer = context.schedule(RETRY, PunctuationType.WALL_CLOCK_TIME, this::release);
    }
  }

  @Override
  public void process(Record<Origin, Refused> record) {
    context().forward(record);
  }

  private void release(long now) {
    if (!inlet.mayWrite(context().taskId())) {
      return;
    }
    Objects.requireNonNull(timer).cancel();
    Lines lines = TaskStore.lines(context());
    for (Plant plant : plants) {
      for (String line : lines.stranded(plant)) {
        for (Disturbance book : lines.release(line, plant)) {
          byte[] key = Topic.key(plant, book.line());
          Origin nowhere = new Origin(key, source, context().taskId().partition(), -1);
          String cause = CAUSE.formatted(Words.quote(line), book.timestamp());
          byte[] value = JsonLine.of(book).getBytes(UTF_8);
          context().forward(new Record<>(nowhere, new Refused(value, "stranded", cause), now));
        }
      }
    }
    context().commit();
  }
}
