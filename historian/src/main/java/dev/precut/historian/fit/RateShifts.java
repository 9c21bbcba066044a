package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.WrittenModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds fitted constants that change the production rate. A constant may make up for a missing
 * mechanism and suit the sensors well. If the rate's formula has it too, every campaign gets the
 * wrong length, and no offset corrects that.
 */
final class RateShifts {
  private static final double WORTH_A_WARNING = 0.02;

  private RateShifts() {}

  static List<String> warnings(Plant plant, List<Constant> constants) {
    List<String> warnings = new ArrayList<>();
    WrittenModel equations = plant.written(List.of());
    Dynamics filed = equations.outputs(Map.of());
    for (Constant constant : constants) {
      if (constant.isFitted()) {
        Dynamics fitted = equations.outputs(Map.of(constant.name(), constant.value()));
        double largest = 0;
        for (Product product : plant.products()) {
          double shift = rate(plant, product, fitted) / rate(plant, product, filed) - 1;
          largest = Math.abs(shift) > Math.abs(largest) ? shift : largest;
        }
        if (Math.abs(largest) > WORTH_A_WARNING) {
          warnings.add(
              "the new %s %s productionRate by up to %.0f%%, at the same states and inputs. Check the rate against what the line makes, or leave %s out with --parameters."
                  .formatted(
                      constant.name(),
                      largest > 0 ? "raises" : "lowers",
                      100 * Math.abs(largest),
                      constant.name()));
        }
      }
    }
    return warnings;
  }

  private static double rate(Plant plant, Product product, Dynamics formulas) {
    Stream<Double> delayed =
        plant.deadTimes().stream().map(deadTime -> product.inputs().get(deadTime.input()));
    double[] point =
        Stream.of(product.steadyState().stream(), product.inputs().stream(), delayed)
            .flatMapToDouble(values -> values.mapToDouble(Double::doubleValue))
            .toArray();
    double[] outputs = new double[plant.definitions().size() + 1];
    formulas.rates(point, outputs);
    return outputs[outputs.length - 1];
  }
}
