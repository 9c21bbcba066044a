package dev.precut.historian;

import dev.precut.historian.fit.Verdicts;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.TrendLog;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads all exports as one recording, and only then gives its events: a refused file leaves none.
 *
 * @param messages takes a line for whatever is skipped or refused, the summary and the verdict
 */
public record Import(Plant plant, TagMap map, Consumer<String> messages, Progress progress) {
  /** The verdict is on at most so many of each tag's readings, the latest, to bound its cost. */
  private static final int JUDGED_READINGS = 1 << 16;

  /**
   * Returns the number of records that were refused.
   *
   * @param exports file names; {@code -} stands for {@code in}
   */
  public long run(List<String> exports, InputStream in, Consumer<Disturbance> events)
      throws IOException {
    var account = new Account(map, messages, progress);
    Readings readings;
    try (var files = new ExportFiles(exports, in)) {
      readings = files.read(map, account);
    }
    var tracker = new Tracker(plant, map, account.listener(events));
    var log = new TrendLog(map, JUDGED_READINGS, event -> {});
    readings.drain(
        (tag, epochNanos, value) -> {
          tracker.take(tag, epochNanos, value);
          log.take(tag, epochNanos, value);
        });
    tracker.finish();
    account.close(tracker.status());
    Trends trends = log.trends(readings.takeovers());
    if (log.isPartial() && trends.size() > 0) {
      messages.accept(
          "The model is judged from %s on."
              .formatted(Trend.instant(trends.hours().min().orElse(0))));
    }
    Verdicts.of(map.lineOf(plant), trends).forEach(messages);
    return account.refused();
  }
}
