package dev.precut.solver.demand.milp;

import dev.precut.solver.benders.Deadline;
import java.util.List;
import java.util.Optional;

/** A general solver of mixed-integer linear programmes. */
public interface MilpSolver {
  /**
   * Maximises a model.
   *
   * @param gap the relative gap at which the solver may stop
   * @return nothing if the model is infeasible
   * @throws Deadline.Passed if time ran out before any solution was found
   */
  Optional<Answer> maximise(LinearModel model, double gap, Deadline deadline);

  /**
   * The best solution found.
   *
   * @param bound no solution has a higher objective; infinite if unknown
   * @param finished false if time ran out first
   */
  record Answer(List<Double> values, double bound, boolean finished) {}
}
