package dev.precut.historian.fit.squares;

/**
 * A number to be fitted.
 *
 * @param scale of a starting value, how unsure it is. Of a constant, the size above which it moves
 *     by factors rather than by steps; infinite for one that never does
 */
public record Unknown(double value, double scale, double min, double max) {
  /** No step changes a large constant by more than e to this power. */
  private static final double LONGEST_STEP = 1.5;

  /** Returns one without bounds. */
  public static Unknown of(double value, double scale) {
    return new Unknown(value, scale, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns this with another value, or the nearest within its bounds. */
  public Unknown at(double other) {
    return new Unknown(Math.max(min, Math.min(max, other)), scale, min, max);
  }

  /** Returns a constant that stays at this value. */
  public Unknown held() {
    return new Unknown(value, scale, value, value);
  }

  /** Returns whether it may move. */
  public boolean isFree() {
    return min < max;
  }

  /** Returns whether a bound keeps it from going down a slope. */
  boolean isBlocked(double slope) {
    return !isFree() || (value <= min && slope > 0) || (value >= max && slope < 0);
  }

  /** Returns the size of a large change of a constant. */
  public double size() {
    return Math.hypot(value, scale);
  }

  /**
   * Returns a constant after a step in asinh(value / scale). That straightens the valleys of
   * products and of Arrhenius' law as a logarithm does, and still lets it cross zero.
   */
  Unknown moved(double step) {
    if (Double.isInfinite(scale) || step == 0) {
      return at(value + step);
    }
    double angle = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step / size()));
    return at(value * Math.cosh(angle) + size() * Math.sinh(angle));
  }
}
