package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Solution;
import dev.precut.solver.schedule.SolveSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A proposed start may cost time, never correctness. */
class GuidedSolveTest {
  private static final Scheduler SCHEDULER =
      Examples.schedulerOf(
          Examples.text("mma4")
              .replaceAll("(?m)^  MW[34]5k:.*\\n", "")
              .replaceAll("(?s)changeoverCost:.*upsets:", "upsets:"));
  private static final List<Disturbance> EVENTS = SCHEDULER.simulate(3).limit(12).toList();

  /** Proposes an event's own solutions, as a function alters them. */
  private record Echo(List<TransitionStart> known, UnaryOperator<TransitionStart> altered)
      implements Guide {
    @Override
    public Hint start(TransitionStart.Ends ends, double[] key, double stretch) {
      return known.stream()
          .filter(start -> start.ends.equals(ends))
          .min(Comparator.comparingDouble(start -> Math.abs(start.stretch - stretch)))
          .map(start -> new Hint("echo", altered.apply(start)))
          .orElse(null);
    }

    @Override
    public void keep(Supplier<List<TransitionStart>> solved) {
      if (known.isEmpty()) {
        known.addAll(solved.get());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 6.3})
  void aGoodStartHoldsAndSavesMostNewtonSteps(double feed) {
    int plainSteps = 0;
    int guidedSteps = 0;
    for (Disturbance sent : EVENTS) {
      Disturbance event = sent.toBuilder().parameters(Map.of("Cmin", feed)).build();
      Echo echo = new Echo(new ArrayList<>(), start -> start);
      Solution plain = solve(event, echo);
      Solution guided = solve(event, echo);

      assertSameAnswer(guided, plain);
      assertThat(plain.schedule().solve().starts()).isEmpty();
      assertThat(guided.schedule().solve().starts())
          .allMatch(
              start -> start.held() && start.by().equals("echo") && start.to().startsWith("MW"));
      plainSteps += plain.effort().work().newtonSteps();
      guidedSteps += guided.effort().work().newtonSteps();
    }
    assertThat(guidedSteps).isLessThan(plainSteps / 2);
  }

  @Test
  void aBadStartFallsBackOnThePlainOne() {
    Random random = new Random(1);
    List<SolveSummary.Start> tried = new ArrayList<>();
    for (Disturbance event : EVENTS) {
      Echo echo = new Echo(new ArrayList<>(), start -> spoilt(start, random));
      Solution plain = solve(event, echo);
      for (int i = 0; i < 4; i++) {
        Solution guided = solve(event, echo);
        assertSameAnswer(guided, plain);
        tried.addAll(guided.schedule().solve().starts());
      }
    }
    assertThat(tried).filteredOn(start -> !start.held()).hasSizeGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1, 3, 1e300, Double.POSITIVE_INFINITY})
  void aBadDurationForTheFirstCutChangesNoAnswer(double stretch) {
    Guide guide =
        new Guide() {
          @Override
          public double stretchAt(TransitionStart.Ends ends, double[] key, double price) {
            return stretch;
          }
        };
    EVENTS.forEach(event -> assertSameAnswer(solve(event, guide), solve(event, Guide.NONE)));
  }

  private static TransitionStart spoilt(TransitionStart start, Random random) {
    double[] inputs = random.doubles(start.inputs.length, -0.5, 1.5).toArray();
    double hours = start.hours * Math.exp(3 * random.nextGaussian());
    double[] multipliers = start.multipliers;
    double[] departures = start.departures;
    switch (random.nextInt(8)) {
      case 0 -> inputs = new double[3];
      case 1 -> inputs[0] = Double.NaN;
      case 2 -> hours = 1e30;
      case 3 -> multipliers = new double[] {1e9, 0, 1, -4, 0, 1, 2, -7, 1e30, 0, 9, -1e30, 1};
      case 4 -> multipliers = new double[0];
      case 5 -> departures = new double[] {-1, 1, 1e9, 1, 40, 1e30, 50, -3, 60};
      default -> {}
    }
    return new TransitionStart(
        start.ends, start.key, start.stretch, hours, start.slope, inputs, multipliers, departures);
  }

  private static void assertSameAnswer(Solution guided, Solution plain) {
    double profit = plain.schedule().profit();
    assertThat(guided.schedule().status()).isEqualTo(plain.schedule().status());
    assertThat(guided.schedule().profit()).isCloseTo(profit, within(1e-4 * profit));
    assertThat(guided.schedule().bound()).isGreaterThan(profit * (1 - 1e-6));
  }

  private static Solution solve(Disturbance event, Guide guide) {
    var cuts = new InitialCuts(InitialCuts.MAX, "test", 0, new Advice(Advice.NONE.search(), guide));
    return SCHEDULER.solve(
        CompleteDisturbance.of(event, SCHEDULER.plant()), cuts, Examples.PATIENT);
  }
}
