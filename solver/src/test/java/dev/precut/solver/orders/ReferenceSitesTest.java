package dev.precut.solver.orders;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sites for which an independent MILP found a schedule, under stricter rules. */
class ReferenceSitesTest {
  private static Plant site(String name) {
    return PlantFile.read(
        Path.of(
            System.getProperty("precut.root"),
            "solver/src/test/resources/site-cases",
            name + ".yaml"));
  }

  private static List<JsonNode> lines(String file) {
    return Books.lines(Books.class.getResourceAsStream("/site-cases/" + file + ".jsonl"));
  }

  @ParameterizedTest
  @CsvSource({"pair, 250, 0.02", "shifts, 600, 0.05", "reactors, 100, 0.05", "works, 1200, 0.05"})
  void reachesTheKnownProfitWithATightBound(String name, long millionTicks, double gap) {
    List<JsonNode> events = lines(name + ".events");
    for (int k = 0; k < events.size(); k++) {
      double known = lines(name + ".expected").get(k).get("atLeast").asDouble();

      Schedule schedule =
          Books.solve(site(name), Books.event(events.get(k)), millionTicks * 1_000_000);

      assertThat(schedule.profit())
          .as("%s: %s", schedule.eventId(), schedule.reason())
          .isGreaterThan(known * (1 - 1e-4));
      assertThat(schedule.bound())
          .as(schedule.eventId())
          .isBetween(known, schedule.profit() * (1 + gap));
    }
  }

  @Test
  void givesTheSamePlanTwiceOnSeveralThreads() {
    Plant plant = site("shifts");
    Disturbance event = Books.event(lines("shifts.events").get(0));

    Schedule first = Books.solve(plant, event, Search.BOTH, 80_000_000, 3);
    Schedule second = Books.solve(plant, event, Search.BOTH, 80_000_000, 3);

    assertThat(first.status()).isEqualTo(Status.FEASIBLE);
    assertThat(second).usingRecursiveComparison().ignoringFields("solve").isEqualTo(first);
  }

  @Test
  void linesWithTheSameEquationsShareALibrary() {
    Map<String, Scheduler> lines = Scheduler.of(site("reactors")).lines();

    assertThat(lines.get("R1").library()).isSameAs(lines.get("R2").library());
  }
}
