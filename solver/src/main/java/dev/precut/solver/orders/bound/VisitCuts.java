package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.bound.Relaxation.Shares;
import dev.precut.solver.orders.simplex.DualSimplex;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the inequalities that a solution of the {@link Relaxation} breaks on one line.
 *
 * <p>Each product has a column for each range of buckets, which is one if the product is made
 * there. The share of a lot that a range makes is at most that column, and the column is at most
 * the flow into any set of nodes around the range. Together these are the start-up inequalities of
 * lot sizing (Wolsey, 1989) and the subtour constraints of the travelling salesman.
 */
final class VisitCuts {
  private static final double VIOLATION = 1e-4;
  private static final double NOTHING = 1e-7;
  private static final int MOST_RANGES = 12_000;

  /** Whether a product is made in the buckets from one to another, and the column that says so. */
  record Range(int line, int product, int first, int last, int column) {}

  private final Relaxation relaxation;
  private final LineRelaxation part;
  private final LineProblem line;
  private final LinearProgram program;
  private final Work work;
  private final MinimumCut cut;
  private final int buckets;
  private final int span;
  private final int[][] stations;
  private final List<Range> ranges = new ArrayList<>();
  private final int[][] firstRange;

  /** For each range, the flow that reaches it; NaN where that is not worked out yet. */
  private final double[] reach;

  private final List<Range> fractional = new ArrayList<>();
  private double[] values = new double[0];

  VisitCuts(Relaxation relaxation, LineRelaxation part, Work work) {
    this.part = part;
    line = part.line;
    this.relaxation = relaxation;
    this.work = work;
    program = relaxation.program;
    cut = new MinimumCut(part.network, work);
    buckets = line.buckets().count();
    int products = line.products();
    span = Math.max(2, MOST_RANGES / (products * buckets * relaxation.lines.size()));
    stations = new int[products][];
    firstRange = new int[products][buckets];
    for (int p = 0; p < products; p++) {
      stations[p] = part.network.stationsOf(p);
      for (int first = 0; first < buckets; first++) {
        firstRange[p][first] = ranges.size();
        for (int last = first; last < end(first); last++) {
          ranges.add(new Range(part.index, p, first, last, program.addColumn(0, 0, 1)));
        }
      }
    }
    reach = new double[ranges.size()];
  }

  /** Returns the bucket before which the ranges from a first one end. */
  private int end(int first) {
    return first == 0 ? buckets : Math.min(buckets, first + span);
  }

  private Range range(int product, int first, int last) {
    return ranges.get(firstRange[product][first] + last - first);
  }

  /** Works out how much flow reaches the ranges in which a solution makes a product. */
  void measure(double[] solution) {
    values = solution;
    cut.load(values);
    Arrays.fill(reach, Double.NaN);
    fractional.clear();
    double lastReach = 0;
    for (int k = 0; k < ranges.size() && !work.isPastDeadline(); k++) {
      Range range = ranges.get(k);
      int[] making = part.making[range.product];
      if (values[making[range.first]] > NOTHING && values[making[range.last]] > NOTHING) {
        boolean holdsFullRange = range.last > range.first && lastReach >= 1 - NOTHING;
        lastReach = holdsFullRange ? 1 : reach(range);
        reach[range.column - ranges.get(0).column] = lastReach;
      }
    }
  }

  /** Adds rows that the solution last measured breaks, and returns how many. */
  int separate(DualSimplex simplex) {
    int before = program.rows();

    for (int p = 0; p < stations.length && !work.isPastDeadline(); p++) {
      for (int b = 0; b < buckets; b++) {
        int making = part.making[p][b];
        if (values[making] > NOTHING && values[making] > reach(range(p, b, b)) + NOTHING) {
          limit(new Terms().add(making, 1), 1, range(p, b, b), 0);
        }
      }
      for (Shares lot : relaxation.shares.get(line.good(p))) {
        separateLot(p, lot);
      }
      if (Double.isFinite(line.grade(p).tank())) {
        separateTank(p);
      }
      if (line.grade(p).stock() > 0) {
        separateStock(p);
      }
    }
    for (int p = 0; p < stations.length && line.idleCost() > 0; p++) {
      for (int b = 0; b < buckets && line.minRun(p) == 0; b++) {
        separateLoop(p, b);
      }
    }
    for (Range range : ranges) {
      if (simplex.lower(range.column) > 0 && reach(range) < 1 - VIOLATION) {
        connect(range);
      }
    }
    work.add(3L * ranges.size() + 400L * (program.rows() - before));
    return program.rows() - before;
  }

  private double reach(Range range) {
    int index = range.column - ranges.get(0).column;
    if (Double.isNaN(reach[index])) {
      reach[index] = cut.flowTo(stations[range.product], range.first, range.last);
      if (reach[index] < 1 - VIOLATION) {
        fractional.add(range);
      }
    }
    return reach[index];
  }

  /** For each bucket that makes some of a lot, cuts off the worst range that starts there. */
  private void separateLot(int product, Shares lot) {
    work.add(20 + 2L * buckets);
    for (int first = 0; first < buckets; first++) {
      if (values[lot.first()[part.index] + first] <= NOTHING) {
        continue;
      }
      Range worst = null;
      double violation = VIOLATION;
      double share = 0;
      for (int last = first; last < buckets; last++) {
        share += values[lot.first()[part.index] + last];
        if (values[lot.first()[part.index] + last] > NOTHING) {
          Range range = range(product, last < end(first) ? first : 0, last);
          if (share - reach(range) > violation + VIOLATION) {
            violation = share - reach(range);
            worst = range;
          }
        }
      }
      if (worst != null) {
        limit(made(lot, worst, 1), 1, worst, 0);
      }
    }
  }

  /**
   * Without a visit, some lots together get no more from the stock and the range than the stock.
   */
  private void separateStock(int product) {
    double stock = line.grade(product).stock();
    List<Shares> lots = relaxation.shares.get(line.good(product));
    int[] making = part.making[product];
    Range worst = null;
    double violation = VIOLATION * stock;
    for (int first = 0; first < buckets; first++) {
      for (int last = first; values[making[first]] > NOTHING && last < end(first); last++) {
        Range range = range(product, first, last);
        if (values[making[last]] > NOTHING && reach(range) < 1 - VIOLATION) {
          double excess = -stock * (1 - reach(range));
          for (Shares lot : lots) {
            excess += Math.max(0, excess(lot, range));
          }
          if (excess > violation) {
            violation = excess;
            worst = range;
          }
        }
      }
    }
    if (worst != null) {
      Terms served = new Terms();
      double amount = 0;
      for (Shares lot : lots) {
        if (excess(lot, worst) > 0) {
          served.add(made(lot, worst, lot.amount()), 1).add(lot.fromStock(), lot.amount());
          amount += lot.amount();
        }
      }
      limit(served, amount - stock, worst, stock);
    }
  }

  /**
   * What a range makes and has not shipped by its end must fit the tank, in each plan that visits.
   */
  private void separateTank(int product) {
    int[] making = part.making[product];
    for (int last = 0; last < buckets; last++) {
      Range worst = null;
      int period = line.buckets().period(last);
      double room = line.grade(product).room(period);
      double violation = VIOLATION * room;
      double held = 0;
      for (int first = last;
          values[making[last]] > NOTHING && first >= 0 && last < end(first);
          first--) {
        if (values[making[first]] > NOTHING) {
          Range range = range(product, first, last);
          Terms own = relaxation.held(part, product, first, first, period);
          held += own.dot(values);
          work.add(30L + 8L * own.size());
          if (held - room * reach(range) > violation) {
            violation = held - room * reach(range);
            worst = range;
          }
        }
      }
      if (worst != null) {
        limit(relaxation.held(part, product, worst.first, last, period), room, worst, 0);
      }
    }
  }

  /** Transitions may cost less than idling, but only the line itself can pass its time in them. */
  private void separateLoop(int product, int bucket) {
    int entries = part.network.entries[part.network.node(product, bucket)];
    double most = program.upper(entries);
    if (values[entries] > NOTHING
        && values[entries] > most * cut.flowTo(new int[] {product}, bucket, bucket) + VIOLATION) {
      program.addCut(new Terms().add(entries, 1).add(cut.inflow(), -most), 0);
    }
  }

  private double excess(Shares lot, Range range) {
    if (lot.fromStock() < 0) {
      return 0;
    }
    double share = values[lot.fromStock()] - reach(range);
    for (int b = range.first; b <= range.last; b++) {
      share += values[lot.first()[part.index] + b];
    }
    work.add(8 + range.last - range.first);
    return lot.amount() * share;
  }

  private Terms made(Shares lot, Range range, double factor) {
    Terms made = new Terms();
    for (int b = range.first; b <= range.last; b++) {
      made.add(lot.first()[part.index] + b, factor);
    }
    return made;
  }

  /** Adds {@code terms <= most + factor·range}, and holds the range to the flow that reaches it. */
  private void limit(Terms terms, double factor, Range range, double most) {
    program.addCut(terms.add(range.column, -factor), most);
    connect(range);
  }

  /** Holds a range's column to the flow that reached it in the last separation. */
  void connect(Range range) {
    if (cut.flowTo(stations[range.product], range.first, range.last) < 1 - NOTHING) {
      program.addCut(new Terms().add(range.column, 1).add(cut.inflow(), -1), 0);
    }
  }

  /** Returns the ranges that the last separation found to be reached by a part of the flow. */
  List<Range> fractional() {
    return fractional;
  }

  /** Returns the flow that reached one of those. */
  double flowTo(Range range) {
    return reach(range);
  }
}
