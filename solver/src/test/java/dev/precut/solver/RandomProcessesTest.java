package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/**
 * Random plants of two to five states: a chain of lags with a reaction, a recycle and perhaps a
 * second input, whose grades are specifications of a definition. Bounds, limits and rates are tight
 * enough to bind.
 */
class RandomProcessesTest {
  private static String describe(long seed, double mostFirst, double mostLoad) {
    Random random = new Random(seed);
    int last = 2 + random.nextInt(4);
    boolean two = random.nextBoolean();
    StringBuilder yaml =
        new StringBuilder(
            "name: random\nhorizon: 60\nelements: 10\nproductionRate: 5 + x1\ninventoryCost: 0.1\n");
    yaml.append("parameters: {gain: 1}\nupsets: {hours: 1, parameters: {gain: [0.8, 1.25]}}\n");
    yaml.append(
        "definitions:\n  quality: x%s*(1 + %s*x1) + %s*u\n  load: u*x1\n"
            .formatted(last, 0.1 * random.nextDouble(), random.nextInt(3) == 0 ? 0.02 : 0));
    yaml.append("limits: {load: [-1, %s]}\ninputs:\n".formatted(mostLoad));
    yaml.append(
        "  u: {min: 0, max: 9, weight: %s%s}\n"
            .formatted(
                random.nextDouble(0.1, 10),
                random.nextBoolean() ? ", maxRate: " + random.nextDouble(2, 20) : ""));
    yaml.append(two ? "  v: {min: 0.5, max: 2, weight: 3}\n" : "");
    yaml.append(
        "states:\n  x1: {min: 0, max: %s, guess: 1, rate: (gain*u - x1 - %s*x1^2 - %s*x%s)/%s}\n"
            .formatted(
                mostFirst,
                0.2 * random.nextDouble(),
                0.8 * random.nextDouble(),
                last,
                random.nextDouble(0.1, 1)));
    for (int i = 2; i <= last; i++) {
      yaml.append(
          "  x%s: {min: 0, max: 9, guess: 1, rate: %s*(x%s - x%s)/%s}\n"
              .formatted(
                  i,
                  two && i == last ? "v" : "1",
                  i - 1,
                  i,
                  Math.pow(10, random.nextDouble(-1.3, 0.3))));
    }
    yaml.append("products:\n");
    for (int j = 0; j < 3; j++) {
      double quality = 1 + 0.6 * j + 0.2 * random.nextDouble();
      double room = random.nextDouble(0.01, 0.08);
      yaml.append(
          "  P%s: {%starget: {quality: %s}, spec: {quality: [%s, %s]}, price: %s, operatingCost: 2, demand: 60, demandSpread: 30%s}\n"
              .formatted(
                  j,
                  two ? "inputs: {v: 1}, " : "",
                  quality,
                  quality - room,
                  quality + room,
                  5 + random.nextInt(20),
                  random.nextBoolean() ? ", maxSales: 150" : ""));
    }
    return yaml + (random.nextBoolean() ? "forbidden: {P0: [P2]}\n" : "");
  }

  private static String tightened(long seed) {
    Product top = PlantFile.parse(describe(seed, 9, 100), "loose.yaml").products().get(2);
    double first = top.steadyState().get(0);
    return describe(seed, 1.3 * first, 1.8 * first * top.inputs().get(0));
  }

  @Property(seed = "10", tries = 14, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void noScheduleBreaksASpecificationALimitOrARule(@ForAll long seed) {
    Scheduler scheduler = Examples.schedulerOf(tightened(seed));
    Random random = new Random(seed);
    for (Disturbance drawn : scheduler.simulate(seed).limit(12).toList()) {
      Disturbance.Builder sent =
          drawn.toBuilder()
              .elapsedHours(drawn.elapsedHours() / 2)
              .sold(Map.of("P1", 100 * random.nextDouble()));
      sent.parameters(
          random.nextBoolean() ? Map.of("gain", random.nextDouble(0.9, 1.1)) : Map.of());
      if (random.nextInt(4) == 0) {
        Map<String, Double> upset = new HashMap<>(drawn.state());
        upset.put("x1", scheduler.plant().states().get(0).max() * random.nextDouble(1, 1.1));
        sent.state(upset);
      }
      CompleteDisturbance event = CompleteDisturbance.of(sent.build(), scheduler.plant());
      Schedule schedule =
          scheduler.solve(event, InitialCuts.standard(), Examples.PATIENT).schedule();
      HardPlantsTest.assertSettled(schedule);
      assertThat(schedule.slots()).as(schedule.reason()).isNotEmpty();
      DenseReplay.check(event, schedule);
    }
  }

  /** The quality peaks while the last moves arrive, after the transition has ended. */
  @Test
  void aDeadTimeAddsNoMoreThanItself() {
    String prompt = tightened(2);
    String late = prompt.replaceFirst("rate: \\(gain\\*u([^}]*)", "rate: '(gain*delay(u, 1.13)$1'");
    double hours = Examples.schedulerOf(prompt).transition(0, 1).minimumHours();

    assertThat(Examples.schedulerOf(late).transition(0, 1).minimumHours())
        .isBetween(1.13, 1.02 * (hours + 1.13));
  }

  @Property(seed = "11", tries = 4, edgeCases = EdgeCasesMode.NONE, shrinking = ShrinkingMode.OFF)
  void aDriftGivesTheProfitAndAValidBoundOfTheRewrittenFile(@ForAll long seed) {
    String text = tightened(seed);
    Scheduler nominal = Examples.schedulerOf(text);
    Scheduler rewritten = Examples.schedulerOf(text.replace("{gain: 1}", "{gain: 1.15}"));
    for (Disturbance event : nominal.simulate(seed).limit(6).toList()) {
      Schedule drifted =
          Examples.solve(
                  nominal,
                  event.toBuilder().parameters(Map.of("gain", 1.15)).build(),
                  50,
                  Examples.PATIENT)
              .schedule();
      Schedule exact = Examples.solve(rewritten, event, 50, Examples.PATIENT).schedule();
      assertThat(drifted.shortfall().keySet()).isEqualTo(exact.shortfall().keySet());
      if (exact.profit() != null) {
        assertThat(drifted.profit()).isCloseTo(exact.profit(), within(1e-3 * exact.profit()));
        assertThat(drifted.bound()).isGreaterThan(exact.profit() * (1 - 3e-4));
      }
    }
  }
}
