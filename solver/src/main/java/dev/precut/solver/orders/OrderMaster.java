package dev.precut.solver.orders;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.simplex.Work;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The master problem of an order book, as {@link dev.precut.solver.benders.Benders} sees it.
 *
 * <p>It is too heavy to solve anew for each cut. So one search goes on through all the iterations,
 * and pauses whenever its best plan has a transition whose true cost is not known yet.
 */
final class OrderMaster implements Master<OrderPlan> {
  private final Rounds rounds;
  private final SiteTransitions transitions;
  private final Loop loop;
  private final Work work;
  private final Set<Query> asked = new HashSet<>();
  private int revision;
  private int contradictions;
  private boolean started;

  OrderMaster(Rounds rounds, SiteTransitions transitions, Loop loop, Work work) {
    this.loop = loop;
    this.rounds = rounds;
    this.transitions = transitions;
    this.work = work;
    revision = transitions.revision();
    contradictions = transitions.contradictions();
  }

  @Override
  public Optional<Proposal<OrderPlan>> solve(Deadline deadline) {
    work.stopBy(deadline);
    List<Query> queries;
    do {
      if (!takeInCuts()) {
        return Optional.empty();
      }
      boolean more = started || rounds.next();
      started = true;
      while (more && asked.containsAll(queries(rounds.best(), transitions))) {
        more = rounds.next();
      }
      loop.noteBound(rounds.bound());
      queries = queries(rounds.best(), transitions);
      // A transition that was not optimised is offered at its most tempting until it is wanted.
    } while (transitions.settle(queries));
    asked.addAll(queries);
    return Optional.of(propose(rounds.best(), transitions, rounds.bound(), !work.timedOut()));
  }

  /** Returns false if newer cuts leave no plan. */
  private boolean takeInCuts() {
    if (revision == transitions.revision()) {
      return true;
    }
    boolean boundHolds = contradictions == transitions.contradictions();
    OrderProblem newer = rounds.best().problem().under(transitions);
    revision = transitions.revision();
    contradictions = transitions.contradictions();
    return rounds.restate(newer, boundHolds);
  }

  private static List<Query> queries(OrderPlan plan, SiteTransitions transitions) {
    return transitions.isEmpty()
        ? List.of()
        : plan.changeovers().stream()
            .filter(change -> change.arcs().hasSubproblem(change.arc()))
            .map(change -> transitions.query(change.line(), change.arc(), change.hours()))
            .toList();
  }

  /** Returns a plan with its worth before the costs that its subproblems decide. */
  static Proposal<OrderPlan> propose(
      OrderPlan plan, SiteTransitions transitions, double bound, boolean finished) {
    double value = plan.profit();
    for (OrderPlan.Changeover change : plan.changeovers()) {
      Changeovers arcs = change.arcs();
      if (arcs.hasSubproblem(change.arc())) {
        value += arcs.cost(change.arc(), change.hours()) - arcs.fee(change.arc());
      }
    }
    return new Proposal<>(plan, value, queries(plan, transitions), bound, finished);
  }
}
