package dev.precut.solver.demand.search;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.dynamics.transition.Arcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves the master problem exactly, by branch and bound over sequences.
 *
 * <p>No one price of an hour bounds all sequences tightly. So when a pass has spent about as much
 * as a new {@link PricedBound} costs, the master adds one at the price that the pass was missing,
 * and starts again with twice the budget. The bounds and the best sequence carry over to the next
 * Benders iteration.
 */
public final class SearchMaster implements Master<Plan> {
  private static final int MOST_BOUNDS = 16;

  /** The doubles that all tables together may hold: 48 MB. */
  private static final int TABLE_ROOM = 6_000_000;

  private final Market market;
  private final Arcs arcs;
  private final LeastHours leastHours;
  private final Delivery delivery;
  private final Suffixes suffixes;
  private final Incumbent incumbent;
  private final List<PricedBound> bounds = new ArrayList<>();
  private final Underestimate[] seen;
  private long nodes;

  /**
   * Sets the master up, which settles the first transitions that decide how much can be delivered.
   */
  public SearchMaster(Market market, Arcs arcs, LeastHours leastHours, double gap) {
    this.market = market;
    this.arcs = arcs;
    this.leastHours = leastHours;
    delivery = new Delivery(market, arcs, leastHours);
    suffixes = new Suffixes(market.products(), delivery.required());
    incumbent = new Incumbent(new Timing(market, arcs), delivery, market.products(), gap);
    seen = new Underestimate[arcs.first(market.products())];
    Arrays.setAll(seen, arcs::estimate);
  }

  @Override
  public Optional<Proposal<Plan>> solve(Deadline deadline) {
    if (!delivery.isPossible()) {
      return Optional.empty();
    }
    takeInCuts();
    incumbent.refresh();
    double ceiling = Double.POSITIVE_INFINITY;
    try {
      for (long budget = 4L * market.products() + suffixes.size() / 16; ; budget *= 2) {
        if (bounds.isEmpty()) {
          addBound(Double.isNaN(incumbent.price()) ? bestSlope() : incumbent.price(), deadline);
        }
        BranchAndBound pass =
            new BranchAndBound(
                arcs,
                suffixes,
                leastHours,
                delivery,
                bounds.toArray(new PricedBound[0]),
                incumbent,
                budget,
                deadline);
        try {
          if (pass.run()) {
            return incumbent.exists()
                ? Optional.of(incumbent.propose(pass.ceiling(), true))
                : Optional.empty();
          }
        } finally {
          nodes += pass.nodes();
          ceiling = Math.min(ceiling, pass.ceiling());
        }
        addBound(incumbent.price(), deadline);
        addBound(incumbent.rivalPrice(), deadline);
      }
    } catch (Deadline.Passed e) {
      if (!incumbent.exists()) {
        throw e;
      }
      return Optional.of(incumbent.propose(ceiling, false));
    }
  }

  /** Returns the partial sequences visited so far. */
  public long nodes() {
    return nodes;
  }

  private void takeInCuts() {
    for (int arc = 0; arc < seen.length; arc++) {
      Underestimate now = arcs.estimate(arc);
      if (now.lowerings() > seen[arc].lowerings()) {
        bounds.clear();
      }
      for (int b = 0; b < bounds.size() && !now.isSameAs(seen[arc]); b++) {
        bounds.get(b).update(arc, now);
      }
      seen[arc] = now;
    }
  }

  /**
   * Returns the best that an hour of surplus earns, below which a price bounds the best sequences
   * poorly.
   */
  private double bestSlope() {
    double best = Double.NEGATIVE_INFINITY;
    for (int product = 0; product < market.products(); product++) {
      best = Math.max(best, market.surplusSlope(product, market.products() - 1));
    }
    return best;
  }

  /**
   * Adds a bound unless there is a fresh one at that price, and makes room by dropping a stale twin
   * or the oldest.
   */
  private void addBound(double price, Deadline deadline) {
    if (Double.isNaN(price)) {
      return;
    }
    for (PricedBound bound : bounds) {
      if (bound.price == price && bound.isFresh()) {
        return;
      }
    }
    bounds.removeIf(bound -> bound.price == price);
    if (bounds.size() >= Math.min(MOST_BOUNDS, Math.max(3, TABLE_ROOM / suffixes.size()))) {
      bounds.remove(0);
    }
    bounds.add(new PricedBound(price, market, arcs, suffixes, deadline));
  }
}
