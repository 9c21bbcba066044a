package dev.precut.solver.demand;

import dev.precut.solver.benders.Master;
import dev.precut.solver.demand.milp.MilpMaster;
import dev.precut.solver.demand.milp.MilpSolver;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.demand.search.SearchMaster;
import dev.precut.solver.dynamics.transition.Arcs;

/** Makes the master for an event. */
@FunctionalInterface
public interface MasterChoice {
  /** The branch and bound over sequences. */
  MasterChoice SEARCH = SearchMaster::new;

  /** Returns Eq. 23 on a general solver. */
  static MasterChoice milp(MilpSolver solver) {
    return (market, arcs, leastHours, gap) -> new MilpMaster(market, arcs, solver, gap);
  }

  /** Returns a master that leaves at most a part of this gap open. */
  Master<Plan> create(Market market, Arcs arcs, LeastHours leastHours, double gap);
}
