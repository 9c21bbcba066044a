package dev.precut.solver.orders.simplex;

import dev.precut.solver.benders.Deadline;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Counts a solve's work in ticks, so that where it stops depends on the event and not on the
 * machine. The kernels charge about one tick for each nanosecond that they take on a warm JVM.
 */
public final class Work {
  private static final long TICKS_BETWEEN_LOOKS = 200_000;

  /** Whether any deadline has passed, which the counts of its overtime share. */
  private final AtomicBoolean everTimedOut;

  private Deadline deadline;
  private long overtimeNanos;
  private long ticks;
  private long nextLook;
  private boolean timedOut;

  /** Starts at zero. The deadline is a safety net for a slow or busy machine. */
  public Work(Deadline deadline) {
    this(deadline, new AtomicBoolean());
  }

  private Work(Deadline deadline, AtomicBoolean everTimedOut) {
    this.deadline = deadline;
    this.everTimedOut = everTimedOut;
  }

  /** Sets the deadline for what follows. */
  public void stopBy(Deadline next) {
    deadline = next;
    overtimeNanos = Math.max(0, next.nanosLeft()) / 25;
    timedOut = false;
    note(next.passed());
  }

  private void note(boolean passed) {
    if (passed) {
      timedOut = true;
      everTimedOut.set(true);
    }
  }

  /** Takes the deadline of the count that this one works beside. */
  public void follow(Work leader) {
    stopBy(leader.deadline);
  }

  /** Notes if the deadline has cut such a count's work short. */
  public void noteTimeOut(Work follower) {
    note(follower.timedOut);
    everTimedOut.compareAndSet(false, follower.everTimedOut());
  }

  /** Returns a new count for work that finishes a result, and may pass the deadline a little. */
  public Work overtime() {
    return new Work(new Deadline(deadline.nanoTime() + overtimeNanos), everTimedOut);
  }

  /** Charges some work. */
  public void add(long more) {
    ticks += more;
  }

  /** Returns the work so far. */
  public long ticks() {
    return ticks;
  }

  /** Returns whether the work has reached a count, or the deadline has passed. */
  public boolean reached(long count) {
    if (ticks >= nextLook) {
      nextLook = ticks + TICKS_BETWEEN_LOOKS;
      note(deadline.passed());
    }
    return timedOut || ticks >= count;
  }

  /** Looks at the clock now and then, for a step that no count of work may cut short. */
  public boolean isPastDeadline() {
    return reached(Long.MAX_VALUE);
  }

  /** Returns whether the present deadline has cut some work short. */
  public boolean timedOut() {
    return timedOut;
  }

  /** Returns whether any has, so that the result may depend on the machine's speed. */
  public boolean everTimedOut() {
    return everTimedOut.get();
  }
}
