package dev.precut.historian.fit.squares;

/**
 * A parameter of the plant file, after a fit.
 *
 * @param before NaN for one that the fit has made
 * @param error the standard error; NaN if it was left as it is
 * @param note why it was left, or what to know of its value; else empty
 */
public record Constant(String name, double before, double value, double error, String note) {
  /** Returns whether the readings gave its value. */
  public boolean isFitted() {
    return !Double.isNaN(error);
  }
}
