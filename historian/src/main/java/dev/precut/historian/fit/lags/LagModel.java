package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.Estimate;
import dev.precut.historian.fit.squares.Evidence;
import dev.precut.historian.fit.squares.LeastSquares;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import java.util.ArrayList;
import java.util.List;

/**
 * One measured quantity as a base value plus some inputs' effects, fitted.
 *
 * @param sensor the first of the tags that measure it
 */
record LagModel(
    Trend sensor, List<Effect> effects, Estimate estimate, Evidence.Jackknife jackknife) {
  /** Fits the effects, from their values, to a recording that has readings of one quantity. */
  static LagModel fit(Trends trends, double base, List<Effect> from) {
    List<Unknown> constants = new ArrayList<>(List.of(Unknown.of(base, Double.POSITIVE_INFINITY)));
    from.forEach(effect -> constants.addAll(effect.constants()));
    var fit = LeastSquares.of(new LagRun(trends, from, false), constants);
    Estimate estimate = fit.minimise();
    return new LagModel(
        trends.sensors().get(0),
        effects(from, estimate),
        estimate,
        fit.evidence().jackknife(estimate.constants));
  }

  private static List<Effect> effects(List<Effect> forms, Estimate estimate) {
    List<Effect> effects = new ArrayList<>();
    for (int k = 0; k < forms.size(); k++) {
      int first = 1 + k * Effect.CONSTANTS;
      List<Unknown> own = estimate.constants.subList(first, first + Effect.CONSTANTS);
      effects.add(Effect.of(forms.get(k).input(), own));
    }
    return effects;
  }

  /** Returns this as fitted from a steady state, as in a step test, unless that is refuted. */
  LagModel restingIfLikely(Trends trends) {
    Estimate resting = LeastSquares.restingIfLikely(estimate, new LagRun(trends, effects, true));
    return new LagModel(sensor, effects(effects, resting), resting, jackknife);
  }

  /** Returns the part of a recording that measures a quantity. */
  static Trends of(String quantity, Trends trends) {
    return trends.keeping((tag, hour) -> tag.target().equals(quantity));
  }

  String name() {
    return sensor.tag.target();
  }

  double base() {
    return estimate.values()[0];
  }

  /** Returns the number of its constants. */
  int freedom() {
    return (int) estimate.constants.stream().filter(Unknown::isFree).count();
  }

  /** Returns the gain from an input; zero if it has no effect. */
  double gain(Trend input) {
    return effects.stream()
        .filter(effect -> effect.input().tag.equals(input.tag))
        .mapToDouble(effect -> effect.gain().value())
        .sum();
  }

  /** Returns whether it does better than another on blocks of readings that are left out. */
  boolean predictsBetterThan(LagModel other) {
    return estimate.ratioOf(other.estimate) * other.jackknife.optimism() > jackknife.optimism();
  }

  List<Prediction> predict(Trends trends) {
    return Prediction.of(new LagRun(of(name(), trends), effects, false), estimate.values());
  }
}
