package dev.precut.benchmarks.solver;

import dev.precut.solver.SolveOptions;
import dev.precut.solver.benders.driver.Driver;
import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.benders.driver.Settings;
import dev.precut.solver.demand.MasterChoice;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The paper's method: the same Benders loop and cuts, with Eq. 23 on a general MILP solver. Only
 * its masters are timed.
 */
record Peer(String name, String solver, String parameters) {
  private static final String LEAN =
      """
      separating/maxrounds = 0
      separating/maxroundsroot = 0
      presolving/maxrestarts = 0
      presolving/maxrounds = 0
      branching/pscost/priority = 100000
      """;

  private static final String NO_HEURISTICS =
      Stream.of(
              "adaptivediving",
              "alns",
              "clique",
              "conflictdiving",
              "crossover",
              "distributiondiving",
              "farkasdiving",
              "feaspump",
              "fracdiving",
              "gins",
              "guideddiving",
              "linesearchdiving",
              "locks",
              "objpscostdiving",
              "oneopt",
              "pscostdiving",
              "randrounding",
              "rens",
              "rins",
              "rootsoldiving",
              "shiftandpropagate",
              "vbounds",
              "veclendiving")
          .map(heuristic -> "heuristics/" + heuristic + "/freq = -1\n")
          .collect(Collectors.joining());

  /**
   * Every general MILP solver in OR-Tools that needs no licence, and SCIP with the costly parts off
   * that so small a model does not repay.
   */
  static final List<Peer> CANDIDATES =
      List.of(
          new Peer("SCIP", "SCIP", ""),
          new Peer("SCIP, lean", "SCIP", LEAN),
          new Peer("SCIP, lean, no heuristics", "SCIP", LEAN + NO_HEURISTICS),
          new Peer("CBC", "CBC", ""),
          new Peer("HiGHS", "HIGHS", "output_flag=false\nthreads=1\nmip_rel_gap=%s\n"));

  private static final Duration PATIENCE = Duration.ofHours(1);

  /** A schedule, and the time that its masters took. */
  record Timed(Schedule schedule, double micros) {}

  Timed solve(PreparedPlant plant, CompleteDisturbance event, int cuts) {
    OrToolsSolver milp = new OrToolsSolver(solver, parameters);
    Settings settings =
        new Settings(
            MasterChoice.milp(milp),
            cuts,
            "fixed",
            0,
            SolveOptions.defaults().gap(),
            PATIENCE,
            PATIENCE);
    Schedule schedule = Driver.solve(plant, event, settings).schedule();
    return new Timed(schedule, milp.nanos() / 1e3);
  }
}
