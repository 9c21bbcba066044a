package dev.precut.solver.orders;

import dev.precut.solver.orders.annealing.PlanSearch;
import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.simplex.Work;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds, of the plans that earn as much as a given one, that with the best {@link Ties}.
 *
 * <p>Plans tie where a plant file leaves costs out. So the same search runs once more, with small
 * costs in their place, and so cold that it gives no real money for them. Each round's plan is then
 * judged by its true profit and its ties, and not by those costs.
 */
final class TieBreak {
  /** A typical lot that misses one dispatch costs this share of the least real money. */
  private static final double LATENESS = 1e-2;

  /** A typical changeover's hours cost this share of that. */
  private static final double CHANGEOVER = 1e-2;

  /** A run costs this share of a changeover, and a typical lot's production that of a run. */
  private static final double RUN = 0.1;

  /** Profits within this share of the revenue are equal. */
  private static final double ROUNDING = 1e-10;

  private TieBreak() {}

  /** Returns whether some of a book's orders may be late for nothing. */
  static boolean hasFreeLateness(OrderProblem problem) {
    return problem.allLots().anyMatch(lot -> lot.lateCost() == 0);
  }

  /** Returns whether a plan does anything for free that a planner would rather it did not. */
  static boolean isWorthTrying(OrderPlan plan) {
    return isLateForFree(plan)
        || plan.changeovers().stream().anyMatch(TieBreak::isFree)
        || plan.problem().lines().stream().anyMatch(TieBreak::makesForFree);
  }

  static boolean isLateForFree(OrderPlan plan) {
    for (int p = 0; p < plan.problem().products(); p++) {
      List<Lot> lots = plan.problem().grade(p).lots();
      for (int l = 0; l < lots.size(); l++) {
        if (lots.get(l).lateCost() == 0 && plan.shipping().get(p).lateness(l) > Buckets.ROUNDING) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isFree(OrderPlan.Changeover change) {
    Changeovers arcs = change.arcs();
    return change.arc() < arcs.arc(arcs.origin(), 0)
        && arcs.cost(change.arc(), change.hours()) == 0;
  }

  private static boolean makesForFree(LineProblem line) {
    return IntStream.range(0, line.products())
        .anyMatch(p -> line.makingCost(p) == 0 && line.grade(p).holdingCost() == 0);
  }

  /** Returns the best plan that is found by a count of work, which is the given one if no other. */
  static OrderPlan improve(
      OrderPlan plan, List<Pins> pins, OrderRoute route, Work work, long until) {
    OrderProblem problem = plan.problem();
    OrderProblem minded = minded(problem);
    double change = CHANGEOVER * LATENESS * leastMoney(problem, typicalLot(problem));
    PlanSearch leader =
        PlanSearch.of(minded, pins, new double[pins.size()], change, route.seed(), work);
    Crew crew = new Crew(leader, route.threadsFor(problem.window().plant()), route.seed(), work);
    SearchRounds rounds = new SearchRounds(route.search());
    double least = plan.profit() - ROUNDING * (Math.abs(problem.revenue()) + Math.abs(plan.cost()));
    OrderPlan best = plan;
    Ties ties = Ties.of(plan);
    while (!work.reached(until) && !rounds.hasSettled()) {
      long before = work.ticks();
      List<OrderPlan> plans =
          crew.run(rounds.next(leader, best.pricedBy(minded), List.of(), until - before));
      rounds.note(plans, work.ticks() - before);
      for (OrderPlan found : plans) {
        OrderPlan real = found.pricedBy(problem);
        if (real.profit() >= least && Ties.of(real).isBetterThan(ties)) {
          best = real;
          ties = Ties.of(real);
          rounds.gained();
        }
      }
    }
    return best;
  }

  /**
   * Returns the least sum that a real cost or price comes to on a typical lot; one if none does.
   */
  private static double leastMoney(OrderProblem problem, double lot) {
    DoubleStream.Builder sums = DoubleStream.builder();
    problem.allLots().forEach(one -> sums.add(lot * one.lateCost()).add(lot * one.price()));
    for (LineProblem line : problem.lines()) {
      sums.add(lot * line.idleCost());
      for (int p = 0; p < line.products(); p++) {
        sums.add(lot * line.makingCost(p)).add(lot * line.grade(p).holdingCost());
      }
      IntStream.range(0, line.changeovers().count())
          .mapToDouble(line.changeovers()::fee)
          .filter(fee -> fee > 0)
          .min()
          .ifPresent(sums::add);
    }
    return sums.build().filter(sum -> sum > 0).min().orElse(1);
  }

  private static double typicalHours(OrderProblem problem) {
    return problem.lines().stream()
        .map(LineProblem::changeovers)
        .flatMapToDouble(arcs -> IntStream.range(0, arcs.count()).mapToDouble(arcs::least))
        .filter(hours -> hours > 0 && Double.isFinite(hours))
        .average()
        .orElse(1);
  }

  /** Returns the problem with the small costs. */
  static OrderProblem minded(OrderProblem problem) {
    double lot = typicalLot(problem);
    double late = LATENESS * leastMoney(problem, lot);
    double change = CHANGEOVER * late;
    return problem.withTies(
        late / lot, change / typicalHours(problem), RUN * change, RUN * RUN * change / lot);
  }

  private static double typicalLot(OrderProblem problem) {
    return problem.allLots().mapToDouble(Lot::amount).average().orElse(1);
  }
}
