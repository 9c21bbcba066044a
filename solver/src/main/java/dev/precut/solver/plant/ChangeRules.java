package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.Block;
import java.util.BitSet;
import java.util.List;

/**
 * A line's changes between its own products. The pair (from, to) has the index {@code from ·
 * products + to}, and the diagonal is a product's cleaning.
 */
final class ChangeRules {
  private final int count;

  /** NaN where the file gives none. */
  private final double[] hours;

  private final double[] costs;
  private final BitSet forbidden = new BitSet();

  /** How each spreadsheet was read. */
  final List<String> readings;

  ChangeRules(Block file, List<ProductEntry> products, PairTables tables) {

    PairTable hourTable = tables.read(file.optional("transitionHours"), PairTable.Measure.HOURS);
    PairTable costTable = tables.read(file.optional("changeoverCost"), PairTable.Measure.COST);
    PairTable barred = tables.forbidden(file.optional("forbidden"));
    readings = tables.readings();
    count = products.size();
    int[] at = products.stream().mapToInt(entry -> tables.indexOf(entry.name())).toArray();
    hours = new double[count * count];
    costs = new double[hours.length];
    for (int pair = 0; pair < hours.length; pair++) {
      int from = at[pair / count];
      int to = at[pair % count];
      double time = from == to ? hourTable.diagonal(to) : hourTable.between(from, to);
      double cost = from == to ? costTable.diagonal(to) : costTable.between(from, to);
      hours[pair] = Double.isInfinite(time) ? Double.NaN : time;
      costs[pair] = Double.isFinite(cost) ? cost : 0;
      forbidden.set(
          pair,
          Double.isInfinite(time)
              || Double.isInfinite(cost)
              || (from != to && Double.isInfinite(barred.between(from, to))));
    }
  }

  boolean hasHours(int from, int to) {
    return !Double.isNaN(hours[from * count + to]);
  }

  /** Returns the hours of a change or a cleaning; zero where the file gives none. */
  double hours(int from, int to) {
    return hasHours(from, to) ? hours[from * count + to] : 0;
  }

  double cost(int from, int to) {
    return costs[from * count + to];
  }

  boolean forbids(int from, int to) {
    return forbidden.get(from * count + to);
  }

  /** Returns the products by which the line can go between the two sides of a forbidden pair. */
  BitSet bridges() {
    BitSet bridges = new BitSet();
    for (int pair = forbidden.nextSetBit(0); pair >= 0; pair = forbidden.nextSetBit(pair + 1)) {
      int from = pair / count;
      int to = pair % count;
      for (int via = bridges.nextClearBit(0); via < count; via = bridges.nextClearBit(via + 1)) {
        bridges.set(via, via != from && via != to && !forbids(from, via) && !forbids(via, to));
      }
    }
    return bridges;
  }
}
