package dev.precut.solver.benders;

import dev.precut.solver.benders.Outcome.Bounds;
import dev.precut.solver.benders.Outcome.Exit;
import dev.precut.solver.log.LazyLogger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Multicut Generalized Benders Decomposition: Algorithm 1 of Mitrai and Daoutidis, maximising. */
public final class Benders<D> {
  /** Rounding keeps the bounds this far apart, so a smaller gap cannot be proved. */
  public static final double LEAST_GAP = 1e-8;

  /** The share of the time left that a master leaves for the subproblems of its proposal. */
  private static final double SUBPROBLEM_SHARE = 0.1;

  private static final System.Logger LOG = new LazyLogger(Benders.class);

  private final Master<D> master;
  private final Subproblems subproblems;
  private final double gap;
  private final List<Bounds> history = new ArrayList<>();
  private @Nullable Proposal<D> best;
  private double value = Double.NEGATIVE_INFINITY;
  private double bound = Double.POSITIVE_INFINITY;
  private int contradictions;
  private boolean failed;

  /** Whether the master has given a bound below a plan's worth, after which none is believed. */
  private boolean refuted;

  private Benders(Master<D> master, Subproblems subproblems, double gap) {
    this.master = master;
    this.subproblems = subproblems;
    this.gap = Math.max(gap, LEAST_GAP);
    contradictions = subproblems.contradictions();
  }

  /**
   * Runs until {@code bound - value <= gap · max(1, |bound|)}, from whatever cuts the subproblems
   * hold.
   */
  public static <D> Outcome<D> solve(
      Master<D> master, Subproblems subproblems, double gap, Deadline deadline) {
    Benders<D> run = new Benders<>(master, subproblems, gap);
    Exit exit;
    try {
      exit = run.iterate(deadline);
    } catch (Deadline.Passed e) {
      exit = Exit.TIME_LIMIT;
    }
    run.checkBound();
    if (run.failed && exit != Exit.TIME_LIMIT) {
      exit = Exit.SUBPROBLEM_FAILED;
    }
    return new Outcome<>(exit, run.best, run.bounds(), run.history);
  }

  private Exit iterate(Deadline deadline) {
    List<Query> fruitless = null;
    while (true) {
      deadline.check();
      Optional<Proposal<D>> solved = master.solve(deadline.reserving(SUBPROBLEM_SHARE));
      if (solved.isEmpty()) {
        return Exit.INFEASIBLE;
      }
      Proposal<D> proposal = solved.get();
      if (!failed && !refuted) { // After a failure the master no longer sees the whole problem.
        bound = Math.min(bound, proposal.bound());
      }
      boolean learned = !closed(proposal) && addCuts(proposal);
      checkBound();
      history.add(bounds());
      log(proposal);
      if (closed(proposal)) {
        return Exit.CONVERGED;
      }
      if (!proposal.finished()) {
        return Exit.TIME_LIMIT;
      }
      if (!learned && proposal.queries().equals(fruitless)) {
        return bound - value <= subproblems.noise(proposal.queries())
            ? Exit.CONVERGED
            : Exit.STALLED;
      }
      fruitless = learned ? null : proposal.queries();
    }
  }

  /** Solves the proposal's subproblems, and returns whether that changed the master. */
  private boolean addCuts(Proposal<D> proposal) {
    boolean learned = false;
    double worth = proposal.value();
    for (Query query : proposal.queries()) {
      Underestimate before = subproblems.estimate(query.subproblem());
      Optional<Cut> cut = subproblems.solve(query);
      // The solve may have added other points of its own.
      Underestimate now = subproblems.estimate(query.subproblem());
      Underestimate after = cut.isPresent() ? now.with(cut.get()) : now.without(query.at());
      subproblems.update(query.subproblem(), after);
      learned |= !after.isSameAs(before);
      failed |= cut.isEmpty();
      worth -= cut.isPresent() ? cut.get().cost() : Double.POSITIVE_INFINITY;
    }
    if (worth > value) {
      value = worth;
      best = proposal;
    }
    return learned;
  }

  /** Withdraws a bound that rested on a contradicted cut, or that the best plan refutes. */
  private void checkBound() {
    if (contradictions != subproblems.contradictions()) {
      contradictions = subproblems.contradictions();
      bound = Double.POSITIVE_INFINITY;
    }
    if (best != null && bound < value) {
      double rounding =
          LEAST_GAP * Math.max(1, Math.abs(value)) + subproblems.noise(best.queries());
      // After a failure, a plan may earn more by delivering less than the bound's plans do.
      bound = failed ? Bound.beside(value, bound, rounding) : Bound.checked(value, bound, rounding);
      refuted |= Double.isInfinite(bound);
    }
  }

  private boolean closed(Proposal<D> latest) {
    double target = failed ? latest.bound() : bound;
    return Double.isFinite(target) && target - value <= gap * Math.max(1, Math.abs(target));
  }

  private void log(Proposal<D> proposal) {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      LOG.log(
          System.Logger.Level.DEBUG,
          String.format(
              Locale.ROOT,
              "Benders iteration %3d  profit %14.8g  bound %14.8g  gap %8.2e  subproblems %d",
              history.size(),
              value,
              bound,
              (bound - value) / Math.max(1, Math.abs(bound)),
              proposal.queries().size()));
    }
  }

  private Bounds bounds() {
    return new Bounds(value, bound);
  }
}
