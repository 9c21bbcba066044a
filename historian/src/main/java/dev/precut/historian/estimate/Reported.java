package dev.precut.historian.estimate;

import dev.precut.solver.schedule.Disturbance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The estimate as events give it. Each new value of an offset, a slow state or a parameter makes
 * the solver work its transitions out again, and moves the recipes. So the last one stands until
 * the estimate is a standard deviation away from it, and a new one has no more digits than are
 * known.
 *
 * <p>Readings often fix only a sum of them. So they are settled in turn, each given those before
 * it. The offsets come first, and whatever they may leave unexplained falls to the parameters.
 */
final class Reported {
  /** The variables as the last event gave them. */
  final double[] values;

  private final PlantModel model;
  private final KalmanFilter filter;

  Reported(PlantModel model, KalmanFilter filter) {
    this.model = model;
    this.filter = filter;
    values = model.at(model.plant.products().get(0));
  }

  /** Sets an event's states, parameters and offsets. */
  void describe(Disturbance.Builder event, Map<String, Double> exactParameters) {
    double[] mean = filter.mean.clone();
    Covariance covariance = filter.covariance.copy();
    Map<String, Double> offsets = new LinkedHashMap<>();
    for (String name : model.offsets) {
      if (model.plant.withOffsets().contains(name)) {
        offsets.put(name, settle(model.offset(name), mean, covariance));
      }
    }
    offsets.values().removeIf(offset -> offset == 0);
    Map<String, Double> state = new LinkedHashMap<>();
    for (int i = 0; i < model.states; i++) {
      int offset = model.offset(model.names.get(i));
      state.put(
          model.names.get(i),
          model.clamp(i, offset < 0 ? mean[i] : filter.mean[i] + filter.mean[offset]));
    }
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int i = 0; i < model.width; i++) {
      if (model.isSlow(i)) {
        state.put(model.names.get(i), model.clamp(i, settle(i, mean, covariance)));
      } else if (i >= model.firstParameter && model.scales[i] > 0) {
        parameters.put(model.names.get(i), settle(i, mean, covariance));
      }
    }
    exactParameters.forEach(parameters::putIfAbsent);
    event.state(state).parameters(parameters).offsets(offsets);
  }

  /** Returns a variable's value for the event, and conditions the others on it. */
  private double settle(int i, double[] mean, Covariance covariance) {
    double variance = covariance.variance(i);
    double deviation = Math.sqrt(variance);
    if (Math.abs(mean[i] - values[i]) > deviation) {
      values[i] = rounded(mean[i], Math.min(deviation, Math.abs(mean[i])) / 2);
    }
    if (variance > 0) {
      double[] row = covariance.row(i);
      double weight = (values[i] - mean[i]) / variance;
      for (int j = 0; j < mean.length; j++) {
        mean[j] += row[j] * weight;
      }
      model.clamp(mean);
      covariance.add(row, -1 / variance);
    }
    return values[i];
  }

  /** Rounds to 1, 2 or 5 times a power of ten, whichever is the largest within the precision. */
  private static double rounded(double value, double precision) {
    if (precision <= 1e-12 * Math.abs(value)) {
      return value;
    }
    BigDecimal first = new BigDecimal(precision, new MathContext(1, RoundingMode.DOWN));
    int digit = first.unscaledValue().intValue();
    BigDecimal step = BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), first.scale());
    return BigDecimal.valueOf(value)
        .divide(step, 0, RoundingMode.HALF_EVEN)
        .multiply(step)
        .doubleValue();
  }
}
