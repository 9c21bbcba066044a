package dev.precut.backtest;

import static dev.precut.backtest.SmallPlants.REACTOR;
import static dev.precut.backtest.SmallPlants.SENSORS;
import static dev.precut.backtest.SmallPlants.TABLE;
import static dev.precut.backtest.SmallPlants.TANKS;
import static dev.precut.backtest.SmallPlants.scenario;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.simulation.Activity;
import dev.precut.backtest.simulation.Stint;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestTest {
  private static final Scheduler REACTOR_SCHEDULER = Scheduler.of(REACTOR);
  private static final String ORDERS =
      """
      days: 2
      sampleEvery: 1h
      orders:
        - {id: a, product: A, amount: 100, due: 1d}
        - {id: b, product: <B>, amount: 400, due: 1d}
      """;

  private final List<Schedule> solved = new ArrayList<>();
  private final List<String> messages = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"PRECUT", "FIRST_PLAN", "TRUTH"})
  void whereNothingHappensABookEarnsWhatWasPlanned(Contender contender) throws IOException {
    Performance run = run(contender, table(ORDERS));

    // 21 hours make 520 at most. B goes out in full, and 90 of A are a day late.
    assertThat(run.earnings().breakdown().sales()).isCloseTo(4100, within(1e-2));
    assertThat(run.profit()).isCloseTo(solved.get(0).profit(), within(0.01));
    assertThat(run.earnings().onTime()).isCloseTo(410.0 / 500, within(1e-4));
    assertThat(run.earnings().lateHours()).isCloseTo(90.0 * 24 / 500, within(1e-2));
    assertThat(run.earnings().transitionHours()).isCloseTo(6, within(1e-5));
    assertThat(run.planChanges()).isZero();
  }

  @Test
  void onlyAPlanThatIsRevisedServesARushOrder() throws IOException {
    Backtest backtest =
        table(
            """
            days: 2
            orders: [{id: a, product: A, amount: 50, due: 1d}, {at: 5h, id: b, product: <B>, amount: 100, due: 1d}]
            downtime: [{at: 6h, from: 9h, for: 4h}]
            """);

    List<Performance> runs = backtest.compare(options(backtest));

    assertThat(runs)
        .map(run -> Math.round(150 * run.earnings().onTime()))
        .containsExactly(150L, 50L, 150L, 150L);
    assertThat(runs).allSatisfy(run -> assertThat(hours(run, Activity.STOPPED)).isEqualTo(4));
    assertThat(runs.get(0).planChanges()).isEqualTo(1);
    assertThat(BacktestPage.html(backtest, runs))
        .contains("&lt;B&gt;")
        .doesNotContain("<B>", "NaN");
  }

  @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
  void noPolicyCutsAChangeoverOrAMinimumRunShort(@ForAll long seed) {
    Scenario scenario = Scenario.drawn(TABLE, TANKS, 5.0, seed);
    Backtest backtest =
        new Backtest(Scheduler.of(TABLE), TANKS, scenario, seed, messages::add, Progress.SILENT);

    for (Performance run : backtest.compare(options(backtest))) {
      double made = Double.POSITIVE_INFINITY;
      for (Stint stint : run.stints()) {
        double hours = Dispatch.hoursBetween(stint.from(), stint.to());
        if (stint.activity() == Activity.CHANGING && stint.to().isBefore(scenario.end())) {
          assertThat(hours).as(run.contender().id()).isCloseTo(3, within(1e-5));
          assertThat(made).as(run.contender().id()).isGreaterThan(2 - 2e-3);
          made = 0;
        }
        made += stint.activity() == Activity.MAKING ? hours : 0;
      }
    }
    assertThat(messages).isEmpty();
  }

  @Test
  void whatIsOffSpecificationIsNotMade() throws IOException {
    Performance calm = run(Contender.FIRST_PLAN, reactor("days: 1"));
    Performance weak =
        run(Contender.FIRST_PLAN, reactor("parameters: {c0: [{at: 1h, value: 0.8}]}"));

    assertThat(calm.earnings().offSpecHours()).isLessThan(0.2 * weak.earnings().offSpecHours());
    assertThat(weak.earnings().margin()).isLessThan(0.2 * calm.earnings().margin());
    assertThat(weak.earnings().worstMiss()).isEqualTo(1);
  }

  @Test
  void precutNearlyEarnsWhatTheTruthWouldThroughSpikesAndAnOutage() throws IOException {
    Backtest backtest =
        reactor(
            """
            parameters: {c0: 0.96}
            faults:
              - {at: 2h, tag: R1.CONC.PV, kind: spike, size: 0.3}
              - {at: 8h, tag: R1.CONC.PV, kind: outage, for: 2h}
            """);

    Performance precut = run(Contender.PRECUT, backtest);
    assertThat(solved).hasSize(96);
    Performance truth = run(Contender.TRUTH, backtest);
    Performance wheel = run(Contender.WHEEL, backtest);

    assertThat(precut.profit()).isGreaterThan(0.95 * truth.profit());
    assertThat(precut.earnings().worstMiss()).isLessThan(0.02);
    assertThat(wheel.profit()).as("a fair opponent").isGreaterThan(0.8 * truth.profit());
    assertThat(messages).isEmpty();
  }

  private Backtest table(String text) throws IOException {
    return new Backtest(
        Scheduler.of(TABLE),
        TANKS,
        scenario(folder, text, TABLE, TANKS),
        1,
        messages::add,
        Progress.SILENT);
  }

  private Backtest reactor(String text) throws IOException {
    return new Backtest(
        REACTOR_SCHEDULER,
        SENSORS,
        scenario(folder, text, REACTOR, SENSORS),
        1,
        messages::add,
        Progress.SILENT);
  }

  private Performance run(Contender contender, Backtest backtest) {
    return backtest.run(
        contender,
        event -> {
          Solution solution =
              backtest.scheduler().solve(event, InitialCuts.standard(), options(backtest));
          solved.add(solution.schedule());
          return solution;
        });
  }

  /** The search of an order book is limited by work, in proportion to its time limit. */
  private static SolveOptions options(Backtest backtest) {
    return backtest.scheduler().plant().hasEquations()
        ? SolveOptions.defaults()
        : SolveOptions.defaults().withTimeLimit(Duration.ofMillis(100));
  }

  private static double hours(Performance run, Activity activity) {
    return run.stints().stream()
        .filter(stint -> stint.activity() == activity)
        .mapToDouble(stint -> Dispatch.hoursBetween(stint.from(), stint.to()))
        .sum();
  }
}
