package dev.precut.line;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A line, or a whole site, as of its latest answered event. Nothing in it depends on the plant file
 * staying the same, so it may have been left under the other {@link LineRules}.
 *
 * @param latest that event with all that the line knew, including what concerns products that have
 *     left the plant file. Its demand is only what events gave.
 * @param hour where that event lies among the hours of the plan
 * @param plan the schedule that the line follows
 * @param solvedUnder the fingerprint of the plant file if the plan answers that event; else empty
 */
record LineState(
    Tally tally, Disturbance latest, double hour, Projection plan, String solvedUnder) {

  /** Returns a line that knows nothing but the time, and whom it has heard from. */
  static LineState at(Instant time, Tally tally) {
    return new LineState(
        tally, Disturbance.builder("", "", "", time).build(), 0, Projection.NONE, "");
  }

  /** Returns whether the latest event was of the paper's problem. */
  boolean countsHorizons() {
    return latest.elapsedHours() != Disturbance.NO_HOURS;
  }

  /** Returns whether the line has orders or stock that no new horizon will void. */
  boolean holdsGoods() {
    return !latest.orders().isEmpty()
        || (!countsHorizons() && latest.inventory().values().stream().anyMatch(held -> held > 0));
  }

  /** Returns the time at which an event counts: its own, or the line's if it was overtaken. */
  Instant timeOf(Disturbance sent) {
    return Collections.max(List.of(sent.timestamp(), latest.timestamp()));
  }

  /** Returns the part of the plan that the clock has passed by a time. */
  Span spanUntil(Instant time) {
    Instant origin = Dispatch.after(latest.timestamp(), -hour);
    Map<String, List<Downtime>> stops = new HashMap<>();
    latest
        .lines()
        .forEach(
            (name, line) ->
                stops.put(name, Objects.requireNonNullElse(line.downtime(), List.of())));
    stops.put(SiteLines.ONLY, Objects.requireNonNullElse(latest.downtime(), List.of()));
    return new Span(
        origin, hour, Dispatch.hoursBetween(origin, time), countsHorizons() ? Map.of() : stops);
  }

  /** Returns one of a site's lines, as if it were the only one. */
  LineState part(String name) {
    return new LineState(tally, SiteLines.part(latest, name), hour, plan.on(name), solvedUnder);
  }

  /** Returns the line after a span on its plan, and an event that brought no new one. */
  LineState goingOn(Tally counted, Disturbance situation, Span span) {
    return new LineState(
        counted,
        situation,
        Math.max(hour, span.to()),
        plan.serving(latest.orders(), situation.orders()),
        "");
  }
}
