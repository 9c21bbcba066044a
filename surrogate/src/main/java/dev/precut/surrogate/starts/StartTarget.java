package dev.precut.surrogate.starts;

import dev.precut.solver.dynamics.start.TransitionStart;
import java.util.Arrays;

/** The three things that are predicted of a transition. Each maps a point to some outputs. */
public enum StartTarget {
  /** From its key, the logarithm of the minimum time and then the inputs. */
  FASTEST,
  /** From its key and a stretch, the cheapest inputs. */
  CHEAPEST,
  /** From its key and the price of an hour, the stretch for the first cut. */
  DURATION;

  /** How much the logarithms of the hours to spare and of the price count beside the key. */
  private static final double SPARE_WEIGHT = 0.3;

  private static final double PRICE_WEIGHT = 0.1;

  /** Returns whether a solved transition is an example of this target. */
  public boolean isShownBy(TransitionStart start) {
    return switch (this) {
      case FASTEST -> start.stretch == TransitionStart.FASTEST;
      case CHEAPEST -> start.stretch > TransitionStart.FASTEST;
      case DURATION -> start.stretch > TransitionStart.FASTEST && start.slope < 0;
    };
  }

  /** Returns an example's point. */
  public double[] pointOf(TransitionStart start) {
    return point(start.key, this == DURATION ? -start.slope : start.stretch);
  }

  /** Returns an example's outputs. Nobody may change them. */
  public double[] outputsOf(TransitionStart start) {
    return switch (this) {
      case FASTEST -> {
        double[] outputs = new double[1 + start.inputs.length];
        outputs[0] = Math.log(start.hours);
        System.arraycopy(start.inputs, 0, outputs, 1, start.inputs.length);
        yield outputs;
      }
      case CHEAPEST -> start.inputs;
      case DURATION -> new double[] {Math.log(start.stretch - 1)};
    };
  }

  double[] point(double[] key, double stretchOrPrice) {
    if (this == FASTEST) {
      return key;
    }
    double[] point = Arrays.copyOf(key, key.length + 1);
    point[key.length] =
        this == CHEAPEST
            ? SPARE_WEIGHT * Math.log(stretchOrPrice - 1)
            : PRICE_WEIGHT * Math.log(stretchOrPrice);
    return point;
  }
}
