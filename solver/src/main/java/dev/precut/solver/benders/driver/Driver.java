package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Benders;
import dev.precut.solver.benders.Bound;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.benders.Query;
import dev.precut.solver.dynamics.transition.SiteTransitions;
import dev.precut.solver.dynamics.transition.Stopwatch;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Effort;
import dev.precut.solver.schedule.ProfitBreakdown;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.verify.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Answers one event (Algorithm 3): runs Benders from the initial cuts, has the best plan written
 * and verified, starts over where a transition fails, and says what is proved of the result.
 *
 * @param <D> the master's decision
 */
public final class Driver<D> implements Loop {
  /** The verifiers allow a profit this share of the money that it is made of. */
  private static final double ROUNDING = 1e-7;

  private static final SolveSummary NO_SUMMARY = new SolveSummary(0, "", 0, 0, 0, List.of());

  private record Answer(Draft draft, Verdict verdict) {}

  private final Job job;
  private final Problem<D> problem;
  private final SiteTransitions transitions;
  private final List<SolveSummary.Bounds> progress = new ArrayList<>();
  private final Stopwatch verifying = new Stopwatch();

  /** The last bound from before any transition failed, and the contradictions up to then. */
  private double wholeBound = Double.POSITIVE_INFINITY;

  private int contradictions;
  private boolean timedOut;

  private Driver(Job job, Problem<D> problem) {
    this.job = job;
    this.problem = problem;
    transitions = job.transitions;
  }

  /**
   * Answers an event of the prepared plant.
   *
   * @throws dev.precut.solver.schedule.InvalidDisturbanceException if its pins cannot be followed
   */
  public static Solution solve(
      PreparedPlant prepared, CompleteDisturbance event, Settings settings) {
    Job job = new Job(prepared, event, settings);
    return event.plant().planning().isPresent()
        ? new Driver<>(job, new BookProblem(job)).solve()
        : new Driver<>(job, new DemandProblem(job)).solve();
  }

  private Solution solve() {
    Optional<Answer> answer = answerInTime(false);
    if (answer.isEmpty() && job.library.releaseReserve()) {
      answer = answerInTime(true);
    }
    return report(
        answer.orElseGet(
            () -> unsolved("The time limit was reached before any schedule was found.")));
  }

  private Optional<Answer> answerInTime(boolean withPlainMoves) {
    try {
      if (withPlainMoves) {
        transitions.hurry();
      }
      Optional<Answer> answer = attempt();
      while (answer.isEmpty()) {
        job.deadline.check();
        answer = attempt();
      }
      return answer;
    } catch (Deadline.Passed e) {
      timedOut = true;
      return Optional.empty();
    }
  }

  /** Returns nothing if a transition had to be narrowed or refined, so that it must start over. */
  private Optional<Answer> attempt() {
    int failures = transitions.failures().size();
    Outcome<D> outcome = problem.search(this);
    timedOut |= outcome.exit() == Outcome.Exit.TIME_LIMIT;
    for (Outcome.Bounds bounds : outcome.history()) {
      progress.add(
          new SolveSummary.Bounds(
              Verdict.finiteOrNull(bounds.value()), Verdict.finiteOrNull(bounds.bound())));
    }
    Proposal<D> best = outcome.best();
    if (best == null) {
      if (outcome.exit() == Outcome.Exit.TIME_LIMIT) {
        throw new Deadline.Passed();
      }
      boolean narrowed =
          outcome.exit() == Outcome.Exit.SUBPROBLEM_FAILED
              || transitions.failures().size() > failures;
      return narrowed ? Optional.empty() : Optional.of(withoutPlan());
    }
    Draft draft = problem.write(best.decision());
    Schedule schedule = draft.toSchedule(job.event.event(), Verdict.PENDING, NO_SUMMARY);
    Optional<Fault> fault =
        verifying.time(() -> problem.verify(schedule, outcome.bounds().value()));
    if (fault.isEmpty()) {
      return Optional.of(new Answer(draft, judge(outcome, best, draft)));
    }
    Query astray = fault.get() instanceof Fault.Astray it ? draft.queries().get(it.slot()) : null;
    if (astray != null) {
      transitions.refine(astray);
      return Optional.empty();
    }
    return Optional.of(
        unsolved("The schedule failed its verification: " + fault.get().description() + "."));
  }

  @Override
  public <E> Outcome<E> run(Master<E> master, Deadline deadline) {
    return Benders.solve(master, transitions, job.settings.gap(), deadline);
  }

  @Override
  public void noteBound(double bound) {
    if (transitions.failures().isEmpty()) {
      wholeBound = bound;
      contradictions = transitions.contradictions();
    }
  }

  private Answer withoutPlan() {
    return problem
        .whyInfeasible()
        .map(why -> new Answer(problem.empty(), Verdict.withoutPlan(Status.INFEASIBLE, why)))
        .orElseGet(
            () ->
                unsolved(
                    "No schedule was found: " + String.join("; ", transitions.failures()) + "."));
  }

  private Answer unsolved(String reason) {
    return new Answer(problem.empty(), Verdict.withoutPlan(Status.UNSOLVED, reason));
  }

  /** Judges a verified plan. It is optimal only if the gap is closed and nothing has failed. */
  private Verdict judge(Outcome<D> outcome, Proposal<D> best, Draft draft) {
    List<String> failures = transitions.failures();
    Optional<String> shortfall = problem.whyShort(draft, failures.isEmpty());
    ProfitBreakdown money = Objects.requireNonNull(draft.breakdown());
    // With the failed transition a plan might deliver more, so nothing bounds this one's kind.
    double bound =
        shortfall.isPresent() && !failures.isEmpty()
            ? Double.POSITIVE_INFINITY
            : bound(outcome, money, transitions.noise(best.queries()));
    double gap = bound - money.profit();
    double allowed = Math.max(Benders.LEAST_GAP, job.settings.gap()) * Math.max(1, Math.abs(bound));
    boolean closed =
        failures.isEmpty()
            && Double.isFinite(bound)
            && (outcome.exit() == Outcome.Exit.CONVERGED || gap <= allowed);
    List<String> sentences = new ArrayList<>(0);
    shortfall.ifPresent(sentences::add);
    if (!closed) {
      problem.whyOpen(outcome.exit(), gap).ifPresent(sentences::add);
    }
    if (!failures.isEmpty()) {
      sentences.add("A better schedule may exist: " + String.join("; ", failures) + ".");
    } else if (Double.isInfinite(bound)) {
      sentences.add("No bound on the profit is proved.");
    }
    sentences.addAll(draft.notes());
    Status status =
        shortfall.isPresent() ? Status.SHORTFALL : closed ? Status.OPTIMAL : Status.FEASIBLE;
    return new Verdict(status, bound, sentences);
  }

  private double bound(Outcome<D> outcome, ProfitBreakdown money, double noise) {
    double bound = outcome.bounds().bound();
    if (!transitions.failures().isEmpty()) {
      bound =
          contradictions == transitions.contradictions() ? wholeBound : Double.POSITIVE_INFINITY;
    }
    double turnover = 1 + money.sales() + money.surplusValue() + Math.abs(money.profit());
    double rounding = ROUNDING * turnover + noise;
    bound = Bound.checked(money.profit(), bound, rounding);
    return Double.isFinite(bound)
        ? bound
        : Bound.checked(money.profit(), problem.looseBound(), rounding);
  }

  private Solution report(Answer answer) {
    Verdict verdict = answer.verdict.and(Remarks.on(job.event, job.prepared, answer.draft.slots()));
    List<SolveSummary.Start> starts = transitions.finish();
    Effort effort =
        job.effort(
            timedOut || problem.wasHurried(), progress.size(), problem.nodes(), verifying.nanos());
    SolveSummary summary =
        new SolveSummary(
            job.settings.initialCuts(),
            job.settings.chosenBy(),
            progress.size(),
            effort.work().fixedTimeSolves(),
            (effort.wallNanos() + job.settings.choiceNanos() + 999) / 1000,
            progress,
            problem.route(),
            starts);
    return new Solution(answer.draft.toSchedule(job.event.event(), verdict, summary), effort);
  }
}
