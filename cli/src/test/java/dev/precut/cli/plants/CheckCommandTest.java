package dev.precut.cli.plants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.cli.Run;
import dev.precut.solver.check.PlantReport;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  /** With the feed shut, x falls from 2 to 1.1 in ln(2/1.1) = 0.598 hours. */
  private static final String TANK =
      """
      name: tank
      horizon: 10
      inputs: {u: {min: 0, max: 3, weight: 1}}
      states: {x: {min: 0, max: 5, guess: 1, tolerance: 0.1, rate: u - x}}
      productionRate: x
      inventoryCost: 0
      products:
        Low: {inputs: {u: 1}, price: 2, operatingCost: 1, demand: 3}
        High: {inputs: {u: 2}, price: 2, operatingCost: 1, demand: 4}
      """;

  @TempDir Path folder;

  private Run check(String plant) throws IOException {
    return Run.of("check", Files.writeString(folder.resolve("tank.yaml"), plant).toString());
  }

  @Test
  void explainsAPlant() throws IOException {
    Run run = check(TANK);

    assertThat(run.out())
        .containsPattern("High +2 +2 +2 +stable, time constant 1 h")
        .containsPattern("High +0\\.5978\\d +-")
        .contains("Every transition's cost is convex")
        .contains("Nominal demand fits the horizon: it takes 5 of the 10 hours");
    assertThat(run.exit()).isZero();
  }

  @Test
  void saysWhenDemandDoesNotFit() throws IOException {
    assertThat(check(TANK.replace("demand: 4", "demand: 40")).out())
        .contains(
            "Nominal demand does not fit the horizon: it takes 23 of the 10 hours", "missing: ");
  }

  @Test
  void pointsAtAProductThatCannotBeReached() throws IOException {
    Run slow = check(TANK.replace("horizon: 10", "horizon: 0.595").replace("max: 3", "max: 2"));
    Run banned = check(TANK + "forbidden: {Low: [High]}");

    assertThat(slow.err())
        .contains("tank.yaml:9: product \"High\": unreachable from every other product");
    assertThat(banned.err()).contains("tank.yaml:9: product \"High\": unreachable, since");
    assertThat(banned.out()).containsPattern("Low +- +forbidden");
    assertThat(slow.exit()).isEqualTo(banned.exit()).isEqualTo(1);
  }

  @Test
  void aMistakeInTheFileIsOneLine() throws IOException {
    Run run = check(TANK.replace("u - x", "U - x"));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err().strip())
        .isEqualTo(
            folder.resolve("tank.yaml")
                + ":4: state \"x\": unknown name \"U\" in rate \"U - x\". Did you mean \"u\"?");
  }

  @Test
  void tellsStableFromUnstableSteadyStates() {
    assertThat(PlantReport.products(PlantFile.read(Path.of(Run.plant("hicks4")))))
        .containsSubsequence(" stable,", " stable,", "unstable,", "unstable,");
  }

  /** The gas is at the edge of its wide band as the bed enters its own, and carries it through. */
  @Test
  void saysHowFarHeldInputsLeaveABand() throws IOException {
    String lags =
        TANK.replace(
            "states: {x: {min: 0, max: 5, guess: 1, tolerance: 0.1, rate: u - x}}",
            "states: {gas: {min: 0, max: 5, guess: 1, tolerance: 1, rate: u - gas}, x: {min: 0, max: 5, guess: 1, tolerance: 0.05, rate: (gas - x)/4}}");
    assertThat(check(lags).out())
        .contains(
            "High leaves its band: x strays up to 0.08",
            "Give the products a spec",
            "may be shorter than its settling time");
    assertThat(check(lags.replace("{u: 2},", "{u: 2}, spec: {x: [1.95, 2.05]},")).out())
        .containsPattern("High +x +1.95 +2 +2.05")
        .doesNotContain("High leaves");
  }

  @Test
  void explainsATablePlantAndAWayAroundForbidden() throws IOException {
    Run run =
        check(
            """
      name: table
      horizon: 48
      dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
      transitionHours: {default: 1.5}
      forbidden: {A: [C]}
      products:
        A: {rate: 10, price: 5, operatingCost: 2, minRun: 4, maxStock: 30}
        B: {rate: 10, price: 5, operatingCost: 2}
        C: {rate: 10, price: 5, operatingCost: 2}
      """);
    assertThat(run.out())
        .containsPattern("A +- +1.5 +forbidden")
        .containsPattern("A +10 +5 +30 +4 +3")
        .contains(
            "up to 2 dispatches", "A fills its maxStock", "B has no minRun, but runs at least 1 h");
    assertThat(run.exit()).isZero();
  }

  @Test
  void aFolderMayNotNameAPlantTwice() throws IOException {
    Files.writeString(folder.resolve("a.yaml"), TANK);
    Files.writeString(folder.resolve("notes.txt"), "not a plant");
    assertThat(Plants.readFolder(folder)).extracting(Plant::name).containsExactly("tank");

    Files.writeString(folder.resolve("b.YML"), TANK);
    assertThatThrownBy(() -> Plants.readFolder(folder))
        .hasMessageContaining("both describe a plant named \"tank\"");
  }
}
