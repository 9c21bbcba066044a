package dev.precut.historian.estimate;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/**
 * Learns how wrong the model is about what one sensor measures, and makes the filter as unsure.
 *
 * <p>The model is trusted until readings keep to one side of it (Page's cumulative sums). From then
 * on its error is a random walk: of the offset, or without one of the states. The walk's speed
 * follows the squared surprises, which settles it where readings scatter just as predicted.
 */
final class ModelError {
  /** In standard deviations: a false alarm in about 10,000 readings. */
  private static final double SLACK = 0.5;

  private static final double ALARM = 8;

  /** A model that has been wrong before needs less. */
  private static final double NEXT_ALARM = 6;

  /**
   * The walk's variance per reading as a share of the noise's: at first, when it is dropped, and at
   * most.
   */
  private static final double FIRST_LOOSENESS = 2e-3;

  private static final double LEAST_LOOSENESS = 1e-5;
  private static final double MOST_LOOSENESS = 1e12;

  /** What an alarm multiplies that by, and the variance of a drifting parameter. */
  private static final double LOOSENING = 5;

  private static final double PARAMETER_LOOSENING = 100;

  /** The step of its logarithm for a unit of squared surprise, and its fall with each reading. */
  private static final double ADAPTATION = 0.08;

  private static final double DECAY = 0.002;

  /** The share of a large squared surprise that goes into the walk at once. */
  private static final double SHARE_OF_SURPRISE = 0.2;

  private static final double LARGE_SURPRISE = 3;

  /** A state that settles within so many readings shows its offset directly. */
  private static final double DIRECT_READINGS = 10;

  /** For a slower state, how much further the offset walks for each reading more, and at most. */
  private static final double LEAD = 0.3;

  private static final double MOST_LEAD = 40;

  /** That walk is held to these shares of the noise and of the offset, or recipes would swing. */
  private static final double LEAD_OF_NOISE = 0.1;

  private static final double LEAD_OF_OFFSET = 0.15;

  /**
   * Parameters should leave the least offset that they can. So once in about this many readings, it
   * is as if the offset had been measured as zero, give or take its size.
   */
  private static final double READINGS_AN_OFFSET = 200;

  /** What else may have jumped with a state, as a share of that jump. */
  private static final double OTHER_STATES = 0.3;

  private final PlantModel model;
  private final KalmanFilter filter;
  private final Gauge gauge;
  private double above;
  private double below;

  /** The walk's variance per hour, as a share of the noise's. */
  private double looseness;

  private double hoursSinceReading;
  private double usualHours;

  ModelError(PlantModel model, KalmanFilter filter, Gauge gauge) {
    this.model = model;
    this.filter = filter;
    this.gauge = gauge;
  }

  /** Allows for what the model may have missed in some hours. */
  void pass(double hours, double noise) {
    hoursSinceReading += hours;
    if (looseness == 0) {
      return;
    }
    double deviation = Math.sqrt(looseness * hours) * noise;
    if (gauge.offset < 0) {
      filter.widenAlong(gauge, deviation);
    } else {
      filter.covariance.add(gauge.offset, deviation * deviation);
      double most =
          Math.min(
              noise, LEAD_OF_NOISE * noise + LEAD_OF_OFFSET * Math.abs(filter.mean[gauge.offset]));
      filter.widenOffset(gauge, Math.min(lead() * deviation, most * Math.sqrt(hours / usualHours)));
    }
  }

  /** Notes that a reading has come. */
  void arrive() {
    usualHours += (usualHours == 0 ? 1 : 0.1) * (hoursSinceReading - usualHours);
    hoursSinceReading = 0;
  }

  /**
   * A slow response shows a wrong steady state only as a slightly wrong rate. So its offset may
   * walk further than the readings do, and is learnt before the line has drifted there.
   */
  private double lead() {
    int i = model.names.indexOf(gauge.quantity);
    if (i < 0) {
      return 0;
    }
    double readings = 1 / Math.abs(model.jacobian(filter.mean)[i * model.width + i] * usualHours);
    return Math.min(MOST_LEAD, LEAD * Math.max(0, readings - DIRECT_READINGS));
  }

  /** Learns from how many standard deviations a reading lay above its prediction. */
  void learn(double surprise, double noise) {
    looseness *= Math.exp(ADAPTATION * (surprise * surprise - 1) - DECAY);
    if (looseness * usualHours < LEAST_LOOSENESS) {
      looseness = 0;
    } else if (Math.abs(surprise) > LARGE_SURPRISE && !parametersFirst() && lead() == 0) {
      looseness +=
          SHARE_OF_SURPRISE * (surprise * surprise - LARGE_SURPRISE * LARGE_SURPRISE) / usualHours;
    }
    if (gauge.offset >= 0 && looseness > 0 && model.firstParameter < model.width) {
      double offset = filter.mean[gauge.offset];
      filter.drawToZero(gauge.offset, READINGS_AN_OFFSET * (offset * offset + noise * noise));
    }
    above = Math.max(0, above + surprise - SLACK);
    below = Math.max(0, below - surprise - SLACK);
    if (Math.max(above, below) > (looseness == 0 ? ALARM : NEXT_ALARM)) {
      filter.widenAlong(gauge, noise);
      doubt(noise, PARAMETER_LOOSENING, 0);
    }
  }

  /**
   * A step's cause is unknown: any state may have jumped, and any parameter or the offset changed.
   */
  void believeStep(double innovation, double noise) {
    filter.widenStates(OTHER_STATES * filter.widenAlong(gauge, 3 * innovation) / 3);
    // One step is an upset. Another says that the model cannot keep up.
    double walk =
        looseness == 0 || parametersFirst()
            ? 0
            : SHARE_OF_SURPRISE / 2 * Math.pow(innovation / noise, 2);
    doubt(innovation, Double.MAX_VALUE, walk);
  }

  /**
   * Returns whether what drifts is still asked to explain the error. That ends once the walk is as
   * large as the noise, or a wrong model would drive the parameters far off.
   */
  private boolean parametersFirst() {
    return looseness * usualHours < 1 && IntStream.range(0, model.width).anyMatch(model::wanders);
  }

  private void doubt(double offsetDeviation, double parameterFactor, double leastWalk) {
    if (parametersFirst()) {
      filter.widenParameters(parameterFactor);
    } else if (gauge.offset >= 0) {
      filter.widenOffset(gauge, offsetDeviation);
    }
    if (usualHours > 0) {
      double walk =
          Math.max(LOOSENING * looseness * usualHours, Math.max(FIRST_LOOSENESS, leastWalk));
      looseness = Math.min(MOST_LOOSENESS, walk) / usualHours;
    }
    above = 0;
    below = 0;
  }

  void write(ByteBuffer out) {
    out.putDouble(above).putDouble(below).putDouble(looseness);
    out.putDouble(hoursSinceReading).putDouble(usualHours);
  }

  /** Format 1 knew no intervals, so its walk is learnt anew. */
  void read(ByteBuffer in, int format) {
    above = in.getDouble();
    below = in.getDouble();
    double stored = in.getDouble();
    if (format > 1) {
      looseness = stored;
      hoursSinceReading = in.getDouble();
      usualHours = in.getDouble();
    }
  }
}
