package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Placement;
import java.util.List;
import java.util.Optional;

/** Work on a bound that can be paused at any point, and that may meet good plans on its way. */
public sealed interface Proof permits BranchAndCut, LotPrices {
  /**
   * Works until a count of ticks, or until it meets a plan that may cost less than the cutoff.
   *
   * @param cutoff the cost from which plans are of no interest
   * @return that plan's visits on each line, whose hours are yet to be found
   */
  Optional<List<Placement>> advance(double cutoff, long untilTicks);

  /** Returns a cost that no plan is below. */
  double bound();

  /** Returns whether it is in its first stage, where work is sure to pay. */
  boolean isAtRoot();

  /** Returns whether more work cannot gain. */
  boolean isFinished();

  /**
   * Returns some ways of the lines in its latest solutions. They are no plans, but have good parts.
   */
  default List<List<Placement>> samples() {
    return List.of();
  }

  /** Returns the number of branches that were solved. */
  default long nodes() {
    return 0;
  }
}
