package dev.precut.solver.demand.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.Examples;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.RandomPlants;
import dev.precut.solver.Scheduler;
import dev.precut.solver.benders.Deadline;
import dev.precut.solver.benders.Master;
import dev.precut.solver.benders.Proposal;
import dev.precut.solver.demand.milp.MilpMaster;
import dev.precut.solver.demand.milp.OjAlgoSolver;
import dev.precut.solver.demand.problem.Market;
import dev.precut.solver.demand.problem.Plan;
import dev.precut.solver.dynamics.transition.Arcs;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class MastersAgreeTest {
  private static final Deadline NEVER = Deadline.never();

  @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF)
  void bothMastersMatchEnumerationAsCutsArrive(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int products,
      @ForAll boolean sellEarly) {
    Random random = new Random(seed);
    CompleteDisturbance event =
        RandomPlants.event(random, RandomPlants.plant(random, products, sellEarly));
    RandomArcs arcs = new RandomArcs(random, event.plant());
    Market market = new Market(event);
    Master<Plan> search = search(market, arcs);
    Master<Plan> milp = new MilpMaster(market, arcs.settled(), new OjAlgoSolver(), 0);
    for (int round = 0; round < 2; round++) {
      Enumeration.Best best = Enumeration.best(event, arcs.settled());
      assertMatches(search.solve(NEVER), market, arcs, best);
      assertMatches(milp.solve(NEVER), market, arcs, best);
      arcs.addCuts(random);
      arcs.addCuts(random);
    }
  }

  /**
   * Too many sequences for a linear programme each, but enough to make the search add bounds and
   * prune.
   */
  @Property(tries = 120, seed = "2", shrinking = ShrinkingMode.OFF)
  void theSearchPrunesNoBetterSequence(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 6) int products,
      @ForAll boolean sellEarly) {
    Random random = new Random(seed);
    CompleteDisturbance event =
        RandomPlants.event(random, RandomPlants.plant(random, products, sellEarly));
    RandomArcs arcs = new RandomArcs(random, event.plant());
    Market market = new Market(event);
    Master<Plan> search = search(market, arcs);
    for (int round = 0; round < 3; round++) {
      assertMatches(search.solve(NEVER), market, arcs, timeEverySequence(market, arcs.settled()));
      arcs.addCuts(random);
    }
  }

  @Property(tries = 40, seed = "3", shrinking = ShrinkingMode.OFF)
  void wholeSolvesAgree(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 3) int products,
      @ForAll boolean sellEarly) {
    Random random = new Random(seed);
    Scheduler scheduler = Scheduler.of(RandomPlants.plant(random, products, sellEarly));
    CompleteDisturbance event = RandomPlants.event(random, scheduler.plant());
    Schedule search = scheduler.solve(event, InitialCuts.fixed(0), Examples.PATIENT).schedule();
    Schedule milp =
        scheduler
            .solve(event, InitialCuts.fixed(4), Examples.PATIENT.withMaster(MasterKind.MILP))
            .schedule();
    assertThat(search.status())
        .as(search.reason())
        .isEqualTo(milp.status())
        .isIn(Status.OPTIMAL, Status.SHORTFALL, Status.INFEASIBLE);
    if (search.status() != Status.INFEASIBLE) {
      assertThat(search.profit())
          .isCloseTo(milp.profit(), within(1.1e-4 * Math.max(1, Math.abs(milp.profit()))));
    }
  }

  private static Master<Plan> search(Market market, Arcs arcs) {
    return new SearchMaster(
        market, arcs, new LeastHours(arcs.products(), arcs::estimate, NEVER), 0);
  }

  private static Enumeration.Best timeEverySequence(Market market, Arcs arcs) {
    int size = arcs.products();
    Timing timing = new Timing(market, arcs);
    Enumeration.Best best =
        new Enumeration.Best(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    int[] sequence = new int[size];
    for (int code = 0, end = (int) Math.pow(size, size); code < end; code++) {
      for (int slot = 0, rest = code; slot < size; slot++, rest /= size) {
        sequence[slot] = rest % size;
      }
      double profit = timing.time(sequence);
      if (timing.missing() < best.missing() - 1e-8
          || (timing.missing() < best.missing() + 1e-8 && profit > best.profit())) {
        best = new Enumeration.Best(timing.missing(), profit);
      }
    }
    return best;
  }

  private static void assertMatches(
      Optional<Proposal<Plan>> proposal, Market market, RandomArcs arcs, Enumeration.Best best) {
    assertThat(proposal.isPresent()).isEqualTo(Double.isFinite(best.missing()));
    if (proposal.isPresent()) {
      Timing timing = new Timing(market, arcs.settled());
      double profit =
          timing.time(
              proposal.get().decision().steps().stream().mapToInt(Plan.Step::product).toArray());
      double tolerance = 1e-6 * (100 + Math.abs(best.profit()));
      assertThat(timing.missing()).isCloseTo(best.missing(), within(1e-5));
      assertThat(profit).isCloseTo(best.profit(), within(tolerance));
      assertThat(proposal.get().bound()).isCloseTo(best.profit(), within(tolerance));
    }
  }
}
