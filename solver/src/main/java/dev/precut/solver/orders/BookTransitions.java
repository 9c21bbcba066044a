package dev.precut.solver.orders;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.Query;
import dev.precut.solver.benders.Subproblems;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Transition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An event's transitions under an order book's rules. A table plant's have no subproblems. */
final class BookTransitions implements Subproblems {
  private final Opening opening;
  private final @Nullable EventTransitions solver;
  private int revision;
  private int contradictions;

  private BookTransitions(Opening opening, @Nullable EventTransitions solver) {
    this.opening = opening;
    this.solver = solver;
  }

  static BookTransitions ofTable(Opening opening) {
    return new BookTransitions(opening, null);
  }

  /** Starts from the library's initial cuts. */
  static BookTransitions ofEquations(Opening opening, EventTransitions solver) {
    return new BookTransitions(opening, solver);
  }

  /** Returns the arcs under the current cuts, solving for the first transitions' ranges once. */
  Changeovers changeovers() {
    EventTransitions cuts = solver;
    if (cuts == null) {
      return new Changeovers(opening, null);
    }
    cuts.settlePairs();
    if (opening.current() >= 0) {
      cuts.settle(opening.current());
    }
    for (int to = 0; to < cuts.products(); to++) {
      if (Changeovers.mayStartWith(to, opening, cuts)) {
        cuts.settle(to);
        lengthen(cuts, cuts.first(to), opening.firstTransitionHours(to));
      }
      for (int from = 0; from < cuts.products(); from++) {
        lengthen(cuts, cuts.pair(from, to), opening.planning().transitionHours(from, to));
      }
    }
    return new Changeovers(opening, cuts);
  }

  /** A transition whose least hours lie beyond its range lasts just that long. */
  private static void lengthen(EventTransitions cuts, int arc, double leastHours) {
    cuts.takePlainMove(arc);
    Underestimate range = cuts.estimate(arc);
    if (range.isUsable() && range.max() > 0 && range.max() < leastHours) {
      cuts.update(arc, Underestimate.of(leastHours, leastHours));
    }
  }

  @Override
  public Optional<Cut> solve(Query query) {
    return Objects.requireNonNull(solver).solve(query);
  }

  @Override
  public Underestimate estimate(int arc) {
    return Objects.requireNonNull(solver).estimate(arc);
  }

  @Override
  public void update(int arc, Underestimate estimate) {
    revision += estimate.isSameAs(estimate(arc)) ? 0 : 1;
    contradictions += estimate.lowerings() > estimate(arc).lowerings() ? 1 : 0;
    Objects.requireNonNull(solver).update(arc, estimate);
  }

  /** Starts an arc afresh on a finer mesh, because a solution of it failed the replay. */
  void refine(Query failed) {
    Objects.requireNonNull(solver).refine(failed);
  }

  /** Returns a number that rises whenever the cuts change. */
  int revision() {
    return revision;
  }

  /** Returns a number that rises whenever a cut proves invalid, and with it any bound so far. */
  int contradictions() {
    return contradictions;
  }

  /** Returns a phrase for each transition that the master wanted and could not have. */
  List<String> failures() {
    return solver == null ? List.of() : solver.failures();
  }

  /** Returns the control moves of a query that was solved. */
  Transition publish(Query query, double startHour) {
    return Objects.requireNonNull(solver).publish(query, startHour);
  }

  /** Returns a transition that only takes its time, from a state that is on the product. */
  Transition holding(List<Double> state, int to, double startHour, double hours) {
    return solver == null
        ? new Transition(startHour, hours, 0, Map.of(), Map.of())
        : solver.hold(state, to, startHour, hours);
  }

  /** Hands the buffers on to another event. */
  void finish() {
    if (solver != null) {
      solver.finish();
    }
  }

  Effort.Work work(int iterations, long nodes) {
    return solver == null
        ? new Effort.Work(iterations, 0, 0, 0, nodes)
        : new Effort.Work(
            iterations,
            solver.minimumTime().count(),
            solver.fixedTime().count(),
            solver.newtonSteps(),
            nodes);
  }

  Effort.Split split(long masterNanos, long verificationNanos) {
    return solver == null
        ? new Effort.Split(0, 0, masterNanos, verificationNanos)
        : new Effort.Split(
            solver.minimumTime().nanos(),
            solver.fixedTime().nanos(),
            masterNanos,
            verificationNanos);
  }

  List<SolveSummary.Start> concludeStarts() {
    return solver == null ? List.of() : solver.concludeStarts();
  }
}
