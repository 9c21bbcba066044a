package dev.precut.benchmarks.orders;

import dev.precut.benchmarks.orders.LineMilp.Way;
import dev.precut.solver.CostPoint;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.Transition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One event's race to a profit. */
final class BookRace {

  private static final int POINTS_PER_CURVE = 3;

  /** The fastest peer; if none reached the profit, the least time that they all spent. */
  record Best(String peer, double seconds, boolean reached) {}

  private final Scheduler scheduler;
  private final CompleteDisturbance event;
  private final Schedule answer;
  private final double target;

  BookRace(Scheduler scheduler, CompleteDisturbance event, Schedule answer, double profit) {
    this.scheduler = scheduler;
    this.event = event;
    this.answer = answer;

    target = profit;
  }

  static Solution solve(Scheduler scheduler, CompleteDisturbance event, Duration limit) {
    return scheduler.solve(
        event, InitialCuts.standard(event.plant()), SolveOptions.defaults().withTimeLimit(limit));
  }

  /**
   * Returns the CPU seconds of the first whole solve that reaches it, as the time limit doubles;
   * infinite if none does.
   */
  double ownSeconds(Duration longest) {
    for (Duration limit = Duration.ofMillis(8); ; limit = limit.multipliedBy(2)) {
      boolean last = limit.compareTo(longest) >= 0;
      Solution solution = solve(scheduler, event, last ? longest : limit);
      Double profit = solution.schedule().profit();
      if (profit != null && profit >= target) {
        return solution.effort().cpuNanos() / 1e9;
      }
      if (last) {
        return Double.POSITIVE_INFINITY;
      }
    }
  }

  /** Races each peer, for no longer than the fastest so far needed. */
  Best peers(List<BookPeer> peers, double limitSeconds) {
    BookWindow window = new BookWindow(event);
    OrderProblem problem =
        OrderProblem.of(window, l -> Changeovers.settled(window.lines().get(l), null));
    List<List<Way>> ways =
        problem.lines().stream()
            .map(
                line ->
                    line.opening().plant().hasEquations()
                        ? solvedWays(line.opening())
                        : tableWays(line))
            .toList();
    Best best = new Best("none", Double.POSITIVE_INFINITY, false);
    for (BookPeer peer : peers) {
      double limit = best.reached ? Math.min(limitSeconds, 1.5 * best.seconds) : limitSeconds;
      BookPeer.Lap lap = peer.race(problem, ways, problem.revenue() - target, limit);
      System.err.printf(
          "  %s: %s %s %.2f s%n",
          answer.eventId(),
          peer.name(),
          lap.reached() ? "took" : lap.failed() ? "failed after" : "was stopped after",
          lap.seconds());
      boolean sooner = lap.reached() == best.reached ? lap.seconds() < best.seconds : lap.reached();
      if (sooner && !lap.failed()) {
        best = new Best(lap.reached() ? peer.name() : "none", lap.seconds(), lap.reached());
      }
    }
    return best;
  }

  private static List<Way> tableWays(LineProblem line) {
    Changeovers arcs = line.changeovers();
    List<Way> ways = new ArrayList<>();
    for (int from = 0; from <= arcs.origin(); from++) {
      for (int to = 0; to < arcs.origin(); to++) {
        int arc = arcs.arc(from, to);
        if (arcs.isAllowed(arc)) {
          ways.add(new Way(from == arcs.origin() ? -1 : from, to, arcs.least(arc), arcs.fee(arc)));
        }
      }
    }
    return ways;
  }

  /**
   * A peer cannot solve transitions, so it is given Precut's own for free, and a few of the rest.
   */
  private List<Way> solvedWays(Opening opening) {
    Plant plant = opening.plant();
    Scheduler own = scheduler.lines().getOrDefault(opening.name(), scheduler);
    int products = plant.products().size();
    boolean[] given = new boolean[products * products];
    List<Way> ways = new ArrayList<>();
    int on = -1;
    for (Slot slot : answer.slots()) {
      if (!Objects.equals(slot.line(), opening.name())) {
        continue;
      }
      int to = opening.indexOf(slot.product());
      Transition transition = slot.transition();
      if (to != on) {
        int left = on < 0 ? opening.product() : on;
        double cost =
            (left < 0 ? 0 : plant.changeoverCost(left, to))
                + (transition == null ? 0 : transition.cost());
        ways.add(new Way(on, to, transition == null ? 0 : transition.hours(), cost));
        given[on < 0 ? to * products + to : on * products + to] = true;
      }
      on = to;
    }
    for (int pair = 0; pair < given.length; pair++) {
      int from = pair / products;
      int to = pair % products;
      for (CostPoint point :
          given[pair] || plant.forbids(from, to)
              ? List.<CostPoint>of()
              : own.cuts(from, to, POINTS_PER_CURVE)) {
        if (point.hours() >= opening.planning().transitionHours(from, to)) {
          ways.add(new Way(from, to, point.hours(), point.cost() + plant.changeoverCost(from, to)));
        }
      }
    }
    return ways;
  }
}
