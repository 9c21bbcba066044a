package dev.precut.solver.dynamics.transition;

import java.util.function.Supplier;

/** Counts the runs of one kind of work, and adds up their wall time. */
public final class Stopwatch {
  private int count;
  private long nanos;

  /** Runs the work and counts it, even if it throws. */
  public <T> T time(Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      count++;
      nanos += System.nanoTime() - start;
    }
  }

  /** Returns the number of runs. */
  public int count() {
    return count;
  }

  /** Returns their total time. */
  public long nanos() {
    return nanos;
  }
}
