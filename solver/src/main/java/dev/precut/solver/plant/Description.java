package dev.precut.solver.plant;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a plant file says, checked.
 *
 * @param lines those of a site; otherwise empty
 * @param planning null for the paper's problem
 */
record Description(
    String name,
    double horizonHours,
    PlannedModel model,
    List<Recipe> recipes,
    List<NamedRange> limits,
    double demandTolerance,
    double inventoryCost,
    boolean sellEarly,
    int elements,
    double minTimeFactor,
    double maxTimeFactor,
    ChangeRules changes,
    Upsets upsets,
    @Nullable Planning planning,
    Map<String, Plant> lines) {
  ProcessModel process() {
    return model.process;
  }
}
