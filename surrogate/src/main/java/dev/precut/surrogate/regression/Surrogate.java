package dev.precut.surrogate.regression;

import java.util.Arrays;

/** A trained model of solve time, of any {@link Regressor}. Immutable and thread-safe. */
public final class Surrogate {
  private static final String SETTLED = "settled";

  private final Regressor regressor;
  private final Scaling scaling;
  private final Candidates candidates;
  private final Weights weights;
  private final Surface surface;

  /** The candidate that it always chooses; negative where it predicts. */
  private final int settled;

  private Surrogate(Regressor regressor, Scaling scaling, Candidates candidates, Weights weights) {
    this.regressor = regressor;
    this.scaling = scaling;
    this.candidates = candidates;
    this.weights = weights;
    this.surface = regressor.surface(weights, scaling.width(), candidates);
    this.settled = weights.has(SETTLED) ? (int) weights.get(SETTLED, 1)[0] : -1;
    if (settled >= candidates.size()) {
      throw new IllegalArgumentException("it has settled on a candidate that it does not have");
    }
    if (!Arrays.stream(surface.logMicros(new double[scaling.width()])).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("its predictions for an average event are not numbers");
    }
  }

  /**
   * Puts a model together from its stored parts.
   *
   * @throws IllegalArgumentException if they do not fit each other
   */
  public static Surrogate restore(
      Regressor regressor, Scaling scaling, Candidates candidates, Weights weights) {
    return new Surrogate(regressor, scaling, candidates, weights);
  }

  /** Returns the predicted natural logarithm of the time in microseconds, for each candidate. */
  public double[] logMicros(double[] features) {
    return surface.logMicros(scaling.apply(features));
  }

  /** Returns the number of cuts with the least predicted time (Eq. 7); the largest of equals. */
  public int best(double[] features) {
    if (settled >= 0) {
      return candidates.get(settled);
    }
    double[] times = logMicros(features);
    int best = times.length - 1;
    for (int i = best - 1; i >= 0; i--) {
      if (times[i] < times[best]) {
        best = i;
      }
    }
    return candidates.get(best);
  }

  /** Returns this model, but always choosing one candidate, which spares the prediction. */
  public Surrogate settledOn(int cuts) {
    return new Surrogate(
        regressor,
        scaling,
        candidates,
        Weights.of(weights.asMap()).put(SETTLED, candidates.indexOf(cuts)));
  }

  /** Returns this model, predicting even if it had settled. */
  public Surrogate unsettled() {
    return new Surrogate(
        regressor, scaling, candidates, Weights.of(weights.asMap()).put(SETTLED, -1));
  }

  /** Returns its kind. */
  public Regressor regressor() {
    return regressor;
  }

  /** Returns the scaling of its features. */
  public Scaling scaling() {
    return scaling;
  }

  /** Returns the numbers of cuts that it chooses from. */
  public Candidates candidates() {
    return candidates;
  }

  /** Returns its fitted numbers. */
  public Weights weights() {
    return weights;
  }
}
