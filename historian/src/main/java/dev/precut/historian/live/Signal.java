package dev.precut.historian.live;

import dev.precut.historian.estimate.Belief;
import dev.precut.historian.estimate.Estimator;
import dev.precut.historian.tags.Limits;
import dev.precut.historian.tags.StockLimits;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.solver.plant.Plant;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What is known of one tag. Times are epoch nanoseconds, and NaN stands for no value. */
final class Signal {
  private static final int BYTES = 2 + 5 * Double.BYTES + 3 * Long.BYTES + Integer.BYTES;
  static final long NEVER = Long.MIN_VALUE;

  /** A sensor without {@code staleAfter} is reported after this many of its usual intervals. */
  private static final int MISSED = 5;

  final Tag tag;
  final int signature;

  /** The reading of the instant in hand; infinite where there are different ones. */
  double arriving = Double.NaN;

  /** The last good reading, as it came. */
  double reading = Double.NaN;

  /** The last reading that was believed, within its limits. */
  double held = Double.NaN;

  double atLastEvent = Double.NaN;
  long readAt = NEVER;
  long spikes;
  boolean stale;

  /** Whether the estimator carries the tag's quantity when there is no reading. */
  private final boolean carried;

  /**
   * The last sign of life: a good reading, which for a noisy tag must differ from the one before or
   * be at an end of its range.
   */
  private long aliveAt = NEVER;

  private final @Nullable StockWatch stock;
  private double usualInterval = Double.NaN;
  private int doubted;
  private boolean moving;

  Signal(Tag tag, Plant plant, boolean estimating) {
    this.tag = tag;
    signature = tag.signature();
    carried = estimating && tag.role().isPredicted();
    stock =
        tag.role() == Role.INVENTORY
            ? new StockWatch(tag, StockLimits.of(plant, tag.target()))
            : null;
  }

  /** Returns the value that events and the estimator may use. */
  double usable() {
    return stale ? Double.NaN : held;
  }

  Instant aliveAt() {
    return Instant.ofEpochSecond(0, aliveAt);
  }

  /** Moves on to a time, and notices if the tag has gone stale. */
  void age(long time, Tracker.Listener listener) {
    aliveAt = aliveAt == NEVER ? time : aliveAt;
    Duration limit = tag.staleAfter();
    double patience =
        limit != null ? limit.toNanos() : carried ? MISSED * usualInterval : Double.NaN;
    if (!stale && time - aliveAt > patience) {
      stale = true;
      listener.stale(tag, aliveAt());
    }
  }

  /** Notes a reading of good quality, and returns whether it may be used. */
  boolean arrive(long time, double value, Tracker.Listener listener) {
    if (stock != null && !stock.admits(time, value, readAt, listener)) {
      spikes++;
      return false;
    }
    if (value != reading
        || tag.noise() == 0
        || tag.staleAfter() == null
        || tag.range().end(value) != 0) {
      if (stale) {
        listener.recovered(tag, aliveAt(), Instant.ofEpochSecond(0, time));
      }
      stale = false;
      aliveAt = time;
    }
    if (readAt != NEVER) {
      double interval = (double) (time - readAt);
      usualInterval =
          Double.isNaN(usualInterval)
              ? interval
              : usualInterval + 0.1 * (Math.min(interval, 20 * usualInterval) - usualInterval);
    }
    reading = value;
    readAt = time;
    return !stale;
  }

  /**
   * Judges a reading that no model can: a jump is doubted once, and believed if the next reading is
   * not back where the tag was.
   */
  Belief judge(double value) {
    boolean jump =
        tag.noise() > 0 && Math.abs(value - held) > Estimator.GATE * Math.sqrt(2) * tag.noise();
    if (jump && doubted == 0 && !moving) {
      return Belief.DOUBTED;
    }
    moving = jump;
    return jump ? Belief.STEP : Belief.USED;
  }

  /** Holds a value if it was believed, and counts the spikes that this shows. */
  void settle(double value, Belief belief, Tracker.Listener listener) {
    if (belief == Belief.DOUBTED) {
      doubted++;
    } else if (belief != Belief.IGNORED) {
      held = value;
      for (int n = doubted - (belief == Belief.STEP ? Estimator.LASTING - 1 : 0); n > 0; n--) {
        spikes++;
        listener.spike(tag);
      }
      doubted = 0;
    }
  }

  /** Returns whether a value is further from that at the last event than the deadband. */
  boolean leavesDeadband(double value) {
    if (Double.isNaN(atLastEvent) && !Double.isNaN(value)) {
      // A first value is news if events carry it. A watched tag has yet to move.
      if (tag.role() != Role.WATCHED && tag.role() != Role.OUTPUT) {
        return true;
      }
      atLastEvent = value;
    }
    // From 1 to 1.05 is no further than 0.05, although it is in binary.
    double rounding = 2 * Math.ulp(Math.max(Math.abs(value), Math.abs(atLastEvent)));
    return Math.abs(value - atLastEvent) > tag.deadband() + rounding;
  }

  int bytes() {
    return BYTES + (stock == null ? 0 : StockWatch.BYTES);
  }

  /** Reads how long the next signal is. In format 1 all were alike, and none watched a stock. */
  static int length(ByteBuffer in, int format) {
    return format == 1 ? BYTES : in.get();
  }

  void write(ByteBuffer out) {
    out.put((byte) bytes());
    out.put((byte) (stale ? 1 : 0)).put((byte) (moving ? 1 : 0)).putInt(doubted);
    out.putDouble(arriving).putDouble(reading).putDouble(held).putDouble(atLastEvent);
    out.putDouble(usualInterval).putLong(readAt).putLong(aliveAt).putLong(spikes);
    if (stock != null) {
      stock.write(out);
    }
  }

  void read(ByteBuffer in, int format) {
    stale = in.get() != 0;
    moving = in.get() != 0;
    doubted = in.getInt();
    arriving = in.getDouble();
    reading = in.getDouble();
    held = in.getDouble();
    atLastEvent = in.getDouble();
    usualInterval = in.getDouble();
    readAt = in.getLong();
    aliveAt = in.getLong();
    spikes = in.getLong();
    if (stock == null) {
      return;
    }
    // An earlier release, or another plant file, may have let in a stock that cannot be.
    held = tag.limits().fit(held) == Limits.Fit.FAR_OUTSIDE ? Double.NaN : held;
    if (format == 1) {
      stock.startFrom(held, readAt);
    } else {
      stock.read(in);
    }
  }
}
