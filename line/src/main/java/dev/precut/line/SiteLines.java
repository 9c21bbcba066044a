package dev.precut.line;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Internal. Takes a site's event apart into one for each line, and puts it together again. A plant
 * without lines is a site whose only line has no name, and is described by the event's own fields.
 */
public final class SiteLines {
  /** The name of that line. */
  public static final String ONLY = "";

  private SiteLines() {}

  /** Returns each line's plant by its name. */
  public static Map<String, Plant> of(Plant plant) {
    return plant.lines().isEmpty() ? Map.of(ONLY, plant) : plant.lines();
  }

  /** Returns a gathered event with one line's fields as its own. */
  public static Disturbance part(Disturbance event, String name) {
    LineStatus status = event.lines().getOrDefault(name, LineStatus.UNKNOWN);
    return name.equals(ONLY)
        ? event
        : status.copyTo(event.toBuilder()).line(name).lines(Map.of()).build();
  }

  /** Returns a gathered event with each line as the own fields of another describe it. */
  public static Disturbance with(
      Disturbance event, Plant plant, BiFunction<String, Plant, Disturbance> part) {
    if (plant.lines().isEmpty()) {
      return LineStatus.of(part.apply(ONLY, plant)).copyTo(event.toBuilder()).build();
    }
    Map<String, LineStatus> lines = new LinkedHashMap<>();
    plant.lines().forEach((name, its) -> lines.put(name, LineStatus.of(part.apply(name, its))));
    return event.toBuilder().lines(lines).build();
  }
}
