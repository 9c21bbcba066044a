package dev.precut.backtest.simulation;

import java.time.Instant;

/**
 * A time in which a simulated line did one thing.
 *
 * @param line empty without a site
 * @param product what it was on or changing to
 */
public record Stint(String line, Instant from, Instant to, String product, Activity activity) {}
