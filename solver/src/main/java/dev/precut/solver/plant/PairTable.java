package dev.precut.solver.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What a table says of each ordered pair of products. The pair (from, to) has the index {@code from
 * · products + to}.
 */
final class PairTable {
  /** What the numbers are. */
  enum Measure {
    HOURS,
    COST
  }

  private final int count;
  private final double[] values;
  private final BitSet crossedOut = new BitSet();
  private final List<String> reading = new ArrayList<>();

  PairTable(int count) {
    this.count = count;
    values = new double[count * count];
    Arrays.fill(values, Double.NaN);
  }

  void put(int pair, double value) {
    values[pair] = value;
    crossedOut.clear(pair);
  }

  /** Forbids a pair. A product can always follow itself, so an x there says nothing. */
  void crossOut(int pair) {
    values[pair] = Double.NaN;
    crossedOut.set(pair, !isDiagonal(pair));
  }

  /** Gives a value to those of a range of pairs that have none, but not to the diagonal. */
  void fill(int start, int end, double value) {
    for (int pair = start; pair < end; pair++) {
      if (!has(pair) && !isDiagonal(pair)) {
        values[pair] = value;
      }
    }
  }

  boolean has(int pair) {
    return !Double.isNaN(values[pair]) || forbids(pair);
  }

  boolean forbids(int pair) {
    return crossedOut.get(pair);
  }

  /** Returns the numbers of changes: zero from a product to itself, and NaN where there is none. */
  double[] changes() {
    double[] changes = values.clone();
    for (int product = 0; product < count; product++) {
      changes[product * count + product] = 0;
    }
    return changes;
  }

  /** Returns a product's own entry, which no default fills; NaN where there is none. */
  double diagonal(int product) {
    return values[product * count + product];
  }

  /** Returns the lines that say how its spreadsheet was read, to which its reader adds. */
  List<String> reading() {
    return reading;
  }

  private boolean isDiagonal(int pair) {
    return pair % (count + 1) == 0;
  }
}
