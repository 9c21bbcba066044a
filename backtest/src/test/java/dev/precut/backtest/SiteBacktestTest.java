package dev.precut.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.backtest.simulation.Activity;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several lines, cleanings, recurring stops and days without trucks. Runs start on a Friday. */
class SiteBacktestTest {
  private static final SolveOptions OPTIONS =
      SolveOptions.defaults().withTimeLimit(Duration.ofMillis(500));
  private static final String CALENDAR =
      """
      name: works
      horizon: 96
      dispatch: {every: 24, from: 2026-03-06T06:00:00Z, days: [Mon, Tue, Wed, Thu, Fri]}
      """;
  private static final String LINE =
      CALENDAR
          + """
          products:
            A: {rate: 10, price: 9, operatingCost: 5, lateCost: 0.1, maxRun: 10}
          transitionHours: {A: {A: 2}}
          changeoverCost: {A: {A: 7}}
          stops: [{from: Sat 06:00, to: Sun 06:00}]
          """;
  private static final String SITE =
      CALENDAR
          + """
          products:
            A: {price: 9, operatingCost: 5, holdingCost: 0.01, lateCost: 0.1}
            B: {price: 9, operatingCost: 5, holdingCost: 0.01, lateCost: 0.1}
          transitionHours: {default: 1}
          lines:
            L1: {products: {A: {rate: 10}}, idleCost: 1}
            L2: {products: {B: {rate: 4}, A: {rate: 5, operatingCost: 6}}}
          """;

  private final List<String> messages = new ArrayList<>();
  @TempDir private Path folder;

  @Test
  void everyPolicyCleansStopsAndWaitsForMondaysTruck() throws IOException {
    // The order takes four runs. Some readings come in the middle of a cleaning.
    Backtest backtest =
        backtest(
            LINE,
            "7h",
            "days: 3\nsampleEvery: 1h\norders: [{id: a, product: A, amount: 350, due: 3d}]");

    assertThat(backtest.compare(OPTIONS))
        .hasSize(4)
        .allSatisfy(
            run -> {
              assertThat(run.earnings().offSpecHours()).isZero();
              assertThat(hours(run, "", Activity.STOPPED)).isEqualTo(24);
              assertThat(hours(run, "", Activity.CLEANING)).isCloseTo(6, within(1e-3));
              assertThat(run.profit()).isCloseTo(350 * 4 - 3 * 7, within(0.1));
            });
    assertThat(messages).isEmpty();
  }

  @Test
  void nothingShipsOnAWeekendAndWhatIsLateGetsLater() throws IOException {
    String fromThursday = LINE.replace("03-06", "03-05").replace(", maxRun: 10", "");
    Backtest backtest =
        backtest(
            fromThursday,
            "24h",
            "days: 4\nsampleEvery: 1h\norders: [{id: a, product: A, amount: 300, due: 2d}]");

    // Saturday's order leaves on Friday, when 60 are missing. They wait three days.
    assertThat(backtest.compare(OPTIONS))
        .allSatisfy(
            run ->
                assertThat(run.earnings().breakdown().lateCost())
                    .isCloseTo(60 * 72 * 0.1, within(0.1)));
  }

  @Test
  void whereNothingHappensASiteEarnsWhatWasPlanned() throws IOException {
    Backtest backtest =
        backtest(
            SITE,
            "24h",
            """
            days: 4
            sampleEvery: 1h
            product: {L2: A}
            orders: [{id: a, product: A, amount: 800, due: 3d}, {id: b, product: B, amount: 90, due: 4d}]
            """);
    List<Schedule> solved = new ArrayList<>();

    Performance run =
        backtest.run(
            Contender.FIRST_PLAN,
            event -> {
              Solution solution =
                  backtest.scheduler().solve(event, InitialCuts.standard(), OPTIONS);
              solved.add(solution.schedule());
              return solution;
            });

    assertThat(run.earnings().breakdown().operatingCost())
        .isCloseTo(720 * 5 + 80 * 6 + 90 * 5, within(0.1));
    assertThat(run.profit()).isCloseTo(solved.get(0).profit(), within(0.1));
  }

  @Test
  void onlyASiteThatIsPlannedAsOneMovesTheWorkOfABrokenLine() throws IOException {
    Backtest backtest =
        backtest(
            SITE,
            "24h",
            """
            days: 3
            sampleEvery: 1h
            orders: [{id: a, product: A, amount: 200, due: 3d}]
            downtime: [{at: 2h, line: L1, from: 2h, for: 70h}]
            """);

    List<Performance> runs = backtest.compare(OPTIONS);

    assertThat(runs)
        .map(run -> run.contender().id())
        .containsExactly("precut", "first-plan", "apart", "truth");
    assertThat(runs)
        .allSatisfy(run -> assertThat(hours(run, "L1", Activity.STOPPED)).isEqualTo(70));
    assertThat(runs)
        .map(run -> hours(run, "L2", Activity.MAKING) > 30)
        .containsExactly(true, false, false, true);
    assertThat(runs.get(0).earnings().onTime()).isCloseTo(1, within(1e-4));
    assertThat(runs.get(2).earnings().onTime()).isLessThanOrEqualTo(0.1);
    assertThat(BacktestPage.html(backtest, runs)).contains("L2: A", "Lines planned apart");
    assertThat(messages).isEmpty();
  }

  @Test
  void linesThatArePlannedApartShareTheOrdersByTheirSpeed() throws IOException {
    Backtest backtest =
        backtest(
            SITE,
            "24h",
            """
            days: 3
            sampleEvery: 1h
            inventory: {A: 50}
            orders:
              - {id: a, product: A, amount: 350, due: 3d}
              - {id: b, product: A, amount: 300, due: 3d}
              - {id: c, product: A, amount: 400, due: 3d}
            """);

    Performance apart = backtest.compare(OPTIONS).get(2);

    assertThat(apart.earnings().onTime()).isCloseTo(1, within(1e-4));
    assertThat(hours(apart, "L1", Activity.MAKING)).isCloseTo(70, within(1e-2));
    assertThat(hours(apart, "L2", Activity.MAKING)).isCloseTo(60, within(1e-2));
  }

  @Test
  void aScenarioNamesOnlyLinesThatThereAre() {
    String stop = "downtime: [{line: L3, from: 2h, for: 1h}]";

    assertThatThrownBy(() -> backtest(SITE, "1h", stop)).hasMessageContainingAll("L3", "L1");
    assertThatThrownBy(() -> backtest(LINE, "1h", stop)).hasMessageContaining("has no lines");
    assertThatThrownBy(() -> backtest(SITE, "1h", "product: {L1: B}"))
        .hasMessageContaining("not known");
  }

  private Backtest backtest(String file, String every, String scenario) throws IOException {
    Plant plant = PlantFile.parse(file, "works.yaml");
    String tags = "{line: L1, source: plain, zone: UTC, every: %s, tags: {TA: {inventory: A}}}";
    TagMap map = TagMapFile.parse("l1.tags.yaml", tags.formatted(every), plant);
    return new Backtest(
        Scheduler.of(plant),
        map,
        SmallPlants.scenario(folder, scenario, plant, map),
        1,
        messages::add,
        Progress.SILENT);
  }

  private static double hours(Performance run, String line, Activity activity) {
    return run.stints().stream()
        .filter(stint -> stint.line().equals(line) && stint.activity() == activity)
        .mapToDouble(stint -> Dispatch.hoursBetween(stint.from(), stint.to()))
        .sum();
  }
}
