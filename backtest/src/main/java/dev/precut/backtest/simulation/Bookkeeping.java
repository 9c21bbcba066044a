package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.ProfitBreakdown;
import java.util.EnumMap;
import java.util.Map;

/** A simulated line's stock, and what it has earned and spent. */
final class Bookkeeping {
  final double[] stock;
  double sales;
  double inventoryCost;
  double changeoverCost;
  double transitionCost;
  double lateCost;

  /** What has fallen due, and what of it was delivered then. */
  double due;

  double onTime;
  double lateUnitHours;

  /** The largest share of one demand that a horizon has missed. */
  double worstMiss;

  private final Plant plant;
  private final double[] made;
  private final Map<Activity, Double> hours = new EnumMap<>(Activity.class);

  Bookkeeping(Plant plant, Map<String, Double> inventory) {
    this.plant = plant;
    stock =
        plant.products().stream()
            .mapToDouble(product -> inventory.getOrDefault(product.name(), 0.0))
            .toArray();
    made = new double[stock.length];
  }

  void spend(Activity activity, double spent) {
    hours.merge(activity, spent, Double::sum);
  }

  void make(int product, double amount) {
    stock[product] += amount;
    made[product] += amount;
  }

  /** Sells an amount, or all that there is, and returns what was sold. */
  double sell(int product, double amount, double price) {
    double sold = Math.max(0, Math.min(amount, stock[product]));
    stock[product] -= sold;
    sales += price * sold;
    return sold;
  }

  /**
   * Returns the result so far.
   *
   * @param stockValue what the stock would still bring
   */
  Earnings earnings(double stockValue) {
    double operatingCost = 0;
    double margin = 0;
    for (int i = 0; i < made.length; i++) {
      Product product = plant.products().get(i);
      operatingCost += product.operatingCost() * made[i];
      margin += (product.price() - product.operatingCost()) * made[i];
    }
    double idleCost =
        plant.planning().map(Planning::idleCost).orElse(0.0)
            * hours.getOrDefault(Activity.IDLE, 0.0);
    boolean book = plant.planning().isPresent();
    return new Earnings(
        new ProfitBreakdown(
            sales,
            operatingCost,
            inventoryCost,
            changeoverCost,
            transitionCost,
            idleCost,
            lateCost,
            stockValue),
        margin,
        hours.getOrDefault(Activity.OFF_SPECIFICATION, 0.0),
        hours.getOrDefault(Activity.CHANGING, 0.0),
        due > 0 ? onTime / due : null,
        due > 0 && book ? lateUnitHours / due : null,
        due > 0 && !book ? worstMiss : null);
  }
}
