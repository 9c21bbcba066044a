package dev.precut.cli.solve;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.output.PreviousPlan;
import dev.precut.line.Line;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Downtime;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.SolveSummary;
import dev.precut.solver.schedule.Status;
import dev.precut.solver.text.Words;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Tells an event where a previous plan has each line by then, as a running line would. Orders,
 * stock, stops and pins are the event's alone.
 */
record Continuation(Path file, PreviousPlan plan, Plant plant, Consumer<String> warnings) {
  Disturbance into(Disturbance event) {
    if (!plan.plant().equals(plant.name())) {
      throw new CommandException(
          "%s is a plan of plant %s, not of %s."
              .formatted(file, Words.quote(plan.plant()), Words.quote(plant.name())));
    }
    if (plan.start().isAfter(event.timestamp().plusSeconds(1))) {
      throw new CommandException(
          "%s starts at %s, after this plan. Check --at.".formatted(file, plan.start()));
    }
    if (event.inventory().isEmpty()) {
      warnings.accept("warning: --previous brings no stock, so without --stock there is none.");
    }

    Disturbance.Builder then = Disturbance.builder("", plant.name(), event.line(), plan.start());
    Map<String, LineStatus> lines = new LinkedHashMap<>();
    List<Slot> slots = new ArrayList<>();
    for (PreviousPlan.Course course : plan.lines()) {
      Plant line = course.line() == null ? plant : plant.lines().get(course.line());
      if (line == null || !line.lines().isEmpty()) {
        throw new CommandException(
            file + " plans other lines than the plant file has. Leave out --previous this once.");
      }
      if (course.line() != null) {
        lines.put(course.line(), start(course, line));
      } else {
        start(course, line).copyTo(then);
      }
      LineStatus said =
          event.lines().getOrDefault(String.valueOf(course.line()), LineStatus.of(event));
      if (said.downtime() == null) {
        warnOfStops(course, line, event.timestamp());
      }
      slots.addAll(course.slots());
    }
    Line memory = new Line(plant);
    memory.remember(then.lines(lines).build(), schedule(slots));
    // The plan does not hold the orders and stock that it was made for, so they may all be new.
    return memory.fillIn(event).toBuilder().unchanged(false).build();
  }

  private void warnOfStops(PreviousPlan.Course course, Plant line, Instant now) {
    for (Downtime stop : course.stops()) {
      Instant from = Collections.max(List.of(stop.from(), now));
      if (line.planning().orElseThrow().openHours(from, stop.to()) > 0.01) {
        warnings.accept(
            "warning: %s has %s down until %s. Repeat its --stop if that still holds."
                .formatted(file, course.line() == null ? "the line" : course.line(), stop.to()));
      }
    }
  }

  /**
   * A plan does not say how old its first run was, so it counts as the most that maxRun allowed.
   */
  private static LineStatus start(PreviousPlan.Course course, Plant line) {
    int product = line.products().stream().map(Product::name).toList().indexOf(course.product());
    if (product < 0) {
      return LineStatus.UNKNOWN;
    }
    double before =
        line.planning().orElseThrow().maxRunHours(product)
            - course.slots().stream()
                .takeWhile(
                    slot -> slot.transition() == null && slot.product().equals(course.product()))
                .mapToDouble(slot -> slot.hours() - slot.idleHours())
                .sum();
    return LineStatus.on(course.product(), Double.isFinite(before) ? Math.max(0, before) : null);
  }

  /** Of a schedule, a line remembers only the slots and the shipments. */
  private Schedule schedule(List<Slot> slots) {
    var basis = new Basis(0, 0, Map.of(), List.of());
    var solve = new SolveSummary(0, "", 0, 0, 0, List.of());
    return new Schedule(
        "",
        "",
        "",
        plan.start(),
        Status.FEASIBLE,
        null,
        null,
        null,
        null,
        Map.of(),
        slots,
        basis,
        solve);
  }
}
