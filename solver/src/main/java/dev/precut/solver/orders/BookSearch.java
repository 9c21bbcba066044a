package dev.precut.solver.orders;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.orders.answer.Wording;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.Changeovers;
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

  /** That is given between these shares of the time limit. */
  private static final double LEAST_ANSWER_SHARE = 0.08;

  private static final double MOST_ANSWER_SHARE = 0.25;

  /**
   * The shares of the work for the hour prices, and for the previous sequence or a start's timing.
   */
  private static final double PRICING_SHARE = 0.05;

  private static final double KEEPING_SHARE = 0.25;

  /** The share of the time that the previous sequence leaves for the others, on a slow machine. */
  private static final double FREE_TIME_SHARE = 0.6;

  /** The least share of the work for the free search, however much has gone before. */
  private static final double LEAST_FREE_SHARE = 0.1;

  /** The share of the work that is kept for ties where lateness is free, and else is added. */
  private static final double PUNCTUAL_SHARE = 0.4;

  private static final double TIDYING_SHARE = 0.08;
  private static final long LEAST_TIDYING = 20_000_000;
  private static final long LEAST_TIMING = 50_000_000;

  private final BookWindow window;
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
      BookWindow window,
      SiteTransitions transitions,
      OrderRoute route,
      double gap,
      Duration timeLimit,
      Deadline deadline) {
    this.window = window;
    this.transitions = transitions;
    this.route = route;
    this.gap = gap;
    this.deadline = deadline;
    work = new Work(deadline);
    limitNanos = (double) timeLimit.toNanos();
    budget =
        (long)
            (route.paceFor(window.plant()) * Math.max(limitNanos / 2, limitNanos - WARM_UP_NANOS));
    timing = Math.max(share(KEEPING_SHARE), LEAST_TIMING);
  }

  /** Searches under the transitions as they stand. */
  public Outcome<OrderPlan> run(Loop loop) {
    work.stopBy(deadline);
    OrderProblem problem =
        OrderProblem.of(
            window, l -> Changeovers.settled(window.lines().get(l), transitions.line(l)));
    Commitments fixed = new Commitments(problem);
    commitments = fixed;
    int contradictions = transitions.contradictions();
    HourPrices prices = new HourPrices(problem, work, share(PRICING_SHARE));
    loop.noteBound(problem.revenue() - prices.bound());
    Optional<List<Pins>> keeping = fixed.keeping();
    boolean steady = fixed.isSteady();
    Outcome<OrderPlan> kept = Outcome.none(Outcome.Exit.INFEASIBLE);
    if (keeping.isPresent()) {
      long until = work.ticks() + share(KEEPING_SHARE);
      OrderPlan unmoved =
          steady
              ? new Starts(problem, keeping.get())
                  .unmoved(prices.meanPrices(), work, timing)
                  .orElse(null)
              : null;
      Rounds.Task task = new Rounds.Task(route, gap, until, unmoved == null, false);
      kept = run(loop, problem, keeping.get(), prices, unmoved, task);
      problem = problem.under(transitions);
      if (contradictions != transitions.contradictions()) {
        prices = new HourPrices(problem, work, share(PRICING_SHARE));
      }
    }
    Proposal<OrderPlan> before = kept.best();
    long until = Math.max(budget, work.ticks() + share(LEAST_FREE_SHARE));
    OrderPlan known = before == null ? null : before.decision();
    Rounds.Task task = new Rounds.Task(route, gap, until, !steady, true);
    return choose(kept, run(loop, problem, fixed.pins(), prices, known, task), steady);
  }

  private long share(double ofBudget) {
    return (long) (ofBudget * budget);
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
      Proposal<OrderPlan> other = free.best();
      boolean tidier =
          other != null
              && free.bounds().value() >= kept.bounds().value() - noise / 1000
              && TieBreak.isWorthTrying(kept.best().decision())
              && Ties.of(other.decision()).isWorthAChangeFrom(Ties.of(kept.best().decision()));
      if (steady || (more <= noise && !tidier) || more < window.planning().changeThreshold()) {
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

  /** Runs Benders under some pins, from a known plan or the best start, and then breaks ties. */
  private Outcome<OrderPlan> run(
      Loop loop,
      OrderProblem problem,
      List<Pins> pins,
      HourPrices prices,
      @Nullable OrderPlan known,
      Rounds.Task task) {
    double answerNanos = ANSWER_NANOS + NANOS_PER_SHIPMENT * problem.lots() * problem.periods();
    double answerShare =
        Math.max(LEAST_ANSWER_SHARE, Math.min(MOST_ANSWER_SHARE, answerNanos / limitNanos));
    Deadline searching = deadline.reserving(task.proves() ? answerShare : FREE_TIME_SHARE);
    double kept = TieBreak.hasFreeLateness(problem) ? PUNCTUAL_SHARE : 0;
    Deadline earning = searching.reserving(kept);
    work.stopBy(earning);
    Optional<OrderPlan> start =
        Optional.ofNullable(known)
            .flatMap(plan -> plan.under(problem))
            .or(() -> new Starts(problem, pins).best(prices.meanPrices(), work, timing));
    if (start.isEmpty()) {
      return Outcome.none(Outcome.Exit.INFEASIBLE);
    }
    long begun = work.ticks();
    long until = task.untilTicks() - (long) (kept * (task.untilTicks() - begun));
    Rounds rounds = new Rounds(start.get(), pins, prices, task.until(until), work);
    OrderMaster master = new OrderMaster(rounds, transitions, loop, work);
    Outcome<OrderPlan> outcome = loop.run(limit -> master.solve(earning), subproblemsEnd());
    nodes += rounds.nodes();
    Proposal<OrderPlan> best = outcome.best();
    if (best == null || !task.searches() || !TieBreak.isWorthTrying(best.decision())) {
      return outcome;
    }
    work.stopBy(searching);
    long tidying = Math.max(LEAST_TIDYING, (long) (TIDYING_SHARE * (work.ticks() - begun)));
    boolean late = TieBreak.isLateForFree(best.decision());
    return breakTies(
        loop, outcome, pins, Math.max(late ? task.untilTicks() : 0, work.ticks() + tidying));
  }

  /** A table plant's first plan needs no subproblem, so it is returned however late it is. */
  private Deadline subproblemsEnd() {
    return transitions.isEmpty() ? Deadline.never() : deadline;
  }

  /** Takes a tidier plan once its own subproblems show that it earns as much. */
  private Outcome<OrderPlan> breakTies(
      Loop loop, Outcome<OrderPlan> outcome, List<Pins> pins, long until) {
    OrderPlan found = Objects.requireNonNull(outcome.best()).decision();
    OrderPlan start = found.under(found.problem().under(transitions)).orElse(found);
    OrderPlan tidy = TieBreak.improve(start, pins, route, work, until);
    Proposal<OrderPlan> proposal =
        OrderMaster.propose(tidy, transitions, Double.POSITIVE_INFINITY, false);
    int contradictions = transitions.contradictions();
    if (transitions.settle(proposal.queries())) {
      return outcome;
    }
    double value = loop.run(limit -> Optional.of(proposal), subproblemsEnd()).bounds().value();
    double before = outcome.bounds().value();
    boolean holds = contradictions == transitions.contradictions();
    boolean taken = value >= before - Benders.LEAST_GAP * Math.max(1, Math.abs(before));
    return new Outcome<>(
        work.timedOut() ? Outcome.Exit.TIME_LIMIT : holds ? outcome.exit() : Outcome.Exit.STALLED,
        taken ? proposal : outcome.best(),
        new Outcome.Bounds(
            taken ? value : before, holds ? outcome.bounds().bound() : Double.POSITIVE_INFINITY),
        outcome.history());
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
    OrderProblem problem = OrderProblem.of(window, l -> Changeovers.free(window.lines().get(l)));
    return problem.revenue()
        - new HourPrices(problem, new Work(Deadline.never()), LEAST_TIMING / 10).bound();
  }

  /** Returns the branches that its trees have solved. */
  public long nodes() {
    return nodes;
  }

  /** Returns whether the clock has ended any stage, even one that a later stage made up for. */
  public boolean everTimedOut() {
    return work.everTimedOut();
  }

  /** Returns the work so far. */
  long ticks() {
    return work.ticks();
  }
}
