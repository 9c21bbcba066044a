package dev.precut.solver.schedule;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule was planned from, so that it can be read without the plant file or the event.
 *
 * @param tolerance for each state, the half-width of the band around a product's steady state
 * @param products every product of the plant, in the plant's order
 * @param lines for each line of a site that has equations, its products with their operating points
 */
public record Basis(
    double elapsedHours,
    double horizonHours,
    Map<String, Double> tolerance,
    List<ProductBasis> products,
    Map<String, List<ProductBasis>> lines) {
  /** Copies the collections. */
  public Basis {
    tolerance = Ordered.copyOf(tolerance);
    products = List.copyOf(products);
    lines = Ordered.copyOf(lines);
  }

  /** Makes one for a plant without lines. */
  public Basis(
      double elapsedHours,
      double horizonHours,
      Map<String, Double> tolerance,
      List<ProductBasis> products) {
    this(elapsedHours, horizonHours, tolerance, products, Map.of());
  }

  /**
   * A product's demand and stock at the event, and its operating point.
   *
   * @param spec the lowest and highest value of each state or definition that the grade specifies
   * @param maxStock the size of its tank; null where there is no limit
   */
  public record ProductBasis(
      String product,
      double demand,
      double inventory,
      Map<String, Double> inputs,
      Map<String, Double> steadyState,
      Map<String, List<Double>> spec,
      @Nullable Double maxStock) {
    /** Copies the maps. */
    public ProductBasis {
      inputs = Ordered.copyOf(inputs);
      steadyState = Ordered.copyOf(steadyState);
      spec = Ordered.copyOf(spec);
    }

    /** Makes one with no specification and no tank. */
    public ProductBasis(
        String product,
        double demand,
        double inventory,
        Map<String, Double> inputs,
        Map<String, Double> steadyState) {
      this(product, demand, inventory, inputs, steadyState, Map.of(), null);
    }
  }
}
