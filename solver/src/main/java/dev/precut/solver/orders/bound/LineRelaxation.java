package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;
import java.util.List;

/** One line's part of the {@link Relaxation}: its way, its hours, and its campaigns' lengths. */
final class LineRelaxation {
  final int index;
  final LineProblem line;
  final LineNetwork network;

  /** By product and bucket, the column of the share of the bucket that makes the product. */
  final int[][] making;

  private final Buckets buckets;
  private final LinearProgram program;
  private final List<Relaxation.Lazy> lazy;
  private final List<Integer> counts;

  LineRelaxation(Relaxation site, int index, Pins pins, boolean exact) {
    this.index = index;
    line = site.problem.line(index);
    buckets = line.buckets();
    program = site.program;
    lazy = site.lazy;
    counts = site.counts;
    network = new LineNetwork(line, pins, exact, program);
    making = new int[line.products()][buckets.count()];
    for (int p = 0; p < making.length; p++) {
      for (int b = 0; b < buckets.count(); b++) {
        double most = line.grade(p).hasRoom(buckets.period(b)) ? 1 : 0;
        making[p][b] = program.addColumn(line.makingCost(p) * buckets.length(b), 0, most);
      }
      addMinRuns(p);
      if (Double.isFinite(line.maxRun(p))) {
        addMaxRuns(p);
      }
      for (int station : network.stationsOf(p)) {
        addLeastStays(p, station);
      }
    }
    for (int b = 0; b < buckets.count(); b++) {
      int idle = program.addColumn(line.idleCost() * buckets.length(b), 0, 1);
      Terms hours = network.transitionHours[b].add(idle, buckets.length(b));
      for (int[] product : making) {
        hours.add(product[b], buckets.length(b));
      }
      program.addEquation(hours, buckets.length(b));
      if (network.passing[b].size() > 0) {
        lazy.add(new Relaxation.Lazy(network.passing[b].add(idle, 1), 1));
      }
    }
  }

  /** Returns what a whole bucket makes of a product. */
  double output(int product, int bucket) {
    return line.speed(product) * buckets.length(bucket);
  }

  /** Returns the visits of a whole solution, each with what its bucket makes of its product. */
  Placement placement(double[] values) {
    Placement visits = network.trace(values);
    for (int k = 0; k < visits.size; k++) {
      int in = visits.bucket[k];
      visits.making[k] = buckets.length(in) * values[making[visits.product[k]][in]];
    }
    return visits;
  }

  /** Each entry owes a minimum run. What a bucket does not make of it stays with the campaign. */
  private void addMinRuns(int product) {
    int[] stations = network.stationsOf(product);
    double longest = line.minRun(product);
    Terms campaigns = new Terms();
    double most = 0;
    for (int b = 0, owed = -1; b < buckets.count(); b++) {
      Terms debt = new Terms().add(making[product][b], -buckets.length(b));
      Terms carried = new Terms();
      for (int station : stations) {
        int node = network.node(station, b);
        debt.add(network.entries[node], network.minRun(station));
        carried.add(network.stays[node], -network.minRun(station));
        campaigns.add(network.entries[node], 1);
        most += program.upper(network.entries[node]);
      }
      if (longest > 0) {
        if (owed >= 0) {
          debt.add(owed, longest);
        }
        owed = program.addColumn(0, 0, 1);
        lazy.add(new Relaxation.Lazy(debt.add(owed, -longest), 0));
        lazy.add(new Relaxation.Lazy(carried.add(owed, longest), 0));
      }
    }
    int count = program.addColumn(0, 0, most);
    program.addEquation(campaigns.add(count, -1), 0);
    counts.add(count);
  }

  /**
   * What entered too lately to have made its minimum run is still there (Rajan and Takriti, 2005).
   */
  private void addLeastStays(int product, int station) {
    for (int last = 0; last < buckets.count(); last++) {
      Terms entered = new Terms().add(network.stays[network.node(station, last)], -1);
      double made = 0;
      for (int b = last; b >= 0; b--) {
        made += Math.min(buckets.length(b), line.roomHours(product, buckets.period(b)));
        if (made >= network.minRun(station) - 1e-7) {
          break;
        }
        entered.add(network.entries[network.node(station, b)], 1);
      }
      if (entered.size() > 1) {
        lazy.add(new Relaxation.Lazy(entered, 0));
      }
    }
  }

  /** Each entry allows a longest run. What a bucket does not use of it stays with the campaign. */
  private void addMaxRuns(int product) {
    double longest = line.maxRun(product);
    for (int b = 0, left = -1; b < buckets.count(); b++) {
      Terms used = new Terms().add(making[product][b], buckets.length(b));
      Terms carried = new Terms();
      for (int station : network.stationsOf(product)) {
        int node = network.node(station, b);
        for (LineNetwork.Link link : network.incoming.get(node)) {
          used.add(link.column(), -line.maxRun(link.arc() / line.products(), product));
        }
        carried.add(network.stays[node], -1);
      }
      if (left >= 0) {
        used.add(left, -longest);
      }
      left = program.addColumn(0, 0, 1);
      program.addLimit(used.add(left, longest), 0);
      program.addLimit(carried.add(left, 1), 0);
    }
  }
}
