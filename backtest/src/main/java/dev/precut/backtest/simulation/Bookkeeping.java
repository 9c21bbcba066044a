package dev.precut.backtest.simulation;

import dev.precut.solver.plant.Planning;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.ProfitBreakdown;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A simulated plant's stock, and what it has earned and spent. */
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
  private final List<String> names;
  private final Map<Activity, Double> hours = new EnumMap<>(Activity.class);
  private double operatingCost;
  private double margin;
  private double idleCost;

  Bookkeeping(Plant plant, Map<String, Double> inventory) {
    this.plant = plant;
    names = plant.products().stream().map(Product::name).toList();
    stock = names.stream().mapToDouble(name -> inventory.getOrDefault(name, 0.0)).toArray();
  }

  /** Returns the stock by product. */
  Map<String, Double> inventory() {
    Map<String, Double> inventory = new LinkedHashMap<>();
    names.forEach(name -> inventory.put(name, stock[inventory.size()]));
    return inventory;
  }

  void spend(Activity activity, double spent, Plant line) {
    hours.merge(activity, spent, Double::sum);
    if (activity == Activity.IDLE) {
      idleCost += spent * line.planning().map(Planning::idleCost).orElse(0.0);
    }
  }

  /** Makes an amount at a line's own cost, or what the tank has room for, and returns that. */
  double make(Product product, double amount, double tank) {
    int index = names.indexOf(product.name());
    double made = Math.min(amount, Math.max(0, tank - stock[index]));
    stock[index] += made;
    operatingCost += product.operatingCost() * made;
    margin += (product.price() - product.operatingCost()) * made;
    return made;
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
        hours.getOrDefault(Activity.CHANGING, 0.0) + hours.getOrDefault(Activity.CLEANING, 0.0),
        due > 0 ? onTime / due : null,
        due > 0 && book ? lateUnitHours / due : null,
        due > 0 && !book ? worstMiss : null);
  }
}
