package dev.precut.backtest;

import static dev.precut.backtest.SmallPlants.REACTOR;
import static dev.precut.backtest.SmallPlants.SENSORS;
import static dev.precut.backtest.SmallPlants.TABLE;
import static dev.precut.backtest.SmallPlants.TANKS;
import static dev.precut.backtest.SmallPlants.scenario;
import static dev.precut.backtest.SmallPlants.shipped;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.text.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
  @TempDir private Path folder;

  @Test
  void aLaterEntryChangesAnOrderAndKeepsWhatItLeavesOut() throws IOException {
    Scenario scenario =
        scenario(
            folder,
            """
            version: 1
            orders:
              - {at: 1d, id: o, amount: 5}
              - {id: o, product: A, amount: 7, due: 2d 6h, price: 11}
            """,
            TABLE,
            TANKS);

    Instant start = scenario.start();
    Order order = new Order("o", "A", 7, Dispatch.after(start, 54), 11.0, null);
    assertThat(scenario.happenings())
        .containsExactly(
            new Happening.NewOrder(start, order),
            new Happening.NewOrder(Dispatch.after(start, 24), order.withAmount(5)));
    assertThat(scenario.end()).isEqualTo(start.plus(Duration.ofDays(30)));
  }

  @Test
  void aRampGoesFromTheLastValueToTheNew() throws IOException {
    Scenario scenario =
        scenario(folder, "parameters: {c0: [{at: 2h, value: 0.5, over: 10h}]}", REACTOR, SENSORS);

    assertThat(scenario.happenings())
        .contains(new Happening.Upset(Dispatch.after(scenario.start(), 7), "c0", 0.75))
        .endsWith(new Happening.Upset(Dispatch.after(scenario.start(), 12), "c0", 0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {version: 2, weather: bad} | version is 2, and this release reads version 1
      dayz: 3 | Did you mean "days"?
      days: 0 | Use a number from 0.001
      parameters: {C0: 1} | Did you mean "c0"?
      parameters: {c0: [{at: 3, value: 1}]} | with its unit
      parameters: {c0: [{at: 3h, value: 1, over: 2h}, {at: 4h, value: 2}]} | in time order
      faults: [{tag: R1.CONC.P, kind: spike, size: 1}] | Did you mean "R1.CONC.PV"?
      faults: [{tag: R1.CONC.PV, kind: outage}] | "for" is missing
      faults: [{tag: R1.CONC.PV, kind: frozen, for: 1h, size: 2}] | does not have
      orders: [{id: o}] | needs a plant file with dispatch
      {draw: parameters, parameters: {c0: 1}} | which the file also gives
      sampleEvery: 0s | Use from 1s
      """)
  void namesTheLineAndTheCauseOfAMistake(String text, String cause) {
    assertThatThrownBy(() -> scenario(folder, "# a comment\n" + text, REACTOR, SENSORS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("s.yaml:2")
        .hasMessageContaining(cause);
  }

  @Test
  void drawnOrdersDependOnTheSeedAloneAndFillThreeQuartersOfTheHours() {
    Scenario drawn = Scenario.drawn(TABLE, TANKS, 1000.0, 7);
    Map<String, Double> hours = new HashMap<>();

    for (Happening happening : drawn.happenings()) {
      Order order = ((Happening.NewOrder) happening).order();
      hours.putIfAbsent(order.id(), order.amount() / (order.product().equals("A") ? 10 : 20));
      assertThat(happening.at()).isBeforeOrEqualTo(order.due().minus(Duration.ofDays(1)));
    }

    assertThat(hours.values().stream().mapToDouble(each -> each).sum() / 24_000)
        .isCloseTo(0.75, within(0.03));
    assertThat(Scenario.drawn(TABLE, TANKS, 1000.0, 7)).isEqualTo(drawn);
    assertThat(Scenario.drawn(TABLE, TANKS, 1000.0, 8)).isNotEqualTo(drawn);
  }

  @ParameterizedTest
  @CsvSource({
    "cstr5-live, weak-feed",
    "polyethylene, poisoned-catalyst",
    "grades4, month-of-orders"
  })
  void theShippedScenariosFitTheirPlants(String name, String scenario) {
    Plant plant = PlantFile.read(shipped(name + ".yaml"));
    TagMap map = TagMapFile.read(shipped("tags/" + name + ".tags.yaml"), plant, null);

    assertThat(
            ScenarioFile.read(shipped("scenarios/" + scenario + ".yaml"), plant, map, null, 1)
                .happenings())
        .isNotEmpty();
  }
}
