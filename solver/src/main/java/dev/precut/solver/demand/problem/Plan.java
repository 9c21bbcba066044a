package dev.precut.solver.demand.problem;

import dev.precut.solver.benders.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A master's decision: for each slot, the product and how its hours are spent. */
public record Plan(List<Step> steps) {
  /**
   * One slot.
   *
   * @param transition the arc into the slot and its hours; null where there is no transition
   */
  public record Step(
      int product, @Nullable Query transition, double makingHours, double idleHours) {}
}
