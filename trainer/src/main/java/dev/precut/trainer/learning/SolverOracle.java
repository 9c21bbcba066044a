package dev.precut.trainer.learning;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.demand.search.Timing;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.surrogate.Features;
import dev.precut.surrogate.Labels;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.starts.StartGuide;
import dev.precut.surrogate.starts.StartTable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Benders as the oracle, timed by the solving thread's CPU clock. */
public final class SolverOracle implements Oracle<CompleteDisturbance> {
  /** By then the JIT compiler has finished with the solver. */
  private static final int WARM_SOLVES = 20_000;

  private static final int[] WARM_CUTS = {0, 2, 5, 12, 30, InitialCuts.MAX};
  private static final int RETRIES = 2;
  private static final long SHORT_NANOS = 2_000_000;

  private final Solving solver;
  private final SolveOptions options;
  private final @Nullable Consumer<Label> listener;

  /** Solves as {@link Scheduler#solve(CompleteDisturbance, InitialCuts, SolveOptions)} does. */
  @FunctionalInterface
  public interface Solving {
    Solution solve(CompleteDisturbance event, InitialCuts cuts, SolveOptions options);
  }

  /** A solve from the plain start, and the transitions that it solved for itself. */
  public record Recorded(Solution solution, List<TransitionStart> starts) {}

  /** Makes one that solves with a scheduler. */
  public SolverOracle(Scheduler scheduler, SolveOptions options) {
    this(scheduler::solve, options);
  }

  /** Makes one that solves with a function. */
  public SolverOracle(Solving solver, SolveOptions options) {
    this(solver, options, null);
  }

  private SolverOracle(Solving solver, SolveOptions options, @Nullable Consumer<Label> listener) {
    this.solver = solver;
    this.options = options;
    this.listener = listener;
  }

  /** Returns the options of its solves. */
  public SolveOptions options() {
    return options;
  }

  /** Returns this oracle with another time limit. */
  public SolverOracle withTimeLimit(Duration limit) {
    return new SolverOracle(solver, options.withTimeLimit(limit), listener);
  }

  /** Returns this oracle with a time limit of at most this. */
  public SolverOracle within(Duration most) {
    return withTimeLimit(Collections.min(List.of(most, options.timeLimit())));
  }

  /** Returns this oracle with a listener to each solve that it times. */
  SolverOracle heardBy(Consumer<Label> other) {
    return new SolverOracle(solver, options, other);
  }

  @Override
  public double[] features(CompleteDisturbance event) {
    return Features.of(event);
  }

  @Override
  public double gap() {
    return options.gap();
  }

  @Override
  public Timing time(CompleteDisturbance event, int route) {
    Solution solution = solve(event, Route.of(route).fixed());
    if (listener != null) {
      listener.accept(Labels.of(event, options, solution, Label.Source.TRAINER, false));
    }
    return new Timing(
        solution.effort().cpuNanos() / 1e3,
        solution.effort().timedOut(),
        worth(event.plant(), solution.schedule().profit()));
  }

  /** Returns the profit that a route is judged by. Only an order book's depends on the route. */
  public static double worth(Plant plant, @Nullable Double profit) {
    return plant.planning().isEmpty()
        ? 0
        : Objects.requireNonNullElse(profit, Double.NEGATIVE_INFINITY);
  }

  /**
   * Solves an event. A short solve that lost the processor midway is done again: its CPU time
   * leaves out the wait, but not the refilling of the caches.
   */
  public Solution solve(CompleteDisturbance event, InitialCuts cuts) {
    Solution solution = solver.solve(event, cuts, options);
    for (int retry = 0; retry < RETRIES && wasDisturbed(solution.effort()); retry++) {
      solution = solver.solve(event, cuts, options);
    }
    return solution;
  }

  /** Solves an event on the standard route, for its transitions. */
  public Recorded record(CompleteDisturbance event) {
    List<TransitionStart> starts = new ArrayList<>();
    Solution solution =
        solve(
            event,
            StartGuide.extend(
                InitialCuts.standard(event.plant()),
                StartTable.EMPTY,
                solved -> {
                  starts.clear();
                  starts.addAll(solved);
                }));
    // A start does not say which line's equations it solves, so a site has no use for any.
    return new Recorded(solution, event.plant().lines().isEmpty() ? starts : List.of());
  }

  private static boolean wasDisturbed(Effort effort) {
    return effort.cpuNanos() < SHORT_NANOS && effort.wallNanos() > 2 * effort.cpuNanos();
  }

  /** Solves events and throws the times away, until the solver is compiled or the time is up. */
  public void warmUp(List<CompleteDisturbance> events, Allowance most, Progress progress) {
    SolveOptions brief = within(most.length()).options;
    long done = 0;
    for (int i = 0; done < WARM_SOLVES; i++) {
      // The second term keeps an event from meeting the same cuts on every pass.
      int cuts = WARM_CUTS[(i + i / events.size()) % WARM_CUTS.length];
      var unused = solver.solve(events.get(i % events.size()), InitialCuts.fixed(cuts), brief);
      done = Math.max(i + 1, (long) (WARM_SOLVES * most.used()));
      progress.report("Warming up", Math.min(done, WARM_SOLVES), WARM_SOLVES);
    }
  }
}
