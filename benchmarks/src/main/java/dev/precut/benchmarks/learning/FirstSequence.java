package dev.precut.benchmarks.learning;

import dev.precut.benchmarks.solver.Markdown;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.benders.driver.Driver;
import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.benders.driver.Settings;
import dev.precut.solver.demand.MasterChoice;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.orders.OrderRoute;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.PlannedCampaign;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Solution;
import dev.precut.trainer.learning.Draws;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The most that a learned first sequence could save an order book: each book is solved from its own
 * answer. A solve with another seed shows how much of a difference is luck.
 */
final class FirstSequence {
  private static final int BOOKS = 60;
  private static final int WARM_BOOKS = 20;
  private static final long SEED = 2024;
  private static final OrderRoute STANDARD = OrderRoute.STANDARD;

  private final PreparedPlant prepared;
  private final Settings settings;

  private FirstSequence(Plant plant) {
    CutLibrary library = new CutLibrary(plant);
    library.complete(Runtime.getRuntime().availableProcessors());
    prepared = new PreparedPlant(library);
    SolveOptions options = SolveOptions.defaults();
    settings =
        new Settings(
            MasterChoice.SEARCH,
            InitialCuts.standard(plant).count(),
            "fixed",
            0,
            options.gap(),
            Duration.ofSeconds(2),
            options.libraryLimit());
  }

  static void report(Scheduler scheduler) {
    FirstSequence solver = new FirstSequence(scheduler.plant());
    List<CompleteDisturbance> books = Draws.any(scheduler, WARM_BOOKS + BOOKS, SEED);
    books.subList(0, WARM_BOOKS).forEach(book -> solver.solve(book, List.of(), STANDARD.seed()));
    double[] plain = new double[BOOKS];
    double[] answered = new double[BOOKS];
    double[] reseeded = new double[BOOKS];
    for (int i = 0; i < BOOKS; i++) {
      CompleteDisturbance book = books.get(WARM_BOOKS + i);
      Solution answer = solver.solve(book, List.of(), STANDARD.seed());
      plain[i] = millis(answer);
      answered[i] = millis(solver.solve(book, campaigns(answer.schedule()), STANDARD.seed()));
      reseeded[i] = millis(solver.solve(book, List.of(), STANDARD.seed() + 1));
    }
    Markdown.table(BOOKS + " books of " + scheduler.plant().name(), "Start", "Mean ms");
    Markdown.row("Plain", StatUtils.mean(plain));
    Markdown.row("From the answer", StatUtils.mean(answered));
    Markdown.row("Plain, with another seed", StatUtils.mean(reseeded));
    Markdown.row(
        "The luckier of the two seeds",
        IntStream.range(0, BOOKS).mapToDouble(i -> Math.min(plain[i], reseeded[i])).sum() / BOOKS);
  }

  private Solution solve(CompleteDisturbance book, List<PlannedCampaign> first, long seed) {
    return Driver.solve(
        prepared,
        book,
        settings.with(new OrderRoute(STANDARD.search(), first, seed, STANDARD.pace())));
  }

  private static double millis(Solution solution) {
    return solution.effort().cpuNanos() / 1e6;
  }

  private static List<PlannedCampaign> campaigns(Schedule schedule) {
    List<PlannedCampaign> campaigns = new ArrayList<>();
    Instant start = schedule.timestamp();
    for (Slot slot : schedule.slots()) {
      int last = campaigns.size() - 1;
      if (last >= 0 && campaigns.get(last).product().equals(slot.product())) {
        start = campaigns.remove(last).start();
      }
      Instant end = Objects.requireNonNull(slot.endsAt());
      campaigns.add(new PlannedCampaign(slot.product(), start, end));
      start = end;
    }
    return campaigns;
  }
}
