package dev.precut.solver.benders;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** The moment at which work must stop, on the monotonic clock. */
public final class Deadline {
  private final long nanoTime;

  /** The time granted since, which the deadlines derived from this one share. */
  private final AtomicLong granted;

  /** Makes the deadline at a reading of {@link System#nanoTime}. */
  public Deadline(long nanoTime) {
    this(nanoTime, new AtomicLong());
  }

  private Deadline(long nanoTime, AtomicLong granted) {
    this.nanoTime = nanoTime;
    this.granted = granted;
  }

  /** Returns the deadline that lies this long from now. */
  public static Deadline after(Duration limit) {
    return new Deadline(System.nanoTime() + limit.toNanos());
  }

  /** Returns a deadline that no run reaches. */
  public static Deadline never() {
    return after(Duration.ofDays(36_500));
  }

  /** Returns the moment as it stands now. */
  public long nanoTime() {
    return nanoTime + granted.get();
  }

  /** Returns the time left, which is negative once the deadline has passed. */
  public long nanosLeft() {
    return nanoTime() - System.nanoTime();
  }

  /** Returns whether the deadline has passed. */
  public boolean passed() {
    return nanosLeft() <= 0;
  }

  /** Throws {@link Passed} once the deadline has passed. */
  public void check() {
    if (passed()) {
      throw new Passed();
    }
  }

  /** Puts the deadline back, or with a negative time forward. */
  public void extend(long nanos) {
    granted.addAndGet(nanos);
  }

  /** Returns the earlier deadline that leaves this share of the remaining time over. */
  public Deadline reserving(double share) {
    return new Deadline(nanoTime - (long) (share * Math.max(0, nanosLeft())), granted);
  }

  /** Unwinds work that ran out of time and has nothing to show. */
  public static final class Passed extends RuntimeException {
    /** Makes one, without the cost of a stack trace. */
    public Passed() {
      super("the time limit was reached", null, false, false);
    }
  }
}
