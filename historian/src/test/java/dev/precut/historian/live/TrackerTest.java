package dev.precut.historian.live;

import static dev.precut.historian.live.Rig.CSTR5;
import static dev.precut.historian.live.Rig.SAMPLES;
import static dev.precut.historian.live.Rig.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When events come, and what they carry. */
class TrackerTest {
  private static final double BAD = Double.NaN;
  private static final String PLAIN =
      "every: 15m\ntags: {C: {state: c, staleAfter: 30m}, Q: {input: Q}, TK: {inventory: P1, staleAfter: 20m}}";
  static final String NOISY =
      """
      every: 15m
      estimate: {c0: {spread: 0.05, drift: 0.01}}
      tags:
        C: {state: c, noise: 0.002, staleAfter: 30m, deadband: 0.01}
        Q: {input: Q, noise: 2}
        TK: {inventory: P1, noise: 1, deadband: 50}
      """;
  private static final Plant TABLE =
      PlantFile.parse(
          """
          name: table
          horizon: 48
          dispatch: {every: 24, from: 2026-01-15T06:10:00Z}
          transitionHours: {default: 1}
          products:
            A: {rate: 10, price: 5, operatingCost: 1}
            "7": {rate: 10, price: 5, operatingCost: 1}
          """,
          "table");

  @Test
  void anEventComesAtEachMultipleWithTheReadingsOfThatInstant() {
    Rig rig = new Rig(CSTR5, "every: 15m\ntags: {C: {state: c, deadband: 0.05}, Q: {input: Q}}");
    rig.read(4, 0.20, 100).read(15, 0.21).read(20, 0.30).read(50, 0.31);

    assertThat(rig.minutes()).containsExactly(4L, 15L, 20L, 30L, 45L);
    assertThat(rig.events)
        .extracting(e -> e.state().get("c"))
        .containsExactly(0.20, 0.21, 0.30, 0.30, 0.30);
  }

  @Test
  void withoutAnEstimatorAStaleStateHoldsEventsBackAndStaleStockIsLeftOut() {
    Rig rig = new Rig(CSTR5, PLAIN).read(0, 0.2, 100, 5);
    for (int minute = 10; minute <= 90; minute += 10) {
      rig.read(minute, minute < 70 ? BAD : 0.25, 100);
    }

    assertThat(rig.minutes()).containsExactly(0L, 15L, 30L, 75L, 90L);
    assertThat(rig.events).extracting(e -> e.inventory().size()).containsExactly(1, 1, 0, 0, 0);
    assertThat(rig.notices)
        .containsExactly("TK stale since 0", "C stale since 0", "C stale from 0 to 70");
  }

  @Test
  void aClosedInstantTakesNoMoreReadings() {
    Rig rig = new Rig(CSTR5, PLAIN).read(0, 0.2, 100);

    assertThat(rig.tracker.take(rig.map.tags().get(0), at(0), 0.3)).isFalse();
    assertThat(rig.read(15, BAD).last().state()).containsEntry("c", 0.2);
  }

  @Test
  void aWrongDateDoesNotGiveMillionsOfEvents() {
    Rig rig = new Rig(CSTR5, NOISY).read(-20_000_000, 0.2, 100).read(0, 0.21, 100);

    assertThat(rig.events).hasSize(Tracker.MOST_SILENT_EVENTS + 2);
    assertThat(rig.notices).contains("silent from -20000000 to 0");
  }

  @Test
  void aTablePlantsEventsNameTheProductAndCountFromTheDispatch() {
    String tags =
        "line: l\nsource: plain\nevery: 1h\ntags: {GRADE: {product: {1: A}}, TK: {inventory: A}}";
    Rig rig = new Rig(TABLE, TagMapFile.parse("tags", tags, TABLE));
    Tag grade = rig.map.tags().get(0);
    rig.read(0, grade.product("1.0"), 3)
        .read(20, grade.product("a"))
        .read(30, grade.product("7"))
        .read(75, grade.product("B"), 4);

    assertThat(rig.minutes()).containsExactly(0L, 10L, 30L, 70L);
    assertThat(rig.events).extracting(Disturbance::product).containsExactly("A", "A", "7", "7");
    assertThat(CompleteDisturbance.of(rig.last(), TABLE).inventory(0)).isEqualTo(3);
  }

  @Test
  void aSpikeInAnInputOrATankStartsNoEventAndAStepIsBelievedAtTheNextReading() {
    Rig rig =
        new Rig(
            CSTR5, NOISY.replace("every: 15m", "").replace("noise: 2", "noise: 2, deadband: 50"));
    for (int minute = 0; minute < 20; minute++) {
      double wobble = minute % 2;
      rig.read(
          minute,
          0.2 + wobble / 1000,
          (minute == 5 || minute >= 12 ? 200 : 100) + wobble,
          (minute == 7 || minute >= 16 ? 300 : 10) + wobble);
    }

    assertThat(rig.minutes()).containsExactly(0L, 13L, 17L);
    assertThat(rig.spikes).isEqualTo(2);
    assertThat(rig.last().inputs().get("Q")).isCloseTo(200.5, within(1.0));
  }

  /** Feeds a day's readings with spikes, steps and gaps, and calls back after each one. */
  private static Rig recording(long seed, Rig rig, Runnable after) {
    var random = new Random(seed);
    for (int minute = 0; minute < 600; minute += 1 + random.nextInt(3) * random.nextInt(4)) {
      double c =
          (minute < 200 ? 0.2 : 0.26)
              + 0.002 * random.nextGaussian()
              + (random.nextInt(30) == 0 ? 0.3 : 0);
      double[] values = {
        minute / 60 == 5 ? BAD : c,
        (minute < 190 ? 100 : 240) + 2 * random.nextGaussian(),
        minute + random.nextGaussian()
      };
      for (int i = 0; i < values.length; i++) {
        rig.tracker.take(rig.map.tags().get(i), at(minute), values[i]);
        after.run();
      }
    }
    return rig;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void savingAndRestoringAfterEveryReadingChangesNoEvent(long seed) {
    Rig whole = recording(seed, new Rig(CSTR5, NOISY), () -> {});
    Rig broken = new Rig(CSTR5, NOISY);
    recording(
        seed,
        broken,
        () -> broken.tracker = Tracker.restore(CSTR5, broken.map, broken, broken.tracker.save()));

    assertThat(broken.events).hasSizeGreaterThan(40).isEqualTo(whole.events);
    assertThat(broken.notices).isNotEmpty().isEqualTo(whole.notices);
    assertThat(broken.tracker.save()).isEqualTo(whole.tracker.save()).hasSizeLessThan(700);
  }

  @Test
  void theStateOfFormatOneGoesOnWhereItStopped() throws IOException {
    Rig rig = new Rig(CSTR5, NOISY);
    byte[] saved =
        HexFormat.of().parseHex(Files.readString(SAMPLES.resolve("tracker-format-1.hex")).strip());
    rig.tracker = Tracker.restore(CSTR5, rig.map, rig, saved);

    // It was saved after two hours at Q = 2500 with a feed of 0.9.
    assertThat(rig.tracker.take(rig.map.tags().get(0), at(120), 0.4)).isFalse();
    assertThat(rig.read(135, BAD, 2500).minutes()).containsExactly(135L);
    assertThat(rig.last().parameters().get("c0")).isCloseTo(0.9, within(0.015));
    assertThat(rig.last().inventory()).containsEntry("P1", 40.0);
    saved[0] = 3;
    assertThatThrownBy(() -> Tracker.restore(CSTR5, rig.map, rig, saved))
        .hasMessageContaining("newer release");
  }

  @Test
  void aChangedTagMapKeepsWhatStillApplies() {
    Rig before = new Rig(CSTR5, PLAIN).read(0, 0.2, 100, 5);
    Rig after =
        new Rig(
            CSTR5,
            "every: 15m\ntags: {NEW: {inventory: P2}, tk: {inventory: P1}, Q: {input: Q}, C: {state: c, noise: 0.002}}");
    after.tracker = Tracker.restore(CSTR5, after.map, after, before.tracker.save());

    assertThat(after.read(15, 7).last().inventory()).isEqualTo(Map.of("P1", 5.0, "P2", 7.0));
    assertThat(after.last().state().get("c")).isCloseTo(0.2, within(0.002));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "every: 15m | every: 15 | every is 15. Write a length of time with its unit",
        "every: 15m | every: 10ms | Use from 1s",
        "every: 15m | plant: other | plant is \"other\", but the plant file describes \"cstr5\"",
        "c0: | C0: | parameter \"C0\": cstr5 does not have it. Did you mean \"c0\"?",
        "'spread: 0.05, drift: 0.01' | spread: 0 | give how unsure",
        "noise: 0.002 | noise: 0 | must be above zero",
        "noise: 0.002 | noise: 0.002, range: [1, 0] | the least and the most that the sensor can show",
        "noise: 0.002 | noise: 0.002, delay: 2 | delay is 2. Write a length of time with its unit",
        "noise: 0.002 | delay: 2h | only the estimator can allow for a delay",
        "input: Q | input: Q, delay: 2h | write delay(INPUT, TIME) in the plant file",
        "state: c | output: c | It is a state",
        "'inventory: P1, noise: 1' | product: true | a product tag is for an order book",
      })
  void aMistakeInTheNewKeysGetsItsCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> new Rig(CSTR5, NOISY.replace(right, wrong)))
        .hasMessageContaining(message);
  }
}
