package dev.precut.historian.live;

import dev.precut.historian.tags.Limits;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/**
 * Turns one line's readings, in time order, into its events: the first once all that it needs has a
 * value, then one whenever a tag has left its deadband, and one at each multiple of {@code every}.
 * The events depend on the readings alone, not on when instants are closed or the state is saved,
 * so an import, a running line and a backtest agree. Not thread-safe.
 */
public final class Tracker {
  /**
   * A silence gives this many events of {@code every} at most. One wrong date could give millions.
   */
  public static final int MOST_SILENT_EVENTS = 1000;

  private static final byte FORMAT = 2;
  private static final long NEVER = Signal.NEVER;

  /** Takes the events, and hears what becomes of the readings. */
  @FunctionalInterface
  public interface Listener {
    /** Takes an event. */
    void event(Disturbance event);

    /** Hears of a reading that lies outside its limits. One that is far outside is skipped. */
    default void outside(Tag tag, Limits.Fit fit) {}

    /** Hears that a reading was set aside as a spike. */
    default void spike(Tag tag) {}

    /**
     * Hears that a stock was set aside, as more than the tank holds or the line could have made.
     *
     * @param first whether the reading before it was believed
     */
    default void unlikelyStock(Tag tag, Instant time, double value, boolean first) {}

    /** Hears that such a stock has lasted, and is believed from now on. */
    default void stockTake(Tag tag, Instant time, double value) {}

    /** Hears of different readings of one instant, none of which is used. */
    default void contradiction(Tag tag, Instant time) {}

    /** Hears that a tag has shown no sign of life for too long. */
    default void stale(Tag tag, Instant since) {}

    /** Hears that a stale tag is back. */
    default void recovered(Tag tag, Instant since, Instant until) {}

    /** Hears of a time without any reading that was too long to fill with events. */
    default void silence(Instant since, Instant until) {}
  }

  private final Listener listener;
  private final Situation situation;
  private final long origin;
  private final long every;

  /** The instant whose readings are arriving, and the time up to which all is done. */
  private long open = NEVER;

  private long closed = NEVER;
  private boolean anyEvent;

  /** Makes the tracker of a line that has had no reading. */
  public Tracker(Plant plant, TagMap map, Listener listener) {
    this.listener = listener;
    situation = new Situation(plant, map, listener);
    origin = nanos(map.horizonStart());
    every = map.every() == null ? 0 : map.every().toNanos();
  }

  /**
   * Goes on from what {@link #save} returned. The tag map may have changed since.
   *
   * @throws IllegalStateException if a later release saved it
   */
  public static Tracker restore(Plant plant, TagMap map, Listener listener, byte[] saved) {
    ByteBuffer in = ByteBuffer.wrap(saved);
    byte format = in.get();
    if (format < 1 || format > FORMAT) {
      throw new IllegalStateException(
          "the readings' state has format %d, and this release reads up to format %d; run the newer release that wrote it"
              .formatted(format, FORMAT));
    }
    var tracker = new Tracker(plant, map, listener);
    tracker.open = in.getLong();
    tracker.closed = in.getLong();
    tracker.anyEvent = in.get() != 0;
    tracker.situation.read(in, format);
    return tracker;
  }

  /** Returns all that the tracker knows. Its size is bounded by the plant and the tag map. */
  public byte[] save() {
    ByteBuffer out = ByteBuffer.allocate(2 + 2 * Long.BYTES + situation.bytes());
    situation.write(out.put(FORMAT).putLong(open).putLong(closed).put((byte) (anyEvent ? 1 : 0)));
    return out.array();
  }

  /** Returns an instant in epoch nanoseconds. */
  public static long nanos(Instant time) {
    return ChronoUnit.NANOS.between(Instant.EPOCH, time);
  }

  /** Takes a reading, as {@link #take(Tag, long, double)} does. */
  public boolean take(Tag tag, Instant time, double value) {
    return take(tag, nanos(time), value);
  }

  /**
   * Takes a reading, which closes all earlier instants.
   *
   * @param value NaN for a reading that is not good, which still shows that time has passed
   * @return false if the reading is late, and was left out
   */
  public boolean take(Tag tag, long epochNanos, double value) {
    if (epochNanos <= closed) {
      return false;
    }
    closeThrough(epochNanos - 1);
    open = epochNanos;
    if (Double.isNaN(value)) {
      return true;
    }
    Limits limits = tag.limits();
    Limits.Fit fit = limits.fit(value);
    if (fit != Limits.Fit.INSIDE) {
      listener.outside(tag, fit);
    }
    Signal signal = situation.signals.get(tag.index());
    if (fit != Limits.Fit.FAR_OUTSIDE) {
      boolean agrees =
          Double.isNaN(signal.arriving) || limits.usable(signal.arriving) == limits.usable(value);
      signal.arriving = agrees ? value + 0.0 : Double.POSITIVE_INFINITY;
    }
    return true;
  }

  /** Closes the instants up to a time, as {@link #closeThrough(long)} does. */
  public void closeThrough(Instant time) {
    closeThrough(nanos(time));
  }

  /** Gives the events up to and including a time. Readings of that time are late from now on. */
  public void closeThrough(long epochNanos) {
    if (open != NEVER && open <= epochNanos) {
      closeOpen();
    }
    long lastRead = situation.lastReadAt();
    if (every > 0 && lastRead != NEVER) {
      long tick = closed - Math.floorMod(closed - origin, every) + every;
      for (; tick <= epochNanos && (tick - lastRead) / every < MOST_SILENT_EVENTS; tick += every) {
        situation.advance(tick);
        offerEvent(true);
      }
    }
    closed = Math.max(closed, epochNanos);
  }

  /** Closes the instant of the last reading. */
  public void finish() {
    if (open != NEVER) {
      closeThrough(open);
    }
  }

  private void closeOpen() {
    long lastRead = situation.lastReadAt();
    if (every > 0 && lastRead != NEVER && (open - lastRead) / every > MOST_SILENT_EVENTS) {
      listener.silence(Instant.ofEpochSecond(0, lastRead), Instant.ofEpochSecond(0, open));
    }
    closed = open;
    open = NEVER;
    situation.advance(closed);
    situation.apply();
    offerEvent(every > 0 && Math.floorMod(closed - origin, every) == 0);
  }

  private void offerEvent(boolean due) {
    boolean moved = situation.moved();
    if (situation.complete() && (due || (anyEvent ? moved : situation.informed()))) {
      anyEvent = true;
      listener.event(situation.event());
    }
  }

  /** Returns the time up to which readings are late; the least long before the first. */
  public long closedThrough() {
    return closed;
  }

  /** Returns the last closed instant that had a reading. */
  public Optional<Instant> lastReading() {
    long time = situation.lastReadAt();
    return time == NEVER ? Optional.empty() : Optional.of(Instant.ofEpochSecond(0, time));
  }

  /** Returns the tags in the map's order, and then what is estimated without one. */
  public List<Quantity> status() {
    return situation.quantities();
  }
}
