package dev.precut.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Beside each file is what the first release with scenarios read from it. Neither is edited. */
class ReleasedScenariosTest {
  private static final Path FOLDER = Path.of("src/test/resources/format-1");

  @Test
  void filesOfFormat1MeanWhatTheyMeant() throws IOException {
    assertThat(read("demand.yaml", SmallPlants.REACTOR, SmallPlants.SENSORS))
        .isEqualTo(Files.readAllLines(FOLDER.resolve("demand.txt")));
    assertThat(read("book.yaml", SmallPlants.TABLE, SmallPlants.TANKS))
        .isEqualTo(Files.readAllLines(FOLDER.resolve("book.txt")));
  }

  static List<String> read(String file, Plant plant, TagMap map) {
    Scenario read = ScenarioFile.read(FOLDER.resolve(file), plant, map, null, 1);
    List<String> lines = new ArrayList<>();
    lines.add(
        row(
            read.start(),
            read.end(),
            read.sampleEvery(),
            read.slowTags(),
            read.product(""),
            read.inventory()));
    for (Happening happening : read.happenings()) {
      if (happening instanceof Happening.NewOrder placed) {
        Order order = placed.order();
        lines.add(
            row(
                placed.at(),
                order.id(),
                order.product(),
                order.amount(),
                order.due(),
                order.price(),
                order.lateCost()));
      } else if (happening instanceof Happening.Stoppage stop) {
        lines.add(row(stop.at(), stop.downtime().from(), stop.downtime().to()));
      } else {
        lines.add(happening.toString());
      }
    }
    return lines;
  }

  private static String row(Object... values) {
    return Arrays.toString(values);
  }
}
