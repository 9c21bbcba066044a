package dev.precut.solver.plant;

import dev.precut.solver.text.sheet.OrderSettings;
import java.util.List;

/** The rules of a plant that is planned from an order book. Indices follow the plant's products. */
public final class Planning {
  /** The most products. */
  public static final int MAX_PRODUCTS = 200;

  /** The most dispatches within the horizon. */
  public static final int MAX_DISPATCHES = 400;

  /** The most orders in a book. */
  public static final int MAX_ORDERS = 5000;

  /** What the plant file says of one product. */
  record Terms(
      double holdingCost,
      double lateCost,
      double minRunHours,
      double maxStock,
      double surplusValue) {}

  private final Dispatch dispatch;
  private final double idleCost;
  private final double frozenHours;
  private final double changeThreshold;
  private final List<Terms> terms;
  private final double[] transitionHours;
  private final OrderSettings orderFile;

  Planning(
      Dispatch dispatch,
      double idleCost,
      double frozenHours,
      double changeThreshold,
      List<Terms> terms,
      double[] transitionHours,
      OrderSettings orderFile) {
    this.orderFile = orderFile;
    this.dispatch = dispatch;
    this.idleCost = idleCost;
    this.frozenHours = frozenHours;
    this.changeThreshold = changeThreshold;
    this.terms = terms;
    this.transitionHours = transitionHours;
  }

  /** Returns when goods leave. */
  public Dispatch dispatch() {
    return dispatch;
  }

  /** Internal. Returns how order files are read, which is no part of the fingerprint. */
  @SuppressWarnings("exports")
  public OrderSettings orderFile() {
    return orderFile;
  }

  /** Returns the cost of an idle hour on a product, outside transitions and downtime. */
  public double idleCost() {
    return idleCost;
  }

  /** Returns the hours after an event within which the previous schedule's campaigns are kept. */
  public double frozenHours() {
    return frozenHours;
  }

  /** Returns what another sequence must earn beyond the previous one to replace it. */
  public double changeThreshold() {
    return changeThreshold;
  }

  /** Returns the cost of one unit in stock for an hour. */
  public double holdingCost(int product) {
    return terms.get(product).holdingCost();
  }

  /** Returns the cost of one unit that is an hour late, for an order that gives none. */
  public double lateCost(int product) {
    return terms.get(product).lateCost();
  }

  /** Returns the hours that a campaign must produce before the line may leave it. */
  public double minRunHours(int product) {
    return terms.get(product).minRunHours();
  }

  /** Returns the size of the product's tank; infinite where there is no limit. */
  public double maxStock(int product) {
    return terms.get(product).maxStock();
  }

  /** Returns the value of one unit in stock after the last dispatch. */
  public double surplusValue(int product) {
    return terms.get(product).surplusValue();
  }

  /**
   * Returns the hours of a transition in a table plant, or its least hours in a plant with
   * equations; zero where the file gives none.
   */
  public double transitionHours(int from, int to) {
    return transitionHours[from * terms.size() + to];
  }
}
