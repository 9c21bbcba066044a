package dev.precut.benchmarks.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.demand.milp.LinearModel;
import dev.precut.solver.demand.milp.MilpSolver;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One of OR-Tools' general MILP solvers. It adds up the CPU time inside the solver alone, without
 * that of building the model.
 */
final class OrToolsSolver implements MilpSolver {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final String name;
  private final String parameters;
  private long nanos;

  /** Takes a solver by OR-Tools' name for it, and settings in that solver's own syntax. */
  OrToolsSolver(String name, String parameters) {
    Loader.loadNativeLibraries();
    this.name = name;
    this.parameters = parameters;
  }

  long nanos() {
    return nanos;
  }

  @Override
  public Optional<Answer> maximise(LinearModel model, double gap, Deadline deadline) {
    MPSolver solver = MPSolver.createSolver(name);
    MPSolverParameters options = new MPSolverParameters();
    try {
      List<MPVariable> variables = translate(model, solver);
      options.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      if (!parameters.isEmpty()) {
        solver.setSolverSpecificParametersAsString(parameters.formatted(gap));
      }
      long start = THREADS.getCurrentThreadCpuTime();
      MPSolver.ResultStatus status = solver.solve(options);
      nanos += THREADS.getCurrentThreadCpuTime() - start;
      if (status == MPSolver.ResultStatus.INFEASIBLE) {
        return Optional.empty();
      }
      if (status != MPSolver.ResultStatus.OPTIMAL) {
        throw new IllegalStateException(name + " ended with " + status);
      }
      double bound = Math.max(solver.objective().bestBound(), solver.objective().value());
      return Optional.of(
          new Answer(variables.stream().map(MPVariable::solutionValue).toList(), bound, true));
    } finally {
      options.delete();
      solver.delete();
    }
  }

  private static List<MPVariable> translate(LinearModel model, MPSolver solver) {
    List<MPVariable> variables = new ArrayList<>();
    for (LinearModel.Variable variable : model.variables()) {
      MPVariable added = solver.makeVar(0, variable.max(), variable.binary(), "");
      solver.objective().setCoefficient(added, variable.objective());
      variables.add(added);
    }
    solver.objective().setMaximization();
    for (LinearModel.Row row : model.rows()) {
      MPConstraint added = solver.makeConstraint(row.min(), row.max());
      row.terms()
          .forEach(
              (variable, coefficient) ->
                  added.setCoefficient(variables.get(variable), coefficient));
    }
    return variables;
  }
}
