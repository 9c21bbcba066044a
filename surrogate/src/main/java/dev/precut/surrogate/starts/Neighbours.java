package dev.precut.surrogate.starts;

import dev.precut.surrogate.regression.Weights;
import java.util.ArrayList;
import java.util.List;

/**
 * The examples nearest to a point, and their blend.
 *
 * <p>The weights add up to one, and minimise the blend's distance from the point plus each
 * example's weighted distance to the fourth. So the blend is exact where the outputs are linear,
 * and leans on the nearest where they bend (locally linear weights, as in Roweis and Saul, 2000).
 */
final class Neighbours {
  /**
   * Beyond this distance a transition is unlike the example: a third of a right angle, or 3 times
   * as far to go.
   */
  static final double REACH = 0.6;

  private static final int MOST = 6;

  private final double[] point;
  private final List<StartTable.Example> found = new ArrayList<>(MOST + 1);
  private final double[] squares = new double[MOST + 1];

  Neighbours(double[] point) {
    this.point = point;
  }

  /**
   * Returns the square of the distance, or anything not below a bound once it is clear that it
   * passes that.
   */
  static double squareDistance(double[] a, double[] b, double bound) {
    if (a.length != b.length) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 0; i < a.length && sum < bound; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /**
   * Looks through more examples within a distance, and returns whether one of them is now the
   * nearest.
   */
  boolean consider(List<StartTable.Example> examples, double reach) {
    boolean nearest = false;
    for (StartTable.Example example : examples) {
      double bound =
          found.size() < MOST || squares[MOST - 1] > reach * reach
              ? reach * reach
              : squares[MOST - 1];
      double square = squareDistance(point, example.point, bound);
      if (square < bound) {
        int at = found.size();
        for (; at > 0 && squares[at - 1] > square; at--) {
          squares[at] = squares[at - 1];
        }
        squares[at] = square;
        found.add(at, example);
        if (found.size() > MOST) {
          found.remove(MOST);
        }
        nearest |= at == 0;
      }
    }
    return nearest;
  }

  boolean hasOneWithin(double distance) {
    return !found.isEmpty() && squares[0] < distance * distance;
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  StartTable.Example nearest() {
    return found.get(0);
  }

  double[] blend() {
    double[] blend = new double[nearest().outputs.length];
    double[] weights = weights();
    for (int k = 0; k < weights.length; k++) {
      if (found.get(k).outputs.length != blend.length) {
        return nearest().outputs;
      }
      Weights.addScaled(blend, weights[k], found.get(k).outputs);
    }
    return blend;
  }

  private double[] weights() {
    int count = found.size();
    double[][] system = new double[count][count + 1];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double[] one = found.get(a).point;
        double[] other = found.get(b).point;
        double product = 0;
        for (int i = 0; i < point.length; i++) {
          product += (one[i] - point[i]) * (other[i] - point[i]);
        }
        system[a][b] = product;
        system[b][a] = product;
      }
      system[a][a] += squares[a] * (squares[a] + 1e-4) + 1e-14;
      system[a][count] = 1;
    }
    // The matrix is positive definite, so elimination needs no pivoting.
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        if (b != a) {
          Weights.addScaled(system[b], -system[b][a] / system[a][a], system[a]);
        }
      }
    }
    double[] weights = new double[count];
    double sum = 0;
    for (int a = 0; a < count; a++) {
      weights[a] = system[a][count] / system[a][a];
      sum += weights[a];
    }
    for (int a = 0; a < count; a++) {
      weights[a] /= sum;
    }
    return weights;
  }
}
