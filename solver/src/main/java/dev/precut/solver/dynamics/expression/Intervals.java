package dev.precut.solver.dynamics.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;

/**
 * Interval arithmetic, without outward rounding. A range that reaches outside a function's domain
 * is cut to the domain.
 */
final class Intervals {
  private static final RateRange ALL = new RateRange(NEGATIVE_INFINITY, POSITIVE_INFINITY);

  private Intervals() {}

  /** Returns the range between two values, or everything if either is NaN. */
  static RateRange between(double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? ALL : new RateRange(Math.min(a, b), Math.max(a, b));
  }

  /** Encloses the last of some nodes, which come operands first, over a box. */
  static RateRange enclose(List<Node> nodes, Box box) {
    RateRange[] ranges = new RateRange[nodes.get(nodes.size() - 1).id + 1];
    for (Node node : nodes) {
      ranges[node.id] =
          node instanceof Node.Step step
              ? apply(step.operator, ranges[step.left.id], ranges[step.right.id])
              : between(node.leaf(box.parameters, box.low), node.leaf(box.parameters, box.high));
    }
    return ranges[ranges.length - 1];
  }

  static RateRange apply(Operator operator, RateRange a, RateRange b) {
    return switch (operator) {
      case ADD -> between(a.min() + b.min(), a.max() + b.max());
      case SUBTRACT -> between(a.min() - b.max(), a.max() - b.min());
      case MULTIPLY -> multiply(a, b);
      case DIVIDE -> multiply(a, reciprocal(b));
      case POWER -> power(a, b);
      case MAX -> between(Math.max(a.min(), b.min()), Math.max(a.max(), b.max()));
      case EXP, TANH, SIGN -> between(operator.apply(a.min(), 0), operator.apply(a.max(), 0));
      case LOG, SQRT ->
          between(operator.apply(Math.max(a.min(), 0), 0), operator.apply(a.max(), 0));
      case SIN -> wave(operator, a, Math.PI / 2);
      case COS -> wave(operator, a, 0);
      case LOWER -> ALL;
    };
  }

  private static RateRange multiply(RateRange a, RateRange b) {
    RateRange low = between(times(a.min(), b.min()), times(a.min(), b.max()));
    RateRange high = between(times(a.max(), b.min()), times(a.max(), b.max()));
    return between(Math.min(low.min(), high.min()), Math.max(low.max(), high.max()));
  }

  /** An infinite end is never reached, so zero times it is zero. */
  private static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static RateRange reciprocal(RateRange a) {
    if (a.min() > 0 || a.max() < 0) {
      return between(1 / a.min(), 1 / a.max());
    }
    if (a.min() == 0 && a.max() > 0) {
      return between(1 / a.max(), POSITIVE_INFINITY);
    }
    return a.max() == 0 && a.min() < 0 ? between(NEGATIVE_INFINITY, 1 / a.min()) : ALL;
  }

  private static RateRange power(RateRange base, RateRange exponent) {
    double n = exponent.min();
    if (n != exponent.max()) {
      return base.min() < 0
          ? ALL
          : apply(Operator.EXP, multiply(exponent, apply(Operator.LOG, base, base)), ALL);
    }
    if (n < 0) {
      return reciprocal(power(base, between(-n, -n)));
    }
    double low = n == Math.rint(n) ? base.min() : Math.max(base.min(), 0);
    RateRange ends = between(Math.pow(low, n), Math.pow(base.max(), n));
    boolean passesZero = low < 0 && base.max() > 0;
    return passesZero && n > 0 && n % 2 == 0 ? between(0, ends.max()) : ends;
  }

  private static RateRange wave(Operator wave, RateRange a, double crest) {
    if (!(a.max() - a.min() < 2 * Math.PI)) {
      return between(-1, 1);
    }
    RateRange ends = between(wave.apply(a.min(), 0), wave.apply(a.max(), 0));
    return between(recurs(crest + Math.PI, a) ? -1 : ends.min(), recurs(crest, a) ? 1 : ends.max());
  }

  private static boolean recurs(double angle, RateRange a) {
    return angle + 2 * Math.PI * Math.ceil((a.min() - angle) / (2 * Math.PI)) <= a.max();
  }
}
