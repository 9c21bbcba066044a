package dev.precut.solver.plant;

import java.util.Arrays;

/**
 * What a table says of each ordered pair of products or families. The pair (from, to) has the index
 * {@code from · names + to}.
 */
final class PairTable {
  /** What the numbers are. */
  enum Measure {
    HOURS,
    COST
  }

  /** Stands for an x, which forbids its pair. */
  private static final double CROSS = Double.POSITIVE_INFINITY;

  private final Families families;
  private final int count;
  private final double[] values;

  /** The default of each row, and last that of the table. */
  private final double[] defaults;

  PairTable(Families families) {
    this.families = families;
    count = families.names().size();
    values = new double[count * count];
    defaults = new double[count + 1];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(defaults, Double.NaN);
  }

  void put(int pair, double value) {
    values[pair] = value;
  }

  void crossOut(int pair) {
    values[pair] = CROSS;
  }

  void putRowDefault(int from, double value) {
    defaults[from] = value;
  }

  void putDefault(double value) {
    defaults[count] = value;
  }

  boolean has(int pair) {
    return !Double.isNaN(values[pair]);
  }

  /**
   * Returns the most specific entry for a change between two products: infinite if it is crossed
   * out, and NaN if there is none.
   */
  double between(int from, int to) {
    int kin = families.of(from);
    double value = or(values[from * count + to], values[from * count + families.of(to)]);
    value = or(value, or(values[kin * count + to], values[kin * count + families.of(to)]));
    return or(value, or(defaults[from], or(defaults[kin], defaults[count])));
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  /** Returns a product's own entry, which no family and no default fills; 0 where there is none. */
  double diagonal(int product) {
    double value = values[product * count + product];
    return Double.isFinite(value) ? value : 0;
  }
}
