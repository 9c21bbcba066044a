package dev.precut.solver.benders;

/** Runs {@link Benders} on one event's subproblems, for whichever master is given. */
public interface Loop {
  /** Runs until the gap is closed, or the deadline passes. */
  <D> Outcome<D> run(Master<D> master, Deadline deadline);

  /**
   * Takes note of a bound that a master has found between its proposals. It stands in for later
   * ones if a subproblem fails, after which a master sees less than the whole problem.
   */
  void noteBound(double bound);
}
