package dev.precut.solver.orders;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.orders.annealing.PlanSearch;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * The searches of one problem, one for each thread. They run a round at the same time and meet at
 * its end. Each has its own seed and its own count of work, so the result does not depend on which
 * is faster.
 */
final class Crew {
  /** Far enough apart that no search's seed is another's after a restatement. */
  private static final long SEED_STEP = 1_000_003;

  /** That of the calling thread, whose work is the solve's. */
  final PlanSearch leader;

  private final Work work;
  private final List<PlanSearch> helpers = new ArrayList<>();
  private final List<Work> helpersWork = new ArrayList<>();

  Crew(PlanSearch leader, int threads, long seed, Work work) {
    this.leader = leader;
    this.work = work;
    for (int k = 1; k < threads; k++) {
      helpersWork.add(new Work(Deadline.never()));
      helpers.add(leader.twin(seed + k * SEED_STEP, helpersWork.get(k - 1)));
    }
  }

  boolean hasHelpers() {
    return !helpers.isEmpty();
  }

  /** Runs a round on every thread, and returns their plans. */
  List<OrderPlan> run(Round round) {
    return run(round, () -> Optional.of(round.run(leader)));
  }

  /** Runs a round on the helpers while the calling thread does other work. */
  List<OrderPlan> run(Round round, Supplier<Optional<OrderPlan>> own) {
    List<CompletableFuture<OrderPlan>> running = new ArrayList<>();
    for (PlanSearch helper : helpers) {
      helpersWork.get(running.size()).follow(work);
      running.add(CompletableFuture.supplyAsync(() -> round.run(helper), Crew::start));
    }
    List<OrderPlan> plans = new ArrayList<>(own.get().stream().toList());
    running.forEach(helper -> plans.add(helper.join()));
    helpersWork.forEach(work::noteTimeOut);
    return plans;
  }

  private static void start(Runnable task) {
    Thread thread = new Thread(task, "precut-search");
    thread.setDaemon(true);
    thread.start();
  }
}
