package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Underestimate;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One event's waiting for pairs of a cut library. It counts against the time limit, but not towards
 * the event's measured time.
 *
 * <p>An event that meets an empty library goes down three steps. It waits for up to half of its
 * time. Then it optimises the transitions that it wants for itself. If that has given no schedule
 * when only a fifth of the time is left, it makes do with plain steps and ramps.
 */
public final class LibraryWait {
  private static final double WAITING_SHARE = 0.5;
  private static final double PLAIN_SHARE = 0.2;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Deadline deadline;
  private final long timeLimitNanos;
  private final long limitNanos;
  private long nanos;
  private long cpuNanos;
  private boolean gaveUp;

  /** The time that is taken off the deadline, for plain moves. */
  private long reservedNanos;

  /** Starts an event whose waits together take no longer than a limit. */
  public LibraryWait(Deadline deadline, Duration timeLimit, Duration limit) {
    this.deadline = deadline;
    timeLimitNanos = timeLimit.toNanos();
    limitNanos = limit.toNanos();
  }

  /** Returns the CPU time of this thread so far. */
  public static long threadNanos() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  /** Returns the event's deadline. */
  public Deadline deadline() {
    return deadline;
  }

  /** Returns a pair; null if the wait is over first. */
  @Nullable Arc arc(CutLibrary library, int pair) {
    Arc ready = library.readyArc(pair);
    return ready != null ? ready : await(library, patience -> library.arc(pair, patience));
  }

  /** Returns all pairs' ranges with so many cuts; null if the wait is over first. */
  @Nullable List<Underestimate> estimates(CutLibrary library, int count) {
    List<Underestimate> ready = library.readyEstimates(count);
    return ready != null ? ready : await(library, patience -> library.estimates(count, patience));
  }

  private <T> @Nullable T await(CutLibrary library, Function<Deadline, T> work) {
    long share =
        deadline.nanosLeft() + reservedNanos - (long) ((1 - WAITING_SHARE) * timeLimitNanos);
    long allowed = limitNanos - nanos;
    try {
      return uncounted(
          () -> work.apply(new Deadline(System.nanoTime() + Math.min(share, allowed))));
    } catch (Deadline.Passed e) {
      if (share < allowed) {
        // Otherwise a pair that takes longer than any event may wait would never be finished.
        library.buildInBackground(1);
      }
      if (!gaveUp) {
        gaveUp = true;
        reservedNanos = (long) (PLAIN_SHARE * timeLimitNanos);
        deadline.extend(-reservedNanos);
      }
      return null;
    }
  }

  /** Does work that depends on the plant alone, and so is no part of the event's measured time. */
  public <T> T uncounted(Supplier<T> work) {
    long start = System.nanoTime();
    long startCpu = threadNanos();
    try {
      return work.get();
    } finally {
      nanos += System.nanoTime() - start;
      cpuNanos += threadNanos() - startCpu;
    }
  }

  /** Gives the time for plain moves back to the deadline, and returns whether there was any. */
  public boolean releaseReserve() {
    boolean any = reservedNanos > 0;
    deadline.extend(reservedNanos);
    reservedNanos = 0;
    return any;
  }

  /** Returns the wall time of the waits. */
  public long nanos() {
    return nanos;
  }

  /** Returns the CPU time that this thread spent in them. */
  public long cpuNanos() {
    return cpuNanos;
  }
}
