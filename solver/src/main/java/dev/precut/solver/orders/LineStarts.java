package dev.precut.solver.orders;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.EarliestRun;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.book.Tanks;
import dev.precut.solver.schedule.PlannedCampaign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The placements of one line from which a search starts. */
final class LineStarts {
  /** Clock times are kept to the millisecond, which is this many hours at most. */
  private static final double CLOCK_ROUNDING = 1e-6;

  private final LineProblem problem;
  private final Opening opening;
  private final Buckets buckets;
  private final Changeovers arcs;

  LineStarts(LineProblem problem) {
    this.problem = problem;
    opening = problem.opening();
    buckets = problem.buckets();
    arcs = problem.changeovers();
  }

  /** Runs campaigns as early as they can be, from a first transition at the start of work. */
  EarliestRun earliestRun(List<Integer> campaigns, Tanks tanks) {
    return new EarliestRun(
        opening,
        tanks,
        campaigns,
        (from, to) -> {
          double hours = arcs.least(arcs.arc(from < 0 ? arcs.origin() : from, to));
          boolean waits = from < 0 && hours > buckets.stretchEnd(0) + Buckets.ROUNDING;
          return waits && hours <= buckets.total() ? Double.POSITIVE_INFINITY : hours;
        });
  }

  /** Returns the pinned campaigns at their shortest; nothing if they do not fit. */
  Optional<EarliestRun> earliest(Pins pins, Tanks tanks) {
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
        .map(campaigns -> earliestRun(campaigns, tanks))
        .filter(run -> run.obstacle() == null)
        .findFirst();
  }

  /** Returns a run, and then idling. */
  Placement place(EarliestRun run) {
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
  Optional<Placement> following(List<PlannedCampaign> planned, Pins pins, double hourPrice) {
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
      if (!arcs.isAllowed(arc) || pins.after(done, on, product) < 0) {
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
      done = pins.after(done, on, product);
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
  Optional<Placement> filled(Placement visits, Tanks tanks) {
    Placement filled = new Placement();
    double owed = 0;
    double allowed = 0;
    for (int k = 0; k < visits.size; k++) {
      int p = visits.product[k];
      int good = problem.good(p);
      int t = buckets.period(visits.bucket[k]);
      if (visits.starts(k)) {
        if (owed > Buckets.ROUNDING) {
          return Optional.empty();
        }
        owed = problem.minRun(visits.before(k, arcs), p);
        allowed = problem.maxRun(visits.before(k, arcs), p);
      }
      double hours = visits.making[k] + visits.idle[k];
      double wanted = Math.min(allowed, Math.max(owed, tanks.wanted(good) / problem.speed(p)));
      double making =
          Math.max(0, Math.min(Math.min(hours, wanted), tanks.room(good, t) / problem.speed(p)));
      filled.add(p, visits.bucket[k], visits.change[k], making, hours - making);
      tanks.add(good, t, problem.speed(p) * making);
      owed -= making;
      allowed -= making;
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
