package dev.precut.historian.trend;

import dev.precut.historian.tags.Tag;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** One tag's values in time order. Times are hours since the epoch. Nobody changes the arrays. */
public final class Trend {
  private static final double NANOS_IN_HOUR = 3.6e12;

  /** Three quarters of the differences of white noise are below this many standard deviations. */
  private static final double UPPER_QUARTILE = 1.63;

  public final Tag tag;
  public final double[] hours;
  public final double[] values;

  /** Takes a value for each time. */
  public Trend(Tag tag, double[] hours, double[] values) {
    this.tag = tag;
    this.hours = hours;
    this.values = values;
  }

  /** Returns an instant in a trend's hours, which hold it to within a microsecond. */
  public static double hour(long epochNanos) {
    return epochNanos / NANOS_IN_HOUR;
  }

  /** Returns the instant of an hour, to the millisecond. */
  public static Instant instant(double hour) {
    return Instant.ofEpochMilli(Math.round(hour * 3.6e6));
  }

  /** Returns the number below which a share of some lie, leaving out NaN. Of none, it is NaN. */
  public static double quantile(double[] numbers, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_1)
        .evaluate(numbers, 100 * share);
  }

  public int size() {
    return hours.length;
  }

  /** Returns the index of the last value at or before an hour; -1 if there is none. */
  public int indexAt(double hour) {
    int found = Arrays.binarySearch(hours, hour);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the value that holds at an hour; NaN if it is unknown. */
  public double at(double hour) {
    int index = indexAt(hour);
    return index < 0 ? Double.NaN : values[index];
  }

  /**
   * Returns the value of an index from -1 on, or if that is unknown the next, as if it had held.
   */
  public double assumed(int index) {
    boolean known = index >= 0 && !Double.isNaN(values[index]);
    return values[known ? index : index + 1 < size() ? index + 1 : index - 1];
  }

  /** Returns the length of the steps from one reading to the next that a share of them stay in. */
  double step(double share) {
    return quantile(distances(values), share);
  }

  /** Returns the longest time between readings that is still no gap. */
  double patience() {
    double[] intervals = distances(hours);
    return size() < 2 ? 0 : Math.max(10 * quantile(intervals, 0.5), 5 * quantile(intervals, 0.9));
  }

  /** Returns the tag's noise, or else the scatter of its readings. It is above zero. */
  public double noise() {
    if (tag.noise() > 0) {
      return tag.noise();
    }
    // A coarse sensor mostly repeats itself, and is then known by its least step.
    double least = Arrays.stream(distances(values)).filter(step -> step > 0).min().orElse(1);
    return size() < 2 ? 1 : Math.max(step(0.75) / UPPER_QUARTILE, least / Math.sqrt(12));
  }

  Trend keeping(IntPredicate wanted) {
    int[] kept = IntStream.range(0, size()).filter(wanted).toArray();
    return new Trend(
        tag,
        Arrays.stream(kept).mapToDouble(i -> hours[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> values[i]).toArray());
  }

  Trend good() {
    return keeping(i -> !Double.isNaN(values[i]));
  }

  private static double[] distances(double[] numbers) {
    double[] distances = new double[Math.max(0, numbers.length - 1)];
    Arrays.setAll(distances, i -> Math.abs(numbers[i + 1] - numbers[i]));
    return distances;
  }
}
