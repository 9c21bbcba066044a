package dev.precut.historian.live;

import dev.precut.historian.estimate.Estimator;
import dev.precut.historian.tags.StockLimits;
import dev.precut.historian.tags.Tag;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/**
 * Sets aside readings of a stock that the tank could not hold or the line could not have made. A
 * stock-take or a delivery looks the same at first, so a level that lasts is believed. Any fall is
 * believed at once, since a whole tank can be shipped.
 */
final class StockWatch {
  static final int BYTES = 2 * Double.BYTES + 2 * Long.BYTES + Integer.BYTES;

  /** Production is often booked a shift at a time. */
  private static final double UNBOOKED_HOURS = 8;

  /** A line can run somewhat faster than its plant file says. */
  private static final double OVERSPEED = 1.5;

  private static final int LASTING_READINGS = 3;
  private static final long LASTING_NANOS = Duration.ofHours(1).toNanos();
  private static final long PEAK_NANOS = Duration.ofDays(1).toNanos();

  /** What a failed device writes, however long it stays so: a full register, or all nines. */
  private static final Set<Double> FILLERS =
      Set.of(32_767.0, 65_535.0, 9_999.0, 99_999.0, 999_999.0, 9_999_999.0, 99_999_999.0);

  private final Tag tag;
  private final StockLimits limits;

  /** The day's highest stock. Rises count from it, so that the end of a dropout to 0 is none. */
  private double peak = Double.NaN;

  private long peakAt;

  /** The last reading that was set aside, and since when and how often it has read about that. */
  private double doubted = Double.NaN;

  private long doubtedSince;
  private int agreeing;

  StockWatch(Tag tag, StockLimits limits) {
    this.tag = tag;
    this.limits = limits;
  }

  /**
   * Returns whether a reading is believed.
   *
   * @param readAt the time of the last one that was
   */
  boolean admits(long time, double value, long readAt, Tracker.Listener listener) {
    if (value > ceiling(time, readAt)) {
      boolean first = Double.isNaN(doubted);
      if (!lasts(time, value)) {
        listener.unlikelyStock(tag, Instant.ofEpochSecond(0, time), value, first);
        return false;
      }
      listener.stockTake(tag, Instant.ofEpochSecond(0, time), value);
    }
    doubted = Double.NaN;
    if (Double.isNaN(peak) || value >= peak || time - peakAt > PEAK_NANOS) {
      startFrom(value, time);
    }
    return true;
  }

  void startFrom(double stock, long time) {
    peak = stock;
    peakAt = time;
  }

  private double ceiling(long time, long readAt) {
    if (Double.isNaN(peak)) {
      return limits.likely();
    }
    double made = peak + reach(time - readAt);
    return peak > limits.likely() ? made : Math.min(made, limits.likely());
  }

  /** Returns the most by which a reading can rise in some time. */
  private double reach(long nanos) {
    return limits.rate() * (UNBOOKED_HOURS + OVERSPEED * nanos / Situation.NANOS_AN_HOUR)
        + Estimator.GATE * Math.sqrt(2) * tag.noise();
  }

  private boolean lasts(long time, double value) {
    if (Double.isNaN(doubted) || Math.abs(value - doubted) > reach(time - doubtedSince)) {
      doubtedSince = time;
      agreeing = 0;
    }
    doubted = value;
    agreeing = Math.min(agreeing + 1, LASTING_READINGS);
    return agreeing == LASTING_READINGS
        && time - doubtedSince >= LASTING_NANOS
        && !FILLERS.contains(value);
  }

  void write(ByteBuffer out) {
    out.putDouble(peak).putLong(peakAt).putDouble(doubted).putLong(doubtedSince).putInt(agreeing);
  }

  void read(ByteBuffer in) {
    peak = in.getDouble();
    peakAt = in.getLong();
    doubted = in.getDouble();
    doubtedSince = in.getLong();
    agreeing = in.getInt();
  }
}
