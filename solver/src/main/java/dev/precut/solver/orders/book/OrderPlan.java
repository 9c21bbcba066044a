package dev.precut.solver.orders.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A master's decision for an order book: each line's timed placement, and what ships.
 *
 * @param problem what it was planned for
 * @param shipping for each product
 * @param cost under the cuts of that problem
 */
public record OrderPlan(
    OrderProblem problem, List<Placement> placements, List<Shipping> shipping, double cost) {

  /** A transition that a plan takes: an arc of a line, for some hours. */
  public record Changeover(int line, Changeovers arcs, int arc, double hours) {}

  /**
   * Takes the placements' hours as they are, and ships the most urgent orders as soon as it can.
   */
  public static OrderPlan of(OrderProblem problem, List<Placement> timed) {
    return of(problem, timed, Shipping.none(problem), true);
  }

  static OrderPlan of(
      OrderProblem problem, List<Placement> timed, List<Shipping> shipping, boolean shipAll) {
    double cost = 0;
    for (int l = 0; l < timed.size(); l++) {
      LineProblem line = problem.line(l);
      Changeovers arcs = line.changeovers();
      Placement visits = timed.get(l);
      for (int k = 0; k < visits.size; k++) {
        cost += line.idleCost() * visits.idle[k];
        cost += line.makingCost(visits.product[k]) * visits.making[k];
        cost += visits.starts(k) ? arcs.cost(visits.arcInto(k, arcs), visits.change[k]) : 0;
      }
    }
    double[][] made = made(problem, timed, -1);
    for (int p = 0; p < made.length; p++) {
      cost += shipping.get(p).complete(made[p], shipAll);
    }
    return new OrderPlan(problem, timed, shipping, cost);
  }

  /** Returns by product and period what the lines make, but for one; -1 leaves none out. */
  public static double[][] made(OrderProblem problem, List<Placement> timed, int leftOut) {
    double[][] made = new double[problem.products()][problem.periods()];
    for (int l = 0; l < timed.size(); l++) {
      LineProblem line = problem.line(l);
      Placement visits = timed.get(l);
      for (int k = 0; k < visits.size && l != leftOut; k++) {
        int p = visits.product[k];
        made[line.good(p)][line.buckets().period(visits.bucket[k])] +=
            line.speed(p) * visits.making[k];
      }
    }
    return made;
  }

  /** Returns the same plan under newer cuts; nothing if they rule one of its transitions out. */
  public Optional<OrderPlan> under(OrderProblem newer) {
    double more = 0;
    for (Changeover change : changeovers()) {
      Changeovers arcs = newer.line(change.line).changeovers();
      if (change.hours < arcs.least(change.arc) || change.hours > arcs.most(change.arc)) {
        return Optional.empty();
      }
      more += arcs.cost(change.arc, change.hours) - change.arcs.cost(change.arc, change.hours);
    }
    return Optional.of(new OrderPlan(newer, placements, shipping, cost + more));
  }

  /** Returns the same plan for a problem that differs in its costs alone. */
  public OrderPlan pricedBy(OrderProblem other) {
    return of(other, placements, shipping.stream().map(one -> one.under(other)).toList(), false);
  }

  /** Returns the profit under the cuts. */
  public double profit() {
    return problem.revenue() - cost;
  }

  /** Returns the transitions of all lines, each line's first included. */
  public List<Changeover> changeovers() {
    List<Changeover> changes = new ArrayList<>();
    for (int l = 0; l < placements.size(); l++) {
      Changeovers arcs = problem.line(l).changeovers();
      Placement visits = placements.get(l);
      for (int k = 0; k < visits.size; k++) {
        if (visits.starts(k)) {
          changes.add(new Changeover(l, arcs, visits.arcInto(k, arcs), visits.change[k]));
        }
      }
    }
    return changes;
  }

  /** Returns each line's {@link Placement#campaigns}. */
  public List<List<Integer>> campaigns() {
    return placements.stream().map(Placement::campaigns).toList();
  }
}
