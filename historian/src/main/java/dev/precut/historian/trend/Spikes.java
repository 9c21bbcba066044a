package dev.precut.historian.trend;

import java.util.Arrays;

/**
 * Takes spikes out of a trend of good readings. It needs no model, so that all models are judged on
 * the same readings.
 */
final class Spikes {
  /** The readings on either side that one is compared with. As many in a row may be spikes. */
  private static final int REACH = 2;

  private static final double DEVIATIONS = 5;

  private Spikes() {}

  /** Hampel's filter, which drops what is far from the median around it, and keeps a step. */
  static Trend ofSensor(Trend trend) {
    int width = 2 * REACH + 1;
    if (trend.size() < 2 * width) {
      return trend;
    }
    double scatter = Math.max(trend.noise(), trend.step(0.5));
    double[] window = new double[width];
    return trend.keeping(
        i -> {
          int first = Math.max(0, Math.min(trend.size() - width, i - REACH));
          System.arraycopy(trend.values, first, window, 0, width);
          Arrays.sort(window);
          double median = window[REACH];
          Arrays.setAll(window, k -> Math.abs(window[k] - median));
          Arrays.sort(window);
          double local = Math.max(scatter, 1.5 * window[REACH]);
          return Math.abs(trend.values[i] - median) <= DEVIATIONS * local;
        });
  }

  /**
   * An input may well be pulsed, and may be logged only when it changes. So a lone value is dropped
   * only if a noisy input is back with the next reading, or if it is far beyond all the others.
   */
  static Trend ofInput(Trend trend) {
    double[] values = trend.values;
    double low = Trend.quantile(values, 0.02);
    double high = Trend.quantile(values, 0.98);
    double far = high > low ? 3 * (high - low) : Double.POSITIVE_INFINITY;
    double gate = DEVIATIONS * Math.sqrt(2) * trend.tag.noise();
    double usual = trend.patience() / DEVIATIONS;
    return trend.keeping(
        i -> {
          if (i == 0 || i + 1 == values.length || trend.hours[i + 1] - trend.hours[i] > usual) {
            return true;
          }
          double jump =
              Math.min(Math.abs(values[i] - values[i - 1]), Math.abs(values[i] - values[i + 1]));
          boolean back = Math.abs(values[i + 1] - values[i - 1]) < gate;
          boolean beyond = values[i] < low - far || values[i] > high + far;
          return !(back && jump > gate) && !(beyond && jump > far);
        });
  }
}
