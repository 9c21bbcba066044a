package dev.precut.solver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.schedule.Solution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The example plants and their reference cases, with one scheduler for each across all tests. */
public final class Examples {
  public static final SolveOptions PATIENT =
      SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(5));

  private static final Map<String, Scheduler> SCHEDULERS = new ConcurrentHashMap<>();

  private Examples() {}

  public static String text(String plant) {
    return text("plants", plant);
  }

  public static String faultText(String plant) {
    return text("solver/src/test/resources/faults", plant);
  }

  public static Plant fault(String plant) {
    return PlantFile.parse(faultText(plant), plant + ".yaml");
  }

  private static String text(String folder, String plant) {
    try {
      return Files.readString(Path.of(System.getProperty("precut.root"), folder, plant + ".yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Scheduler scheduler(String plant) {
    return SCHEDULERS.computeIfAbsent(plant, name -> schedulerOf(text(name)));
  }

  public static Scheduler schedulerOf(String yaml) {
    return Scheduler.of(PlantFile.parse(yaml, "test.yaml"));
  }

  public static Solution solve(
      Scheduler scheduler, Disturbance event, int cuts, SolveOptions options) {
    return scheduler.solve(
        CompleteDisturbance.of(event, scheduler.plant()), InitialCuts.fixed(cuts), options);
  }

  public static Disturbance event(
      String plant,
      double hour,
      Map<String, Double> state,
      Map<String, Double> inputs,
      Map<String, Double> demand,
      Map<String, Double> inventory) {
    return new Disturbance(
        "e",
        plant,
        "line-1",
        Instant.EPOCH,
        hour,
        state,
        inputs,
        null,
        demand,
        inventory,
        Map.of());
  }

  public static List<JsonNode> expected(String cases) {
    return lines("/reference/" + cases + ".expected.jsonl");
  }

  public static List<Disturbance> events(String cases) {
    return eventsIn("/reference/" + cases);
  }

  /** Returns a published plant: one of the examples, or else of the test resources. */
  public static Plant published(String name) {
    Path root = Path.of(System.getProperty("precut.root"));
    Path example = root.resolve("plants/" + name + ".yaml");
    return PlantFile.read(
        Files.exists(example)
            ? example
            : root.resolve("solver/src/test/resources/literature/" + name + ".yaml"));
  }

  public static List<Disturbance> eventsIn(String resource) {
    return lines(resource + ".events.jsonl").stream()
        .map(
            json ->
                new Disturbance(
                    json.get("eventId").asText(),
                    json.get("plant").asText(),
                    json.get("line").asText(),
                    Instant.parse(json.get("timestamp").asText()),
                    json.get("elapsedHours").asDouble(),
                    numbers(json.get("state")),
                    numbers(json.get("inputs")),
                    json.has("mode") ? Mode.valueOf(json.get("mode").asText()) : null,
                    numbers(json.path("demand")),
                    numbers(json.path("inventory")),
                    Map.of()))
        .toList();
  }

  private static Map<String, Double> numbers(JsonNode object) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    object.properties().forEach(field -> numbers.put(field.getKey(), field.getValue().asDouble()));
    return numbers;
  }

  private static List<JsonNode> lines(String file) {
    try {
      return new ObjectMapper()
          .readerFor(JsonNode.class)
          .<JsonNode>readValues(Examples.class.getResourceAsStream(file))
          .readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
