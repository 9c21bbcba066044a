package dev.precut.solver.orders;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Outcome.Exit;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.PreparedPlant;
import dev.precut.solver.demand.Settings;
import dev.precut.solver.dynamics.transition.LibraryWait;
import dev.precut.solver.dynamics.transition.Stopwatch;
import dev.precut.solver.orders.book.Opening;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.bound.HourPrices;
import dev.precut.solver.orders.simplex.Work;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.verify.BookVerifier;
import dev.precut.solver.verify.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One event's solve for an order book: run Benders on the previous sequence if there is one, then
 * on all sequences, choose between the two, and verify the schedule.
 */
public final class OrderPlanning {

  /** What a fresh JVM loses to loading and compiling the search. */
  private static final double WARM_UP_NANOS = 6e8;

  /** What it needs for writing and verifying its first answer. */
  private static final double ANSWER_NANOS = 3.5e8;

  /** What it needs more for each lot and dispatch. */
  private static final double NANOS_PER_SHIPMENT = 700;

  private static final long LEAST_TIMING = 50_000_000;

  private final long startNanos = System.nanoTime();
  private final long startCpuNanos = LibraryWait.threadNanos();
  private final PreparedPlant prepared;
  private final CompleteDisturbance event;
  private final Opening opening;
  private final Settings settings;
  private final OrderRoute route;
  private final Deadline deadline;
  private final LibraryWait library;
  private final BookTransitions transitions;
  private final Work work;
  private final long budget;

  /** The most work for timing a start. */
  private final long timing;

  private final List<SolveSummary.Bounds> progress = new ArrayList<>();
  private final Stopwatch mastering = new Stopwatch();
  private final Stopwatch verifying = new Stopwatch();

  /** A bound from before any transition failed, after which the master sees less than the whole. */
  private double wholeBound = Double.POSITIVE_INFINITY;

  private long nodes;
  private boolean timedOut;

  private OrderPlanning(
      PreparedPlant prepared, CompleteDisturbance event, Settings settings, OrderRoute route) {
    this.prepared = prepared;
    this.event = event;
    this.settings = settings;
    this.route = route;
    opening = new Opening(event.plant(), event.event());
    deadline = new Deadline(startNanos + settings.timeLimit().toNanos());
    library = new LibraryWait(prepared.library(), deadline, settings.libraryLimit());
    work = new Work(deadline);
    double limit = (double) settings.timeLimit().toNanos();
    budget = (long) (route.pace() * Math.max(limit / 2, limit - WARM_UP_NANOS));
    timing = Math.max(budget / 4, LEAST_TIMING);
    transitions =
        event.plant().hasEquations()
            ? BookTransitions.ofEquations(opening, prepared.transitions(event, settings, library))
            : BookTransitions.ofTable(opening);
  }

  /**
   * Answers an event of the prepared plant.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if its pins cannot be followed
   */
  public static Solution solve(
      PreparedPlant prepared, CompleteDisturbance event, Settings settings, OrderRoute route) {
    PinCheck.refuseImpossible(event);
    OrderPlanning run = new OrderPlanning(prepared, event, settings, route);
    Solution solution = run.report(run.answer());
    run.transitions.finish();
    return solution;
  }

  private BookAnswer answer() {
    try {
      Optional<BookAnswer> answer = attempt();
      while (answer.isEmpty()) {
        answer = attempt();
      }
      return answer.get();
    } catch (Deadline.Passed e) {
      timedOut = true;
      return unsolved("The time limit was reached before any schedule was found.");
    }
  }

  private BookAnswer unsolved(String reason) {
    return BookAnswer.unsolved(opening, prepared.basis(event), reason);
  }

  /** Returns nothing if a transition had to be narrowed or refined, so that it must start over. */
  private Optional<BookAnswer> attempt() {
    OrderProblem problem = new OrderProblem(opening, transitions.changeovers());
    Commitments commitments = new Commitments(problem);
    HourPrices prices = mastering.time(() -> new HourPrices(problem, work, budget / 20));
    if (transitions.failures().isEmpty()) {
      wholeBound = problem.revenue() - prices.bound();
    }
    Optional<Pins> keeping = commitments.keeping();
    boolean steady = keeping.isPresent() && keeping.get().closed() && event.event().unchanged();
    Outcome<OrderPlan> kept = null;
    if (keeping.isPresent()) {
      long until = work.ticks() + budget / 4;
      OrderPlan unmoved =
          steady
              ? new Starts(problem)
                  .unmoved(keeping.get(), prices.meanPrice(), work, timing)
                  .orElse(null)
              : null;
      kept = run(problem, keeping.get(), prices, unmoved, task(until, unmoved == null, false));
    }
    Proposal<OrderPlan> before = kept == null ? null : kept.best();
    long until = Math.max(budget, work.ticks() + budget / 10);
    Outcome<OrderPlan> free =
        run(
            problem,
            commitments.pins(),
            prices,
            before == null ? null : before.decision(),
            task(until, !steady, true));
    Proposal<OrderPlan> chosen = free.best();
    Double gain = null;
    boolean keeps = false;
    if (kept != null && before != null) {
      gain = Math.max(0, free.bounds().value() - kept.bounds().value());
      double noise = settings.gap() * Math.max(1, Math.abs(kept.bounds().value()));
      keeps = steady || gain <= noise || gain < opening.planning().changeThreshold();
      chosen = keeps ? before : chosen;
    }
    if (chosen == null) {
      deadline.check();
      return free.exit() == Exit.SUBPROBLEM_FAILED
          ? Optional.empty()
          : Optional.of(
              unsolved(
                  timedOut
                      ? "The time limit was reached before any schedule was found."
                      : "No schedule was found: "
                          + String.join("; ", transitions.failures())
                          + "."));
    }
    double bound = transitions.failures().isEmpty() ? free.bounds().bound() : wholeBound;
    BookAnswer.Ending ending =
        new BookAnswer.Ending(bound, settings.gap(), timedOut, keeps ? gain : null);
    return verified(chosen.decision(), commitments, ending, gain);
  }

  private Optional<BookAnswer> verified(
      OrderPlan plan, Commitments commitments, BookAnswer.Ending ending, @Nullable Double gain) {
    SlotWriter writer = new SlotWriter(plan, transitions, commitments.pinsCurrent());
    BookAnswer answer =
        BookAnswer.of(
            plan,
            writer.slots,
            prepared.basis(event),
            commitments,
            ending,
            gain,
            transitions.failures());
    Optional<Fault> fault =
        verifying.time(
            () -> BookVerifier.check(event, prepared.system(), answer.with(summary(0, List.of()))));
    if (fault.isEmpty()) {
      return Optional.of(answer);
    }
    if (fault.get() instanceof Fault.Astray astray && writer.queries.containsKey(astray.slot())) {
      transitions.refine(Objects.requireNonNull(writer.queries.get(astray.slot())));
      return Optional.empty();
    }
    return Optional.of(
        unsolved("The schedule failed its verification: " + fault.get().description() + "."));
  }

  private Rounds.Task task(long untilTicks, boolean searches, boolean proves) {
    return new Rounds.Task(route, settings.gap(), untilTicks, searches, proves);
  }

  private Outcome<OrderPlan> run(
      OrderProblem stated,
      Pins pins,
      HourPrices prices,
      @Nullable OrderPlan known,
      Rounds.Task task) {
    boolean table = !event.plant().hasEquations();
    OrderProblem problem = table ? stated : stated.with(transitions.changeovers());
    double answerNanos = ANSWER_NANOS + NANOS_PER_SHIPMENT * problem.lots() * problem.periods();
    double answerShare =
        Math.max(0.08, Math.min(0.25, answerNanos / (double) settings.timeLimit().toNanos()));
    Deadline searching = deadline.reserving(task.proves() ? answerShare : 0.6);
    work.stopBy(searching);
    Optional<OrderPlan> start =
        mastering.time(
            () ->
                Optional.ofNullable(known)
                    .flatMap(plan -> plan.under(problem))
                    .or(
                        () ->
                            new Starts(problem)
                                .best(
                                    List.of(event.event().previous(), route.firstPlan()),
                                    pins,
                                    prices.meanPrice(),
                                    work,
                                    timing)));
    if (start.isEmpty()) {
      return new Outcome<>(
          Exit.INFEASIBLE,
          null,
          new Outcome.Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          List.of());
    }
    Rounds rounds = mastering.time(() -> new Rounds(start.get(), pins, prices, task, work));
    OrderMaster master = new OrderMaster(rounds, transitions, work);
    // A table plant's first plan needs no subproblem, so it is returned however late it is.
    Outcome<OrderPlan> outcome =
        Benders.solve(
            limit -> mastering.time(() -> master.solve(searching)),
            transitions,
            settings.gap(),
            table ? Deadline.never() : deadline);
    nodes += rounds.nodes();
    timedOut |= outcome.exit() == Exit.TIME_LIMIT;
    if (task.proves()) {
      outcome.history().stream()
          .distinct()
          .forEach(
              bounds ->
                  progress.add(
                      new SolveSummary.Bounds(finite(bounds.value()), finite(bounds.bound()))));
    }
    return outcome;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private SolveSummary summary(long micros, List<SolveSummary.Start> starts) {
    return new SolveSummary(
        settings.initialCuts(),
        settings.chosenBy(),
        progress.size(),
        transitions.work(0, 0).fixedTimeSolves(),
        micros,
        progress,
        route.search().name().toLowerCase(Locale.ROOT),
        starts);
  }

  private Solution report(BookAnswer answer) {
    Effort effort =
        new Effort(
            LibraryWait.threadNanos() - startCpuNanos - library.cpuNanos(),
            System.nanoTime() - startNanos - library.nanos(),
            timedOut,
            transitions.work(progress.size(), nodes),
            transitions.split(mastering.nanos(), verifying.nanos()));
    long micros = (effort.wallNanos() + settings.choiceNanos() + 999) / 1000;
    return new Solution(answer.with(summary(micros, transitions.concludeStarts())), effort);
  }
}
