package dev.precut.historian.trend;

import dev.precut.historian.tags.Tag;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The sensors' readings of a stretch without a gap, in time order. A model runs through it from one
 * starting state, at its first reading. Nobody changes the arrays.
 */
public final class Episode {
  public final double[] hours;
  public final Tag[] tags;
  public final double[] readings;

  Episode(double[] hours, Tag[] tags, double[] readings) {
    this.hours = hours;
    this.tags = tags;
    this.readings = readings;
  }

  /** Returns the number of readings in some episodes. */
  public static int size(List<Episode> episodes) {
    return episodes.stream().mapToInt(Episode::size).sum();
  }

  public int size() {
    return hours.length;
  }

  /** Returns the hours from the first reading to the last. */
  public double length() {
    return hours[size() - 1] - hours[0];
  }

  /** Returns the readings from one index up to another. */
  public Episode part(int from, int to) {
    return new Episode(
        Arrays.copyOfRange(hours, from, to),
        Arrays.copyOfRange(tags, from, to),
        Arrays.copyOfRange(readings, from, to));
  }

  Episode keeping(IntPredicate wanted) {
    int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
    return new Episode(
        Arrays.stream(kept).mapToDouble(i -> hours[i]).toArray(),
        Arrays.stream(kept).mapToObj(i -> tags[i]).toArray(Tag[]::new),
        Arrays.stream(kept).mapToDouble(i -> readings[i]).toArray());
  }

  /** Returns whether a sensor's readings differ by no more than its noise makes them. */
  boolean isStill(Trend sensor) {
    DoubleSummaryStatistics own =
        Arrays.stream(keeping(i -> tags[i].equals(sensor.tag)).readings).summaryStatistics();
    return !(own.getMax() - own.getMin() > 6 * sensor.noise());
  }

  /** Returns whether it has readings of enough instants to tell more than its starting state. */
  boolean isTelling() {
    return Arrays.stream(hours).distinct().limit(3).count() == 3;
  }
}
