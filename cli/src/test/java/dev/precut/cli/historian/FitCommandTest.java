package dev.precut.cli.historian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  private static final Path DRYER = Path.of(System.getProperty("precut.root"), "examples/dryer");
  private static final String TAGS = "" + DRYER.resolve("dryer.tags.yaml");
  private static final String HISTORY = "" + DRYER.resolve("history.csv");
  private static final String GUESSED =
      """
      name: dryer
      horizon: 24
      timeUnit: minutes
      parameters:
        drying: 0.05   # from the maker's leaflet
        lag: 30
        dead: 1
      definitions: {moisture: 7.5*exp(wet - dry)}
      inputs:
        steam: {min: 0, max: 8, weight: 1}
        feed: {min: 5, max: 15, weight: 1}
        fan: {min: 50, max: 100, weight: 1}
      states:
        dry: {min: -2, max: 2, guess: 0, tolerance: 0.01, rate: "(drying*(delay(steam, dead) - 4) - dry)/lag"}
        wet: {min: -2, max: 2, guess: 0, tolerance: 0.01, rate: "(0.06*(delay(feed, 3) - 11) - wet)/9"}
      productionRate: feed
      inventoryCost: 0
      products:
        A: {inputs: {steam: 5, feed: 11, fan: 75}, price: 2, operatingCost: 1, demand: 0}
      """;

  @TempDir Path folder;
  private Path plant;

  @BeforeEach
  void writePlant() throws IOException {
    plant = Files.writeString(folder.resolve("dryer.yaml"), GUESSED);
  }

  private static Run run(String command, Object... more) {
    Stream<String> all = Stream.of(more).map(String::valueOf);
    return Run.of(Stream.concat(Stream.of(command, "--tags", TAGS), all).toArray(String[]::new));
  }

  @Test
  void makesAPlantThatPassesCheck() {
    Path made = folder.resolve("new/made.yaml");

    Run fit = run("fit", "--out", made, HISTORY);
    Run check = run("check", made);

    assertThat(fit.exit()).as(fit.err()).isZero();
    assertThat(fit.out())
        .contains("moisture_steam_dead", "moisture_feed_gain")
        .doesNotContain("fan");
    assertThat(fit.err()).contains("skipped 2 readings: a spike", "D1.FAN.SP shows no effect");
    assertThat(check.exit()).as(check.err()).isZero();
  }

  @Test
  void importWarnsOfAWrongModelUntilItIsFittedInPlace() throws IOException {
    Run before = run("import", "--plant", plant, HISTORY);
    Run fit = run("fit", "--plant", plant, "--out", plant, "--format", "jsonl", HISTORY);
    Run after = run("import", "--plant", plant, HISTORY);

    assertThat(before.err()).contains("clearly off on D1.MOIST.PV", "precut fit");
    assertThat(fit.exit()).as(fit.err()).isZero();
    assertThat(fit.out()).hasLineCount(4).contains("{\"parameter\":\"dead\",\"before\":1");
    assertThat(Files.readString(plant)).containsPattern("drying: 0\\.(19|20)\\d*   # from the");
    assertThat(folder.resolve("dryer.yaml.bak")).hasContent(GUESSED);
    assertThat(after.err().lines().reduce((first, second) -> second).orElseThrow())
        .matches("D1.MOIST.PV: running free, the model has an error of 0.0[45].*");
  }

  @Test
  void warnsOfEachFittedConstantThatMovesTheProductionRate() throws IOException {
    Files.writeString(
        plant, GUESSED.replace("productionRate: feed", "productionRate: feed*drying"));

    Run fit = run("fit", "--plant", plant, HISTORY);

    assertThat(fit.err().lines().filter(line -> line.contains("productionRate")))
        .singleElement()
        .asString()
        .containsPattern("the new drying raises productionRate by up to (2[89]|3[01])\\d%");
  }

  @Test
  void aFitThatLeavesAProductOutOfReachReplacesNoFile() throws IOException {
    String narrow = GUESSED.replace("price: 2", "spec: {moisture: [7, 7.3]}, price: 2");
    Files.writeString(plant, narrow);

    Run fit = run("fit", "--plant", plant, "--out", plant, HISTORY);

    assertThat(fit.exit()).isEqualTo(1);
    assertThat(fit.err()).contains("does not pass \"precut check\"", "dryer.yaml.new:19");
    assertThat(plant).hasContent(narrow);
    assertThat(folder.resolve("dryer.yaml.new")).content().doesNotContain("lag: 30");
  }

  @Test
  void eachFileHasItsOwnStart() throws IOException {
    List<String> lines = Files.readAllLines(Path.of(HISTORY));
    List<String> later = new ArrayList<>(lines.subList(400, lines.size()));
    later.add(0, lines.get(0));
    Path first = Files.write(folder.resolve("first.csv"), lines.subList(0, 400));
    Path second = Files.write(folder.resolve("second.csv"), later);

    Run fit = run("fit", "--plant", plant, "--parameters", "drying, lag", second, first);

    assertThat(fit.out()).as(fit.err()).contains("in 2 stretches").doesNotContain("dead ");
  }

  @Test
  void mistakesEndBeforeTheFit() {
    assertThat(run("fit", "--plant", plant, "--parameters", "lagg", HISTORY).err())
        .contains("Did you mean \"lag\"?");
    assertThat(run("fit", "--parameters", "lag", HISTORY).err()).contains("needs --plant");
    assertThat(run("fit", "--out", plant, plant).err()).contains("uses this file already");
    assertThat(run("fit", "--report", plant, HISTORY).err()).contains("replace a plant file");
    assertThat(plant).hasContent(GUESSED);
  }
}
