package dev.precut.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.backtest.simulation.Earnings;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed loops in which the plant is not the one that Precut believes, or is late or slow. */
class WrongPlantTest {
  private static final String LAG =
      """
      name: lag
      horizon: 12
      inputs: {u: {min: 0, max: 10, weight: 0.1}}
      states:
        y: {min: 0, max: 10, guess: 5, rate: "u - y"}
      productionRate: 10
      inventoryCost: 0.01
      products:
        A: {target: {y: 4.5}, spec: {y: [4.4, 4.6]}, price: 100, operatingCost: 40, demand: 30}
        B: {target: {y: 5.5}, spec: {y: [5.4, 5.6]}, price: 120, operatingCost: 50, demand: 30}
      """;
  private static final String TAGS = "Y: {state: y, noise: 0.02}, U: {input: u}";

  private static final Path FAULTS = Path.of("src/test/resources/faults");
  private static final Plant HEATER = PlantFile.read(FAULTS.resolve("heater.yaml"));

  private final List<String> messages = new ArrayList<>();
  @TempDir Path folder;

  private List<Performance> compare(String believed, String real, String tags) throws IOException {
    Plant plant = PlantFile.parse(believed, "believed.yaml");
    TagMap map =
        TagMapFile.parse(
            "tags",
            "{line: l, source: plain, horizonStart: 2026-01-15T06:00:00Z, every: 15m, tags: {"
                + tags
                + "}}",
            plant);
    Plant truth =
        TrueFile.read(
            Files.writeString(folder.resolve("true.yaml"), real),
            plant,
            List.of(map),
            messages::add);
    Scenario calm = SmallPlants.scenario(folder, "version: 1", truth, map);
    return new Backtest(
            Scheduler.of(plant),
            Scheduler.of(truth),
            List.of(map),
            calm,
            1,
            messages::add,
            Progress.SILENT)
        .compare(SolveOptions.defaults());
  }

  private static double share(List<Performance> runs, Contender contender) {
    Map<Contender, Double> margins = new EnumMap<>(Contender.class);
    runs.forEach(run -> margins.put(run.contender(), run.earnings().margin()));
    return margins.get(contender) / margins.get(Contender.TRUTH);
  }

  @Test
  void offsetsMakeUpForAMechanismThatTheModelLacks() throws IOException {
    String real =
        LAG.replace("name: lag", "name: real")
            .replace(
                "\"u - y\"}",
                "'min(1.1*v, 0.9*v + 0.8) - y'}\n  v: {min: 0, max: 10, guess: 5, rate: (u - v)/0.05}");

    List<Performance> runs = compare(LAG, real, TAGS);

    assertThat(share(runs, Contender.PRECUT)).isGreaterThan(0.9);
    assertThat(share(runs, Contender.WHEEL)).as("a fair opponent").isGreaterThan(0.8);
    assertThat(share(runs, Contender.FIRST_PLAN)).isLessThan(0.5);
    assertThat(messages).isEmpty();
  }

  @Test
  void aHeaterWithWrongConstantsEarnsNearlyWhatTheRightOnesDo() {
    TagMap map = TagMapFile.read(FAULTS.resolve("heater-wrong-constants.tags.yaml"), HEATER, null);
    Scenario wrong =
        ScenarioFile.read(
            FAULTS.resolve("heater-wrong-constants.scenario.yaml"), HEATER, map, null, 1);

    List<Performance> runs =
        new Backtest(Scheduler.of(HEATER), map, wrong, 1, messages::add, Progress.SILENT)
            .compare(SolveOptions.defaults());

    assertThat(share(runs, Contender.PRECUT)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aHeatersConstantsDoNotRunAwayInADraught(int seed) {
    TagMap map = TagMapFile.read(FAULTS.resolve("heater-runaway.tags.yaml"), HEATER, null);
    List<Disturbance> events = new ArrayList<>();
    var tracker = new Tracker(HEATER, map, events::add);
    var random = new Random(seed);
    double block = 24;
    double probe = 24;
    double power = 0;
    for (int second = 0; second < 7200; second++) {
      Instant now = map.horizonStart().plusSeconds(second);
      power = second % 300 == 100 ? 70 * random.nextDouble() : power;
      tracker.take(map.tags().get(0), now, power);
      tracker.take(
          map.tags().get(1), now, Math.rint(10 * probe + 0.4 * random.nextGaussian()) / 10);
      probe += (block - probe) / 22;
      block += (0.008 * power - (3.4 + 7) * (block - 24 - Math.sin(second / 400.0)) / 800) / 2;
    }

    assertThat(events.get(events.size() - 1).parameters().get("U")).isBetween(1.0, 6.0);
    assertThat(events.get(events.size() - 1).parameters().get("tau")).isBetween(10.0, 26.0);
  }

  @Test
  void aMeasuredStateThatNoSpecNamesDoesNotKeepTheLineOffItsTarget() throws IOException {
    String believed =
        LAG.replace("\"u - y\"}", "4*(v - y)}\n  v: {min: 0, max: 10, guess: 5, rate: 2*(u - v)}");
    String real = believed.replace("(v - y)", "(v - 1 - y)").replace("(u - v)", "(u + 1.3 - v)");

    assertThat(
            share(compare(believed, real, TAGS + ", V: {state: v, noise: 0.02}"), Contender.PRECUT))
        .isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(strings = {", noise: 0.02", "", ", noise: 0.02, delay: 40m"})
  void replanningWithinADeadTimeDoesNotOvershoot(String sensor) throws IOException {
    String plant = LAG.replace("u - y", "delay(u, 1) - y");

    Earnings precut =
        compare(plant, plant, TAGS.replace(", noise: 0.02", sensor)).get(0).earnings();

    // A plain step takes 3.3 of the 12 hours, and the fastest move 1.18.
    assertThat(precut.margin()).isGreaterThan(30 * 60 + (12 - 3 - 1.3) * 10 * 70);
  }

  @Test
  void aSlowStateMovesInThePlantAndTheRecipesFollowIt() throws IOException {
    String plant =
        LAG.replace(
            "\"u - y\"}", "a*u - y}\n  a: {min: 0, max: 1, guess: 1, rate: -a/150, slow: true}");

    List<Performance> runs = compare(plant, plant, TAGS);

    assertThat(share(runs, Contender.PRECUT)).isGreaterThan(0.97);
    assertThat(share(runs, Contender.FIRST_PLAN)).isLessThan(0.7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\\bu\\b | w | it has the inputs [w], and --plant has [u]",
        "\\by\\b | z | it has no \"y\", which the tag \"Y\" reads",
        "B: | C: | it has the products [A, C], and --plant has [A, B]",
        "horizon: 12 | horizon: 24 | it has the horizon 24"
      })
  void aTrueFileThatDoesNotFitGetsItsCause(String pattern, String other, String message) {
    assertThatThrownBy(() -> compare(LAG, LAG.replaceAll(pattern, other), TAGS))
        .hasMessageContainingAll("true.yaml", message);
  }
}
