package dev.precut.solver.plant;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a plant file says, checked.
 *
 * @param changeoverCosts a row per product that is left, a column per product that is entered
 * @param forbidden laid out like {@code changeoverCosts}
 * @param planning null for the paper's problem
 * @param tableReadings how each spreadsheet was read
 */
record Description(
    String name,
    double horizonHours,
    ProcessModel process,
    List<Recipe> recipes,
    List<NamedRange> limits,
    Watched watched,
    double demandTolerance,
    double inventoryCost,
    boolean sellEarly,
    int elements,
    double minTimeFactor,
    double maxTimeFactor,
    List<Double> changeoverCosts,
    List<Boolean> forbidden,
    Upsets upsets,
    @Nullable Planning planning,
    List<String> tableReadings) {}
