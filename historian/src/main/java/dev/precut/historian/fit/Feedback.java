package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * An input that a controller set. It answers the plant's upsets, so a fit tends towards the
 * controller turned round, and may even give a gain the wrong sign.
 *
 * <p>The mark of a controller is that an input follows the sensor's noise, which no plant's input
 * can otherwise know. Second differences leave little of a trend but its noise.
 *
 * @param correlation between the sensor's noise and the input's answer, which opposes a true gain
 */
record Feedback(Tag input, Tag sensor, double correlation) {
  private static final double STRONG = 0.6;
  private static final int FEWEST_READINGS = 50;

  /** Returns each pair of an input and a sensor that it follows, at once or a reading later. */
  static List<Feedback> in(Trends trends, List<Prediction> predictions) {
    List<Feedback> loops = new ArrayList<>();
    for (Trend input : trends.held(Tag.Role.INPUT)) {
      for (Prediction prediction : predictions) {
        double now = correlation(input, prediction, 0);
        double later = correlation(input, prediction, 1);
        double strongest = Math.abs(now) > Math.abs(later) ? now : later;
        if (Math.abs(strongest) > STRONG) {
          loops.add(new Feedback(input.tag, prediction.tag(), strongest));
        }
      }
    }
    return loops;
  }

  String warning() {
    return "%s follows %s, as under a controller. That bends the fit unless the set point moved far. Check it by a step test on manual, or make the set point the input."
        .formatted(input.name(), sensor.name());
  }

  /** Refuses a gain from the input to the sensor that has the controller's sign. */
  void check(double gain) {
    if (gain * correlation > 0) {
      throw new BadInputException(
          "%s moved only to hold %s, so the readings show the controller and not the plant. A step test is needed: move the set point, or the input on manual. Nothing was written."
              .formatted(input.name(), sensor.name()));
    }
  }

  private static double correlation(Trend input, Prediction prediction, int readingsLater) {
    double[] hours = prediction.readings().hours;
    double[] read = prediction.readings().values;
    double[] model = prediction.model().values;
    var line = new SimpleRegression();
    for (int i = 2, j = i + readingsLater; j < hours.length; i++, j++) {
      line.addData(
          read[i] - model[i] - 2 * (read[i - 1] - model[i - 1]) + read[i - 2] - model[i - 2],
          input.at(hours[j]) - 2 * input.at(hours[j - 1]) + input.at(hours[j - 2]));
    }
    return line.getN() >= FEWEST_READINGS ? line.getR() : 0;
  }
}
