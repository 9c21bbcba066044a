package dev.precut.historian.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random plants, simulated without any of Precut's code, and recorded with noise, spikes and gaps.
 * {@code -Dfit.plants=300} runs more of them, and prints how often the errors cover the truth.
 */
class RecoveryTest {
  private static final int PLANTS = Integer.getInteger("fit.plants", 10);
  private static final int SEED = Integer.getInteger("fit.seed", 0);
  private static final int MINUTES = 600;
  private static final double NOISE = 0.02;

  @TempDir Path folder;

  /** Each fitted value's distance from the truth, in its standard errors. */
  private final List<Double> distances = new ArrayList<>();

  private static double between(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /**
   * Logs the inputs when they change and the output each minute, but for two gaps.
   *
   * @param memory the share of the sensor's error that is left after a minute
   */
  private static StringBuilder record(
      Random random, Map<String, double[]> inputs, double[] output, double memory) {
    var rows = new StringBuilder();
    int gap = 100 + random.nextInt(100);
    double error = 0;
    for (int t = 0; t < MINUTES; t++) {
      error = memory * error + Math.sqrt(1 - memory * memory) * NOISE * random.nextGaussian();
      if (t > gap && t % gap < 25 && t < 3 * gap) {
        continue;
      }
      for (var input : inputs.entrySet()) {
        if (t == 0 || t % gap == 25 || input.getValue()[t] != input.getValue()[t - 1]) {
          rows.append(Fits.row(t, input.getKey(), input.getValue()[t]));
        }
      }
      double spike = random.nextInt(100) == 0 ? 200 * NOISE * random.nextGaussian() : 0;
      rows.append(Fits.row(t, "Y", output[t] + error + spike));
    }
    return rows;
  }

  private void compare(Fit fit, Map<String, Double> truth, int seed) {
    truth.forEach(
        (name, value) -> {
          Constant found = Fits.constant(fit, name);
          assertThat(found.isFitted()).as("seed %d: %s", seed, found).isTrue();
          distances.add(Math.abs(found.value() - value) / found.error());
        });
  }

  private void assertCoverage() {
    double one = distances.stream().filter(z -> z <= 1).count() / (double) distances.size();
    double two = distances.stream().filter(z -> z <= 2).count() / (double) distances.size();
    if (System.getProperty("fit.plants") != null) {
      System.out.printf("Of %d: %.3f within one error, %.3f in two%n", distances.size(), one, two);
    }
    assertThat(one).isBetween(0.5, 0.95);
    assertThat(two).isGreaterThan(0.85);
    assertThat(distances).allMatch(z -> z < 6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void findsAReactorsConstantsAndDeadTime(double memory) throws IOException {
    for (int seed = SEED; seed < SEED + PLANTS; seed++) {
      var random = new Random(7919L * seed + 1);
      Map<String, Double> truth = new LinkedHashMap<>();
      truth.put("flow", between(random, 0.05, 0.2));
      truth.put("k", between(random, 0.01, 0.05));
      truth.put("dead", between(random, 2, 15));
      double[] u = Fits.steps(random, MINUTES, 40);
      double order = 1 + random.nextInt(3) / 2.0;
      var guesses = new StringBuilder();
      truth.forEach((k, v) -> guesses.append("  " + k + ": " + v * between(random, 0.3, 3) + "\n"));
      String plant =
          Fits.plant(
              """
              states:
                c: {min: 0, max: 12, guess: 3, tolerance: 0.1, rate: "flow*(delay(u, dead) - c) - k*c^%s"}
              parameters:
              %s"""
                  .formatted(order, guesses));
      StringBuilder rows =
          record(random, Map.of("U", u), reactor(truth, order, u, between(random, 1, 6)), memory);

      Fit fit =
          new Fits(folder).constants(plant, "U: {input: u}\nY: {state: c, noise: 0.02}", rows);

      compare(fit, truth, seed);
      assertThat(fit.constants()).allMatch(each -> each.error() < 0.2 * each.value());
    }
    assertCoverage();
  }

  private static double[] reactor(Map<String, Double> truth, double order, double[] u, double c) {
    double[] output = new double[MINUTES];
    double flow = truth.get("flow");
    double k = truth.get("k");
    double dead = truth.get("dead");
    for (int t = 0; t < MINUTES; t++) {
      output[t] = c;
      for (int part = 0; part < 40; part++) {
        // The first half of the parts ends where a move of the input arrives.
        double step = (part < 20 ? dead % 1 : 1 - dead % 1) / 20;
        double feed = u[Math.max(0, t - (int) dead - (part < 20 ? 1 : 0))];
        double half = c + step / 2 * (flow * (feed - c) - k * Math.pow(c, order));
        c += step * (flow * (feed - half) - k * Math.pow(half, order));
      }
    }
    return output;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void findsTheInputsThatMatterWithTheirLagsAndDeadTimes(double memory) throws IOException {
    int right = 0;
    for (int seed = SEED; seed < SEED + PLANTS; seed++) {
      var random = new Random(7919L * seed + 2);
      Map<String, double[]> inputs = new LinkedHashMap<>();
      Map<String, Double> truth = new LinkedHashMap<>();
      double[] output = new double[MINUTES];
      for (String input : List.of("a", "b", "idle")) {
        double[] u = Fits.steps(random, MINUTES, 60);
        inputs.put(input, u);
        if (input.equals("a") || (input.equals("b") && random.nextBoolean())) {
          double gain = between(random, 0.3, 1.5) * (random.nextBoolean() ? 1 : -1);
          double lag = between(random, 5, 25);
          double inner = random.nextBoolean() ? lag * between(random, 0.3, 0.5) : 0;
          double dead = random.nextInt(4) > 0 ? between(random, 2, 20) : 0;
          Map.of("gain", gain, "lag", lag, "lag2", inner, "dead", dead)
              .forEach((name, value) -> truth.put("y_" + input + "_" + name, value));
          for (int t = 0; t < MINUTES; t++) {
            output[t] += gain * Fits.lagged(u, t, lag, inner, dead);
          }
        }
      }
      truth.values().removeIf(value -> value == 0);
      String tags =
          "a: {input: a}\nb: {input: b}\nidle: {input: idle}\nY: {%s: y, noise: 0.02}"
              .formatted(seed % 2 == 0 ? "state" : "output");

      Fitter.Made made = new Fits(folder).equations(tags, record(random, inputs, output, memory));

      List<String> names = new ArrayList<>(PlantFile.parse(made.text(), "y").parameters().keySet());
      assertThat(names.remove("y_base")).isTrue();
      if (names.size() == truth.size() && names.containsAll(truth.keySet())) {
        right++;
        assertThat(made.text()).contains("timeUnit: minutes");
        compare(made.fit(), truth, seed);
      }
    }
    if (System.getProperty("fit.plants") != null) {
      System.out.printf("Of %d forms, %d are right%n", PLANTS, right);
    }
    assertCoverage();
    assertThat(right).isGreaterThanOrEqualTo(PLANTS * 3 / 4);
  }
}
