package dev.precut.solver.schedule;

import static dev.precut.solver.schedule.CompleteDisturbance.refuse;

import dev.precut.solver.plant.Input;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.State;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Parts a site's event into one for each line, and checks each against that line's plant. */
final class SiteCheck {
  /** What a complete event has in its own fields. */
  private static final LineStatus NOTHING =
      new LineStatus(
          null, null, Map.of(), Map.of(), Map.of(), Map.of(), List.of(), List.of(), List.of(),
          Map.of(), List.of());

  private SiteCheck() {}

  /** Returns the event with all that it says of any line under {@code lines}. */
  static Disturbance gathered(Disturbance sent, Plant site) {
    Set<String> known = site.lines().keySet();
    for (String name : sent.lines().keySet()) {
      if (!known.contains(name)) {
        throw refuse("lines: unknown line %s. %s", Words.quote(name), Words.suggest(name, known));
      }
    }
    Map<String, LineStatus> lines = new LinkedHashMap<>(sent.lines());
    LineStatus own = LineStatus.of(sent);
    if (known.contains(sent.line())) {
      LineStatus listed = lines.getOrDefault(sent.line(), LineStatus.UNKNOWN);
      if (!own.over(listed).equals(listed.over(own))) {
        throw refuse(
            "line %s is described twice, by the event's own fields and under lines, and the two differ. Keep one.",
            Words.quote(sent.line()));
      }
      lines.put(sent.line(), own.over(listed));
    } else if (!own.over(NOTHING).equals(NOTHING)) {
      throw refuse(
          "the event has a product, a state, downtime or pins, but line is %s, which is none of the site's. Name the line, or put them under lines. %s",
          Words.quote(sent.line()), Words.suggest(sent.line(), known));
    }
    return LineStatus.UNKNOWN
        .copyTo(sent.toBuilder())
        .line(sent.line().isBlank() ? Disturbance.WHOLE_SITE : sent.line())
        .lines(lines)
        .build();
  }

  /** Returns each line's complete event, which has no orders and no stock. */
  static List<CompleteDisturbance> lines(Disturbance gathered, Plant site) {
    List<CompleteDisturbance> lines = new ArrayList<>();
    site.lines()
        .forEach(
            (name, plant) -> {
              try {
                lines.add(line(gathered, name, plant));
              } catch (InvalidDisturbanceException e) {
                throw refuse("line %s: %s", Words.quote(name), String.valueOf(e.getMessage()));
              }
            });
    return List.copyOf(lines);
  }

  /** A line with equations that is not measured is taken to be steady on its product. */
  private static CompleteDisturbance line(Disturbance site, String name, Plant plant) {
    LineStatus status = site.lines().getOrDefault(name, LineStatus.UNKNOWN);
    Disturbance.Builder event =
        status
            .copyTo(Disturbance.builder(site.eventId(), site.plant(), name, site.timestamp()))
            .unchanged(site.unchanged());
    boolean measured = !status.state().isEmpty() || !status.inputs().isEmpty();
    if (!measured) {
      List<Product> products =
          CompleteDisturbance.corrected(
                  plant,
                  status.parameters(),
                  MeasuredPoint.offsets(status.offsets(), plant, new ArrayList<>()),
                  Map.of())
              .products();
      Product steady =
          products.stream()
              .filter(product -> product.name().equals(status.product()))
              .findFirst()
              .orElse(products.get(0));
      event
          .state(named(plant.states(), State::name, steady.steadyState()))
          .inputs(named(plant.inputs(), Input::name, steady.inputs()));
    }
    return new CompleteDisturbance(event.build(), plant, !measured && status.product() == null);
  }

  private static <T> Map<String, Double> named(
      List<T> known, Function<T, String> nameOf, List<Double> values) {
    return CompleteDisturbance.named(known, nameOf, values.stream().mapToDouble(v -> v).toArray());
  }

  /** Returns the lines as a complete event holds them, so that it can be completed again. */
  static Map<String, LineStatus> statuses(List<CompleteDisturbance> lines) {
    Map<String, LineStatus> statuses = new LinkedHashMap<>();
    for (CompleteDisturbance line : lines) {
      Disturbance event = line.event();
      statuses.put(
          event.line(),
          LineStatus.of(
              line.startsAnywhere()
                  ? event.toBuilder().state(Map.of()).inputs(Map.of()).build()
                  : event));
    }
    return statuses;
  }
}
