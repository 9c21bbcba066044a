package dev.precut.historian.fit.lags;

import dev.precut.historian.trend.Trend;

/**
 * A dead time and one or two lags in a row, with a gain of one, solved exactly between the input's
 * moves. Times are hours.
 *
 * @param inner the lag that comes first; zero for none
 */
record Response(double lag, double inner, double dead) {
  /** A start holds what leaves the lag, and what leaves the inner lag. */
  static final int STARTS = 2;

  /**
   * What a lag leaves after a step in time. Regular readings and moves have only two such steps.
   */
  private static final class Decay {
    /** Steps are the same if they differ by no more than the rounding of a trend's hours. */
    private static final double SAME_HOURS = 2e-10;

    private final double lag;
    private final double[] steps = {-1, -1};
    private final double[] left = new double[2];
    private int latest;

    Decay(double lag) {
      this.lag = lag;
    }

    double after(double step) {
      if (Math.abs(step - steps[latest]) > SAME_HOURS) {
        latest = 1 - latest;
        if (Math.abs(step - steps[latest]) > SAME_HOURS) {
          steps[latest] = step;
          left[latest] = Math.exp(-step / lag);
        }
      }
      return left[latest];
    }
  }

  /** Returns the hours after which little is left of a start or a move. */
  double settlingHours() {
    return dead + 4 * (lag + inner);
  }

  /** Returns the output at the first so many of some times, from a start at the first of them. */
  double[] run(Trend input, double[] start, double[] hours, int count) {
    double[] output = new double[count];
    double outer = start[0];
    double between = start[1];
    int index = input.indexAt(hours[0] - dead);
    double now = 0;
    var slow = new Decay(lag);
    var fast = new Decay(inner);
    for (int i = 0; i < count; ) {
      double drive = input.assumed(index);
      double reading = hours[i] - hours[0];
      double move =
          index + 1 < input.size()
              ? input.hours[index + 1] - hours[0] + dead
              : Double.POSITIVE_INFINITY;
      double step = Math.min(reading, move) - now;
      if (step > 0) {
        double left = slow.after(step);
        outer = drive + (outer - drive) * left;
        if (inner > 0) {
          double innerLeft = fast.after(step);
          outer +=
              (between - drive)
                  * (Math.abs(inner - lag) < 1e-7 * lag
                      ? left * step / lag
                      : (innerLeft - left) * inner / (inner - lag));
          between = drive + (between - drive) * innerLeft;
        }
        now += step;
      }
      if (move < reading) {
        index++;
      } else {
        output[i++] = outer;
      }
    }
    return output;
  }
}
