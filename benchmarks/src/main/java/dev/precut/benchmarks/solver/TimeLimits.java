package dev.precut.benchmarks.solver;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Solution;
import dev.precut.trainer.learning.Draws;
import java.time.Duration;
import java.util.List;

/** How closely the time limit holds, where it falls inside a master or inside a subproblem. */
final class TimeLimits {
  private TimeLimits() {}

  static boolean report() {
    Markdown.table(
        "Time limits",
        "Case",
        "Limit, ms",
        "Events",
        "Cut short",
        "Of those, with a schedule",
        "Longest, ms");
    double over =
        Math.max(
            row("14 products, no cuts", Reactors.withProducts(14), MasterKind.SEARCH, 0, 50, 60),
            Math.max(
                row(
                    "cstr5, 200 elements, no cuts",
                    Scheduler.of(Reactors.withElements(200)),
                    MasterKind.SEARCH,
                    0,
                    3,
                    100),
                row(
                    "cstr5, milp",
                    Reactors.example("cstr5"),
                    MasterKind.MILP,
                    InitialCuts.MAX,
                    1000,
                    8)));
    return Markdown.target(
        "The longest solve less 1.1 times its limit, at most 20 ms", over, over <= 20);
  }

  private static double row(
      String name, Scheduler scheduler, MasterKind master, int cuts, int limitMillis, int count) {
    SolveOptions options =
        SolveOptions.defaults().withMaster(master).withTimeLimit(Duration.ofMillis(limitMillis));
    List<CompleteDisturbance> events = Draws.any(scheduler, count, Main.SEED);
    List<Solution> solutions =
        events.stream()
            .map(event -> scheduler.solve(event, InitialCuts.fixed(cuts), options))
            .toList();
    List<Solution> cutShort =
        solutions.stream().filter(solution -> solution.effort().timedOut()).toList();
    double longest =
        solutions.stream()
            .mapToDouble(solution -> solution.effort().wallNanos() / 1e6)
            .max()
            .orElseThrow();
    Markdown.row(
        name,
        limitMillis,
        count,
        cutShort.size(),
        cutShort.stream().filter(solution -> !solution.schedule().slots().isEmpty()).count(),
        longest);
    // A case that never meets its limit would pass without showing anything.
    return cutShort.isEmpty() ? Double.NaN : longest - 1.1 * limitMillis;
  }
}
