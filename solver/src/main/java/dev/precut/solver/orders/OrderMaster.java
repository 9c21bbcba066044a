package dev.precut.solver.orders;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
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
      while (more && asked.containsAll(queries(rounds.best()))) {
        more = rounds.next();
      }
      loop.noteBound(rounds.bound());
      queries = queries(rounds.best());
      // A transition that was not optimised is offered at its most tempting until it is wanted.
    } while (transitions.settle(queries));
    asked.addAll(queries);
    OrderPlan plan = rounds.best();
    double value = plan.profit();
    Changeovers arcs = plan.problem().changeovers();
    for (Query query : queries) {
      value += arcs.cost(query.subproblem(), query.at()) - arcs.fee(query.subproblem());
    }
    return Optional.of(new Proposal<>(plan, value, queries, rounds.bound(), !work.timedOut()));
  }

  /** Returns false if newer cuts leave no plan. */
  private boolean takeInCuts() {
    if (revision == transitions.revision()) {
      return true;
    }
    boolean boundHolds = contradictions == transitions.contradictions();
    Changeovers arcs = Changeovers.settled(rounds.best().problem().opening(), transitions.line(0));
    revision = transitions.revision();
    contradictions = transitions.contradictions();
    return rounds.restate(arcs, boundHolds);
  }

  private static List<Query> queries(OrderPlan plan) {
    Changeovers arcs = plan.problem().changeovers();
    Placement visits = plan.placement();
    List<Query> queries = new ArrayList<>();
    for (int k = 0; k < visits.size; k++) {
      int arc = arcs.arc(visits.before(k, arcs), visits.product[k]);
      if (visits.starts(k) && arcs.hasSubproblem(arc)) {
        queries.add(new Query(arc, visits.change[k]));
      }
    }
    return queries;
  }
}
