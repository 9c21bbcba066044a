package dev.precut.solver.orders;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.precut.solver.benders.driver.Driver;
import dev.precut.solver.benders.driver.PreparedPlant;
import dev.precut.solver.benders.driver.Settings;
import dev.precut.solver.demand.MasterChoice;
import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Order;
import dev.precut.solver.schedule.Schedule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the reference order books, and solves by a count of work. */
public final class Books {
  private static final Duration PATIENT = Duration.ofMinutes(20);
  private static final Map<String, PreparedPlant> PREPARED = new ConcurrentHashMap<>();

  private Books() {}

  /** Solves with so many ticks of work, however slow the machine is. */
  static Schedule solve(Plant plant, Disturbance event, Search search, long ticks) {
    return solve(plant, event, search, ticks, 1);
  }

  static Schedule solve(Plant plant, Disturbance event, Search search, long ticks, int threads) {
    PreparedPlant prepared =
        plant.hasEquations() || plant.lines().values().stream().anyMatch(Plant::hasEquations)
            ? PREPARED.computeIfAbsent(
                plant.fingerprint(), key -> PreparedPlant.of(plant, CutLibrary::new))
            : PreparedPlant.of(plant, CutLibrary::new);
    Settings settings = new Settings(MasterChoice.SEARCH, 12, "fixed", 0, 1e-4, PATIENT, PATIENT);
    OrderRoute route = new OrderRoute(search, 1, (double) ticks / PATIENT.toNanos(), threads);
    return Driver.solve(prepared, CompleteDisturbance.of(event, plant), settings.with(route))
        .schedule();
  }

  static Schedule solve(Plant plant, Disturbance event, long ticks) {
    return solve(plant, event, Search.BOTH, ticks);
  }

  public static List<JsonNode> lines(InputStream in) {
    try (in) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Disturbance> events(String plant) {
    return lines(Books.class.getResourceAsStream("/orders/" + plant + ".events.jsonl")).stream()
        .map(Books::event)
        .toList();
  }

  static List<Double> knownProfits(String plant) {
    return lines(Books.class.getResourceAsStream("/orders/" + plant + ".expected.jsonl")).stream()
        .map(json -> json.get("atLeast").asDouble())
        .toList();
  }

  public static Disturbance event(JsonNode json) {
    List<Order> orders = new ArrayList<>();
    for (JsonNode order : json.path("orders")) {
      orders.add(
          new Order(
              order.get("id").asText(),
              order.get("product").asText(),
              order.get("amount").asDouble(),
              instant(order, "due"),
              number(order, "price"),
              number(order, "lateCost")));
    }
    Map<String, LineStatus> lines = new LinkedHashMap<>();
    for (var line : json.path("lines").properties()) {
      ObjectNode own = json.deepCopy();
      own.retain("eventId", "plant", "timestamp").setAll((ObjectNode) line.getValue());
      lines.put(line.getKey(), LineStatus.of(event(own)));
    }
    List<Downtime> downtime = new ArrayList<>();
    json.path("downtime")
        .forEach(stop -> downtime.add(new Downtime(instant(stop, "from"), instant(stop, "to"))));
    return Disturbance.builder(
            json.get("eventId").asText(),
            json.get("plant").asText(),
            json.path("line").asText(),
            instant(json, "timestamp"))
        .product(json.path("product").textValue())
        .runHours(number(json, "runHours"))
        .state(numbers(json.path("state")))
        .inputs(numbers(json.path("inputs")))
        .inventory(numbers(json.path("inventory")))
        .orders(orders)
        .downtime(downtime)
        .lines(lines)
        .build();
  }

  private static Instant instant(JsonNode json, String field) {
    return Instant.parse(json.get(field).asText());
  }

  private static Double number(JsonNode json, String field) {
    return json.has(field) ? json.get(field).asDouble() : null;
  }

  private static Map<String, Double> numbers(JsonNode object) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    object.properties().forEach(field -> numbers.put(field.getKey(), field.getValue().asDouble()));
    return numbers;
  }
}
