package dev.precut.historian.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits with equations. Unless a test says otherwise, the plant has a gain of 2 and a lag of 10. */
class ConstantsTest {
  private static final String TAGS = "U: {input: u}\nY: {state: y, noise: 0.02}";
  private static final String LAG =
      """
      parameters: {gain: 1, lag: 20}
      states:
        y: {min: -30, max: 30, guess: 5, tolerance: 0.1, rate: (gain*u - y)/lag}
      """;

  private final Random random = new Random(3);
  private final double[] input = Fits.steps(random, 400, 40);

  @TempDir Path folder;

  private double truth(double minute) {
    return 2 * Fits.lagged(input, minute, 10, 0, 0);
  }

  private double noisy(double minute) {
    return truth(minute) + 0.02 * random.nextGaussian();
  }

  private StringBuilder rows(IntToDoubleFunction sensor) {
    var rows = new StringBuilder();
    for (int t = 0; t < input.length; t++) {
      rows.append(Fits.row(t, "U", input[t])).append(Fits.row(t, "Y", sensor.applyAsDouble(t)));
    }
    return rows;
  }

  private Fit fit(String equations, String tags, CharSequence rows) throws IOException {
    return new Fits(folder).constants(Fits.plant(equations), tags, rows);
  }

  private static void assertFound(Fit fit) {
    assertThat(Fits.constant(fit, "gain").value()).isCloseTo(2, withinPercentage(0.5));
    assertThat(Fits.constant(fit, "lag").value()).isCloseTo(10, withinPercentage(2));
  }

  @Test
  void namesWhatIsNotDeterminedAndLeavesIt() throws IOException {
    Fit fit =
        fit(
            """
            parameters: {a: 1, b: 4, lag: 20, unused: 7, faint: 1}
            states:
              y: {min: 0, max: 40, guess: 5, tolerance: 0.1, rate: (a*b*u + 1e-6*faint*u^2 - y)/lag}
            """,
            TAGS,
            rows(this::noisy));

    assertThat(Fitter.values(fit.constants())).containsOnlyKeys("a", "lag");
    assertThat(Fits.constant(fit, "a").value()).isCloseTo(0.5, withinPercentage(0.5));
    assertThat(Fits.constant(fit, "b").value()).isEqualTo(4);
    assertThat(Fits.constant(fit, "b").note()).isEqualTo("determined only together with a");
    assertThat(Fits.constant(fit, "unused").note()).contains("no reading depends on it");
    assertThat(Fits.constant(fit, "faint").note()).contains("hardly depend");
  }

  @Test
  void theScaleOfAnUnmeasuredStateIsNotInvented() throws IOException {
    Fit fit =
        fit(
            """
            parameters: {into: 1, first: 5, second: 20, out: 3}
            states:
              x: {min: 0, max: 40, guess: 5, tolerance: 0.1, rate: (into*u - x)/first}
              y: {min: 0, max: 40, guess: 5, tolerance: 0.1, rate: (out*x - y)/second}
            """,
            TAGS,
            rows(t -> 2 * Fits.lagged(input, t, 12, 3, 0) + 0.002 * random.nextGaussian()));

    assertThat(Fits.constant(fit, "out").note()).isEqualTo("determined only together with into");
    assertThat(Fits.constant(fit, "into").value()).isCloseTo(2.0 / 3, withinPercentage(0.5));
  }

  @Test
  void aSteadyRecordingGivesTheGainAndNotTheLag() throws IOException {
    Arrays.fill(input, 5);

    Fit fit = fit(LAG, TAGS, rows(this::noisy));

    assertThat(Fitter.values(fit.constants())).containsOnlyKeys("gain");
    assertThat(Fits.constant(fit, "gain").value()).isCloseTo(2, withinPercentage(0.5));
  }

  @Test
  void aRunOfWrongReadingsDoesNotPullTheFit() throws IOException {
    assertFound(fit(LAG, TAGS, rows(t -> t == 0 || (t > 100 && t < 125) ? 29 : noisy(t))));
  }

  @Test
  void aGainMayChangeItsSign() throws IOException {
    Fit fit = fit(LAG.replace("gain: 1", "gain: -1"), TAGS, rows(this::noisy));

    assertFound(fit);
    assertThat(Fits.constant(fit, "gain").note()).contains("sign");
  }

  @Test
  void aSensorAtTheEndOfItsRangeSaysAtLeast() throws IOException {
    String tags = TAGS.replace("0.02}", "0.02, range: [0, 11]}");

    assertFound(fit(LAG, tags, rows(t -> Math.min(11, noisy(t)))));
  }

  @Test
  void aLaboratoryValueCountsAtTheTimeOfItsSample() throws IOException {
    var rows = new StringBuilder();
    for (int t = 0; t < input.length; t++) {
      rows.append(t == 0 || input[t] != input[t - 1] ? Fits.row(t, "U", input[t]) : "");
      double sampled = t + random.nextDouble();
      rows.append(random.nextInt(6) == 0 ? Fits.row(sampled + 45, "LAB", 3 * noisy(sampled)) : "");
    }

    assertFound(
        fit(
            LAG + "definitions: {lab: 3*y}\n",
            "U: {input: u}\nLAB: {output: lab, noise: 0.06, delay: 45m}",
            rows));
  }

  @Test
  void aMeasuredParameterDrivesTheModel() throws IOException {
    double[] ambient = Fits.steps(random, input.length, 80);
    StringBuilder rows = rows(t -> noisy(t) + Fits.lagged(ambient, t, 10, 0, 0));
    for (int t = 0; t < input.length; t++) {
      rows.append(Fits.row(t, "AIR", ambient[t]));
    }
    String equations = LAG.replace("lag: 20", "lag: 20, air: 0").replace("u - y", "u + air - y");

    assertFound(fit(equations, TAGS + "\nAIR: {parameter: air}", rows));
  }

  @Test
  void readingsAreLeftOutWhileAnInputIsBad() throws IOException {
    var rows = new StringBuilder();
    for (int t = 0; t < input.length; t++) {
      rows.append(Fits.row(t, "U", t > 100 && t <= 220 ? "Bad Input" : input[t]));
      rows.append(Fits.row(t, "Y", noisy(t)));
    }

    Fit fit = fit(LAG, "U: {input: u}\nY: {state: y}", rows);

    assertFound(fit);
    assertThat(fit.method()).contains("280 readings in 2 stretches");
    assertThat(fit.warnings()).singleElement().asString().contains("Y has no noise");
  }

  @Test
  void anUnstablePlantIsFittedInShortStretches() throws IOException {
    var rows = new StringBuilder();
    double y = 5;
    for (int t = 0; t < input.length; t++) {
      double u = y + (y - input[t]) / 3;
      rows.append(Fits.row(t, "U", u)).append(Fits.row(t, "Y", y + 0.002 * random.nextGaussian()));
      y = u + (y - u) * Math.exp(0.1);
    }

    Fit fit =
        fit(
            """
            parameters: {growth: 0.15}
            states:
              y: {min: 0, max: 10, guess: 5, tolerance: 0.1, rate: growth*(y - u)}
            """,
            TAGS,
            rows);

    assertThat(Fits.constant(fit, "growth").value()).isCloseTo(0.1, withinPercentage(1));
    assertThat(fit.verdict()).noneMatch(line -> line.contains("clearly off"));
  }

  @Test
  void theSlopesAgreeWithDifferences() throws IOException {
    Plant plant =
        PlantFile.parse(
            Fits.plant(
                """
                parameters: {k: 0.03, pipe: 7.3, shown: 2}
                definitions: {z: shown*sqrt(y)}
                states:
                  y: {min: 0, max: 40, guess: 3, tolerance: 0.1, rate: "0.1*(delay(u, pipe/2) - y) - k*y^2"}
                """),
            "rig.yaml");
    var fits = new Fits(folder);
    Path tags = fits.tags("U: {input: u}\nY: {output: z, noise: 1}");
    Trends trends = fits.trends(TagMapFile.readToFit(tags, plant, null), rows(this::noisy));
    var model = new EquationRun(plant, List.of("k", "pipe", "shown"), trends);
    Episode episode = trends.episodes().get(0).part(0, 60);
    double[] constants = {0.03, 7.3, 2};
    double[] start = model.start(episode, constants).stream().mapToDouble(Unknown::value).toArray();
    double[][] slopes = new double[episode.size()][];
    double[] here = new double[episode.size()];
    model.run(
        episode,
        constants,
        start,
        true,
        (i, value, row) -> {
          here[i] = value;
          slopes[i] = row.clone();
        });

    for (int j = 0; j < 4; j++) {
      int unknown = j;
      double[] moved = j < 3 ? constants : start;
      double size = moved[j % 3];
      moved[j % 3] *= 1.001;
      model.run(
          episode,
          constants,
          start,
          false,
          (i, value, row) ->
              assertThat(slopes[i][unknown] * size)
                  .isCloseTo((value - here[i]) * 1000, within(5e-3)));
      moved[j % 3] = size;
    }
  }
}
