package dev.precut.benchmarks.orders;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import java.util.ArrayList;
import java.util.List;

/**
 * An order book as a compact MILP, as the lot-sizing literature recommends: each lot's share by
 * line and bucket (facility location), start-up inequalities, and a flow against subtours. It
 * minimises {@link OrderProblem}'s cost, and allows all that Precut does but pins.
 */
final class BookMilp {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The most buckets in a start-up inequality. More are tighter, and slower to solve. */
  private static final int LONGEST_START_UP = 8;

  private final MPSolver solver;
  private final OrderProblem problem;

  /** States the problem in a solver, given each line's transitions. */
  BookMilp(MPSolver solver, OrderProblem problem, List<List<LineMilp.Way>> ways) {
    this.solver = solver;
    this.problem = problem;
    List<LineMilp> lines = new ArrayList<>();
    for (LineProblem line : problem.lines()) {
      lines.add(new LineMilp(this, solver, line, ways.get(lines.size())));
    }
    for (int good = 0; good < problem.products(); good++) {
      addLots(good, lines);
    }
    solver.objective().setMinimization();
  }

  MPVariable variable(double most, boolean whole, double cost) {
    MPVariable variable = solver.makeVar(0, most, whole, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }

  static MPConstraint add(MPConstraint row, MPVariable variable, double factor) {
    row.setCoefficient(variable, row.getCoefficient(variable) + factor);
    return row;
  }

  MPConstraint atMost(MPVariable variable, double factor, MPVariable other) {
    return add(add(solver.makeConstraint(-INFINITY, 0), variable, 1), other, -factor);
  }

  private void addLots(int good, List<LineMilp> lines) {
    Grade grade = problem.grade(good);
    double unsold = problem.surplusCost(good, 0);
    solver.objective().setOffset(solver.objective().offset() + unsold * grade.stock());
    MPConstraint stock = solver.makeConstraint(0, grade.stock());
    List<MPConstraint> tanks = new ArrayList<>();
    for (int t = 0; Double.isFinite(grade.tank()) && t < problem.periods(); t++) {
      tanks.add(solver.makeConstraint(-INFINITY, Math.max(0, grade.tank() - grade.stock())));
    }
    List<MPConstraint> wholes = new ArrayList<>();
    for (Lot lot : grade.lots()) {
      double size = lot.amount();
      MPVariable old = variable(size, false, problem.deliveryCost(lot, 0) - unsold);
      MPConstraint whole = add(solver.makeConstraint(size, size), old, 1);
      wholes.add(add(whole, variable(size, false, problem.openCost(lot)), 1));
      add(stock, old, 1);
      tanks.stream().skip(lot.due() + 1L).forEach(tank -> add(tank, old, -1));
    }
    for (LineMilp line : lines) {
      if (line.line.product(good) >= 0) {
        addShares(good, line, wholes, tanks);
      }
    }
  }

  private void addShares(
      int good, LineMilp line, List<MPConstraint> wholes, List<MPConstraint> tanks) {
    int p = line.line.product(good);
    double speed = line.line.speed(p);
    Buckets buckets = line.buckets;
    MPConstraint[] made = new MPConstraint[buckets.count()];
    for (int b = 0; b < made.length; b++) {
      MPVariable making = line.making[p][b];
      MPVariable surplus =
          variable(buckets.length(b), false, problem.surplusCost(good, buckets.period(b)));
      made[b] = add(add(solver.makeConstraint(0, 0), making, -speed), surplus, 1);
      tanks.stream().skip(buckets.period(b)).forEach(tank -> add(tank, making, speed));
    }
    for (int l = 0; l < wholes.size(); l++) {
      Lot lot = problem.grade(good).lots().get(l);
      MPVariable[] parts = new MPVariable[made.length];
      for (int b = 0; b < made.length; b++) {
        MPVariable part =
            variable(lot.amount(), false, problem.deliveryCost(lot, buckets.period(b)));
        parts[b] = part;
        add(wholes.get(l), part, 1);
        add(made[b], part, 1);
        atMost(part, lot.amount(), line.visited[p][b]);
        tanks.stream()
            .skip(problem.window().nextTruck(Math.max(lot.due(), buckets.period(b))) + 1L)
            .forEach(tank -> add(tank, part, -1));
      }
      addStartUps(line, p, lot, parts);
    }
  }

  /** A lot that is made in the buckets up to its dispatch needs the line there, or an entry. */
  private void addStartUps(LineMilp line, int p, Lot lot, MPVariable[] parts) {
    int last = 0;
    while (last + 1 < parts.length && line.buckets.period(last + 1) <= lot.due()) {
      last++;
    }
    for (int first = Math.max(0, last - LONGEST_START_UP + 1); first < last; first++) {
      MPConstraint row = atMost(parts[first], lot.amount(), line.visited[p][first]);
      for (int b = first + 1; b <= last; b++) {
        add(add(row, parts[b], 1), line.entries[p][b], -lot.amount());
      }
    }
  }
}
