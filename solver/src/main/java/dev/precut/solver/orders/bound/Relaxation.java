package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The master problem as a linear programme: each line's {@link LineRelaxation}, and for each lot
 * the share that each line's bucket makes (the facility-location form of Krarup and Bilde). {@link
 * VisitCuts} ties the two together.
 */
final class Relaxation {
  private static final int MOST_EXACT_LINKS = 6_000;
  private static final int MOST_COLUMNS = 80_000;
  private static final int MOST_ROWS = 8_000;
  private static final double BROKEN = 1e-7;

  /** A row {@code terms <= most} that joins the programme only once it is broken. */
  record Lazy(Terms terms, double most) {}

  /**
   * The columns of a lot, or of a product's surplus.
   *
   * @param first by line, the column of the share that its first bucket makes; the others follow
   * @param fromStock the column of the share that comes from the event's stock; -1 if none can
   */
  @SuppressWarnings("ArrayRecordComponent") // Read in the innermost loops, and never compared.
  record Shares(double amount, int[] first, int fromStock) {}

  final OrderProblem problem;
  final LinearProgram program = new LinearProgram();
  final List<LineRelaxation> lines = new ArrayList<>();
  final boolean exact;
  final List<Lazy> lazy = new ArrayList<>();

  /** For each of the site's products, its lots and last its surplus. */
  final List<List<Shares>> shares = new ArrayList<>();

  /** Columns that are whole numbers in every plan, whichever the network. */
  final List<Integer> counts = new ArrayList<>();

  /** The part of the cost that has no column. */
  double constant;

  Relaxation(OrderProblem problem, List<Pins> pins, boolean exact) {
    this.problem = problem;
    this.exact = exact;
    for (Pins own : pins) {
      lines.add(new LineRelaxation(this, lines.size(), own, exact));
    }
    for (int good = 0; good < problem.products(); good++) {
      addLots(good);
      addTank(good);
    }
  }

  /** Returns whether a problem's programme is small enough to be worth starting. */
  static boolean isWithinReach(OrderProblem problem, List<Pins> pins) {
    long columns = 0;
    long rows = problem.lots();
    for (int l = 0; l < pins.size(); l++) {
      LineProblem line = problem.line(l);
      long count = line.buckets().count();
      columns += links(line, false);
      for (int p = 0; p < line.products(); p++) {
        columns += (line.grade(p).lots().size() + 1) * count;
      }
      rows += (3L * line.products() + 2L * pins.get(l).size()) * count;
    }
    return columns <= MOST_COLUMNS && rows <= MOST_ROWS;
  }

  /** Returns whether the exact network is small enough for branching to close the gap. */
  static boolean suitsExact(OrderProblem problem) {
    return problem.lines().stream().mapToLong(line -> links(line, true)).sum() <= MOST_EXACT_LINKS;
  }

  private static long links(LineProblem line, boolean exact) {
    Changeovers arcs = line.changeovers();
    long links = 0;
    for (int arc = 0; arc < arcs.arc(arcs.origin(), 0); arc++) {
      if (arcs.isAllowed(arc)) {
        links += exact ? (arcs.most(arc) > 0 ? 2 : 1) : 1 + arcs.corners(arc) / 4;
      }
    }
    return links * line.buckets().count();
  }

  /** Adds the lazy rows that a solution breaks, and returns how many. */
  int separate(double[] values, Work work) {
    int before = program.rows();
    for (Lazy row : lazy) {
      if (row.terms.dot(values) > row.most + BROKEN) {
        program.addCut(row.terms, row.most);
        work.add(400);
      }
      work.add(10 + row.terms.size());
    }
    return program.rows() - before;
  }

  private List<LineRelaxation> makers(int good) {
    return lines.stream().filter(maker -> maker.line.product(good) >= 0).toList();
  }

  private void addLots(int good) {
    Grade grade = problem.grade(good);
    double unsold = problem.surplusCost(good, 0);
    constant += grade.stock() * unsold;
    Terms stock = new Terms();
    List<Shares> all = new ArrayList<>();
    for (Lot lot : grade.lots()) {
      double amount = lot.amount();
      int open = program.addColumn(amount * problem.openCost(lot), 0, 1);
      int[] first = addShares(good, t -> amount * problem.deliveryCost(lot, t));
      int fromStock = -1;
      if (grade.stock() > 0) {
        fromStock = program.addColumn(amount * (problem.deliveryCost(lot, 0) - unsold), 0, 1);
        stock.add(fromStock, amount);
      }
      Terms whole = new Terms();
      IntStream.range(open, program.columns()).forEach(column -> whole.add(column, 1));
      program.addEquation(whole, 1);
      all.add(new Shares(amount, first, fromStock));
    }
    if (stock.size() > 0) {
      program.addLimit(stock, grade.stock());
    }
    double most = Math.min(grade.tank(), problem.mostMade(good, problem.periods() - 1));
    all.add(new Shares(most, addShares(good, t -> most * problem.surplusCost(good, t)), -1));
    for (LineRelaxation maker : makers(good)) {
      int p = maker.line.product(good);
      for (int b = 0; b < maker.making[p].length; b++) {
        Terms made = new Terms().add(maker.making[p][b], -maker.output(p, b));
        for (Shares lot : all) {
          made.add(lot.first[maker.index] + b, lot.amount);
        }
        program.addEquation(made, 0);
      }
    }
    shares.add(all);
  }

  /** Adds a column for each bucket that can make a product, and returns each line's first. */
  private int[] addShares(int good, IntToDoubleFunction costInPeriod) {
    int[] first = new int[lines.size()];
    for (LineRelaxation maker : makers(good)) {
      first[maker.index] = program.columns();
      Buckets buckets = maker.line.buckets();
      for (int b = 0; b < buckets.count(); b++) {
        program.addColumn(costInPeriod.applyAsDouble(buckets.period(b)), 0, 1);
      }
    }
    return first;
  }

  /** A tank that starts above its limit must be below it only in periods that make the product. */
  private void addTank(int good) {
    Grade grade = problem.grade(good);
    double excess = Math.max(0, grade.stock() - grade.tank());
    for (int t = 0; t < problem.periods(); t++) {
      if (grade.tank() >= grade.stock() + problem.mostMade(good, t) || !grade.hasRoom(t)) {
        continue;
      }
      Terms stock = new Terms();
      List<Integer> making = new ArrayList<>();
      for (LineRelaxation maker : makers(good)) {
        int p = maker.line.product(good);
        Buckets buckets = maker.line.buckets();
        for (int b = 0; b < buckets.count() && buckets.period(b) <= t; b++) {
          stock.add(held(maker, p, b, b, t), 1);
          if (buckets.period(b) == t) {
            making.add(maker.making[p][b]);
          }
        }
      }
      if (making.isEmpty()) {
        continue;
      }
      for (int l = 0; l < grade.lots().size() && grade.stock() > 0; l++) {
        if (grade.lots().get(l).due() < t) {
          stock.add(shares.get(good).get(l).fromStock, -grade.lots().get(l).amount());
        }
      }
      if (excess > 0) {
        int produces = program.addColumn(0, 0, 1);
        counts.add(produces);
        stock.add(produces, excess);
        making.forEach(
            column -> lazy.add(new Lazy(new Terms().add(column, 1).add(produces, -1), 0)));
      }
      lazy.add(new Lazy(stock, grade.tank() + excess - grade.stock()));
    }
  }

  /** Returns what a range of a line's buckets makes that is in the tank at a dispatch. */
  Terms held(LineRelaxation maker, int product, int first, int last, int period) {
    Terms held = new Terms();
    List<Lot> lots = maker.line.grade(product).lots();
    List<Shares> columns = shares.get(maker.line.good(product));
    for (int b = first; b <= last; b++) {
      held.add(maker.making[product][b], maker.output(product, b));
      boolean canLeave = problem.window().nextTruck(maker.line.buckets().period(b)) < period;
      for (int l = 0; canLeave && l < lots.size() && lots.get(l).due() < period; l++) {
        held.add(columns.get(l).first[maker.index] + b, -lots.get(l).amount());
      }
    }
    return held;
  }
}
