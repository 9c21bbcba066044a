package dev.precut.backtest.simulation;

import java.time.Instant;

/**
 * A time in which a simulated line did one thing.
 *
 * @param product what it was on or changing to
 */
public record Stint(Instant from, Instant to, String product, Activity activity) {}
