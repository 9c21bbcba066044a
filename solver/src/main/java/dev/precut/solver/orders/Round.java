package dev.precut.solver.orders;

import dev.precut.solver.orders.annealing.PlanSearch;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.Placement;
import java.util.List;

/**
 * One round of annealing: first on the timelines, then on the flow. Either part may have no ticks.
 * The heats are as {@link PlanSearch} takes them.
 *
 * @param donors plans from which a move on the flow may take parts
 */
record Round(
    List<Placement> start,
    long timelineTicks,
    double timelineHeat,
    double holdingWeight,
    long flowTicks,
    double flowHeat,
    List<List<Placement>> donors,
    long timingTicks) {

  long ticks() {
    return timelineTicks + flowTicks;
  }

  /** Returns the round's plan, which may be worse than its start. */
  OrderPlan run(PlanSearch search) {
    List<Placement> placements = start;
    if (timelineTicks > 0) {
      placements = search.onTimeline(placements, timelineTicks, timelineHeat, holdingWeight);
    }
    if (flowTicks > 0) {
      placements = search.onFlow(placements, flowTicks, flowHeat, donors);
    }
    return search.plan(placements, timingTicks);
  }
}
