package dev.precut.solver.orders;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.bound.HourPrices;
import dev.precut.solver.orders.simplex.Work;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The search for an order book's plan: Benders on the previous sequence if there is one, then on
 * all sequences, and the choice between the two.
 */
public final class BookSearch {
  /** What a fresh JVM loses to loading and compiling the search. */
  private static final double WARM_UP_NANOS = 6e8;

  /** What it needs for writing and verifying its first answer. */
  private static final double ANSWER_NANOS = 3.5e8;

  /** What it needs more for each lot and dispatch. */
  private static final double NANOS_PER_SHIPMENT = 700;

  private static final long LEAST_TIMING = 50_000_000;

  private final Opening opening;
  private final SiteTransitions transitions;
  private final OrderRoute route;
  private final double gap;
  private final double limitNanos;
  private final Deadline deadline;
  private final Work work;
  private final long budget;

  /** The most work for timing a start. */
  private final long timing;

  private @Nullable Commitments commitments;

  /** What the best plan earns over the previous sequence; null if that is not possible. */
  private @Nullable Double gain;

  private boolean forgoesGain;
  private long nodes;

  /** Prepares a search whose work is in proportion to a time limit. */
  public BookSearch(
      Opening opening,
      SiteTransitions transitions,
      OrderRoute route,
      double gap,
      Duration timeLimit,
      Deadline deadline) {
    this.opening = opening;
    this.transitions = transitions;
    this.route = route;
    this.gap = gap;
    this.deadline = deadline;
    work = new Work(deadline);
    limitNanos = (double) timeLimit.toNanos();
    budget = (long) (route.pace() * Math.max(limitNanos / 2, limitNanos - WARM_UP_NANOS));
    timing = Math.max(budget / 4, LEAST_TIMING);
  }

  /** Searches under the transitions as they stand. */
  public Outcome<OrderPlan> run(Loop loop) {
    work.stopBy(deadline);
    OrderProblem problem =
        new OrderProblem(opening, Changeovers.settled(opening, transitions.line(0)));
    Commitments fixed = new Commitments(problem);
    commitments = fixed;
    int contradictions = transitions.contradictions();
    HourPrices prices = new HourPrices(problem, work, budget / 20);
    loop.noteBound(problem.revenue() - prices.bound());
    Optional<Pins> keeping = fixed.keeping();
    boolean steady = keeping.isPresent() && keeping.get().closed() && opening.event().unchanged();
    Outcome<OrderPlan> kept = Outcome.none(Outcome.Exit.INFEASIBLE);
    if (keeping.isPresent()) {
      long until = work.ticks() + budget / 4;
      OrderPlan unmoved =
          steady
              ? new Starts(problem)
                  .unmoved(keeping.get(), prices.meanPrice(), work, timing)
                  .orElse(null)
              : null;
      kept =
          run(loop, problem, keeping.get(), prices, unmoved, task(until, unmoved == null, false));
      problem = restated(problem);
      if (contradictions != transitions.contradictions()) {
        prices = new HourPrices(problem, work, budget / 20);
      }
    }
    Proposal<OrderPlan> before = kept.best();
    long until = Math.max(budget, work.ticks() + budget / 10);
    OrderPlan known = before == null ? null : before.decision();
    return choose(
        kept, run(loop, problem, fixed.pins(), prices, known, task(until, !steady, true)), steady);
  }

  private OrderProblem restated(OrderProblem problem) {
    return transitions.isEmpty()
        ? problem
        : problem.with(Changeovers.settled(opening, transitions.line(0)));
  }

  /** Keeps the previous sequence unless the free search has gained enough on it. */
  private Outcome<OrderPlan> choose(
      Outcome<OrderPlan> kept, Outcome<OrderPlan> free, boolean steady) {
    Outcome<OrderPlan> chosen = free;
    gain = null;
    forgoesGain = false;
    if (kept.best() != null) {
      double more = Math.max(0, free.bounds().value() - kept.bounds().value());
      double noise = gap * Math.max(1, Math.abs(kept.bounds().value()));
      if (steady || more <= noise || more < opening.planning().changeThreshold()) {
        chosen = kept;
        forgoesGain = more > noise;
      }
      gain = more;
    }
    // What the free search has proved of its own plan does not hold for a poorer one.
    boolean poorer = chosen.bounds().value() < free.bounds().value();
    Outcome.Exit exit =
        kept.exit() == Outcome.Exit.TIME_LIMIT
            ? kept.exit()
            : poorer && free.exit() == Outcome.Exit.CONVERGED ? Outcome.Exit.STALLED : free.exit();
    return new Outcome<>(
        exit,
        chosen.best(),
        new Outcome.Bounds(chosen.bounds().value(), free.bounds().bound()),
        free.history().stream().distinct().toList());
  }

  private Rounds.Task task(long untilTicks, boolean searches, boolean proves) {
    return new Rounds.Task(route, gap, untilTicks, searches, proves);
  }

  private Outcome<OrderPlan> run(
      Loop loop,
      OrderProblem problem,
      Pins pins,
      HourPrices prices,
      @Nullable OrderPlan known,
      Rounds.Task task) {
    double answerNanos = ANSWER_NANOS + NANOS_PER_SHIPMENT * problem.lots() * problem.periods();
    double answerShare = Math.max(0.08, Math.min(0.25, answerNanos / limitNanos));
    Deadline searching = deadline.reserving(task.proves() ? answerShare : 0.6);
    work.stopBy(searching);
    Optional<OrderPlan> start =
        Optional.ofNullable(known)
            .flatMap(plan -> plan.under(problem))
            .or(
                () ->
                    new Starts(problem)
                        .best(
                            List.of(opening.event().previous(), route.firstPlan()),
                            pins,
                            prices.meanPrice(),
                            work,
                            timing));
    if (start.isEmpty()) {
      return Outcome.none(Outcome.Exit.INFEASIBLE);
    }
    Rounds rounds = new Rounds(start.get(), pins, prices, task, work);
    OrderMaster master = new OrderMaster(rounds, transitions, loop, work);
    // A table plant's first plan needs no subproblem, so it is returned however late it is.
    Outcome<OrderPlan> outcome =
        loop.run(
            limit -> master.solve(searching), transitions.isEmpty() ? Deadline.never() : deadline);
    nodes += rounds.nodes();
    return outcome;
  }

  /** Spells out a plan of the last run. */
  public BookWriter write(OrderPlan plan) {
    return new BookWriter(plan, transitions, Objects.requireNonNull(commitments), gain);
  }

  /** Says why the last run has left a gap. */
  public String whyOpen(Outcome.Exit exit, double gapLeft) {
    String why =
        forgoesGain
            ? "The previous sequence is kept, for a steady plan."
            : exit == Outcome.Exit.TIME_LIMIT
                ? "The time limit was reached before the gap closed."
                : "The search ended before the gap closed.";
    return Double.isFinite(gapLeft)
        ? why + " No plan earns over " + Wording.figure(gapLeft) + " more."
        : why;
  }

  /** Returns a bound for which the transitions cost nothing, and take only the table's hours. */
  public double looseBound() {
    OrderProblem problem = new OrderProblem(opening, Changeovers.free(opening));
    return problem.revenue()
        - new HourPrices(problem, new Work(Deadline.never()), LEAST_TIMING / 10).bound();
  }

  /** Returns the branches that its trees have solved. */
  public long nodes() {
    return nodes;
  }
}
