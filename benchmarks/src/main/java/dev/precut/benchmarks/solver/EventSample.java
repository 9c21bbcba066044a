package dev.precut.benchmarks.solver;

import com.sun.management.ThreadMXBean;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.Status;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One timed pass over some events, on this thread, after a warm-up. */
record EventSample(List<Solve> solves) {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /**
   * One event.
   *
   * @param micros wall time from the complete event to the verified schedule, the choice of cuts
   *     included
   * @param proved whether the gap closed, or no product was in reach
   */
  record Solve(double micros, long bytes, long choiceNanos, Effort effort, boolean proved) {}

  static EventSample of(Scheduler scheduler, List<CompleteDisturbance> events, Duration warmUp) {
    return of(scheduler, events, event -> InitialCuts.standard(), warmUp);
  }

  static EventSample of(
      Scheduler scheduler,
      List<CompleteDisturbance> events,
      Function<CompleteDisturbance, InitialCuts> chooser,
      Duration warmUp) {
    long end = System.nanoTime() + warmUp.toNanos();
    for (int next = 0; System.nanoTime() - end < 0; next++) {
      time(scheduler, events.get(next % events.size()), chooser);
    }
    List<Solve> solves = new ArrayList<>();
    for (CompleteDisturbance event : events) {
      solves.add(time(scheduler, event, chooser));
    }
    return new EventSample(solves);
  }

  private static Solve time(
      Scheduler scheduler,
      CompleteDisturbance event,
      Function<CompleteDisturbance, InitialCuts> chooser) {
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    InitialCuts cuts = chooser.apply(event);
    Solution solution = scheduler.solve(event, cuts, SolveOptions.defaults());
    double micros = (System.nanoTime() - start) / 1e3;
    bytes = THREADS.getCurrentThreadAllocatedBytes() - bytes;
    Double bound = solution.schedule().bound();
    Double profit = solution.schedule().profit();
    boolean closed =
        bound != null
            && profit != null
            && bound - profit <= SolveOptions.defaults().gap() * Math.max(1, Math.abs(bound));
    return new Solve(
        micros,
        bytes,
        cuts.choiceNanos(),
        solution.effort(),
        closed || solution.schedule().status() == Status.INFEASIBLE);
  }

  double percentile(int percent) {
    return solves.stream()
        .mapToDouble(Solve::micros)
        .sorted()
        .skip((solves.size() - 1L) * percent / 100)
        .findFirst()
        .orElseThrow();
  }

  double mean(ToDoubleFunction<Solve> measure) {
    return solves.stream().mapToDouble(measure).average().orElseThrow();
  }

  long proved() {
    return solves.stream().filter(Solve::proved).count();
  }
}
