package dev.precut.line;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Downtime;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The time from one event of a line to a later one, in the hours of the line's schedule.
 *
 * @param origin the instant of hour 0
 * @param stops each line's, in the order of their starts. A schedule avoids those that it knew of,
 *     but the line keeps an older one when a solve fails.
 */
record Span(Instant origin, double from, double to, Map<String, List<Downtime>> stops) {
  double hourOf(Instant instant) {
    return Dispatch.hoursBetween(origin, instant);
  }

  Instant instantOf(double hour) {
    return Dispatch.after(origin, hour);
  }

  Span between(double start, double end) {
    return new Span(origin, start, end, stops);
  }

  /**
   * Returns the hours between two others that lie within the span, and outside a line's downtime.
   */
  double workingHours(String line, double start, double end) {
    List<Downtime> downtime = stops.getOrDefault(line, List.of());
    double hour = Math.max(start, from);
    double last = Math.min(end, to);
    double working = 0;
    for (int i = 0; i < downtime.size() && hour < last; i++) {
      working += Math.max(0, Math.min(last, hourOf(downtime.get(i).from())) - hour);
      hour = Math.max(hour, hourOf(downtime.get(i).to()));
    }
    return working + Math.max(0, last - hour);
  }
}
