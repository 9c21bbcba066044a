package dev.precut.cli.solve;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.output.PreviousPlan;
import dev.precut.cli.output.PreviousPlan.Course;
import dev.precut.line.Line;
import dev.precut.solver.plant.Planning;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells an event where a previous plan has each line by then, as a running line would. Orders,
 * stock, stops and pins are the event's alone.
 */
record Continuation(Path file, PreviousPlan plan, Plant plant, Consumer<String> warnings) {
  Disturbance into(Disturbance event) {
    if (!plan.plant().equals(plant.name())) {
      throw refusal("is a plan of plant %s, not %s.", plan.plant(), plant.name());
    }
    if (plan.start().isAfter(event.timestamp().plusSeconds(1))) {
      throw refusal(
          "starts at %s, after this plan at %s. Check --at.", plan.start(), event.timestamp());
    }
    if (event.inventory().isEmpty()) {
      warnings.accept(
          "warning: --previous brings no stock, and there is no --stock, so the tanks start empty.");
    }
    if (plant.lines().isEmpty() && plan.lines().size() == 1) {
      Course only = plan.lines().values().iterator().next();
      return along(only, event.line(), plant, LineStatus.of(event), event.timestamp())
          .copyTo(event.toBuilder())
          .build();
    }
    Map<String, LineStatus> lines = new LinkedHashMap<>(event.lines());
    plan.lines()
        .forEach(
            (name, course) -> {
              Plant line = plant.lines().get(name);
              if (line == null) {
                throw refusal("plans a line %s, which plant %s does not have.", name, plant.name());
              }
              LineStatus said = lines.getOrDefault(name, LineStatus.UNKNOWN);
              lines.put(name, along(course, name, line, said, event.timestamp()));
            });
    return event.toBuilder().lines(lines).build();
  }

  private LineStatus along(Course course, String name, Plant line, LineStatus said, Instant now) {
    Planning rules = line.planning().orElseThrow();
    for (Downtime stop : said.downtime() == null ? course.stops() : List.<Downtime>of()) {
      if (rules.openHours(stop.from().isAfter(now) ? stop.from() : now, stop.to()) > 0.01) {
        warnings.accept(
            "warning: %s has %s down until %s, and this plan has not. Repeat its --stop if it still holds."
                .formatted(file, Words.printable(name), stop.to()));
      }
    }
    Line memory = new Line(line);
    memory.remember(
        Disturbance.builder("previous", plant.name(), name, plan.start())
            .product(course.product().isEmpty() ? null : course.product())
            .runHours(hoursBefore(course, line))
            .build(),
        schedule(name, course.slots()));
    Disturbance sent = said.copyTo(Disturbance.builder("now", plant.name(), name, now)).build();
    Disturbance projected = memory.fillIn(sent);
    return LineStatus.of(
        sent.toBuilder()
            .product(projected.product())
            .runHours(projected.runHours())
            .previous(projected.previous())
            .build());
  }

  /** A plan does not say how old its first run was, so this is the most that maxRun allowed. */
  private static @Nullable Double hoursBefore(Course course, Plant line) {
    int product = line.products().stream().map(Product::name).toList().indexOf(course.product());
    if (product < 0) {
      return null;
    }
    double left =
        line.planning().orElseThrow().maxRunHours(product)
            - course.slots().stream()
                .takeWhile(
                    slot -> slot.transition() == null && slot.product().equals(course.product()))
                .mapToDouble(slot -> slot.hours() - slot.idleHours())
                .sum();
    return Double.isFinite(left) ? Double.valueOf(Math.max(0, left)) : null;
  }

  /** A line remembers only a schedule's slots. */
  private Schedule schedule(String name, List<Slot> slots) {
    return new Schedule(
        "previous",
        plant.name(),
        name,
        plan.start(),
        Status.FEASIBLE,
        null,
        null,
        null,
        null,
        Map.of(),
        slots,
        new Basis(0, 0, Map.of(), List.of()),
        new SolveSummary(0, "", 0, 0, 0, List.of()));
  }

  private CommandException refusal(String format, Object first, Object second) {
    return new CommandException(
        file
            + " "
            + String.format(format, Words.quote(first.toString()), Words.quote(second.toString())));
  }
}
