package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.solver.benders.Deadline;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.orders.Books;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

/** What an answer may claim when a transition was not optimised, for both problems. */
class FailedTransitionsTest {
  private static final SolveOptions NO_WAIT =
      Examples.PATIENT.withLibraryLimit(Duration.ofNanos(1));

  /** Stands for an optimiser that is still at work when the time is up. */
  private static final Guide TOO_SLOW =
      new Guide() {
        @Override
        public Hint start(TransitionStart.Ends ends, double[] key, double stretch) {
          throw new Deadline.Passed();
        }
      };

  private static Plant plant(String name) {
    return PlantFile.read(
        Path.of(
            System.getProperty("precut.root"), "solver/src/test/resources/faults", name + ".yaml"));
  }

  /** Solves with an empty library, and no time to optimise. */
  private static Schedule hurried(Plant plant, Disturbance event) {
    var cuts = new InitialCuts(5, "test", 0, new Advice(Advice.NONE.search(), TOO_SLOW));
    return Scheduler.of(plant)
        .solve(CompleteDisturbance.of(event, plant), cuts, NO_WAIT)
        .schedule();
  }

  @Test
  void anOrderBookOnAPlainRampIsNotOptimal() {
    Disturbance event =
        Books.event(
            Books.lines(getClass().getResourceAsStream("/faults/ignite-orders.events.jsonl"))
                .get(0));

    Schedule schedule =
        Examples.solve(Scheduler.of(plant("ignite-orders")), event, 5, Examples.PATIENT).schedule();

    assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
    assertThat(schedule.reason()).contains("to Hot is a plain step or ramp");
    assertThat(schedule.bound()).isGreaterThan(schedule.profit() + 1);
  }

  @Test
  void plainMovesServeWhileTheLibraryIsBuilt() {
    Plant plant = plant("pi-limit");
    Disturbance event = Examples.eventsIn("/faults/pi-limit").get(0);

    Schedule schedule = hurried(plant, event);

    assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
    assertThat(schedule.reason()).contains("since the cut library is still being built");
    assertThat(schedule.shortfall()).isEmpty();
    DenseReplay.check(CompleteDisturbance.of(event, plant), schedule);
  }

  /** Two lags, where a limit on the first bars the way up for as long as the second must rise. */
  private static String lags(Random random, boolean book) {
    StringBuilder yaml =
        new StringBuilder(
            """
            name: lags
            horizon: 24
            elements: 6
            productionRate: 10
            inputs: {u: {min: 0, max: 5, weight: %s}}
            definitions: {lead: x - y}
            limits: {lead: [-9, %s]}
            states:
              x: {min: 0, max: 5, guess: 1, tolerance: 0.05, rate: (u - x)/%s}
              y: {min: 0, max: 5, guess: 1, tolerance: 0.05, rate: (x - y)/%s}
            """
                .formatted(
                    random.nextDouble(0.5, 20),
                    random.nextBoolean() ? 9 : random.nextDouble(0.01, 0.04),
                    random.nextDouble(0.1, 0.4),
                    random.nextDouble(0.5, 1)));
    yaml.append(
        book
            ? "dispatch: {every: 12, from: 1970-01-01T00:00:00Z}\nidleCost: "
                + 5 * random.nextInt(2)
            : "inventoryCost: 0.01");
    yaml.append("\nproducts:\n");
    for (int p = 1; p <= 3; p++) {
      yaml.append(
          "  P%s: {inputs: {u: %s}, price: %s, operatingCost: 2, %s}\n"
              .formatted(p, p, 5 + random.nextInt(20), book ? "lateCost: 0.1" : "demand: 0"));
    }
    return yaml.toString();
  }

  @Property(seed = "19", tries = 12, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void noBoundIsBelowAKnownProfitAndNoOptimumRestsOnAFailure(@ForAll long seed) {
    Random random = new Random(seed);
    boolean book = random.nextBoolean();
    String text = lags(random, book);
    Plant plant = PlantFile.parse(text, "lags.yaml");
    double on = 1 + random.nextInt(2);
    Disturbance.Builder event =
        Disturbance.builder("e", "lags", "line-1", Instant.EPOCH)
            .state(Map.of("x", on, "y", on))
            .inputs(Map.of("u", on))
            .elapsedHours(0);
    if (book) {
      event.orders(
          Stream.of("P1", "P2", "P3")
              .map(
                  p -> Order.of(p, p, random.nextDouble(20, 60), Instant.EPOCH.plusSeconds(86_400)))
              .toList());
    }

    List<Schedule> answers =
        List.of(
            Examples.solve(Scheduler.of(plant), event.build(), 5, Examples.PATIENT).schedule(),
            hurried(plant, event.build()));

    double known = answers.stream().mapToDouble(Schedule::profit).max().orElseThrow();
    for (Schedule answer : answers) {
      String reason = String.valueOf(answer.reason());
      assertThat(answer.bound()).as(text + reason).isGreaterThan(known - 1e-6 * Math.abs(known));
      if (answer.status() == Status.OPTIMAL) {
        assertThat(reason).doesNotContain("transition");
        assertThat(answer.profit()).as(text).isGreaterThan(known - 2e-4 * Math.abs(known));
      }
      Statistics.collect(book, reason.contains("no way was found"));
      Statistics.label("plain").collect(book, reason.contains("plain step"));
    }
    for (boolean kind : List.of(false, true)) {
      Statistics.coverage(seen -> seen.check(kind, true).count(count -> count > 0));
      Statistics.label("plain").coverage(seen -> seen.check(kind, true).count(count -> count > 0));
    }
  }
}
