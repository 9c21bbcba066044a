package dev.precut.historian.estimate;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.verdict.Misfit;
import java.nio.ByteBuffer;

/**
 * Decides how far to believe one tag, from its innovations: how far its readings lie from what the
 * filter expected.
 */
final class Sensor {
  static final int FORMAT_1_BYTES = 2 + 4 * Double.BYTES;
  static final int BYTES = FORMAT_1_BYTES + 1 + 3 * Double.BYTES + Misfit.BYTES;

  /** The noise of a tag that states none, as a share of its scale. */
  private static final double EXACT = 1e-6;

  /** A sensor is quantised if more than this share of its recent values were repeated. */
  private static final double QUANTISED = 0.08;

  private static final double RECENT_VALUES = 20;

  /** The misfit fades over a horizon, but not below this many readings. */
  private static final int MISFIT_READINGS = 50;

  /** How far the free run has been from the readings. */
  final Misfit misfit;

  private final Tag tag;
  private final PlantModel model;
  private final KalmanFilter filter;
  private final Gauge gauge;
  private final ModelError error;

  /** The outliers in a row, negative below the estimate. */
  private int outliers;

  /** Whether a reading has agreed with the estimate yet. Until then the guess counts for less. */
  private boolean confirmed;

  private double lastUsed = Double.NaN;
  private boolean repeating;
  private double repeatedShare = 0.5;

  Sensor(Tag tag, PlantModel model, KalmanFilter filter) {
    this.tag = tag;
    this.model = model;
    this.filter = filter;
    gauge = filter.attach(tag);
    error = new ModelError(model, filter, gauge);
    misfit = new Misfit(tag.noise());
  }

  /** Lets some hours pass. */
  void pass(double hours) {
    error.pass(hours, noise());
    if (misfit.count() > MISFIT_READINGS) {
      misfit.fade(
          Math.max(
              MISFIT_READINGS / misfit.count(), Math.exp(-hours / model.plant.horizonHours())));
    }
  }

  /** Takes a reading of a state, an output or a parameter. */
  Belief measure(double reading) {
    double shown = tag.range().clamp(reading);
    error.arrive();
    Belief belief = judge(shown);
    double free = tag.range().clamp(gauge.expected(filter.freeRun, filter.time));
    if ((belief == Belief.USED || belief == Belief.STEP) && Double.isFinite(free)) {
      misfit.add(shown, free);
    }
    return belief;
  }

  private Belief judge(double reading) {
    double innovation = reading - gauge.expected(filter.mean, filter.time);
    int end = tag.range().end(reading);
    if (end * innovation < 0) {
      // The sensor says "at least", and the estimate is more.
      outliers = 0;
      return Belief.USED;
    }
    double noise = noise();
    double variance = noise * noise + Math.pow(gauge.blur(filter.mean, filter.time), 2);
    double unsure = filter.covariance.variance(gauge.slopes(filter.mean, filter.time));
    double surprise = innovation / Math.sqrt(unsure + variance);
    boolean stuck = end == 0 && seemsStuck(reading);
    boolean outlier = Math.abs(surprise) > Estimator.GATE;
    if (!Double.isFinite(surprise) || (stuck && outlier)) {
      return Belief.IGNORED;
    }
    Belief belief = Belief.USED;
    if (outlier) {
      int side = surprise > 0 ? 1 : -1;
      outliers = outliers * side > 0 ? outliers + side : side;
      boolean doubtful = confirmed && tag.noise() > 0;
      if (doubtful && Math.abs(outliers) < Estimator.LASTING) {
        return Belief.DOUBTED;
      }
      believeStep(innovation, noise);
      belief = doubtful ? Belief.STEP : Belief.USED;
    } else if (!stuck) {
      confirmed = true;
      error.learn(surprise, noise);
    }
    outliers = 0;
    lastUsed = reading;
    filter.correct(gauge, reading, variance);
    return belief;
  }

  /**
   * Notes a reading, and returns whether it is a repeat from a sensor that hardly ever gives one.
   */
  private boolean seemsStuck(double reading) {
    if (reading != lastUsed) {
      repeatedShare += ((repeating ? 1 : 0) - repeatedShare) / RECENT_VALUES;
    }
    repeating = reading == lastUsed;
    return repeating && repeatedShare < QUANTISED && tag.staleAfter() != null && tag.noise() > 0;
  }

  /**
   * Takes a reading of a noisy input. Inputs do jump, so an outlier at once makes the input unsure
   * without moving it, and the next reading settles it, together with the states that it drove.
   */
  Belief measureInput(double reading, double sinceHours) {
    int input = model.index(tag);
    double noise = tag.noise() * tag.noise();
    double jump = reading - filter.mean[input];
    if (Math.abs(jump) > Estimator.GATE * Math.sqrt(filter.covariance.variance(input) + noise)) {
      filter.widenForTiming(input, reading, sinceHours);
      filter.covariance.add(input, 100 * jump * jump);
      filter.covariance.limit();
      if (outliers == 0) {
        outliers = 1;
        return Belief.DOUBTED;
      }
    }
    boolean moving =
        outliers > 0 && Math.abs(reading - lastUsed) > Estimator.GATE * Math.sqrt(2 * noise);
    outliers = moving ? 1 : 0;
    lastUsed = reading;
    filter.correct(gauge, reading, noise);
    return moving ? Belief.STEP : Belief.USED;
  }

  /** Notes the value from which the filter starts. */
  void start(double reading) {
    lastUsed = reading;
  }

  private void believeStep(double innovation, double noise) {
    if (tag.role() == Tag.Role.PARAMETER) {
      int parameter = model.index(tag);
      filter.fix(parameter, filter.mean[parameter] + innovation);
      filter.covariance.add(parameter, innovation * innovation);
    } else {
      error.believeStep(innovation, noise);
    }
  }

  private double noise() {
    if (tag.noise() > 0) {
      return tag.noise();
    }
    double[] slopes = model.slopes(gauge.quantity, filter.mean);
    double scale = 0;
    for (int i = 0; i < model.width; i++) {
      scale += Math.abs(slopes[i]) * model.scales[i];
    }
    return EXACT * scale;
  }

  void write(ByteBuffer out) {
    out.put((byte) outliers).put((byte) (confirmed ? 1 : 0));
    error.write(out);
    out.putDouble(lastUsed).put((byte) (repeating ? 1 : 0)).putDouble(repeatedShare);
    misfit.write(out);
  }

  void read(ByteBuffer in, int format) {
    outliers = in.get();
    confirmed = in.get() != 0;
    error.read(in, format);
    lastUsed = in.getDouble();
    if (format > 1) {
      repeating = in.get() != 0;
      repeatedShare = in.getDouble();
      misfit.read(in);
    }
  }
}
