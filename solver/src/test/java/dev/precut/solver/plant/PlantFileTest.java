package dev.precut.solver.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.text.yaml.YamlFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlantFileTest {
  private static final String FINGERPRINT = "f381b5bec7257ecac678fa7549aded9d";

  @Test
  void readsEveryKeyOfVersionOne() {
    Plant plant = SamplePlant.with();

    assertThat(plant.name()).isEqualTo("version-1");
    assertThat(plant.horizonHours()).isEqualTo(12);
    assertThat(plant.elements()).isEqualTo(10);
    assertThat(plant.sellEarly()).isFalse();
    assertThat(plant.minTimeFactor()).isEqualTo(1.05);
    assertThat(plant.maxTimeFactor()).isEqualTo(4);
    assertThat(plant.inventoryCost()).isEqualTo(0.1);
    assertThat(plant.parameters().keySet()).containsExactly("V", "k", "c0");
    assertThat(plant.states()).containsExactly(new State("c", 0, 2, 0.01));
    assertThat(plant.inputs()).containsExactly(new Input("Q", 0, 100, 0.5, 400));
    assertThat(plant.products().get(0))
        .isEqualTo(new Product("A", List.of(10.0), List.of(1.0), 10, 9, 2, 20, 5, 40));
    assertThat(plant.products().get(1).rate()).isCloseTo(15, within(1e-12));
    assertThat(plant.products().get(1).maxSales()).isInfinite();
    assertThat(List.of(plant.changeoverCost(0, 1), plant.changeoverCost(1, 0)))
        .containsExactly(3.0, 0.0);
    assertThat(List.of(plant.forbids(0, 1), plant.forbids(1, 0))).containsExactly(false, true);
    assertThat(plant.upsets())
        .isEqualTo(new Upsets(0.25, List.of(new Upsets.Range("c0", 1.8, 2.2))));
    assertThat(plant.fingerprint()).as("stored models depend on it").isEqualTo(FINGERPRINT);
  }

  @Test
  void optionalKeysHaveTheirDefaults() {
    Plant plant = PlantFile.read(ExamplePlantsTest.file("hicks4"));

    assertThat(plant.elements()).isEqualTo(20);
    assertThat(plant.sellEarly()).isTrue();
    assertThat(plant.minTimeFactor()).isEqualTo(1.01);
    assertThat(plant.maxTimeFactor()).isEqualTo(5);
    assertThat(plant.changeoverCost(0, 1)).isZero();
    assertThat(plant.inputs().get(0).maxRate()).isInfinite();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tolerance: 0.01       | tolerance: 1e-2
          horizon: 12           | horizon: "12.0"   # a comment
          maxRate: 400          | maxRate: +4_00.
          sellEarly: false      | sellEarly: No
          B: [A]                | B: A
          dilution: Q/V         | dilution: ( Q ) / V
          {V: 10, k: 1, c0: 2}  | {c0: 2, V: 10, k: 1,}
          A: {B: 3}             | A: {A: 0, B: 3}
          version: 1            | ---
          """)
  void otherSpellingsGiveTheSamePlant(String usual, String other) {
    assertThat(SamplePlant.with(usual, other).fingerprint()).isEqualTo(FINGERPRINT);
  }

  @Test
  void everyNumberAndFormulaReachesTheFingerprint() {
    Matcher numbers =
        Pattern.compile("(?<=[ \\[])\\d[\\d.]*(?=[,}\\]\\n])").matcher(SamplePlant.TEXT);
    numbers.region(SamplePlant.TEXT.indexOf("horizon"), SamplePlant.TEXT.length());
    int count = 0;
    for (; numbers.find(); count++) {
      double value = Double.parseDouble(numbers.group());
      double nudged =
          value + (SamplePlant.TEXT.startsWith("\nsellEarly", numbers.end()) ? 1 : 0.001);
      String text =
          new StringBuilder(SamplePlant.TEXT)
              .replace(numbers.start(), numbers.end(), "" + nudged)
              .toString();
      assertThat(PlantFile.parse(text, "p.yaml").fingerprint()).as(text).isNotEqualTo(FINGERPRINT);
    }
    assertThat(count).isEqualTo(31);
    assertThat(
            List.of(
                SamplePlant.with("k*c}", "k*c^2}"),
                SamplePlant.with("Q/V", "Q/V/2"),
                SamplePlant.with("Rate: Q*", "Rate: 2*Q*"),
                SamplePlant.with("B: [A]", "A: [B]"),
                SamplePlant.with("false", "true")))
        .extracting(Plant::fingerprint)
        .doesNotContain(FINGERPRINT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NO", "1", "1.50", "null", "on", "2026-01-05", "=A1", "Größe 3"})
  void aProductKeepsItsNameAsTyped(String name) {
    Plant plant = SamplePlant.with("  B:", "  " + name + ":", "{B: 3}", "{" + name + ": 3}");

    assertThat(plant.products().get(1).name()).isEqualTo(name);
    assertThat(plant.changeoverCost(0, 1)).isEqualTo(3);
  }

  @Test
  void productsCanShareSettingsThroughAnchors() {
    Plant plant =
        SamplePlant.with(
            "A: {inputs", "A: &usual {inputs", "price: 7, operatingCost: 1,", "<<: *usual,");

    assertThat(plant.products().get(1))
        .extracting(Product::price, Product::demand)
        .containsExactly(9.0, 30.0);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void readsFilesAsWindowsSavesThem(String charset, boolean marked, @TempDir Path folder)
      throws IOException {
    String text = (marked ? "\uFEFF" : "") + "# 25 °C\n" + SamplePlant.TEXT;
    Path file = Files.write(folder.resolve("p.yaml"), text.replace("\n", "\r\n").getBytes(charset));

    assertThat(PlantFile.read(file).fingerprint()).isEqualTo(FINGERPRINT);
  }

  @Test
  void aGuessedEncodingIsWarnedOf(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(folder.resolve("p.yaml"), ("# 反应器\n" + SamplePlant.TEXT).getBytes("GBK"));
    var log = new ByteArrayOutputStream();
    var handler = new StreamHandler(log, new SimpleFormatter());
    Logger logger = Logger.getLogger(YamlFile.class.getName());
    logger.addHandler(handler);
    try {
      PlantFile.read(file);
    } finally {
      logger.removeHandler(handler);
      handler.close();
    }

    assertThat(log.toString(UTF_8)).contains("p.yaml: this is not UTF-8");
  }

  @Test
  void zerosAreValidWhereTheyMeanSomething() {
    Plant plant =
        SamplePlant.with(
            "tolerance: 0.01", "tolerance: 0", "weight: 0.5", "weight: 0", "price: 9", "price: 0");

    assertThat(plant.states().get(0).tolerance()).isZero();
    assertThat(plant.inputs().get(0).weight()).isZero();
    assertThat(plant.products().get(0).price()).isZero();
  }
}
