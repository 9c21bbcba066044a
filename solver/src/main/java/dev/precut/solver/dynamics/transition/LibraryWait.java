package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Underestimate;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One event's access to the cut library. Waiting for a pair counts against the library limit, and
 * neither against the event's time limit nor towards its measured time.
 */
public final class LibraryWait {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final CutLibrary library;
  private final Deadline deadline;
  private final long limitNanos;
  private long nanos;
  private long cpuNanos;

  /** Starts an event whose deadline is put back by each wait. */
  public LibraryWait(CutLibrary library, Deadline deadline, Duration limit) {
    this.library = library;
    this.deadline = deadline;
    limitNanos = limit.toNanos();
  }

  /** Returns the CPU time of this thread so far. */
  public static long threadNanos() {
    return THREADS.isCurrentThreadCpuTimeSupported()
        ? THREADS.getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  CutLibrary library() {
    return library;
  }

  Deadline deadline() {
    return deadline;
  }

  /** Returns a pair; null if the limit passes first. */
  @Nullable Arc arc(int pair) {
    Arc ready = library.readyArc(pair);
    return ready != null ? ready : await(patience -> library.arc(pair, patience));
  }

  /** Returns all pairs' ranges with so many cuts; null if the limit passes first. */
  @Nullable List<Underestimate> estimates(int count) {
    List<Underestimate> ready = library.readyEstimates(count);
    return ready != null ? ready : await(patience -> library.estimates(count, patience));
  }

  /** Does work that depends on the plant alone. Returns null if the limit passes first. */
  public <T> @Nullable T await(Function<Deadline, T> work) {
    long start = System.nanoTime();
    long startCpu = threadNanos();
    try {
      return work.apply(new Deadline(start + limitNanos - nanos));
    } catch (Deadline.Passed e) {
      return null;
    } finally {
      long waited = System.nanoTime() - start;
      nanos += waited;
      cpuNanos += threadNanos() - startCpu;
      deadline.extend(waited);
    }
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
