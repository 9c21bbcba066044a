package dev.precut.solver.demand;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.demand.search.SearchMaster;
import dev.precut.solver.dynamics.transition.EventTransitions;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A master whose proposals use only settled arcs. It solves the relaxation, settles the pairs that
 * this wants, and solves again until it wants no others. Every bound on the way is valid.
 */
final class SettlingMaster implements Master<Plan> {
  private final Function<LeastHours, Master<Plan>> masters;
  private final Supplier<LeastHours> hours;
  private final EventTransitions transitions;
  private @Nullable Master<Plan> master;
  private int roundsLeft;
  private long nodes;
  private double wholeBound = Double.POSITIVE_INFINITY;

  /**
   * Makes one.
   *
   * @param variables about the size of a transition's programme
   */
  SettlingMaster(
      Function<LeastHours, Master<Plan>> masters,
      Supplier<LeastHours> hours,
      EventTransitions transitions,
      int variables) {
    this.masters = masters;
    this.hours = hours;
    this.transitions = transitions;
    // A master's work doubles with each product. Once its rounds cost as much as all pairs, all are
    // settled.
    long products = transitions.products();
    roundsLeft =
        (int)
            Math.min(
                1000,
                25
                    * products
                    * products
                    * variables
                    / (2000 + ((products * products) << products)));
  }

  @Override
  public Optional<Proposal<Plan>> solve(Deadline deadline) {
    while (true) {
      if (master == null) {
        if (roundsLeft-- <= 0) {
          transitions.settlePairs();
        }
        master = masters.apply(hours.get());
      }
      Optional<Proposal<Plan>> proposal = master.solve(deadline);
      boolean whole = transitions.failures().isEmpty();
      if (proposal.isPresent() && whole) {
        wholeBound = proposal.get().bound();
      }
      if (proposal.isEmpty() || !transitions.settle(proposal.get().queries())) {
        return proposal;
      }
      nodes = nodes();
      master = null;
    }
  }

  /**
   * Returns the last bound from before any transition failed, after which a master sees less than
   * the whole.
   */
  double wholeBound() {
    return wholeBound;
  }

  /** Returns the partial sequences that a search has visited. */
  long nodes() {
    return nodes + (master instanceof SearchMaster search ? search.nodes() : 0);
  }
}
