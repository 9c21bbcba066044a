package dev.precut.historian.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate under a model that is wrong, late or slow, against linear plants that are known. */
class WrongModelTest {
  /** An oven with a probe. The real one has another gain, lag and surroundings. */
  private static final String OVEN =
      """
      name: oven
      horizon: 24
      parameters: {gain: 1, lag: 0.5, ambient: 20}
      inputs: {u: {min: 0, max: 100, weight: 1}}
      states:
        wall: {min: 0, max: 200, guess: 50, rate: (ambient + gain*u - wall)/lag}
        probe: {min: 0, max: 200, guess: 50, rate: (wall - probe)/0.05}
      definitions: {fahrenheit: 32 + 1.8*probe}
      productionRate: 1
      inventoryCost: 0
      products:
        Warm: {target: {probe: 50}, spec: {probe: [49, 51]}, price: 2, operatingCost: 1, demand: 1}
        Hot: {target: {probe: 80}, spec: {probe: [79, 81]}, price: 2, operatingCost: 1, demand: 1}
      """;

  private static final Plant PLANT = PlantFile.parse(OVEN, "oven");
  private static final Plant DELAYED =
      PlantFile.parse(
          OVEN.replace(
              "(ambient + gain*u - wall)/lag", "'(ambient + gain*delay(u, 0.5) - wall)/lag'"),
          "oven");
  private static final String TAGS =
      "every: 15m\ntags: {T: {state: probe, noise: 0.1}, U: {input: u}}";

  private static final String EXACT =
      "every: 15m\ntags: {T: {state: probe}, U: {input: u}, W: {state: wall}}";

  /** The real oven, minute by minute. It starts steady. */
  private static final class Oven {
    final List<Double> probes = new ArrayList<>();
    final Random random = new Random(1);

    Oven(double gain, double lag, double ambient, int minutes, IntToDoubleFunction input) {
      double wall = ambient + gain * input.applyAsDouble(0);
      double probe = wall;
      for (int minute = 0; minute <= minutes; minute++) {
        probes.add(probe);
        for (int k = 0; k < 600; k++) {
          probe += (wall - probe) / 0.05 / 36_000;
          wall += (ambient + gain * input.applyAsDouble(minute) - wall) / lag / 36_000;
        }
      }
    }

    double read(int minute) {
      return probes.get(Math.max(0, minute)) + 0.1 * random.nextGaussian();
    }
  }

  private static double steps(int minute) {
    return 20 + 50 * new SplittableRandom(Math.max(0, minute) / 100).nextDouble();
  }

  private static Rig run(
      Plant plant,
      String tags,
      int minutes,
      IntToDoubleFunction sensor,
      IntToDoubleFunction input) {
    var rig = new Rig(plant, tags);
    IntStream.rangeClosed(0, minutes)
        .forEach(m -> rig.read(m, sensor.applyAsDouble(m), input.applyAsDouble(m)));
    return rig;
  }

  /** Returns the input that an event's recipe for Warm has. */
  private static double recipe(Disturbance event, Plant plant) {
    return CompleteDisturbance.of(event, plant).plant().products().get(0).inputs().get(0);
  }

  @Property(tries = 10, seed = "1", shrinking = ShrinkingMode.OFF)
  void aLineThatFollowsItsRecipeEndsOnItsTarget(
      @ForAll @DoubleRange(min = 0.7, max = 1.4) double gain,
      @ForAll @DoubleRange(min = 10, max = 30) double ambient,
      @ForAll boolean byDefinition) {
    Plant plant =
        byDefinition
            ? PlantFile.parse(
                OVEN.replace(
                    "{probe: 50}, spec: {probe: [49, 51]}",
                    "{fahrenheit: 122}, spec: {fahrenheit: [120, 124]}"),
                "oven")
            : PLANT;
    var rig =
        new Rig(plant, byDefinition ? TAGS.replace("state: probe", "output: fahrenheit") : TAGS);
    var random = new Random(1);
    double real = 50;
    double input = 30;
    for (int minute = 0; minute <= 720; minute++) {
      rig.read(
          minute, (byDefinition ? 32 + 1.8 * real : real) + 0.1 * random.nextGaussian(), input);
      input = recipe(rig.last(), plant);
      real += (ambient + gain * input - real) / 40;
    }

    assertThat(real).isCloseTo(50, within(0.2));
    assertThat(rig.last().parameters()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aPlantThatDoesNotSettleIsFollowedUnderAWrongModelAndGetsNoVerdict(double growth) {
    Plant plant =
        PlantFile.parse(
            """
        name: tank
        horizon: 24
        inputs: {u: {min: -9, max: 9, weight: 1}}
        states: {y: {min: 0, max: 10, guess: 5, tolerance: 0.1, rate: %s*(y - 5) + u}}
        productionRate: 1
        inventoryCost: 0
        products: {A: {inputs: {u: 0}, spec: {y: [4.9, 5.1]}, price: 2, operatingCost: 1, demand: 1}}
        """
                .formatted(growth),
            "tank");
    var rig = new Rig(plant, "every: 15m\ntags: {Y: {state: y, noise: 0.01}, U: {input: u}}");
    var random = new Random(1);
    double real = 5;
    for (int minute = 0; minute <= 2880; minute++) {
      double input = 4 * (5 - real);
      rig.read(minute, real + 0.01 * random.nextGaussian(), input);
      assertThat(rig.estimate("y")).as("minute " + minute).isCloseTo(real, within(0.06));
      real += (growth * (real - 5) + input + 0.4) / 60;
    }

    assertThat(rig.tracker.status().get(0).modelOff()).isFalse();
  }

  @Test
  void aRightModelGetsNoOffsetAndNoVerdict() {
    var oven = new Oven(1, 0.5, 20, 1440, WrongModelTest::steps);
    Rig rig = run(PLANT, TAGS, 1440, oven::read, WrongModelTest::steps);

    assertThat(rig.events).allMatch(event -> event.offsets().isEmpty());
    assertThat(rig.tracker.status().get(0).modelOff()).isFalse();
    assertThat(rig.tracker.status().get(0).modelError()).isCloseTo(0.1, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.25})
  void predictionsAreAsUnsureAsTheySayAndRepeatedValuesAreReadings(double resolution) {
    var oven = new Oven(1.3, 0.9, 26, 1440, WrongModelTest::steps);
    var rig = new Rig(PLANT, TAGS.replace("0.1}", "0.1, staleAfter: 2h}"));
    int within = 0;
    for (int minute = 0; minute <= 1440; minute++) {
      double reading = resolution * Math.rint(oven.read(minute) / resolution);
      Quantity predicted = rig.read(minute - 1e-3, Double.NaN).tracker.status().get(0);
      within +=
          Math.abs(reading - predicted.estimate()) <= 2 * Math.hypot(predicted.deviation(), 0.1)
              ? 1
              : 0;
      assertThat(rig.read(minute, reading, steps(minute)).estimate("probe"))
          .isCloseTo(reading, within(1.5));
    }

    assertThat(within / 1441.0).isBetween(0.92, 0.98);
    assertThat(rig.tracker.status().get(0).modelOff()).isTrue();
  }

  @Test
  void aParameterExplainsWhatItCanBeforeTheOffsetDoes() {
    var oven = new Oven(1, 0.5, 20, 1440, minute -> minute < 300 ? 30 : 34);
    Rig rig =
        run(
            PLANT,
            "estimate: {ambient: {spread: 3, drift: 0.1}}\n" + TAGS,
            1440,
            oven::read,
            minute -> 30);

    assertThat(rig.last().parameters().get("ambient")).isCloseTo(24, within(0.3));
    assertThat(rig.last().offsets().getOrDefault("probe", 0.0)).isCloseTo(0, within(0.3));
  }

  @Test
  void parametersThatDoNotDriftStayNearTheTruthWhileTheSurroundingsSwing() {
    var oven = new Oven(1.3, 0.9, 20, 2880, minute -> steps(minute) + 4 * Math.sin(minute / 170.0));
    String tags =
        "estimate: {gain: {spread: 0.3, drift: 0}, lag: {spread: 0.3, drift: 0}}\n" + TAGS;
    Rig rig = run(PLANT, tags, 2880, oven::read, WrongModelTest::steps);

    assertThat(rig.events.subList(96, rig.events.size()))
        .allSatisfy(
            event -> {
              assertThat(event.parameters().get("gain")).isCloseTo(1.3, within(0.15));
              assertThat(event.parameters().get("lag")).isCloseTo(0.9, within(0.15));
            });
  }

  @Test
  void aSensorAtTheEndOfItsRangeSaysAtLeastAndIsNotStale() {
    IntToDoubleFunction input = minute -> minute < 60 ? 30 : 60;
    var oven = new Oven(1, 0.5, 20, 300, input);
    String tags = TAGS.replace("0.1}", "0.1, range: [0, 70], staleAfter: 10m}");
    Rig right = run(PLANT, tags, 300, minute -> Math.min(70, oven.read(minute)), input);
    Rig tooLow = run(PLANT, tags, 300, minute -> Math.min(70, oven.read(minute)), minute -> 30);

    assertThat(right.last().state().get("probe")).isCloseTo(80, within(0.3));
    assertThat(right.notices).isEmpty();
    assertThat(tooLow.last().state().get("probe")).isGreaterThan(69.8);
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 47})
  void aLaboratorysValueIsComparedWithThePlantOfItsSample(int delay) {
    var oven = new Oven(1, 0.5, 23, 2880, WrongModelTest::steps);
    String tags = TAGS.replace("0.1}", "0.1, delay: " + delay + "m}");
    Rig rig =
        run(
            PLANT,
            tags,
            2880,
            minute -> minute % 30 == 0 ? oven.read(minute - delay) : Double.NaN,
            WrongModelTest::steps);

    assertThat(rig.events.subList(96, rig.events.size()))
        .allSatisfy(
            event ->
                assertThat(event.state().get("probe"))
                    .isCloseTo(oven.probes.get((int) Rig.minute(event.timestamp())), within(0.5)));
    assertThat(rig.last().offsets().get("probe")).isCloseTo(3, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        EXACT,
        "every: 15m\ntags: {T: {state: probe, noise: 0.1}, U: {input: u}, W: {deadband: 1}}"
      })
  void aDeadTimeIsFollowedAndEventsGiveTheMovesOnTheirWay(String tags) {
    IntToDoubleFunction input = minute -> minute < 50 ? 30 : minute < 55 ? 90 : 60;
    var oven = new Oven(1, 0.5, 20, 120, minute -> input.applyAsDouble(minute - 30));
    var rig = new Rig(DELAYED, tags);
    IntStream.rangeClosed(0, 120)
        .forEach(m -> rig.read(m, oven.read(m), input.applyAsDouble(m), 50));

    assertThat(rig.events.get(4).earlierInputs())
        .containsExactly(
            new EarlierInputs(5 / 60.0, Map.of("u", 90.0)),
            new EarlierInputs(10 / 60.0, Map.of("u", 30.0)));
    assertThat(rig.events.get(6).earlierInputs()).isEmpty();
    assertThat(rig.events).allMatch(event -> event.offsets().isEmpty());
    assertThat(rig.spikes).isZero();
  }

  @Test
  void aMeasuredInputsMovesAreThinnedAndKeepTheirMean() {
    var rig = new Rig(DELAYED, EXACT);
    var random = new Random(1);
    for (int second = 0; second <= 7200; second++) {
      rig.read(second / 60.0, 50, (second < 6300 ? 30 : 60) + random.nextGaussian(), 50);
    }

    assertThat(rig.tracker.save()).hasSizeLessThan(2000);
    assertThat(rig.last().earlierInputs())
        .filteredOn(move -> move.inputs().get("u") < 45)
        .first()
        .satisfies(move -> assertThat(move.hoursAgo()).isEqualTo(0.25))
        .satisfies(move -> assertThat(move.inputs().get("u")).isCloseTo(30, within(0.7)));
  }

  @Test
  void aSlowStateIsFoundFollowedAndReportedSteadily() {
    Plant plant =
        PlantFile.parse(
            OVEN.replace("gain*u", "clean*u")
                .replace(
                    "definitions:",
                    "  clean: {min: 0, max: 1.1, guess: 1, rate: -clean/2000}\ndefinitions:"),
            "oven");
    var oven = new Oven(1, 0.5, 20, 2880, minute -> 40 * 0.85 * Math.exp(-minute / 60.0 / 2000));
    Rig rig = run(plant, TAGS, 2880, oven::read, minute -> 40);

    assertThat(rig.last().state().get("clean"))
        .isCloseTo(0.85 * Math.exp(-48 / 2000.0), within(0.003));
    assertThat(rig.last().offsets()).isEmpty();
    assertThat(rig.events.stream().map(event -> event.state().get("clean")).distinct().count())
        .isLessThan(rig.events.size() / 3);
  }

  @Test
  void offsetsSamplesAndMovesOutliveARestart() {
    var oven = new Oven(1.2, 0.7, 24, 400, WrongModelTest::steps);
    String tags = TAGS.replace("0.1}", "0.1, delay: 7m}");
    var whole = new Rig(DELAYED, tags);
    var broken = new Rig(DELAYED, tags);
    for (int minute = 0; minute <= 400; minute++) {
      double reading = oven.read(minute);
      whole.read(minute, reading, steps(minute));
      broken.tracker =
          Tracker.restore(
              DELAYED,
              broken.map,
              broken,
              broken.read(minute, reading, steps(minute)).tracker.save());
    }

    assertThat(broken.events).isEqualTo(whole.events).anyMatch(event -> !event.offsets().isEmpty());
    assertThat(broken.tracker.status()).isEqualTo(whole.tracker.status());
  }

  @Test
  void aFittedPlantFileEndsTheVerdictAndTheOffset() {
    var oven = new Oven(1, 0.5, 26, 600, minute -> 30);
    Rig before = run(PLANT, TAGS, 300, oven::read, minute -> 30);
    var after = new Rig(PlantFile.parse(OVEN.replace("ambient: 20", "ambient: 26"), "oven"), TAGS);
    after.tracker = Tracker.restore(after.plant, after.map, after, before.tracker.save());
    IntStream.rangeClosed(301, 330).forEach(minute -> after.read(minute, oven.read(minute), 30));

    assertThat(before.tracker.status().get(0).modelOff()).isTrue();
    assertThat(after.tracker.status().get(0).modelOff()).isFalse();
    assertThat(recipe(after.last(), after.plant)).isCloseTo(24, within(0.3));
  }

  @Test
  void anEstimateOfFormatOneGainsAnOffset() throws IOException {
    // Release 0.2.0 saved it for these tags, after two hours at Q = 2500 with a feed of 0.9.
    Plant plant = PlantFile.read(Rig.ROOT.resolve("plants/cstr5-live.yaml"));
    var rig = new Rig(plant, TrackerTest.NOISY);
    byte[] saved =
        HexFormat.of()
            .parseHex(Files.readString(Rig.SAMPLES.resolve("tracker-format-1.hex")).strip());
    rig.tracker = Tracker.restore(plant, rig.map, rig, saved);

    assertThat(rig.read(135, Double.NaN, 2500).last().parameters().get("c0"))
        .isCloseTo(0.9, within(0.015));
    assertThat(rig.last().offsets()).isEmpty();
  }
}
