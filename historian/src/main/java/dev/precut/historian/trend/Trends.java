package dev.precut.historian.trend;

import dev.precut.historian.tags.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;

/**
 * A recording as a model runs on it.
 *
 * @param held the changes of the inputs, the measured parameters and the product. Each value holds
 *     until the next, and NaN stands for a time in which it is unknown
 * @param sensors the good readings of states and outputs, at the times that they describe
 * @param episodes those readings, between the gaps
 */
public record Trends(List<Trend> held, List<Trend> sensors, List<Episode> episodes) {
  /** Returns the held trends of one role, in the tag map's order. */
  public List<Trend> held(Tag.Role role) {
    return held.stream().filter(trend -> trend.tag.role() == role).toList();
  }

  /** Returns the trend of an input or a parameter, if it has one. */
  public Optional<Trend> of(String target) {
    return held.stream().filter(trend -> trend.tag.target().equals(target)).findAny();
  }

  /** Returns the number of readings in the episodes. */
  public int size() {
    return Episode.size(episodes);
  }

  /** Returns the times of the episodes' readings. */
  public DoubleStream hours() {
    return episodes.stream().flatMapToDouble(episode -> Arrays.stream(episode.hours));
  }

  /** Returns the usual hours between two readings of the fastest sensor. */
  public double interval() {
    return sensors.stream().mapToDouble(Trend::patience).filter(h -> h > 0).min().orElse(10) / 10;
  }

  /** Returns the dead times worth trying: from none to a sixth of the longest episode. */
  public double[] deadTimes() {
    double longest = episodes.stream().mapToDouble(Episode::length).max().orElse(0);
    double interval = interval();
    return DoubleStream.iterate(0, h -> h <= longest / 6, h -> Math.max(h + interval, 1.15 * h))
        .toArray();
  }

  /** Returns the recording with only those readings whose tag and hour pass a test. */
  public Trends keeping(BiPredicate<Tag, Double> wanted) {
    return new Trends(
        held,
        sensors.stream()
            .map(trend -> trend.keeping(i -> wanted.test(trend.tag, trend.hours[i])))
            .filter(trend -> trend.size() > 0)
            .toList(),
        episodes.stream()
            .map(episode -> episode.keeping(i -> wanted.test(episode.tags[i], episode.hours[i])))
            .filter(Episode::isTelling)
            .toList());
  }

  /**
   * Returns the recording without each episode's first so many hours, in which the plant may answer
   * moves that nobody recorded. They stay if the sensors stand still, as before a step test.
   */
  public Trends afterDeadTime(double hours) {
    List<Episode> rests = new ArrayList<>();
    for (Episode episode : episodes) {
      double end = episode.hours[0] + hours;
      Episode head = episode.keeping(i -> episode.hours[i] <= end);
      boolean still = sensors.stream().allMatch(head::isStill);
      boolean kept = still || 2 * head.size() > episode.size();
      rests.add(kept ? episode : episode.part(head.size(), episode.size()));
    }
    return new Trends(held, sensors, rests);
  }

  /** Returns the recording with its episodes cut to at most so many hours. */
  public Trends cutTo(double hours) {
    List<Episode> parts = new ArrayList<>();
    for (Episode episode : episodes) {
      for (int from = 0, to = 1; to <= episode.size(); to++) {
        if (to == episode.size() || episode.hours[to] - episode.hours[from] > hours) {
          parts.add(episode.part(from, to));
          from = to;
        }
      }
    }
    return new Trends(held, sensors, parts.stream().filter(Episode::isTelling).toList());
  }
}
