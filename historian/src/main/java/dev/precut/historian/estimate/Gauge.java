package dev.precut.historian.estimate;

import java.time.Duration;
import java.util.stream.IntStream;

/**
 * What a tag should read, as a function of the model's variables. Times are epoch nanoseconds.
 *
 * <p>A tag with a delay reads the past. So its quantity is sampled at even intervals into a ring of
 * further variables, which stay correlated with the rest (stochastic cloning), and a reading is
 * compared with the two samples around its instant.
 */
final class Gauge {
  /** A delay has twelve intervals, so that round times fall on a sample. */
  static final int SAMPLES = 13;

  final String quantity;

  /** The variable of the quantity's offset; -1 if it has none. */
  final int offset;

  private final PlantModel model;
  private final int firstSample;

  /** Zero without a delay. */
  private final long interval;

  /** Makes one that reads a quantity's present value. */
  Gauge(PlantModel model, String quantity) {
    this(model, quantity, Duration.ZERO, 0);
  }

  Gauge(PlantModel model, String quantity, Duration delay, int firstSample) {
    this.model = model;
    this.quantity = quantity;
    this.firstSample = firstSample;
    offset = model.offset(quantity);
    interval = delay.toNanos() / (SAMPLES - 1);
  }

  boolean isDelayed() {
    return interval > 0;
  }

  double expected(double[] values, long time) {
    double value =
        isDelayed()
            ? values[older(time)] + share(time) * rise(values, time)
            : model.value(quantity, values);
    return offset < 0 ? value : value + values[offset];
  }

  /** Returns the slopes of {@link #expected} by every variable. */
  double[] slopes(double[] values, long time) {
    double[] slopes = isDelayed() ? new double[model.size] : model.slopes(quantity, values);
    if (isDelayed()) {
      slopes[older(time)] = 1 - share(time);
      slopes[older(time + interval)] = share(time);
    }
    if (offset >= 0) {
      slopes[offset] = 1;
    }
    return slopes;
  }

  /** Returns how far the quantity may have been from the straight line between two samples. */
  double blur(double[] values, long time) {
    return isDelayed() ? share(time) * (1 - share(time)) * rise(values, time) : 0;
  }

  /** Returns the variables of its samples. */
  IntStream samples() {
    return IntStream.range(firstSample, firstSample + (isDelayed() ? SAMPLES : 0));
  }

  /** Returns the first instant after a time whose sample is still needed at a later one. */
  long nextSample(long time, long until) {
    return interval
        * Math.max(Math.floorDiv(time, interval) + 1, Math.floorDiv(until, interval) - SAMPLES + 1);
  }

  /** Returns the variable that takes an instant's sample; -1 if none is taken then. */
  int sampleOf(long time) {
    return time % interval == 0 ? older(time - interval) : -1;
  }

  /** Returns the oldest sample in the ring, which is the last before the instant that is read. */
  private int older(long time) {
    return firstSample + Math.floorMod(Math.floorDiv(time, interval) + 1, SAMPLES);
  }

  private double share(long time) {
    return Math.floorMod(time, interval) / (double) interval;
  }

  private double rise(double[] values, long time) {
    return values[older(time + interval)] - values[older(time)];
  }
}
