package dev.precut.solver.demand;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.demand.search.SearchMaster;
import dev.precut.solver.dynamics.transition.EventTransitions;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A master whose proposals use only settled arcs. It solves the relaxation, settles the pairs that
 * this wants, and solves again until it wants no others. Every bound on the way is valid.
 */
public final class SettlingMaster implements Master<Plan> {
  private final Supplier<Master<Plan>> masters;
  private final Loop loop;
  private final EventTransitions transitions;
  private @Nullable Master<Plan> master;
  private int roundsLeft;
  private long nodes;

  /**
   * Makes one.
   *
   * @param variables about the size of a transition's programme
   */
  public SettlingMaster(
      Supplier<Master<Plan>> masters, EventTransitions transitions, Loop loop, int variables) {
    this.masters = masters;
    this.loop = loop;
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
        master = masters.get();
      }
      Optional<Proposal<Plan>> proposal = master.solve(deadline);
      proposal.ifPresent(found -> loop.noteBound(found.bound()));
      if (proposal.isEmpty() || !transitions.settle(proposal.get().queries())) {
        return proposal;
      }
      nodes = nodes();
      master = null;
    }
  }

  /** Returns the partial sequences that a search has visited. */
  public long nodes() {
    return nodes + (master instanceof SearchMaster search ? search.nodes() : 0);
  }
}
