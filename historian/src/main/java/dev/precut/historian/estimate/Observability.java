package dev.precut.historian.estimate;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds what the tags cannot reveal. With the equations linearised at a product's steady state, the
 * readings determine the span of H, HA, HA², ..., and a variable is revealed if it lies in it.
 */
public final class Observability {
  /** Well above the rounding of the slopes. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final double REVEALED = 1e-3;

  private Observability() {}

  /** Returns each state and tracked parameter that is hidden, with the products on which it is. */
  public static Map<String, List<String>> hidden(Plant plant, TagMap map) {
    var model = new PlantModel(plant, map);
    Map<String, List<String>> hidden = new LinkedHashMap<>();
    model.names.forEach(name -> hidden.put(name, new ArrayList<>()));
    for (Product product : plant.products()) {
      List<double[]> basis = revealed(model, map, model.at(product));
      for (int i = 0; i < model.width; i++) {
        double[] unit = new double[model.width];
        unit[i] = 1;
        if (model.scales[i] > 0 && remainder(unit, basis) > REVEALED) {
          Objects.requireNonNull(hidden.get(model.names.get(i))).add(product.name());
        }
      }
    }
    hidden.values().removeIf(List::isEmpty);
    return hidden;
  }

  /** Returns an orthonormal basis of the span in scaled variables, by Arnoldi's method. */
  private static List<double[]> revealed(PlantModel model, TagMap map, double[] values) {
    int n = model.width;
    double[] jacobian = model.jacobian(values);
    List<double[]> basis = new ArrayList<>();
    for (Tag tag : map.tags()) {
      if (tag.role().inModel()) {
        double[] row = Arrays.copyOf(model.slopes(tag.target(), values), n);
        for (int j = 0; j < n; j++) {
          row[j] *= model.scales[j];
        }
        extend(basis, row);
      }
    }
    for (int next = 0; next < basis.size() && basis.size() < n; next++) {
      double[] row = new double[n];
      for (int i = 0; i < model.states; i++) {
        for (int j = 0; j < n; j++) {
          row[j] += basis.get(next)[i] / model.scales[i] * jacobian[i * n + j] * model.scales[j];
        }
      }
      extend(basis, row);
    }
    return basis;
  }

  private static void extend(List<double[]> basis, double[] row) {
    double length = Math.sqrt(Covariance.dot(row, row));
    double remainder = remainder(row, basis);
    if (remainder > NEGLIGIBLE * length) {
      basis.add(Arrays.stream(row).map(entry -> entry / remainder).toArray());
    }
  }

  /**
   * Takes the basis out of a vector, twice against rounding, and returns the length that is left.
   */
  private static double remainder(double[] vector, List<double[]> basis) {
    for (int pass = 0; pass < 2; pass++) {
      for (double[] unit : basis) {
        double along = Covariance.dot(vector, unit);
        for (int j = 0; j < vector.length; j++) {
          vector[j] -= along * unit[j];
        }
      }
    }
    return Math.sqrt(Covariance.dot(vector, vector));
  }
}
