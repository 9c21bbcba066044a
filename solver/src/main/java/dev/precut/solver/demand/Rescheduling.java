package dev.precut.solver.demand;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Outcome.Exit;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.dynamics.transition.LibraryWait;
import dev.precut.solver.dynamics.transition.Stopwatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.verify.Fault;
import dev.precut.solver.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One event's solve (Algorithm 3): add the initial cuts, run Benders, and verify the schedule. */
public final class Rescheduling {
  private final long startNanos = System.nanoTime();
  private final long startCpuNanos = LibraryWait.threadNanos();
  private final PreparedPlant prepared;
  private final CompleteDisturbance event;
  private final Settings settings;
  private final Deadline deadline;
  private final LibraryWait library;
  private final Market market;
  private final EventTransitions transitions;
  private final List<SolveSummary.Bounds> progress = new ArrayList<>();
  private final Stopwatch mastering = new Stopwatch();
  private final Stopwatch verifying = new Stopwatch();

  /** The time inside the master that went to minimum times and to the library. */
  private long settlingNanos;

  /** A bound from before any transition failed. */
  private double wholeBound = Double.POSITIVE_INFINITY;

  private long nodes;
  private boolean timedOut;

  private Rescheduling(PreparedPlant prepared, CompleteDisturbance event, Settings settings) {
    this.prepared = prepared;
    this.event = event;
    this.settings = settings;
    deadline = new Deadline(startNanos + settings.timeLimit().toNanos());
    library = new LibraryWait(prepared.library(), deadline, settings.libraryLimit());
    market = new Market(event);
    transitions = prepared.transitions(event, settings, library);
  }

  /** Answers an event of the prepared plant. */
  public static Solution solve(
      PreparedPlant prepared, CompleteDisturbance event, Settings settings) {
    Rescheduling run = new Rescheduling(prepared, event, settings);
    Solution solution = run.report(run.answer());
    run.transitions.finish();
    return solution;
  }

  private Answer answer() {
    try {
      Optional<Answer> answer = attempt();
      while (answer.isEmpty()) {
        answer = attempt();
      }
      return answer.get();
    } catch (Deadline.Passed e) {
      timedOut = true;
      return Answer.empty(Verdict.withoutSlots(Exit.TIME_LIMIT, transitions, event));
    }
  }

  /**
   * Returns nothing if a transition had to be narrowed or refined, so that the solve must start
   * over.
   */
  private Optional<Answer> attempt() {
    Outcome<Plan> outcome = runBenders();
    Proposal<Plan> best = outcome.best();
    if (best == null) {
      return outcome.exit() == Exit.SUBPROBLEM_FAILED
          ? Optional.empty()
          : Optional.of(Answer.empty(Verdict.withoutSlots(outcome.exit(), transitions, event)));
    }
    Draft draft = new Draft(market, best.decision(), transitions);
    Optional<Fault> fault =
        verifying.time(
            () ->
                Verifier.check(
                    event,
                    prepared.system(),
                    transitions::wasReplayed,
                    draft.slots,
                    outcome.bounds().value(),
                    draft.shortfall));
    if (fault.isEmpty()) {
      return Optional.of(conclude(outcome, draft));
    }
    if (fault.get() instanceof Fault.Astray astray) {
      transitions.refine(
          Objects.requireNonNull(best.decision().steps().get(astray.slot()).transition()));
      return Optional.empty();
    }
    return Optional.of(
        Answer.empty(
            Verdict.unsolved(
                "The schedule failed its verification: " + fault.get().description() + ".")));
  }

  private Answer conclude(Outcome<Plan> outcome, Draft draft) {
    List<String> failures = transitions.failures();
    if (draft.shortfall.isEmpty()) {
      return new Answer(
          Verdict.withSlots(outcome.exit(), failures, null),
          draft,
          failures.isEmpty() ? outcome.bounds().bound() : wholeBound);
    }
    if (!failures.isEmpty()) {
      return new Answer(
          Verdict.withSlots(outcome.exit(), failures, Verdict.unprovedShortfall(draft.shortfall)),
          draft,
          Double.POSITIVE_INFINITY);
    }
    String shortfall =
        Verdict.explainShortfall(
            draft.shortfall,
            market,
            transitions,
            prepared.leastHours(transitions, library, Deadline.never()));
    return new Answer(
        Verdict.withSlots(outcome.exit(), failures, shortfall), draft, outcome.bounds().bound());
  }

  private Outcome<Plan> runBenders() {
    long before = transitions.minimumTime().nanos() + library.nanos();
    Plant plant = event.plant();
    SettlingMaster master =
        new SettlingMaster(
            hours -> settings.master().create(market, transitions, hours, settings.gap()),
            () -> prepared.leastHours(transitions, library, deadline),
            transitions,
            4 * plant.elements() * plant.states().size() * plant.inputs().size());
    Outcome<Plan> outcome =
        Benders.solve(
            limit -> mastering.time(() -> master.solve(limit)),
            transitions,
            settings.gap(),
            deadline);
    settlingNanos += transitions.minimumTime().nanos() + library.nanos() - before;
    nodes += master.nodes();
    wholeBound = Double.isFinite(master.wholeBound()) ? master.wholeBound() : wholeBound;
    timedOut = outcome.exit() == Exit.TIME_LIMIT;
    for (Outcome.Bounds bounds : outcome.history()) {
      progress.add(
          new SolveSummary.Bounds(
              Answer.finiteOrNull(bounds.value()), Answer.finiteOrNull(bounds.bound())));
    }
    return outcome;
  }

  private Solution report(Answer answer) {
    List<SolveSummary.Start> starts = transitions.concludeStarts();
    Stopwatch minimumTime = transitions.minimumTime();
    Stopwatch fixedTime = transitions.fixedTime();
    Effort.Work work =
        new Effort.Work(
            progress.size(),
            minimumTime.count(),
            fixedTime.count(),
            transitions.newtonSteps(),
            nodes);
    Effort.Split split =
        new Effort.Split(
            minimumTime.nanos(),
            fixedTime.nanos(),
            mastering.nanos() - settlingNanos,
            verifying.nanos());
    Effort effort =
        new Effort(
            LibraryWait.threadNanos() - startCpuNanos - library.cpuNanos(),
            System.nanoTime() - startNanos - library.nanos(),
            timedOut,
            work,
            split);
    long micros = (effort.wallNanos() + settings.choiceNanos() + 999) / 1000;
    SolveSummary summary =
        new SolveSummary(
            settings.initialCuts(),
            settings.chosenBy(),
            progress.size(),
            fixedTime.count(),
            micros,
            progress,
            null,
            starts);
    return new Solution(answer.toSchedule(event.event(), prepared.basis(event), summary), effort);
  }
}
