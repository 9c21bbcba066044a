package dev.precut.solver;

import java.time.Duration;

/** The settings of a solve. Immutable: start from {@link #defaults()}. */
public final class SolveOptions {
  private static final Duration LONGEST = Duration.ofDays(365);
  private static final SolveOptions DEFAULTS =
      new SolveOptions(MasterKind.SEARCH, 1e-4, Duration.ofSeconds(10), LONGEST, 1);

  private final MasterKind master;
  private final double gap;
  private final Duration timeLimit;
  private final Duration libraryLimit;
  private final int threads;

  private SolveOptions(
      MasterKind master, double gap, Duration timeLimit, Duration libraryLimit, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + "; use at least 1");
    }
    this.threads = threads;
    if (!(gap >= 0 && gap < 1)) {
      throw new IllegalArgumentException(
          "the gap is " + gap + "; use a fraction from 0 to below 1, such as 1e-4");
    }
    this.master = master;
    this.gap = gap;
    this.timeLimit = checked("time limit", timeLimit);
    this.libraryLimit = checked("library limit", libraryLimit);
  }

  private static Duration checked(String name, Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException(
          "the " + name + " is " + limit + "; it must be above zero");
    }
    return limit.compareTo(LONGEST) > 0 ? LONGEST : limit;
  }

  /**
   * Returns the search master, a gap of 1e-4, a time limit of 10 s, no library limit and one
   * thread.
   */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** Returns how the master problem is solved. */
  public MasterKind master() {
    return master;
  }

  /** Returns the gap: a solve stops at {@code bound - profit <= gap · max(1, |bound|)}. */
  public double gap() {
    return gap;
  }

  /** Returns the time after which a solve answers with the best verified schedule that it has. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /**
   * Returns how long an event waits at most for pairs of the cut library that are not built yet.
   * The wait is part of the time limit, and takes no more than half of it. Past it, the event
   * solves the transitions that it wants for itself, or takes plain ramps and says so.
   */
  public Duration libraryLimit() {
    return libraryLimit;
  }

  /** Returns these options with another master. */
  public SolveOptions withMaster(MasterKind master) {
    return new SolveOptions(master, gap, timeLimit, libraryLimit, threads);
  }

  /** Returns these options with another gap. */
  public SolveOptions withGap(double gap) {
    return new SolveOptions(master, gap, timeLimit, libraryLimit, threads);
  }

  /** Returns these options with another time limit. */
  public SolveOptions withTimeLimit(Duration timeLimit) {
    return new SolveOptions(master, gap, timeLimit, libraryLimit, threads);
  }

  /** Returns these options with another library limit. */
  public SolveOptions withLibraryLimit(Duration libraryLimit) {
    return new SolveOptions(master, gap, timeLimit, libraryLimit, threads);
  }

  /**
   * Returns the threads on which one site, or one long order book, is searched. The plan depends on
   * their number, but not on how they are scheduled.
   */
  public int threads() {
    return threads;
  }

  /** Returns these options with another number of threads. */
  public SolveOptions withThreads(int threads) {
    return new SolveOptions(master, gap, timeLimit, libraryLimit, threads);
  }
}
