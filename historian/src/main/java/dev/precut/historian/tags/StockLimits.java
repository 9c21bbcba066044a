package dev.precut.historian.tags;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.stream.Stream;

/**
 * How much of a product there can be.
 *
 * @param rate what all lines make of it in an hour
 * @param likely a stock above this has to last before it is believed
 * @param possible a stock above this is never believed
 */
public record StockLimits(double rate, double likely, double possible) {
  private static final double HOURS_A_MONTH = 730;

  /** Returns twice and ten times the tank, or without one, a month's and a year's production. */
  public static StockLimits of(Plant plant, String name) {
    Product product =
        plant.products().stream().filter(p -> p.name().equals(name)).findAny().orElseThrow();
    int index = plant.products().indexOf(product);
    double tank = plant.planning().map(planning -> planning.maxStock(index)).orElse(0.0);
    double rate =
        (plant.lines().isEmpty() ? Stream.of(plant) : plant.lines().values().stream())
            .flatMap(line -> line.products().stream())
            .filter(made -> made.name().equals(name))
            .mapToDouble(Product::rate)
            .sum();
    if (tank > 0 && Double.isFinite(tank)) {
      return new StockLimits(rate, 2 * tank, 10 * tank);
    }
    double month = Math.max(product.demand(), rate * Math.max(HOURS_A_MONTH, plant.horizonHours()));
    // A site may hold what none of its lines makes.
    return rate > 0
        ? new StockLimits(rate, month, 12 * month)
        : new StockLimits(0, Limits.ABSURD, Limits.ABSURD);
  }
}
