package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.verify.Fault;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Driver} needs of one kind of problem: its master, its writer and its verifier.
 *
 * @param <D> the master's decision
 */
sealed interface Problem<D> permits DemandProblem, BookProblem {
  /** Runs its master in the loop. The outcome's best proposal is the plan to publish. */
  Outcome<D> search(Loop loop);

  /** Spells a plan out. */
  Draft write(D plan);

  /** Returns what an answer holds when there is no plan. */
  Draft empty();

  /**
   * Checks a schedule with code of its own.
   *
   * @param value what the master takes the plan to be worth
   */
  Optional<Fault> verify(Schedule schedule, double value);

  /** Says why no plan exists; nothing if only a failure can have prevented one. */
  Optional<String> whyInfeasible();

  /**
   * Says why a plan leaves something undelivered that it must deliver; nothing if it does not.
   *
   * @param proved false if a failure may be the cause
   */
  Optional<String> whyShort(Draft draft, boolean proved);

  /** Says why a search that ended so has left a gap, which is infinite if there is no bound. */
  Optional<String> whyOpen(Outcome.Exit exit, double gap);

  /** Returns a bound that rests on no cut and no optimisation; infinite if there is none. */
  double looseBound();

  /** Returns the name of the search's route; null where there is no choice. */
  @Nullable String route();

  /** Returns the nodes that its searches have visited. */
  long nodes();

  /** Returns whether the clock has ended a stage of a search that went on all the same. */
  default boolean wasHurried() {
    return false;
  }
}
