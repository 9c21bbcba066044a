package dev.precut.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.check.PlantReport;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlowStatesTest {
  private static final String FOULING = Examples.faultText("fouling");

  private static List<String> slow(String text) {
    return PlantFile.parse(text, "p.yaml").slowStates();
  }

  @Test
  void recipesAreThoseOfTheCatalystAsItIsNow() {
    Scheduler scheduler = Examples.schedulerOf(FOULING);

    for (Disturbance event : Examples.eventsIn("/faults/fouling")) {
      Schedule schedule = scheduler.solve(event);

      assertThat(schedule.status()).isEqualTo(Status.OPTIMAL);
      assertThat(schedule.slots().get(0).transition()).isNull();
      assertThat(schedule.basis().products().get(0).inputs().get("F"))
          .isCloseTo(2 * event.state().get("a"), within(1e-9));
      DenseReplay.check(CompleteDisturbance.of(event, scheduler.plant()), schedule);
    }
    assertThat(scheduler.solve(Examples.eventsIn("/faults/fouling").get(0)).profit())
        .isCloseTo(28_760, within(3.0));
    assertThat(PlantReport.products(scheduler.plant())).contains("Slow states: a.");
  }

  @Test
  void theFileOverrules() {
    assertThat(slow(FOULING.replace("guess: 1,", "guess: 1, slow: false,"))).isEmpty();
    assertThat(slow(FOULING.replace("life: 2000", "life: 50"))).isEmpty();
    assertThat(
            slow(
                FOULING
                    .replace("life: 2000", "life: 50")
                    .replace("guess: 1,", "guess: 1, slow: true,")))
        .containsExactly("a");
  }

  @Test
  void aStateThatAProductIsKnownByIsNotSlow() {
    assertThat(
            slow(FOULING.replace("spec: {m: [1.2, 1.3]}", "spec: {m: [1.2, 1.3], a: [0.4, 1.1]}")))
        .isEmpty();
    assertThat(slow(FOULING.replace("guess: 1,", "guess: 1, tolerance: 0.001,"))).isEmpty();
  }

  @Test
  void aFileThatIsValidOnlyWhereTheStateEndsUpStillOpens() {
    assertThat(
            slow(
                FOULING
                    .replace("target: {m: 1.25}", "inputs: {F: 1}")
                    .replace("guess: {F: 2}, ", "")))
        .isEmpty();
  }

  @Test
  void theEquationsAsWrittenStillMoveIt() {
    double[] rates = new double[2];

    PlantFile.parse(FOULING, "p.yaml")
        .written(List.of())
        .rates(Map.of())
        .rates(new double[] {1.25, 1, 2}, rates);

    assertThat(rates[1]).isCloseTo(-0.5 / 2000, within(1e-15));
  }

  @Test
  void noExampleHasOne() throws IOException {
    for (String folder :
        List.of(
            "plants", "solver/src/test/resources/literature", "solver/src/test/resources/hard")) {
      try (Stream<Path> files = Files.list(Path.of(System.getProperty("precut.root"), folder))) {
        assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
            .isNotEmpty()
            .allMatch(file -> PlantFile.read(file).slowStates().isEmpty());
      }
    }
  }
}
