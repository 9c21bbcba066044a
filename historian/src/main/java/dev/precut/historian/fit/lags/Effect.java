package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.trend.Trend;
import dev.precut.solver.text.TextTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * How one input moves one measured quantity. An inner lag or a dead time that it does without is
 * held at zero.
 *
 * @param input the trend that it was fitted on
 */
record Effect(Trend input, Unknown gain, Unknown lag, Unknown inner, Unknown dead) {
  static final int CONSTANTS = 4;
  static final Unknown NONE = Unknown.of(0, 1).held();

  static Effect of(Trend input, List<Unknown> constants) {
    return new Effect(
        input, constants.get(0), constants.get(1), constants.get(2), constants.get(3));
  }

  static DoubleSummaryStatistics range(Trend trend) {
    return Arrays.stream(trend.values).filter(Double::isFinite).summaryStatistics();
  }

  static double span(Trend trend) {
    return range(trend).getMax() - range(trend).getMin();
  }

  /** Returns a round value in the middle of an input's range, at which it has no effect. */
  static double centre(Trend input) {
    return rounded(range(input).getMin() + span(input) / 2, span(input) / 10);
  }

  /** Returns a number without the digits that are finer than a step's first, if that is above 0. */
  static double rounded(double value, double step) {
    double unit = Math.pow(10, Math.floor(Math.log10(step)));
    return step > 0
        ? Double.parseDouble(TextTable.significant(Math.rint(value / unit) * unit, 10))
        : value;
  }

  List<Unknown> constants() {
    return List.of(gain, lag, inner, dead);
  }

  Response response() {
    return new Response(lag.value(), inner.value(), dead.value());
  }

  /** Returns this with an inner lag, which takes some time from the lag and from the dead time. */
  Effect withInnerLag() {
    double hours = 0.3 * lag.value();
    return new Effect(
        input,
        gain,
        lag.at(lag.value() - hours / 2),
        lag.at(hours),
        dead.at(dead.value() - hours / 2));
  }

  Effect withoutDeadTime() {
    return new Effect(input, gain, lag, inner, NONE);
  }
}
