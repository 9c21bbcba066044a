package dev.precut.historian.estimate;

import dev.precut.historian.tags.Tag;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Lu;
import dev.precut.solver.dynamics.ode.Pipeline;
import dev.precut.solver.schedule.EarlierInputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A continuous-discrete extended Kalman filter that takes one reading at a time. A step costs an
 * integration and some products of matrices as wide as the model has variables.
 */
final class KalmanFilter {
  /** The equations are linearised anew once a state has moved by this share of its scale. */
  private static final double LINEAR_RANGE = 0.1;

  static final double NANOS_AN_HOUR = 3.6e12;

  private static final double FREE_RUN_ACCURACY = 1e-5;
  private static final int MOST_PIECES = 64;
  private static final double LONGEST_HOURS = 1000;
  private static final int OUTPUT_ITERATIONS = 4;

  /** How far a line that looks steady may be from its steady state, as a share of the scale. */
  private static final double UNSTEADY = 0.02;

  final double[] mean;
  final Covariance covariance;

  /** The variables as the equations alone have them: no reading corrects these states. */
  final double[] freeRun;

  /** In epoch nanoseconds. */
  long time;

  private final PlantModel model;
  private final List<Gauge> delayed = new ArrayList<>();

  KalmanFilter(PlantModel model) {
    this.model = model;
    mean = new double[model.size];
    freeRun = new double[model.size];
    covariance = new Covariance(model);
  }

  /** Returns a tag's gauge, and keeps its samples from now on. */
  Gauge attach(Tag tag) {
    int firstSample = model.width + model.offsets.size() + delayed.size() * Gauge.SAMPLES;
    var gauge = new Gauge(model, tag.target(), tag.delay(), firstSample);
    if (gauge.isDelayed()) {
      delayed.add(gauge);
    }
    return gauge;
  }

  /** Starts at a steady state, which is as unsure as the parameters and slow states make it. */
  void start(double[] steady) {
    int n = model.states;
    System.arraycopy(steady, 0, mean, 0, mean.length);
    double[] jacobian = model.jacobian(mean);
    double[] block = new double[n * n];
    for (int i = 0; i < n; i++) {
      if (model.isSlow(i)) {
        Arrays.fill(jacobian, i * model.width, (i + 1) * model.width, 0);
        jacobian[i * model.width + i] = 1;
      }
      System.arraycopy(jacobian, i * model.width, block, i * n, n);
      covariance.add(i, Math.pow(UNSTEADY * model.scales[i], 2));
    }
    int[] swaps = new int[n];
    boolean regular = Lu.factor(block, n, swaps);
    for (int j = 0; j < model.width; j++) {
      double[] shift = new double[model.size];
      if (regular) {
        for (int i = 0; i < n; i++) {
          shift[i] = j >= n ? -jacobian[i * model.width + j] : i == j ? 1 : 0;
        }
        Lu.solve(block, n, swaps, shift);
      }
      shift[j] = 1;
      covariance.add(shift, model.spreads[j] * model.spreads[j]);
    }
    covariance.limit();
    startSamples();
  }

  /** Takes the tags with a delay to have seen the present all along. */
  void startSamples() {
    for (Gauge gauge : delayed) {
      gauge.samples().forEach(variable -> sample(gauge, variable));
    }
  }

  private void sample(Gauge gauge, int variable) {
    mean[variable] = model.value(gauge.quantity, mean);
    freeRun[variable] = model.value(gauge.quantity, freeRun);
    covariance.assign(variable, model.slopes(gauge.quantity, mean));
  }

  /** Starts the free run from the estimate. */
  void startFreeRun() {
    System.arraycopy(mean, 0, freeRun, 0, mean.length);
    Arrays.fill(freeRun, model.width, model.width + model.offsets.size(), 0);
  }

  /**
   * Runs the equations until a time, under the present inputs.
   *
   * @param moves those that led to the present inputs
   */
  void predict(long until, List<EarlierInputs> moves) {
    Pipeline pipeline = model.pipeline(mean, moves);
    double whole = (until - time) / NANOS_AN_HOUR;
    while (time < until) {
      long next = until;
      for (Gauge gauge : delayed) {
        next = Math.min(next, gauge.nextSample(time, until));
      }
      for (double left = (next - time) / NANOS_AN_HOUR; left > 0; ) {
        double[] point = model.point(mean);
        pipeline.apply(point);
        for (int i = model.firstDelayed; i < model.firstParameter; i++) {
          setInput(i, point[i], whole);
        }
        double hours = Math.min(left, pipeline.untilArrival());
        runFree(Math.min(hours, LONGEST_HOURS));
        run(Math.min(hours, LONGEST_HOURS));
        pipeline.pass(hours);
        left -= hours;
      }
      time = next;
      for (Gauge gauge : delayed) {
        if (gauge.sampleOf(time) >= 0) {
          sample(gauge, gauge.sampleOf(time));
        }
      }
    }
  }

  /** It has the estimate's inputs, parameters and slow states, as a schedule would. */
  private void runFree(double hours) {
    for (int i = 0; i < model.width; i++) {
      freeRun[i] = i >= model.states || model.isSlow(i) ? mean[i] : freeRun[i];
    }
    double[] point = model.point(freeRun);
    model.integrator().advance(point, hours, FREE_RUN_ACCURACY);
    model.clamp(point);
    System.arraycopy(point, 0, freeRun, 0, model.states);
  }

  private void run(double hours) {
    Integrator integrator = model.integrator();
    double left = hours;
    double shortest = left / MOST_PIECES;
    for (double piece = left; left > 0; ) {
      piece = Math.min(piece, left);
      double[] end = model.point(mean);
      boolean followed = integrator.advance(end, piece);
      if (followed && piece > shortest && distance(end) > LINEAR_RANGE) {
        piece /= 2;
        continue;
      }
      double[] middle = mean.clone();
      for (int i = 0; i < model.states; i++) {
        middle[i] = (mean[i] + end[i]) / 2;
        mean[i] = end[i];
      }
      model.clamp(mean);
      covariance.propagate(model.jacobian(middle), piece);
      if (!followed) {
        // The equations have left their domain, so only readings can say where the plant is.
        widenStates(1);
        return;
      }
      left -= piece;
      piece *= 2;
    }
  }

  private double distance(double[] point) {
    double most = 0;
    for (int i = 0; i < model.states; i++) {
      most = Math.max(most, Math.abs(point[i] - mean[i]) / model.scales[i]);
    }
    return most;
  }

  /** Corrects the estimate by a reading. An output is not linear, and takes Gauss-Newton steps. */
  void correct(Gauge gauge, double reading, double noiseVariance) {
    double[] prior = mean.clone();
    double[] gain = new double[model.size];
    double weight = 0;
    boolean linear = gauge.isDelayed() || model.names.contains(gauge.quantity);
    for (int k = linear ? 1 : OUTPUT_ITERATIONS; k > 0; k--) {
      double[] slopes = gauge.slopes(mean, time);
      double innovation = reading - gauge.expected(mean, time);
      for (int i = 0; i < mean.length; i++) {
        innovation += slopes[i] * (mean[i] - prior[i]);
      }
      double variance = covariance.variance(slopes) + noiseVariance;
      if (!Double.isFinite(innovation / variance)) {
        break;
      }
      gain = covariance.times(slopes);
      weight = 1 / variance;
      for (int i = 0; i < mean.length; i++) {
        mean[i] = prior[i] + gain[i] * weight * innovation;
      }
      model.clamp(mean);
    }
    covariance.add(gain, -weight);
  }

  /** Corrects the estimate as if a variable had been read as zero, with this variance. */
  void drawToZero(int variable, double variance) {
    double[] gain = covariance.row(variable);
    double weight = 1 / (gain[variable] + variance);
    double innovation = -mean[variable];
    Arrays.setAll(mean, i -> mean[i] + gain[i] * weight * innovation);
    model.clamp(mean);
    covariance.add(gain, -weight);
  }

  /** Takes an input's value as exact, since some time within the last hours. */
  void setInput(int input, double value, double hours) {
    if (value != mean[input]) {
      widenForTiming(input, value, hours);
    }
    fix(input, value);
  }

  /** Takes a variable's value as exact. */
  void fix(int variable, double value) {
    mean[variable] = value;
    covariance.scale(variable, 0);
    model.clamp(mean);
  }

  /**
   * Allows for the states having changed by themselves, in the smallest way that moves a reading by
   * this much. Returns that change as a share of the states' scales.
   */
  double widenAlong(Gauge gauge, double deviation) {
    double[] slopes = model.slopes(gauge.quantity, mean);
    double[] direction = new double[model.size];
    for (int i = 0; i < model.states; i++) {
      direction[i] = slopes[i] * model.scales[i] * model.scales[i];
    }
    double reach = Math.sqrt(Covariance.dot(slopes, direction));
    if (reach == 0) {
      return 0;
    }
    gauge.samples().forEach(variable -> direction[variable] = reach * reach);
    double share = Math.abs(deviation) / reach;
    covariance.add(direction, Math.pow(share / reach, 2));
    return share;
  }

  /** Adds to every state's deviation this share of its scale. */
  void widenStates(double share) {
    for (int i = 0; i < model.states; i++) {
      covariance.add(i, Math.pow(Math.min(share, 1) * model.scales[i], 2));
    }
  }

  /** Allows for an offset having changed, while the plant's value has not. */
  void widenOffset(Gauge gauge, double deviation) {
    double[] direction = new double[model.size];
    direction[gauge.offset] = 1;
    if (model.names.contains(gauge.quantity)) {
      direction[model.names.indexOf(gauge.quantity)] = -1;
      gauge.samples().forEach(variable -> direction[variable] = -1);
    }
    covariance.add(direction, deviation * deviation);
  }

  /**
   * Multiplies the variance of each slow state and drifting parameter, up to what it was at the
   * start.
   */
  void widenParameters(double factor) {
    for (int i = 0; i < model.width; i++) {
      double variance = covariance.variance(i);
      if (model.wanders(i)) {
        covariance.add(
            i,
            Math.max(
                0, Math.min(factor * variance, model.spreads[i] * model.spreads[i]) - variance));
      }
    }
  }

  /** Allows for an input having taken its new value at any time within the last hours. */
  void widenForTiming(int input, double value, double hours) {
    Dynamics dynamics = model.dynamics;
    double[] point = model.point(mean);
    double[] before = new double[model.size];
    double[] shift = new double[model.size];
    dynamics.rates(point, before);
    point[input] = value;
    dynamics.rates(point, shift);
    double share = 0;
    for (int i = 0; i < model.states; i++) {
      shift[i] = (shift[i] - before[i]) * hours;
      share = Math.max(share, Math.abs(shift[i]) / model.scales[i]);
    }
    if (Double.isFinite(share)) {
      // A third is the mean square of a time that is uniform between 0 and 1.
      covariance.add(shift, Math.pow(Math.min(1, LINEAR_RANGE / share), 2) / 3);
    }
  }
}
