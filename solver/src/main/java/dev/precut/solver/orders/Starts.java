package dev.precut.solver.orders;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.EarliestRun;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.book.Retiming;
import dev.precut.solver.orders.simplex.Work;
import dev.precut.solver.schedule.PlannedCampaign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The placements from which a search starts. */
final class Starts {
  /** Clock times are kept to the millisecond, which is this many hours at most. */
  private static final double CLOCK_ROUNDING = 1e-6;

  private final OrderProblem problem;
  private final Opening opening;
  private final Buckets buckets;
  private final Changeovers arcs;

  Starts(OrderProblem problem) {
    this.problem = problem;
    opening = problem.opening();
    buckets = problem.buckets();
    arcs = problem.changeovers();
  }

  /**
   * Returns the best of some planned sequences and of doing only what is pinned; nothing if the
   * pins do not fit.
   *
   * @param ticks the most work for each timing
   */
  Optional<OrderPlan> best(
      List<List<PlannedCampaign>> planned, Pins pins, double hourPrice, Work work, long ticks) {
    Stream<OrderPlan> given =
        planned.stream()
            .flatMap(campaigns -> following(campaigns, pins, hourPrice).stream())
            .flatMap(
                visits ->
                    Retiming.of(problem, visits, work, ticks)
                        .or(() -> filled(visits).map(timed -> OrderPlan.of(problem, timed)))
                        .stream());
    Stream<OrderPlan> least = earliest(pins).stream().map(timed -> OrderPlan.of(problem, timed));
    return Stream.concat(given, least).min(Comparator.comparingDouble(OrderPlan::cost));
  }

  /** Returns the previous plan with each campaign at its own time; nothing if that fails. */
  Optional<OrderPlan> unmoved(Pins pins, double hourPrice, Work work, long ticks) {
    // The previous plan does not say how long its transitions took, so try short and long ones too.
    return DoubleStream.of(hourPrice, Double.MAX_VALUE / 1e9, -problem.idleCost())
        .limit(opening.plant().hasEquations() ? 3 : 1)
        .mapToObj(price -> following(opening.event().previous(), pins, price))
        .flatMap(Optional::stream)
        .flatMap(visits -> Retiming.keepingTimes(problem, visits, work, ticks).stream())
        .min(Comparator.comparingDouble(OrderPlan::cost));
  }

  /** Runs campaigns as early as they can be, from a first transition at the start of work. */
  EarliestRun earliestRun(List<Integer> campaigns) {
    return new EarliestRun(
        opening,
        campaigns,
        (from, to) -> {
          double hours = arcs.least(arcs.arc(from < 0 ? arcs.origin() : from, to));
          boolean waits = from < 0 && hours > buckets.stretchEnd(0) + Buckets.ROUNDING;
          return waits && hours <= buckets.total() ? Double.POSITIVE_INFINITY : hours;
        });
  }

  /** Returns the pinned campaigns at their shortest, then idling; nothing if they do not fit. */
  Optional<Placement> earliest(Pins pins) {
    List<List<Integer>> options = new ArrayList<>(List.of(pins.campaigns()));
    if (pins.firstOptional()) {
      options.add(pins.campaigns().subList(1, pins.size()));
    }
    for (int product = 0; product < problem.products(); product++) {
      if (pins.after(0, product) == pins.size()) {
        options.add(List.of(product));
      }
    }
    return options.stream()
        .filter(campaigns -> !campaigns.isEmpty())
        .map(this::earliestRun)
        .filter(run -> run.obstacle() == null)
        .findFirst()
        .map(this::place);
  }

  private Placement place(EarliestRun run) {
    Placement placement = new Placement();
    for (EarliestRun.Step step : run.steps()) {
      if (placement.size > 0) {
        double wait = buckets.timeOf(step.startHour()) - placement.end();
        placement.stay(buckets, Math.max(0, wait), false);
      }
      if (placement.size == 0 || placement.product[placement.size - 1] != step.product()) {
        placement.enter(buckets, step.product(), step.changeHours());
      }
      placement.stay(buckets, step.makingHours(), true);
    }
    placement.finish(buckets);
    return placement;
  }

  /**
   * Places planned campaigns near their own times, leaving out those that are not possible. It
   * ignores the tanks, so it must be retimed or {@link #filled}. Returns nothing if the pins are
   * not kept.
   */
  private Optional<Placement> following(
      List<PlannedCampaign> planned, Pins pins, double hourPrice) {
    Placement placement = new Placement();
    int on = arcs.origin();
    int done = 0;
    double owed = 0;
    List<PlannedCampaign> campaigns = new ArrayList<>(planned);
    if (needsCurrentFirst(planned, pins)) {
      Instant now = opening.event().timestamp();
      campaigns.add(0, new PlannedCampaign(opening.nameOf(opening.current()), now, now));
    }
    for (PlannedCampaign campaign : campaigns) {
      int product = opening.indexOf(campaign.product());
      int arc = arcs.arc(on, product);
      if (!arcs.isAllowed(arc) || pins.after(done, product) < 0) {
        continue;
      }
      double hours = arcs.hoursAt(arc, arcs.cheapestCorner(arc, hourPrice));
      double room = timeOf(campaign.end()) - timeOf(campaign.start()) - problem.minRun(on, product);
      hours = Math.max(arcs.least(arc), Math.min(hours, room));
      double start = 0;
      if (placement.size > 0) {
        start = Math.max(timeOf(campaign.start()) - CLOCK_ROUNDING, placement.end() + owed);
      }
      double fit = firstFit(start, hours);
      if (fit > start + 2 * CLOCK_ROUNDING) {
        hours = arcs.least(arc);
        fit = firstFit(start, hours);
      }
      if (fit + hours > buckets.total() + Buckets.ROUNDING || (placement.size == 0 && fit > 0)) {
        continue;
      }
      if (placement.size > 0) {
        placement.stay(buckets, fit - placement.end(), true);
      }
      placement.enter(buckets, product, hours);
      owed = problem.minRun(on, product);
      done = pins.after(done, product);
      on = product;
    }
    if (placement.size == 0 || done < pins.size()) {
      return Optional.empty();
    }
    placement.finish(buckets);
    return Optional.of(placement);
  }

  /**
   * Lets each visit make what the tank takes and the orders need, for a placement that is too large
   * to retime. Returns nothing if that leaves no room for a minimum run.
   */
  private Optional<Placement> filled(Placement visits) {
    double[] supply = new double[problem.products()];
    double[] gone = new double[supply.length];
    int[] period = new int[supply.length];
    Arrays.setAll(supply, p -> problem.grade(p).stock());
    Placement filled = new Placement();
    double owed = 0;
    for (int k = 0; k < visits.size; k++) {
      int p = visits.product[k];
      int t = buckets.period(visits.bucket[k]);
      Grade grade = problem.grade(p);
      if (visits.starts(k)) {
        if (owed > Buckets.ROUNDING) {
          return Optional.empty();
        }
        owed = problem.minRun(visits.before(k, arcs), p);
      }
      gone[p] = t > period[p] ? Math.min(supply[p], grade.dueBy()[t - 1]) : gone[p];
      period[p] = t;
      double hours = visits.making[k] + visits.idle[k];
      double wanted = Math.max(owed, grade.dueBy()[problem.periods() - 1] - supply[p]);
      double making =
          Math.max(0, Math.min(Math.min(hours, wanted), grade.tank() + gone[p] - supply[p]));
      filled.add(p, visits.bucket[k], visits.change[k], making, hours - making);
      supply[p] += making;
      owed -= making;
    }
    return Optional.of(filled);
  }

  private boolean needsCurrentFirst(List<PlannedCampaign> planned, Pins pins) {
    if (opening.current() < 0 || planned.isEmpty()) {
      return false;
    }
    PlannedCampaign first = planned.get(0);
    int product = opening.indexOf(first.product());
    return product != opening.current()
        && (!pins.firstOptional()
            || !arcs.isAllowed(arcs.arc(arcs.origin(), product))
            || timeOf(first.start()) > CLOCK_ROUNDING);
  }

  private double timeOf(Instant instant) {
    if (instant.isBefore(opening.event().timestamp())) {
      return 0;
    }
    return instant.isAfter(opening.end())
        ? buckets.total()
        : buckets.timeOf(opening.hourOf(instant));
  }

  private double firstFit(double from, double hours) {
    double start = from;
    while (start < buckets.total()
        && start + hours > buckets.stretchEnd(buckets.at(start)) + Buckets.ROUNDING) {
      start = buckets.stretchEnd(buckets.at(start));
    }
    return start;
  }
}
