package dev.precut.historian.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Product;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits without equations. */
class EquationsTest {
  private static final int MINUTES = 600;
  private static final String TAGS = "U: {input: u}\nY: {state: y, noise: 0.02}";

  private final Random random = new Random(5);
  private final double[] input = Fits.steps(random, MINUTES, 80);

  @TempDir Path folder;

  private static String rows(String tag, IntToDoubleFunction value) {
    var rows = new StringBuilder();
    for (int t = 0; t < MINUTES; t++) {
      rows.append(Fits.row(t, tag, value.applyAsDouble(t)));
    }
    return rows.toString();
  }

  private double noise() {
    return 0.02 * random.nextGaussian();
  }

  private String response() {
    return rows("U", t -> input[t]) + rows("Y", t -> 2 * Fits.lagged(input, t, 10, 0, 4) + noise());
  }

  @ParameterizedTest
  @ValueSource(strings = {"state", "output"})
  void theFileGivesTheReadingsWithTheSameTagMap(String role) throws IOException {
    double[] other = Fits.steps(random, MINUTES, 60);
    String tags =
        "U: {input: u}\nV: {input: y_u}\nY: {%s: y, noise: 0.02}\nZ: {%s: z, noise: 0.02}"
            .formatted(role, role);
    String rows =
        rows("U", t -> input[t])
            + rows("V", t -> other[t])
            + rows("Z", t -> 7 + noise())
            + rows(
                "Y",
                t ->
                    Fits.lagged(input, t, 10, 0, 4)
                        - 2 * Fits.lagged(other, t, 15, 5, 0)
                        + noise());
    var fits = new Fits(folder);

    Fitter.Made made = fits.equations(tags, rows);

    Plant plant = PlantFile.parse(made.text(), "made.yaml");
    TagMap map = TagMapFile.read(fits.tags(tags), plant, null);
    assertThat(EquationRun.predict(plant, Map.of(), fits.trends(map, rows)))
        .hasSize(2)
        .allMatch(prediction -> prediction.misfit().error() < 0.024);
    assertThat(plant.products()).map(Product::name).containsExactly("Low", "High");
    assertThat(made.fit().warnings()).singleElement().asString().startsWith("Z follows no input");
  }

  /** With a free start, so short a rest before the step would leave the gain a tenth unsure. */
  @Test
  void oneStepFromRestIsEnough() throws IOException {
    Arrays.setAll(input, t -> t < 6 ? 3 : 4);
    double[] misses = new double[7];

    for (int draw = 0; draw < misses.length; draw++) {
      String rows =
          rows("U", t -> input[t]) + rows("Y", t -> 2 * Fits.lagged(input, t, 60, 0, 8) + noise());
      Fit fit = new Fits(folder).equations(TAGS, rows).fit();
      misses[draw] = Math.abs(Fits.constant(fit, "y_u_gain").value() / 2 - 1);
    }

    Arrays.sort(misses);
    assertThat(misses[misses.length / 2]).isLessThan(0.01);
  }

  @Test
  void aSensorThatIsLoggedOnlyWhenItMovesStillShowsTheDeadTime() throws IOException {
    double[] slow = Fits.steps(random, 3000, 400);
    var rows = new StringBuilder();
    double logged = 0;
    for (int t = 0; t < slow.length; t++) {
      double value = Fits.lagged(slow, t, 10, 0, 4);
      rows.append(t == 0 || slow[t] != slow[t - 1] ? Fits.row(t, "U", slow[t]) : "");
      if (Math.abs(value - logged) > 0.02) {
        logged = value;
        rows.append(Fits.row(t, "Y", value + noise() / 10));
      }
    }

    Fit fit = new Fits(folder).equations(TAGS, rows).fit();

    assertThat(Fits.constant(fit, "y_u_dead").value()).isCloseTo(4, withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "{1: Thin, 2: \"Thick's\"}"})
  void theProductsAreThoseOfAProductTag(String setting) throws IOException {
    var grades = new StringBuilder();
    for (int t = 0; t < MINUTES; t++) {
      boolean thin = t / 100 % 2 == 0;
      input[t] = thin ? 3 : 7;
      Object code = setting.equals("true") ? (thin ? "Thin" : "Thick's") : (thin ? 1.0 : 2.0);
      grades.append(t % 100 == 0 ? Fits.row(t, "GRADE", code) : "");
    }
    String tags = TAGS + "\nGRADE: {product: " + setting + "}";
    var fits = new Fits(folder);

    Plant plant = PlantFile.parse(fits.equations(tags, response() + grades).text(), "made.yaml");

    assertThat(plant.products()).map(Product::name).containsExactly("Thin", "Thick's");
    assertThat(plant.products().get(1).inputs().get(0)).isCloseTo(7, withinPercentage(1));
    assertThat(TagMapFile.read(fits.tags(tags), plant, null).tags()).hasSize(3);
  }

  @Test
  void stockTagsNameTheProducts() throws IOException {
    String tags = TAGS + "\nTK1: {inventory: A}\nTK2: {inventory: B}\nERP: {demand: C}";

    String text = new Fits(folder).equations(tags, response()).text();

    assertThat(PlantFile.parse(text, "made.yaml").products())
        .map(Product::name)
        .containsExactly("A", "B", "C");
  }

  @Test
  void aDriftBesideAnInputThatHardlyMovedNeedsAStepTest() {
    double[] level = {10};
    String rows = rows("U", t -> 5 + noise()) + rows("Y", t -> (level[0] += noise()) + noise());

    assertThatThrownBy(() -> new Fits(folder).equations(TAGS, rows))
        .hasMessageContaining("A step test is needed");
  }

  @Test
  void aControllerIsNotTakenForThePlant() {
    var rows = new StringBuilder();
    double[] moves = new double[3000];
    double state = 0;
    double upset = 0;
    double integral = 0;
    for (int t = 0; t < moves.length; t++) {
      upset = 0.983 * upset + 0.7 * noise();
      double read = state + upset + noise();
      integral -= 0.06 * read;
      moves[t] = integral - 1.5 * read;
      rows.append(Fits.row(t, "U", 5 + moves[t])).append(Fits.row(t, "Y", read));
      state += 0.04 * (0.8 * moves[Math.max(0, t - 8)] - state);
    }

    assertThatThrownBy(() -> new Fits(folder).equations(TAGS, rows))
        .hasMessageContaining("the readings show the controller");
  }

  @Test
  void aNameThatNoFormulaCanUseIsRefusedAtItsLine() {
    assertThatThrownBy(() -> new Fits(folder).equations(TAGS.replace("y,", "melt index,"), ""))
        .hasMessageContaining("tags.yaml:6: tag \"Y\": state is \"melt index\"");
  }
}
