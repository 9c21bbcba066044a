package dev.precut.backtest.simulation;

import dev.precut.solver.schedule.ProfitBreakdown;
import org.jspecify.annotations.Nullable;

/**
 * What a simulated line has really achieved.
 *
 * @param breakdown of the profit; the stock that is left counts as its surplus value
 * @param margin price less operating cost, on all that was made within specification
 * @param onTime the share of what fell due that was delivered then; null where nothing has
 * @param lateHours for an order book, the mean delay of a unit
 * @param worstMiss in the paper's problem, the largest share of one demand that was missed
 */
public record Earnings(
    ProfitBreakdown breakdown,
    double margin,
    double offSpecHours,
    double transitionHours,
    @Nullable Double onTime,
    @Nullable Double lateHours,
    @Nullable Double worstMiss) {}
