package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.demand.PlanWriter;
import dev.precut.solver.demand.SettlingMaster;
import dev.precut.solver.demand.UnmetDemand;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.demand.search.LeastHours;
import dev.precut.solver.dynamics.transition.EventTransitions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.verify.Fault;
import dev.precut.solver.verify.Verifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The paper's problem: one demand for each product, within a horizon that shrinks. */
final class DemandProblem implements Problem<Plan> {
  private final Job job;
  private final Market market;
  private final EventTransitions transitions;
  private long nodes;

  DemandProblem(Job job) {
    this.job = job;
    market = new Market(job.event);
    transitions = Objects.requireNonNull(job.transitions.line(0));
  }

  @Override
  public Outcome<Plan> search(Loop loop) {
    Plant plant = job.event.plant();
    SettlingMaster master =
        new SettlingMaster(
            () ->
                job.settings
                    .master()
                    .create(market, transitions, leastHours(job.deadline), job.settings.gap()),
            transitions,
            loop,
            4 * plant.elements() * plant.states().size() * plant.inputs().size());
    Outcome<Plan> outcome = loop.run(master, job.deadline);
    nodes += master.nodes();
    return outcome;
  }

  private LeastHours leastHours(Deadline deadline) {
    return job.prepared.leastHours(transitions, job.library, deadline);
  }

  @Override
  public Draft write(Plan plan) {
    PlanWriter written = new PlanWriter(market, plan, transitions);
    return new Draft(
        written.slots,
        written.queries,
        written.breakdown,
        written.shortfall,
        basis(),
        List.of(),
        List.of(),
        null,
        null,
        List.of());
  }

  private Basis basis() {
    return job.prepared.basis(job.event, job.event.event().elapsedHours());
  }

  @Override
  public Draft empty() {
    return Draft.empty(basis(), null);
  }

  @Override
  public Optional<Fault> verify(Schedule schedule, double value) {
    return Verifier.check(
        job.event,
        job.prepared.system(),
        transitions::wasReplayed,
        schedule.slots(),
        value,
        schedule.shortfall());
  }

  @Override
  public Optional<String> whyInfeasible() {
    return transitions.failures().size() > transitions.blocked()
        ? Optional.empty()
        : Optional.of(UnmetDemand.whyNothingIsReached(transitions, job.event));
  }

  @Override
  public Optional<String> whyShort(Draft draft, boolean proved) {
    if (draft.shortfall().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        proved
            ? UnmetDemand.explainShortfall(
                draft.shortfall(), market, transitions, leastHours(Deadline.never()))
            : UnmetDemand.unprovedShortfall(draft.shortfall()));
  }

  @Override
  public Optional<String> whyOpen(Outcome.Exit exit, double gap) {
    return switch (exit) {
      case TIME_LIMIT -> Optional.of("The time limit was reached before the gap closed.");
      case STALLED -> Optional.of("A transition's cost is not convex, which left the gap open.");
      case CONVERGED, INFEASIBLE, SUBPROBLEM_FAILED -> Optional.empty();
    };
  }

  @Override
  public double looseBound() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public @Nullable String route() {
    return null;
  }

  @Override
  public long nodes() {
    return nodes;
  }
}
