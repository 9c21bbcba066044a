package dev.precut.benchmarks.orders;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.sun.management.OperatingSystemMXBean;
import dev.precut.benchmarks.orders.LineMilp.Way;
import dev.precut.solver.orders.book.OrderProblem;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;

/**
 * One of OR-Tools' solvers on one thread. It is told the cost to reach, and stops there without a
 * proof. Building the model is not timed. CP-SAT is left out, since it has no continuous variables
 * for the hours.
 *
 * @param settings in the solver's own syntax; {@code %s} stands for the cost to reach. Without
 *     that, the cost is a row of the model.
 */
record BookPeer(String name, String solver, String settings) {
  static final List<BookPeer> ALL =
      List.of(
          new BookPeer(
              "SCIP, few cuts",
              "SCIP",
              "limits/primal = %s\nseparating/maxroundsroot = 3\nseparating/maxrounds = 0\npresolving/maxrestarts = 0\npropagating/probing/maxprerounds = 0"),
          new BookPeer(
              "HiGHS", "HIGHS", "objective_target=%s\nthreads=1\noutput_flag=false\nmip_rel_gap=0"),
          new BookPeer("SCIP", "SCIP", "limits/primal = %s"),
          new BookPeer("CBC", "CBC", ""));

  /**
   * What a run took in CPU seconds, and whether it reached the cost, and whether it quit without
   * that.
   */
  record Lap(double seconds, boolean reached, boolean failed) {}

  Lap race(OrderProblem problem, List<List<Way>> ways, double cost, double limitSeconds) {
    Loader.loadNativeLibraries();
    MPSolver peer = MPSolver.createSolver(solver);
    MPSolverParameters options = new MPSolverParameters();
    try {
      new BookMilp(peer, problem, ways);
      MPObjective objective = peer.objective();
      boolean told = settings.contains("%s");
      if (!told) {
        MPConstraint row = peer.makeConstraint(Double.NEGATIVE_INFINITY, cost - objective.offset());
        for (MPVariable variable : peer.variables()) {
          row.setCoefficient(variable, objective.getCoefficient(variable));
        }
      }
      options.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, told ? 0 : 1e9);
      if (!settings.isEmpty()) {
        peer.setSolverSpecificParametersAsString(String.format(Locale.ROOT, settings, cost));
      }
      peer.setTimeLimit((long) Math.ceil(1000 * limitSeconds));
      long begun = System.nanoTime();
      long start = processNanos();
      MPSolver.ResultStatus status = solve(peer, options);
      double seconds = (processNanos() - start) / 1e9;
      boolean found =
          status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
      // HiGHS returns no values when it stops at the cost, so there the early stop is the sign.
      boolean early = System.nanoTime() - begun < 0.97e9 * limitSeconds;
      boolean reached =
          solver.equals("HIGHS")
              ? early && status != MPSolver.ResultStatus.INFEASIBLE
              : found && (objective.value() <= cost + 1e-6 * Math.abs(cost));
      return new Lap(seconds, reached, early && !reached);
    } finally {
      options.delete();
      peer.delete();
    }
  }

  /** At its time limit HiGHS returns a status that the Java binding does not know. */
  private static MPSolver.ResultStatus solve(MPSolver peer, MPSolverParameters options) {
    try {
      return peer.solve(options);
    } catch (IllegalArgumentException e) {
      return MPSolver.ResultStatus.NOT_SOLVED;
    }
  }

  private static long processNanos() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
  }
}
