package dev.precut.streams.topology;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Solution;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** A plant that the app answers for, and how its solves have gone. */
public final class ServedPlant {
  /** Solves events as {@link Scheduler#solve(CompleteDisturbance, InitialCuts, SolveOptions)}. */
  @FunctionalInterface
  public interface Solver {
    Solution solve(CompleteDisturbance event, InitialCuts cuts, SolveOptions options);
  }

  /** HotSpot optimises a method after this many calls, or sooner where it loops for long. */
  private static final int WARM_SOLVES = 5000;

  private static final Duration WARM_CPU = Duration.ofSeconds(3);

  private static final Duration QUICK = Duration.ofMillis(25);

  private final Plant plant;
  private final Solver solver;
  private final Executor workers;
  private final AtomicLong solves = new AtomicLong();
  private final AtomicLong cpuNanos = new AtomicLong();
  private volatile boolean quickAsFiled = true;
  private volatile boolean quickWithParameters;

  public ServedPlant(Plant plant, Solver solver, Executor workers) {
    this.plant = plant;
    this.solver = solver;
    this.workers = workers;
  }

  /** Returns the plant as its file has it. */
  Plant plant() {
    return plant;
  }

  /** Returns whether solve times still say more about compiling than about solving. */
  boolean cold() {
    return solves.get() < WARM_SOLVES && cpuNanos.get() < WARM_CPU.toNanos();
  }

  /** Returns the threads for solves that may be slow. No other plant's events wait for them. */
  Executor workers() {
    return workers;
  }

  /**
   * Goes by the last solve of the kind. An order book's plan could differ under a shorter limit.
   */
  boolean likelyQuick(CompleteDisturbance event) {
    return plant.planning().isEmpty() && (event.isAsFiled() ? quickAsFiled : quickWithParameters);
  }

  Solution solve(CompleteDisturbance event, InitialCuts cuts, SolveOptions options) {
    long start = System.nanoTime();
    Solution solution = solver.solve(event, cuts, options);
    boolean quick = System.nanoTime() - start < QUICK.toNanos();
    if (event.isAsFiled()) {
      quickAsFiled = quick;
    } else {
      quickWithParameters = quick;
    }
    solves.incrementAndGet();
    cpuNanos.addAndGet(solution.effort().cpuNanos());
    return solution;
  }
}
