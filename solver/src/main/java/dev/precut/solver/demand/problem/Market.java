package dev.precut.solver.demand.problem;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;

/**
 * What an hour on each product is worth for one event: Eq. 12, 13 and 17 with the sales and the
 * inventory solved out.
 *
 * <p>Stock costs money for every slot that it is held. So a product is best made in the last slot
 * that holds it, and sold as early as the rules allow. Its profit is then piecewise linear in its
 * hours: first the <i>need</i>, which demand calls for; then a <i>swap</i>, in which new product
 * replaces stock that would be held from the start; then the <i>surplus</i>, up to any cap on
 * sales.
 */
public final class Market {
  /** Stock within this share of the demand meets it. */
  public static final double ROUNDING = 1e-9;

  private final int products;
  private final double hoursLeft;

  private final double stockProfit;

  private final double[] needHours;
  private final double[] swapHours;
  private final double[] surplusHours;

  /** For each product, the value that an hour of need delivers. */
  private final double[] urgency;

  private final double tie;

  private final CompleteDisturbance event;
  private final Plant plant;
  private final double[] margin;
  private final double[] holding;

  /** Works out the market of an event. */
  public Market(CompleteDisturbance event) {
    this.event = event;
    plant = event.plant();
    products = plant.products().size();
    hoursLeft = event.hoursLeft();
    needHours = new double[products];
    swapHours = new double[products];
    surplusHours = new double[products];
    urgency = new double[products];
    margin = new double[products];
    holding = new double[products];
    double highestPrice = 0;
    for (Product product : plant.products()) {
      highestPrice = Math.max(highestPrice, product.price());
    }
    double profit = 0;
    double mostUrgent = 0;
    for (int i = 0; i < products; i++) {
      Product product = plant.products().get(i);
      double demand = event.due(i);
      double stock = event.inventory(i);
      double need = demand - stock > ROUNDING * demand ? demand - stock : 0;
      double room = Math.max(need, mostSales(i) - stock);
      double swap = plant.sellEarly() ? Math.min(demand, room) - need : 0;
      needHours[i] = need / product.rate();
      swapHours[i] = swap / product.rate();
      surplusHours[i] = (room - need - swap) / product.rate();
      // Demand for a product without a price must still be met where it can be.
      urgency[i] =
          product.rate() * (highestPrice > 0 ? Math.max(product.price(), 1e-6 * highestPrice) : 1);
      mostUrgent = Math.max(mostUrgent, urgency[i]);
      margin[i] = product.rate() * (product.price() - product.operatingCost());
      holding[i] = product.rate() * plant.inventoryCost();
      double sold = Math.min(stock, mostSales(i));
      double held = plant.sellEarly() ? Math.min(demand, stock) : sold;
      profit +=
          product.price() * sold
              - plant.inventoryCost() * (held * (products - 1) + (stock - sold) * products);
    }
    stockProfit = profit;
    tie = 1e-12 * hoursLeft * mostUrgent;
  }

  /** Returns the number of products. */
  public int products() {
    return products;
  }

  /** Returns the hours that a schedule fills. */
  public double hoursLeft() {
    return hoursLeft;
  }

  /** Returns the profit from the stock alone. */
  public double stockProfit() {
    return stockProfit;
  }

  /** Returns the value by which two shortfalls may differ and still be equal. */
  public double tie() {
    return tie;
  }

  /** Returns the hours in which new product can replace stock. */
  public double swapHours(int product) {
    return swapHours[product];
  }

  /** Returns the hours of surplus that may be sold. */
  public double surplusHours(int product) {
    return surplusHours[product];
  }

  /** Returns the event. */
  public CompleteDisturbance event() {
    return event;
  }

  /** Returns the most of a product that may be sold, which is never below its demand. */
  public double mostSales(int product) {
    return event.mostSales(product);
  }

  /** Returns the hours that a product must be made for to meet its demand. */
  public double needHours(int product) {
    return needHours[product];
  }

  /** Returns the value that an hour of a product's need delivers. */
  public double urgency(int product) {
    return urgency[product];
  }

  /** Returns whether the plant may idle on a product, which is so where its sales are capped. */
  public boolean mayIdle(int product) {
    return Double.isFinite(surplusHours[product]);
  }

  public double changeoverCost(int from, int to) {
    return plant.changeoverCost(from, to);
  }

  public double needSlope(int product, int slot) {
    return margin[product] - holding[product] * (products - 1 - slot);
  }

  public double swapSlope(int product, int slot) {
    return margin[product] + holding[product] * slot;
  }

  public double surplusSlope(int product, int slot) {
    return plant.sellEarly() ? margin[product] : needSlope(product, slot);
  }

  /**
   * Returns the most that making a product in a slot adds, its whole need included, if each hour
   * costs a price.
   */
  public double worthAt(double price, int product, int slot) {
    return (needSlope(product, slot) - price) * needHours[product]
        + Math.max(0, swapSlope(product, slot) - price) * Math.min(swapHours[product], hoursLeft)
        + Math.max(0, surplusSlope(product, slot) - price)
            * Math.min(surplusHours[product], hoursLeft)
        + (mayIdle(product) ? Math.max(0, -price) * hoursLeft : 0);
  }
}
