package dev.precut.solver.benders;

import org.jspecify.annotations.Nullable;

/** Guesses where a cost plus {@code price·x} is least, from the cuts on either side of a corner. */
final class Aim {
  /** An extrapolation goes this much further, so that the next cut lies on the other side. */
  private static final double OVERSHOOT = 1.1;

  /** Cuts whose slopes differ by more than this factor say little of the cost between them. */
  private static final double UNLIKE = 100;

  private Aim() {}

  /**
   * Returns the guess.
   *
   * @param left the cut before the corner, which falls faster than the price; null if there is none
   * @param right the cut after it
   */
  static double between(
      @Nullable Cut left, double corner, @Nullable Cut right, double price, double tolerance) {
    if ((left != null && left.at() > corner) || (right != null && right.at() < corner)) {
      return corner;
    }
    double falling = left == null ? 0 : -price - left.slope();
    double rising = right == null ? 0 : price + right.slope();
    double lostLeft = left == null ? Double.POSITIVE_INFINITY : falling * (corner - left.at());
    double lostRight = right == null ? Double.POSITIVE_INFINITY : rising * (right.at() - corner);
    if (left != null && lostLeft <= Math.min(lostRight, tolerance)) {
      return left.at();
    }
    if (right != null && lostRight <= tolerance) {
      return right.at();
    }
    if (left == null || right == null) {
      return left != null
          ? beyond(left, price)
          : right != null ? Math.max(corner, beyond(right, price)) : corner;
    }
    // The parabolic arc that touches both cuts is convex, and exact for a quadratic cost.
    double before = corner - left.at();
    double after = right.at() - corner;
    double share = falling * before / (falling * before + rising * after);
    double arc = left.at() + 2 * share * (1 - share) * before + share * share * (before + after);
    // That point can hug a far steeper cut, and the solves would then creep along the cost.
    double further = left.slope() < UNLIKE * right.slope() ? beyond(left, price) : Double.NaN;
    return further > arc ? Math.max(arc, Math.min(further, corner + after / 2)) : arc;
  }

  /**
   * Extrapolates from one cut along the power law that has its cost and slope; NaN if there is
   * none.
   */
  private static double beyond(Cut cut, double price) {
    if (!(price > 0 && cut.slope() < 0 && cut.cost() > 0)) {
      return Double.NaN;
    }
    double power = -cut.slope() * cut.at() / cut.cost();
    return cut.at() * Math.pow(-cut.slope() / price, OVERSHOOT / (power + 1));
  }
}
