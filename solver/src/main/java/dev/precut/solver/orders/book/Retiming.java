package dev.precut.solver.orders.book;

import dev.precut.solver.orders.simplex.DualSimplex;
import dev.precut.solver.orders.simplex.LinearProgram;
import dev.precut.solver.orders.simplex.Terms;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The best hours and shipments for the lines' placements, as a linear programme. */
public final class Retiming {
  /** A solve takes about this many ticks for each pair of rows. */
  private static final long TICKS_PER_PAIR = 8;

  private record Delivery(int product, int lot, int period, int column) {}

  private final OrderProblem problem;
  private final LinearProgram program = new LinearProgram();
  private final List<LineHours> lines = new ArrayList<>();
  private final List<Delivery> deliveries = new ArrayList<>();

  private Retiming(OrderProblem problem, List<Placement> placements, boolean keepsTimes) {
    this.problem = problem;
    for (Placement visits : placements) {
      lines.add(new LineHours(problem.line(lines.size()), visits, keepsTimes, program));
    }
  }

  /** Returns the best plan; nothing if there is none, or if it takes more than some ticks. */
  public static Optional<OrderPlan> of(
      OrderProblem problem, List<Placement> placements, Work work, long ticks) {
    return best(problem, placements, false, work, ticks);
  }

  /** As {@link #of}, but each campaign starts when it does in its placement. */
  public static Optional<OrderPlan> keepingTimes(
      OrderProblem problem, List<Placement> placements, Work work, long ticks) {
    return best(problem, placements, true, work, ticks);
  }

  /**
   * A tank that starts too full must come below its limit before any production, and not otherwise.
   * That is no linear rule, so production is tried from when the tank can have room, and from when
   * the placements start it.
   */
  private static Optional<OrderPlan> best(
      OrderProblem problem, List<Placement> placements, boolean keepsTimes, Work work, long ticks) {
    long rows = 2L * (problem.lots() + placements.stream().mapToInt(visits -> visits.size).sum());
    if (TICKS_PER_PAIR * rows * rows > ticks) {
      return Optional.empty();
    }
    double[][] made = OrderPlan.made(problem, placements, -1);
    int[] earliest = new int[problem.products()];
    int[] placed = new int[earliest.length];
    for (int p = 0; p < placed.length; p++) {
      boolean tooFull = problem.grade(p).stock() > problem.grade(p).tank();
      while (tooFull && placed[p] < problem.periods() && made[p][placed[p]] <= Buckets.ROUNDING) {
        placed[p]++;
      }
    }
    return (Arrays.equals(earliest, placed)
            ? Stream.<int[]>of(earliest)
            : Stream.of(earliest, placed))
        .flatMap(
            from -> new Retiming(problem, placements, keepsTimes).solve(from, work, ticks).stream())
        .min(Comparator.comparingDouble(OrderPlan::cost));
  }

  /** Solves, given for each product the first period in which it may be made. */
  private Optional<OrderPlan> solve(int[] firstPeriod, Work work, long ticks) {
    for (LineHours line : lines) {
      if (!line.addHours(firstPeriod)) {
        return Optional.empty();
      }
      line.addCampaigns();
    }
    for (int p = 0; p < problem.products(); p++) {
      addStock(p);
    }
    work.add(300L * program.columns() + 20L * problem.lots() * problem.periods());
    Work own = work.overtime();
    DualSimplex simplex = new DualSimplex(program, problem.moneyPerHour(), own);
    DualSimplex.Result result = simplex.solve(Double.POSITIVE_INFINITY, ticks);
    work.add(own.ticks());
    return result == DualSimplex.Result.OPTIMAL
        ? Optional.of(plan(simplex.values()))
        : Optional.empty();
  }

  /** Adds a product's stock, at those dispatches only where goods arrive or fall due. */
  private void addStock(int product) {
    Grade grade = problem.grade(product);
    int periods = problem.periods();
    Terms[] arriving = new Terms[periods];
    Terms[] leaving = new Terms[periods];
    for (int t = 0; t < periods; t++) {
      arriving[t] = new Terms();
      leaving[t] = new Terms();
    }
    lines.forEach(line -> line.addArrivals(product, arriving));
    BitSet loaded = new BitSet();
    for (int t = 0; t < periods; t++) {
      if (arriving[t].size() > 0) {
        loaded.set(problem.window().nextTruck(t));
      }
    }
    for (int l = 0; l < grade.lots().size(); l++) {
      Lot lot = grade.lots().get(l);
      Terms parts = new Terms().add(program.addColumn(problem.openCost(lot), 0, lot.amount()), 1);
      for (int t = lot.due(); t < periods; t++) {
        if (t == lot.due() || loaded.get(t)) {
          int column = program.addColumn(problem.deliveryCost(lot, t), 0, lot.amount());
          deliveries.add(new Delivery(product, l, t, column));
          parts.add(column, 1);
          leaving[t].add(column, 1);
        }
      }
      program.addEquation(parts, lot.amount());
    }
    int stock = -1;
    for (int t = 0, next; t < periods; t = next) {
      next = t + 1;
      while (next < periods && arriving[next].size() + leaving[next].size() == 0) {
        next++;
      }
      double given = stock < 0 ? grade.stock() : 0;
      boolean produces = arriving[t].size() > 0;
      Terms before = stock < 0 ? arriving[t] : arriving[t].add(stock, 1);
      if (produces && Double.isFinite(grade.tank())) {
        program.addLimit(before, grade.tank() - given);
      }
      double cost = grade.holdingCost() * (next - t) - (next < periods ? 0 : grade.surplusValue());
      stock = program.addColumn(cost, 0, grade.stock() + problem.mostMade(product, t));
      program.addEquation(leaving[t].add(stock, 1).add(before, -1), given);
    }
  }

  private OrderPlan plan(double[] values) {
    List<Shipping> shipping = Shipping.none(problem);
    for (Delivery delivery : deliveries) {
      double amount = Math.max(0, values[delivery.column]);
      shipping.get(delivery.product).ship(delivery.lot, delivery.period, amount);
    }
    return OrderPlan.of(
        problem, lines.stream().map(line -> line.timed(values)).toList(), shipping, false);
  }
}
