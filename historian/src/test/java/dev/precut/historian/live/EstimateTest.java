package dev.precut.historian.live;

import static dev.precut.historian.live.Rig.CSTR5;
import static dev.precut.historian.live.Rig.SAMPLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.historian.Import;
import dev.precut.historian.TagReport;
import dev.precut.historian.estimate.Observability;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimate, against plants whose truth is known. */
class EstimateTest {
  private static final String FEED = "estimate: {c0: {spread: 0.05, drift: 0.01}}\n";
  private static final String TAGS =
      "every: 15m\ntags: {C: {state: c, noise: 0.002, staleAfter: 30m, deadband: 0.02}, Q: {input: Q}}\n";
  private static final Plant KLATT = PlantFile.read(SAMPLES.resolve("klatt.yaml"));

  /** The real plant, which starts on a product. */
  private static final class Truth {
    final Random random = new Random(1);
    final double[] point;
    private final Plant plant;
    private Integrator integrator;

    Truth(Plant plant, int product, Map<String, Double> parameters) {
      this.plant = plant;
      Product start = plant.products().get(product);
      point =
          Stream.concat(start.steadyState().stream(), start.inputs().stream())
              .mapToDouble(v -> v)
              .toArray();
      set(parameters);
    }

    void set(Map<String, Double> parameters) {
      integrator =
          new Integrator(
              plant.dynamics(parameters),
              ControlSystem.of(plant).stateScales(),
              plant.inputs().size());
    }

    void minutePasses() {
      integrator.advance(point, 1 / 60.0);
    }

    double noisy(double value, double noise) {
      return value + noise * random.nextGaussian();
    }

    /** Runs cstr5, with a sensor that may go wrong. */
    void run(Rig rig, int from, int to, DoubleUnaryOperator fault) {
      for (int minute = from; minute < to; minute++) {
        rig.read(minute, fault.applyAsDouble(noisy(point[0], 0.002)), point[1]);
        minutePasses();
      }
    }
  }

  @Test
  void onTheKlattRecordingItIsAsGoodAsAPlainFilterAndNoSpikeStartsAnEvent() throws IOException {
    String tags = Files.readString(SAMPLES.resolve("klatt.tags.yaml"));
    var messages = new ArrayList<String>();
    Map<Instant, Disturbance> events = klatt(tags, messages);
    var json = new ObjectMapper();
    List<JsonNode> truth =
        json.readerFor(JsonNode.class)
            .<JsonNode>readValues(SAMPLES.resolve("klatt.truth.jsonl").toFile())
            .readAll();

    for (var plain :
        json.readTree(SAMPLES.resolve("klatt.filter-rms.json").toFile()).properties()) {
      double squares = 0;
      for (JsonNode real : truth) {
        Disturbance event = events.get(Instant.parse(real.get("timestamp").asText()));
        double estimate = event.state().getOrDefault(plain.getKey(), event.parameters().get("CA0"));
        squares += Math.pow(estimate - real.get("values").get(plain.getKey()).asDouble(), 2);
      }
      assertThat(Math.sqrt(squares / truth.size()))
          .as(plain.getKey())
          .isLessThan(2 * plain.getValue().asDouble());
    }
    assertThat(events).hasSize(48);
    assertThat(String.join("\n", messages))
        .contains(
            "a spike",
            "TR.PV: stale from 2026-01-15T13:59:00Z to 2026-01-15T15:00:00Z; the model carries TR");
    Set<Instant> moves =
        klatt(
                tags.replace("every: 15m", "").replace("noise: 0.1", "noise: 0.1, deadband: 2"),
                messages)
            .keySet();
    assertThat(klattSpikes()).hasSize(5).doesNotContainAnyElementsOf(moves);
    assertThat(moves).hasSizeBetween(4, 20);
  }

  /** Returns the times at which the reactor's temperature is far from both its neighbours. */
  private static List<Instant> klattSpikes() throws IOException {
    List<String[]> rows =
        Files.readAllLines(SAMPLES.resolve("klatt.csv")).stream()
            .filter(row -> row.matches(".*TR.PV,[0-9.]+"))
            .map(row -> row.split(",", -1))
            .toList();
    double[] values = rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).toArray();
    return IntStream.range(1, values.length - 1)
        .filter(i -> (values[i] - values[i - 1]) * (values[i] - values[i + 1]) > 4)
        .mapToObj(i -> Instant.parse(rows.get(i)[0]))
        .toList();
  }

  private static Map<Instant, Disturbance> klatt(String tags, List<String> messages)
      throws IOException {
    Map<Instant, Disturbance> events = new TreeMap<>();
    new Import(
            KLATT, TagMapFile.parse("tags", tags, KLATT), messages::add, (task, done, total) -> {})
        .run(
            List.of("" + SAMPLES.resolve("klatt.csv")),
            InputStream.nullInputStream(),
            event -> events.put(event.timestamp(), event));
    return events;
  }

  @Test
  void aSpikeIsSetAsideAndALastingStepIsBelievedAtTheThirdReading() {
    var rig = new Rig(CSTR5, FEED + TAGS);
    var truth = new Truth(CSTR5, 2, Map.of());
    truth.run(rig, 0, 40, c -> c);
    truth.run(rig, 40, 42, c -> c + 0.4);
    truth.run(rig, 42, 50, c -> c);
    truth.point[0] += 0.1;
    truth.run(rig, 50, 53, c -> c);

    assertThat(rig.minutes()).containsExactly(0L, 15L, 30L, 45L, 52L);
    assertThat(rig.spikes).isEqualTo(2);
    assertThat(rig.last().state().get("c")).isCloseTo(truth.point[0], within(0.007));
    assertThat(rig.last().parameters().get("c0")).isCloseTo(1, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theModelCarriesTheStateThroughTenHoursOfASensorThatIsDownOrStuck(boolean stuck) {
    var rig = new Rig(CSTR5, FEED + TAGS);
    var truth = new Truth(CSTR5, 1, Map.of());
    truth.run(rig, 0, 120, c -> c);
    truth.run(rig, 120, 121, c -> 0.2);
    truth.point[1] = 2500;
    truth.run(rig, 121, 720, c -> stuck ? 0.2 : Double.NaN);

    assertThat(rig.last().state().get("c")).isCloseTo(0.5, within(0.015));
    truth.run(rig, 720, 721, c -> c);
    assertThat(rig.notices).containsExactly("C stale since 120", "C stale from 120 to 720");
  }

  @Test
  void aWeakerFeedIsFoundAndThenHoldsStillInTheEvents() {
    var rig = new Rig(CSTR5, FEED + TAGS);
    var truth = new Truth(CSTR5, 4, Map.of());
    truth.run(rig, 0, 240, c -> c);
    truth.set(Map.of("c0", 0.96));
    truth.run(rig, 240, 1440, c -> c);

    List<Double> feeds = rig.events.stream().map(event -> event.parameters().get("c0")).toList();
    assertThat(feeds.subList(22, feeds.size()))
        .allSatisfy(c0 -> assertThat(c0).isCloseTo(0.96, within(0.0125)));
    assertThat(
            IntStream.range(1, feeds.size())
                .filter(i -> !feeds.get(i).equals(feeds.get(i - 1)))
                .count())
        .isLessThan(20);
  }

  @Test
  void aWrongModelWithNothingToEstimateStillFollowsTheReadings() {
    var rig = new Rig(CSTR5, TAGS);
    var truth = new Truth(CSTR5, 4, Map.of("c0", 0.8));
    truth.run(rig, 0, 120, c -> c);
    double squares = 0;
    for (int minute = 120; minute < 720; minute++) {
      truth.run(rig, minute, minute + 1, c -> c);
      squares += Math.pow(rig.estimate("c") - truth.point[0], 2);
    }

    assertThat(Math.sqrt(squares / 600)).isLessThan(0.003);
  }

  @Test
  void aLineThatStartsInMidTransitionIsBelievedAndStaysWithinItsBounds() {
    var rig = new Rig(CSTR5, FEED + TAGS).read(0, 0.4, 100);
    assertThat(rig.last().state().get("c")).isCloseTo(0.4, within(0.002));
    assertThat(rig.last().parameters()).containsEntry("c0", 1.0);

    var random = new Random(3);
    for (int minute = 1; minute < 600; minute++) {
      rig.read(
          minute,
          minute < 300 ? -0.1 + 0.002 * random.nextGaussian() : 3 * random.nextDouble(),
          3500 * random.nextDouble());
    }
    assertThat(rig.events)
        .allSatisfy(
            event -> {
              assertThat(event.state().get("c")).isBetween(0.0, 1.5);
              assertThat(event.parameters().get("c0")).isPositive().isFinite();
            });
  }

  @Test
  void aDefinitionThatIsMeasuredRevealsTheStateBehindIt() {
    var rig =
        new Rig(
            KLATT,
            "every: 15m\nestimate: {Tin: {spread: 3, drift: 0.1}}\ntags: {K: {output: k1, noise: 0.2}, F: {input: F}, Q: {input: Q}}");
    var truth = new Truth(KLATT, 1, Map.of("Tin", 127.0));
    for (int minute = 0; minute <= 120; minute++) {
      double k1 = 1.287e12 * Math.exp(-9758.3 / (truth.point[2] + 273.15));
      rig.read(minute, truth.noisy(k1, 0.2), truth.point[4], truth.point[5]);
      truth.minutePasses();
    }

    assertThat(rig.last().state().get("TR")).isCloseTo(truth.point[2], within(0.1));
    assertThat(rig.last().state().get("Ca")).isCloseTo(truth.point[0], within(0.005));
    assertThat(rig.last().parameters().get("Tin")).isCloseTo(127, within(0.2));
  }

  @Test
  void theReportNamesWhatTheTagsCannotReveal() {
    Plant lags =
        PlantFile.parse(
            """
            name: lags
            horizon: 24
            parameters: {gain: 1, lag: 1}
            inputs: {u: {min: 0, max: 3, weight: 1}}
            states:
              a: {min: 0, max: 3, guess: 1, tolerance: 0.01, rate: gain*u - a}
              b: {min: 0, max: 3, guess: 1, tolerance: 0.01, rate: (a - b)/lag}
            productionRate: b
            inventoryCost: 0
            products:
              Low: {inputs: {u: 1}, price: 2, operatingCost: 1, demand: 1}
              High: {inputs: {u: 2}, price: 2, operatingCost: 1, demand: 1}
            """,
            "lags");
    String tags =
        "estimate: {gain: {spread: 0.1}%s}\ntags: {U: {input: u}, X: {state: %s, noise: 0.01}}";

    assertThat(Observability.hidden(lags, new Rig(lags, tags.formatted("", "b")).map)).isEmpty();
    TagMap upstream = new Rig(lags, tags.formatted(", lag: {spread: 0.1}", "a")).map;
    assertThat(Observability.hidden(lags, upstream)).containsOnlyKeys("b", "lag");
    assertThat(String.join("\n", TagReport.of(lags, upstream)))
        .contains(
            "cannot reveal the state \"b\"",
            "cannot reveal the parameter \"lag\"",
            "one event and no more");
    assertThat(
            Observability.hidden(
                CSTR5, new Rig(CSTR5, FEED.replace("}}", "}, k: {spread: 0.1}}") + TAGS).map))
        .containsOnlyKeys("c0", "k");
  }
}
