package dev.precut.historian.estimate;

import dev.precut.historian.tags.Tag;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Lu;

/**
 * A continuous-discrete extended Kalman filter that takes one reading at a time. A step costs an
 * integration and some products of matrices as wide as the model has variables.
 */
final class KalmanFilter {
  /** The equations are linearised anew once a state has moved by this share of its scale. */
  private static final double LINEAR_RANGE = 0.1;

  private static final int MOST_PIECES = 64;
  private static final double LONGEST_HOURS = 1000;
  private static final int OUTPUT_ITERATIONS = 4;

  /** How far a line that looks steady may be from its steady state, as a share of the scale. */
  private static final double UNSTEADY = 0.02;

  final double[] mean;
  final Covariance covariance;
  private final PlantModel model;

  KalmanFilter(PlantModel model) {
    this.model = model;
    mean = new double[model.size];
    covariance = new Covariance(model);
  }

  /** Starts at a steady state, which is as unsure as the parameters make it. */
  void start(double[] steady) {
    int n = model.states;
    System.arraycopy(steady, 0, mean, 0, mean.length);
    double[] jacobian = model.jacobian(model.dynamics(mean), mean);
    double[] block = new double[n * n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(jacobian, i * model.size, block, i * n, n);
      covariance.add(i, Math.pow(UNSTEADY * model.scales[i], 2));
    }
    int[] swaps = new int[n];
    boolean regular = Lu.factor(block, n, swaps);
    for (int j = n; j < model.size; j++) {
      double[] shift = new double[model.size];
      if (regular) {
        for (int i = 0; i < n; i++) {
          shift[i] = -jacobian[i * model.size + j];
        }
        Lu.solve(block, n, swaps, shift);
      }
      shift[j] = 1;
      covariance.add(shift, model.spreads[j] * model.spreads[j]);
    }
    covariance.limit();
  }

  /** Runs the equations under the present inputs. */
  void predict(double hours) {
    Dynamics dynamics = model.dynamics(mean);
    Integrator integrator = model.integrator(dynamics);
    double left = Math.min(hours, LONGEST_HOURS);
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
      covariance.propagate(model.jacobian(dynamics, middle), piece);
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
  void correct(Tag tag, double reading, double noiseVariance) {
    double[] prior = mean.clone();
    double[] gain = new double[model.size];
    double weight = 0;
    for (int k = tag.role() == Tag.Role.OUTPUT ? OUTPUT_ITERATIONS : 1; k > 0; k--) {
      double[] slopes = model.slopes(tag, mean);
      double innovation = reading - model.expected(tag, mean);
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
  double widenAlong(double[] slopes, double deviation) {
    double[] direction = new double[model.size];
    for (int i = 0; i < model.states; i++) {
      direction[i] = slopes[i] * model.scales[i] * model.scales[i];
    }
    double reach = Math.sqrt(Covariance.dot(slopes, direction));
    if (reach == 0) {
      return 0;
    }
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

  /** Makes each parameter as unsure again as it was at the start. */
  void widenParameters() {
    for (int i = model.firstParameter; i < model.size; i++) {
      covariance.add(i, Math.max(0, model.spreads[i] * model.spreads[i] - covariance.variance(i)));
    }
  }

  /** Allows for an input having taken its new value at any time within the last hours. */
  void widenForTiming(int input, double value, double hours) {
    Dynamics dynamics = model.dynamics(mean);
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
