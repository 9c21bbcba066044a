package dev.precut.benchmarks.orders;

import static dev.precut.benchmarks.orders.BookMilp.add;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.LineProblem;
import java.util.List;

/** One line of a {@link BookMilp}: its transitions, its campaigns and its hours. */
final class LineMilp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** One way to make a transition. The first is from -1, and a cleaning is to its own product. */
  record Way(int from, int to, double hours, double cost) {}

  final LineProblem line;
  final Buckets buckets;

  /** By product and bucket. */
  final MPVariable[][] making;

  final MPVariable[][] entries;
  final MPVariable[][] visited;

  private final BookMilp site;
  private final MPSolver solver;
  private final int products;
  private final int count;
  private final MPConstraint[] hours;
  private final MPConstraint[] handedOn;
  private final MPConstraint[] idling;
  private final MPConstraint[][] balance;
  private final MPConstraint[][] entering;
  private final MPConstraint[][] minRun;
  private final MPConstraint[][] maxRun;
  private final MPConstraint[][] connected;
  private final MPVariable[][] stays;

  LineMilp(BookMilp site, MPSolver solver, LineProblem line, List<Way> ways) {
    this.site = site;
    this.solver = solver;
    this.line = line;
    buckets = line.buckets();
    products = line.products();
    count = buckets.count();
    hours = new MPConstraint[count];
    handedOn = new MPConstraint[count];
    idling = new MPConstraint[count];
    balance = rows(0, 0);
    entering = rows(0, 0);
    minRun = rows(0, INFINITY);
    maxRun = rows(0, INFINITY);
    connected = rows(0, INFINITY);
    making = new MPVariable[products][count];
    stays = new MPVariable[products][count];
    entries = new MPVariable[products][count];
    visited = new MPVariable[products][count];
    addBuckets();
    MPConstraint first = solver.makeConstraint(1, 1);
    ways.forEach(way -> addWay(way, first));
    for (int p = 0; p < products; p++) {
      addCampaigns(p);
      addMaking(p);
    }
  }

  private MPConstraint[][] rows(double least, double most) {
    MPConstraint[][] rows = new MPConstraint[products][count];
    for (MPConstraint[] product : rows) {
      for (int b = 0; b < count; b++) {
        product[b] = solver.makeConstraint(least, most);
      }
    }
    return rows;
  }

  private void addBuckets() {
    for (int b = 0; b < count; b++) {
      MPVariable idle = site.variable(buckets.length(b), false, line.idleCost());
      hours[b] = add(solver.makeConstraint(buckets.length(b), buckets.length(b)), idle, 1);
      idling[b] = add(solver.makeConstraint(-INFINITY, buckets.length(b)), idle, 1);
      if (b > 0) {
        MPVariable early = site.variable(buckets.start(b), false, 0);
        handedOn[b - 1] = add(solver.makeConstraint(-INFINITY, 0), early, 1);
        add(hours[b - 1], early, 1);
        add(hours[b], early, -1);
      }
    }
  }

  private void addWay(Way way, MPConstraint first) {
    double run = line.minRun(way.from < 0 ? products : way.from, way.to);
    for (int start = 0; start < (way.from < 0 ? 1 : count); start++) {
      for (int end = start; end == start || (way.hours > 0 && buckets.isJoined(end - 1)); end++) {
        if (buckets.start(end) - buckets.start(way.from < 0 ? 0 : start + 1) > way.hours) {
          break;
        }
        if (buckets.start(end + 1) - buckets.start(start) < way.hours - Buckets.ROUNDING) {
          continue;
        }
        boolean within = way.from >= 0 && end == start;
        MPVariable taken =
            site.variable(
                within && (run == 0 || way.from == way.to) ? products : 1, true, way.cost);
        add(way.from < 0 ? first : balance[way.from][start], taken, 1);
        add(entering[way.to][end], taken, 1);
        add(minRun[way.to][end], taken, -run);
        add(hours[end], taken, way.hours);
        if (Double.isFinite(line.maxRun(way.to))) {
          add(maxRun[way.to][end], taken, line.maxRun(way.from < 0 ? products : way.from, way.to));
        }
        if (within) {
          MPVariable tokens = site.variable(products, false, 0);
          site.atMost(tokens, products, taken);
          add(connected[way.from][end], tokens, -1);
          add(connected[way.to][end], tokens, 1);
        } else {
          add(connected[way.to][end], taken, products);
        }
        for (int b = start; b < end; b++) {
          add(handedOn[b], taken, -way.hours);
          add(idling[b], taken, b > start || way.from < 0 ? buckets.length(b) : 0);
        }
      }
    }
  }

  private void addCampaigns(int p) {
    double run = line.minRun(p);
    for (int b = 0; b < count; b++) {
      stays[p][b] = site.variable(1, true, 0);
      visited[p][b] = site.variable(1, true, 0);
      entries[p][b] = site.variable(products, true, 0);
      MPVariable owed = site.variable(run, false, 0);
      site.atMost(owed, run, stays[p][b]);
      site.atMost(entries[p][b], products, visited[p][b]);
      MPConstraint present = site.atMost(visited[p][b], 1, entries[p][b]);
      add(entering[p][b], entries[p][b], -1);
      add(add(balance[p][b], stays[p][b], 1), entries[p][b], -1);
      add(connected[p][b], visited[p][b], -1);
      add(minRun[p][b], owed, 1);
      if (b > 0) {
        add(present, stays[p][b - 1], -1);
        add(balance[p][b], stays[p][b - 1], -1);
        add(connected[p][b], stays[p][b - 1], products);
      }
      if (b + 1 < count) {
        add(minRun[p][b + 1], owed, -1);
      }
    }
  }

  private void addMaking(int p) {
    for (int b = 0; b < count; b++) {
      making[p][b] = site.variable(buckets.length(b), false, line.makingCost(p));
      double tank = line.grade(p).tank() / line.speed(p);
      site.atMost(making[p][b], Math.min(tank, buckets.length(b)), visited[p][b]);
      add(hours[b], making[p][b], 1);
      add(minRun[p][b], making[p][b], 1);
      if (Double.isFinite(line.maxRun(p))) {
        MPVariable left = site.variable(line.maxRun(p), false, 0);
        site.atMost(left, line.maxRun(p), stays[p][b]);
        add(add(maxRun[p][b], making[p][b], -1), left, -1);
        if (b + 1 < count) {
          add(maxRun[p][b + 1], left, 1);
        }
      }
    }
  }
}
