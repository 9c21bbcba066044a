package dev.precut.solver.schedule;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompleteDisturbanceTest {
  private static final Plant PLANT =
      PlantFile.read(Path.of(System.getProperty("precut.root"), "plants", "cstr5.yaml"));

  /** Completes a valid event after changes such as {@code demand.P1=5}; no value removes one. */
  private static CompleteDisturbance complete(String... changes) {
    Map<String, String> fields = new HashMap<>();
    fields.putAll(Map.of("eventId", "e", "plant", "cstr5", "line", "l", "elapsedHours", "6"));
    fields.putAll(Map.of("state.c", "0.25", "inputs.Q", "200"));
    for (String change : changes) {
      fields.put(change.split("=", -1)[0], change.split("=", -1)[1]);
    }
    return CompleteDisturbance.of(
        new Disturbance(
                fields.get("eventId"),
                fields.get("plant"),
                fields.get("line"),
                Instant.EPOCH,
                Double.parseDouble(fields.get("elapsedHours")),
                group(fields, "state."),
                group(fields, "inputs."),
                fields.containsKey("mode") ? Mode.valueOf(fields.get("mode")) : null,
                group(fields, "demand."),
                group(fields, "inventory."),
                group(fields, "parameters."))
            .toBuilder()
                .product(fields.get("product"))
                .sold(group(fields, "sold."))
                .uncertainty(group(fields, "uncertainty."))
                .build(),
        PLANT);
  }

  private static Map<String, Double> group(Map<String, String> fields, String prefix) {
    Map<String, Double> group = new HashMap<>();
    fields.forEach(
        (key, value) -> {
          if (key.startsWith(prefix) && !value.isEmpty()) {
            group.put(key.substring(prefix.length()), Double.parseDouble(value));
          }
        });
    return group;
  }

  @Test
  void fillsInWhatIsLeftOutInThePlantsOrder() {
    CompleteDisturbance event = complete("demand.P4=7", "inventory.P2=9");

    assertThat(event.event().demand())
        .containsExactly(
            entry("P1", 600.0),
            entry("P2", 550.0),
            entry("P3", 600.0),
            entry("P4", 7.0),
            entry("P5", 2000.0));
    assertThat(event.event().inventory().values()).containsExactly(0.0, 9.0, 0.0, 0.0, 0.0);
    assertThat(event.hoursLeft()).isEqualTo(18);
    assertThat(CompleteDisturbance.of(event.event(), PLANT).event()).isEqualTo(event.event());
  }

  @Test
  void infersTheModeOnlyWhereNoneIsSent() {
    assertThat(complete("inputs.Q=400.1").mode()).isEqualTo(Mode.PRODUCING);
    assertThat(complete("inputs.Q=500").mode()).isEqualTo(Mode.TRANSITION);
    assertThat(complete("mode=TRANSITION").mode()).isEqualTo(Mode.TRANSITION);
  }

  @Test
  void keepsOnlyParametersThatDiffer() {
    CompleteDisturbance event = complete("parameters.c0=0.9", "parameters.k=2");

    assertThat(event.event().parameters()).containsExactly(entry("c0", 0.9));
    assertThat(event.plant().parameters()).containsEntry("c0", 0.9);
    assertThat(complete("parameters.k=2").plant()).isSameAs(PLANT);
  }

  @Test
  void anUpsetBeyondTheBoundsIsAccepted() {
    CompleteDisturbance event = complete("state.c=1.64", "inputs.Q=-5");
    assertThat(event.point()).containsExactly(1.64, 0);
    assertThat(event.notes()).containsExactly("Q is -5, outside its bounds, and is taken as 0.");
    assertThat(CompleteDisturbance.of(event.event(), PLANT).notes()).isEqualTo(event.notes());
  }

  @Test
  void aProductWithNoValidSteadyStateIsLeftOut() {
    assertThat(complete("parameters.c0=0").plant().leftOut(0).orElseThrow())
        .contains("It must be above zero");
    assertThat(complete("parameters.V=0").plant().leftOut(0).orElseThrow())
        .startsWith("state \"c\": division by zero");
  }

  @Test
  void aSinglePrecisionReadingOfABoundIsOnTheBound() {
    assertThat(complete("inputs.Q=" + (double) Math.nextUp(3000f)).inputs()).containsExactly(3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          eventId=            | eventId is blank.
          'line= '            | line is blank.
          plant=cstr6         | plant is "cstr6", but the plant file describes "cstr5".
          elapsedHours=24.5   | elapsedHours is 24.5, past the horizon of 0 to 24 hours.
          elapsedHours=-1     | elapsedHours is -1, outside the horizon
          elapsedHours=NaN    | elapsedHours is NaN
          state.c=            | state "c" is missing.
          state.C=0.2         | state: unknown state "C". Did you mean "c"?
          state.c=NaN         | state "c" is NaN, which is not a usable number.
          state.c=24.7        | state "c" is 24.7, outside its bounds of 0 to 1.5.
          inputs.Q=           | input "Q" is missing.
          state.c=-0.151      | more than a tenth of their span
          demand.p1=5         | demand: unknown product "p1". Did you mean "P1"?
          demand.P1=-5        | demand of "P1" is -5. An amount cannot be negative
          inventory.P9=5      | inventory: unknown product "P9". Use one of: P1, P2, P3, P4, P5.
          inventory.P1=NaN    | inventory of "P1" is NaN.
          inventory.P1=2e30   | inventory of "P1" is 2e30. Send a number up to 1e15
          parameters.C0=1     | unknown parameter "C0". Did you mean "c0"?
          parameters.c0=NaN   | parameter "c0" is NaN.
          sold.P1=-1          | sold of "P1" is -1.
          """)
  void refusesWithACauseThatAPlantEngineerUnderstands(String change, String message) {
    assertThatThrownBy(() -> complete(change))
        .isInstanceOf(InvalidDisturbanceException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      product=p1          | product: the unknown product "p1" is ignored. Did you mean "P1"?
      sold.total=5        | sold: the unknown product "total" is ignored.
      uncertainty.lab=0.1 | uncertainty: the unknown state or definition "lab" is ignored.
      """)
  void anUnknownNameInAFieldThatTheFirstReleaseIgnoredIsOnlyNoted(String change, String note) {
    CompleteDisturbance event = complete(change);

    assertThat(event.event()).isEqualTo(complete().event());
    assertThat(event.notes()).singleElement().asString().startsWith(note);
  }
}
