package dev.precut.solver.demand.milp;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.demand.search.Timing;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.Optional;

/**
 * Solves the master problem as the paper does, with a general MILP solver.
 *
 * <p>The sequence and the bound are the solver's. The hours are worked out again for that sequence,
 * so that they add up exactly rather than to the solver's tolerance.
 */
public final class MilpMaster implements Master<Plan> {
  /** The share of the solve's gap that the MILP solver may leave open. */
  private static final double GAP_SHARE = 0.4;

  private final Market market;
  private final Arcs arcs;
  private final MilpSolver solver;
  private final double gap;
  private final Timing timing;
  private double allowedMissing;
  private boolean solvedBefore;

  /** Sets the master up, which settles every first transition. */
  public MilpMaster(Market market, Arcs arcs, MilpSolver solver, double gap) {
    this.market = market;
    this.arcs = arcs;
    this.solver = solver;
    this.gap = gap;
    timing = new Timing(market, arcs);
    for (int product = 0; product < arcs.products(); product++) {
      arcs.settle(product);
    }
  }

  @Override
  public Optional<Proposal<Plan>> solve(Deadline deadline) {
    Optional<Proposal<Plan>> proposal = solve(allowedMissing, gap, deadline);
    if (proposal.isEmpty() && !solvedBefore) {
      Optional<Proposal<Plan>> leastMissing = solve(Double.POSITIVE_INFINITY, 0, deadline);
      if (leastMissing.isPresent()) {
        if (!leastMissing.get().finished()) {
          throw new Deadline.Passed();
        }
        allowedMissing = timing.missing() * (1 + 1e-8);
        Proposal<Plan> unproved = timing.propose(Double.POSITIVE_INFINITY, true, gap);
        proposal = solve(allowedMissing, gap, deadline).or(() -> Optional.of(unproved));
      }
    }
    solvedBefore = true;
    return proposal;
  }

  private Optional<Proposal<Plan>> solve(double allowed, double gap, Deadline deadline) {
    Formulation formulation = new Formulation(market, arcs, allowed);
    return solver
        .maximise(formulation.model, GAP_SHARE * gap, deadline)
        .filter(answer -> Double.isFinite(timing.time(formulation.sequence(answer.values()))))
        .map(answer -> timing.propose(formulation.money(answer.bound()), answer.finished(), gap));
  }
}
