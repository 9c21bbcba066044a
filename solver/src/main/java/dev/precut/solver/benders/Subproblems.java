package dev.precut.solver.benders;

import java.util.List;
import java.util.Optional;

/**
 * The subproblems (Eq. 3), each with one complicating variable, and the cuts that the master sees
 * of them.
 */
public interface Subproblems {
  /**
   * Solves one subproblem.
   *
   * @return nothing if it did not converge
   * @throws Deadline.Passed if time ran out
   */
  Optional<Cut> solve(Query query);

  /** Returns what the master currently knows of a subproblem's cost. */
  Underestimate estimate(int subproblem);

  /** Replaces what the master knows of a subproblem's cost. */
  void update(int subproblem, Underestimate estimate);

  /**
   * Returns how often a solved point has contradicted a cut. That may happen within {@link #solve}
   * as well as by an {@link #update}, and no bound from before it holds.
   */
  int contradictions();

  /** Returns the error to within which the sum of some solved costs is known. */
  default double noise(List<Query> queries) {
    double noise = 0;
    for (Query query : queries) {
      noise += estimate(query.subproblem()).noise();
    }
    return noise;
  }
}
