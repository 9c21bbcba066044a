package dev.precut.historian.tags;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;

/**
 * The values that a tag can take.
 *
 * @param span the size of the range that it works in, against which an excess is judged
 * @param possible anything above this is far outside, whatever the span
 */
public record Limits(double min, double max, double span, double possible) {
  /** Historians write numbers like 2.4e30 for no value. No instrument reads as much as this. */
  static final double ABSURD = 1e15;

  private static final double NOISE = 0.01;

  /** Where a value lies. */
  public enum Fit {
    INSIDE,
    /** Outside by at most 1% of the span, as a shut valve's flow meter reads. */
    NOISE,
    OUTSIDE,
    /** Outside by more than the span: not a measurement. */
    FAR_OUTSIDE
  }

  static Limits between(double min, double max) {
    return new Limits(min, max, max - min, Double.POSITIVE_INFINITY);
  }

  static Limits ofDemand(Product product, Plant plant) {
    return ofAmount(product, plant, ABSURD);
  }

  static Limits ofStock(Product product, Plant plant) {
    return ofAmount(product, plant, StockLimits.of(plant, product.name()).possible());
  }

  private static Limits ofAmount(Product product, Plant plant, double possible) {
    double span = Math.max(product.demand(), product.rate() * plant.horizonHours());
    return new Limits(0, possible, span, possible);
  }

  /** Returns the limits of a quantity that has no bounds, and is usually about this large. */
  static Limits around(double usual) {
    double most = Math.max(ABSURD, 1e6 * Math.abs(usual));
    return new Limits(-most, most, 0, most);
  }

  /** Returns where a value lies. */
  public Fit fit(double value) {
    if (value > possible) {
      return Fit.FAR_OUTSIDE;
    }
    double excess = Math.abs(value - clamp(value));
    if (excess == 0) {
      return Fit.INSIDE;
    }
    return excess <= NOISE * span ? Fit.NOISE : excess <= span ? Fit.OUTSIDE : Fit.FAR_OUTSIDE;
  }

  /** Returns a value, moved onto a limit if it is outside by no more than noise. */
  public double usable(double value) {
    return fit(value) == Fit.NOISE ? clamp(value) : value;
  }

  private double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
