package dev.precut.streams.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.historian.MappedLine;
import dev.precut.schemas.cluster.Topic;
import dev.precut.solver.text.Words;
import dev.precut.streams.intake.Reminder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the lines of one task. Each firing of a timer costs a transaction, so the quick one runs
 * only while a line waits for a partition or has a status to write.
 */
final class TrackLines extends ContextualProcessor<String, byte[], String, LineOutput.Written> {
  private static final Duration QUICK = Duration.ofMillis(100);
  private static final Duration CLOSING = Duration.ofMillis(500);
  private static final Duration SLOW = Duration.ofSeconds(30);
  private static final Logger LOG = LoggerFactory.getLogger(TrackLines.class);

  /**
   * What all tasks share.
   *
   * @param sources the partitions of the readings topics at the start
   * @param tasks the number of partitions of the repartition topic
   */
  record Setup(
      List<MappedLine> lines,
      Set<Integer> sources,
      int tasks,
      Supplier<PartitionWatch> watches,
      LineOutput.Formats formats,
      ReadingMeters meters) {}

  private final Setup setup;
  private final Map<String, LiveLine> lines = new LinkedHashMap<>();
  private final List<Runnable> gauges = new ArrayList<>();
  private final Set<String> strangers = new HashSet<>();

  /** Until then the timer must not write; see {@link Reminder}. */
  private boolean hasRead;

  private @Nullable Cancellable timer;
  private @Nullable PartitionWatch watch;
  private @Nullable Future<PartitionWatch.Progress> answer;

  TrackLines(Setup setup) {
    this.setup = setup;
  }

  @Override
  public void init(ProcessorContext<String, LineOutput.Written> context) {
    super.init(context);
    // Every line has its task from the start, so that one which never speaks is missed too.
    for (MappedLine line : setup.lines()) {
      if (Utils.toPositive(Utils.murmur2(line.key().getBytes(UTF_8))) % setup.tasks()
          == context.taskId().partition()) {
        open(line);
      }
    }
    if (!lines.isEmpty()) {
      context.schedule(
          SLOW,
          PunctuationType.WALL_CLOCK_TIME,
          now -> lines.values().forEach(line -> line.output.warnIfSilent(now)));
      keepTimer();
    }
  }

  private void open(MappedLine line) {
    String key = line.key();
    String eventKey = new String(Topic.key(line.plant(), line.map().line()), UTF_8);
    var output =
        new LineOutput(
            line,
            setup.formats(),
            setup.meters(),
            written ->
                context()
                    .forward(
                        new Record<>(
                            written.topic() == Topic.DISTURBANCES ? eventKey : key,
                            written,
                            context().currentSystemTimeMs())));
    lines.put(
        key,
        new LiveLine(
            line,
            context().getStateStore(ReadingFeeder.STORE),
            setup,
            output,
            System.currentTimeMillis()));
    gauges.add(setup.meters().watch(line, output));
  }

  @Override
  public void process(Record<String, byte[]> record) {
    hasRead = true;
    if (record.value().length == 0) {
      return;
    }
    LiveLine line = lines.get(record.key());
    if (line == null) {
      if (strangers.add(record.key())) {
        LOG.warn(
            "Readings of {} are left out, since this instance has no tag map for it; give all instances the same",
            Words.quote(record.key()));
      }
      return;
    }
    long now = context().currentSystemTimeMs();
    ReadingBatch batch = ReadingBatch.read(record.value());
    line.add(batch, now);
    line.advance(now, closed -> closed <= batch.entries().size());
    if (timer == null && line.busy()) {
      keepTimer();
    }
  }

  private void keepTimer() {
    timer = context().schedule(QUICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
  }

  private void tick(long now) {
    if (!hasRead) {
      return;
    }
    if (answer != null && answer.isDone()) {
      PartitionWatch.Progress progress = progress(answer);
      answer = null;
      lines.values().forEach(line -> line.watermark.answered(progress));
    }
    for (LiveLine line : lines.values()) {
      long deadline = System.nanoTime() + CLOSING.toNanos() / lines.size();
      line.advance(now, closed -> closed == 0 || System.nanoTime() < deadline);
    }
    if (answer == null && lines.values().stream().anyMatch(line -> line.watermark.waits())) {
      watch = watch != null ? watch : setup.watches().get();
      lines.values().forEach(line -> line.watermark.asked());
      answer = watch.ask(context().applicationId(), context().taskId().partition());
    }
    if (timer != null && answer == null && lines.values().stream().noneMatch(LiveLine::busy)) {
      timer.cancel();
      timer = null;
    }
  }

  private static PartitionWatch.Progress progress(Future<PartitionWatch.Progress> done) {
    try {
      return done.get();
    } catch (ExecutionException e) {
      throw new StreamsException("cannot tell how far the readings have been read", e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  /** Kafka Streams may start the same processor again, on a store that it has rebuilt. */
  @Override
  public void close() {
    gauges.forEach(Runnable::run);
    gauges.clear();
    lines.clear();
    if (timer != null) {
      timer.cancel();
    }
    if (watch != null) {
      watch.close();
    }
    hasRead = false;
    timer = null;
    watch = null;
    answer = null;
  }
}
