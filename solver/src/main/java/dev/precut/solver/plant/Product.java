package dev.precut.solver.plant;

import java.util.List;

/**
 * A product: constant inputs, and the steady state that they hold.
 *
 * @param inputs a value per input, in the plant's order
 * @param steadyState a value per state, in the plant's order
 * @param rate the amount made in an hour; above zero. On a site it is that of the fastest line, and
 *     zero if no line makes it
 * @param maxSales the most that a schedule may sell, stock included, unless demand is higher;
 *     infinite where there is no cap
 */
public record Product(
    String name,
    List<Double> inputs,
    List<Double> steadyState,
    double rate,
    double price,
    double operatingCost,
    double demand,
    double demandSpread,
    double maxSales) {
  /** Copies the lists. */
  public Product {
    inputs = List.copyOf(inputs);
    steadyState = List.copyOf(steadyState);
  }
}
