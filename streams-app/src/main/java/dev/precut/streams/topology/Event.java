package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.line.Bundle;
import dev.precut.line.SiteLines;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.util.List;
import java.util.Objects;

/** What is known of an event after each step of the topology. */
// Nothing compares or changes these arrays.
@SuppressWarnings("ArrayRecordComponent")
final class Event {
  private Event() {}

  /**
   * After "validate", which took {@code nanos}. The key is {@code plant/line}, or for a site {@code
   * plant/site}, whatever the record's key was.
   */
  record Valid(String key, Disturbance sent, ServedPlant served, long nanos) {}

  /**
   * Filled in from its line's state, and with its cuts chosen; work on it began at {@code
   * startNanos}.
   *
   * @param sharing the events that the solve answers: this one, and any that waited behind it
   */
  record Chosen(
      Valid valid,
      List<Disturbance> sharing,
      CompleteDisturbance event,
      InitialCuts cuts,
      long startNanos) {
    /** Returns the lines that have pins which only they remember. */
    List<String> rememberingPins() {
      Plant plant = valid.served().plant();
      Disturbance sent = Bundle.asOne(sharing, plant);
      return SiteLines.of(plant).keySet().stream()
          .filter(line -> SiteLines.part(sent, line).pinned() == null)
          .filter(line -> !pins(line).isEmpty())
          .toList();
    }

    List<String> pins(String line) {
      return Objects.requireNonNullElse(SiteLines.part(event.event(), line).pinned(), List.of());
    }

    /** Returns it with only the first of a line's pins. */
    Chosen keepingPins(String line, int count) {
      Plant plant = valid.served().plant();
      Disturbance all = event.event();
      Disturbance fewer =
          SiteLines.with(
              all,
              plant,
              (name, its) ->
                  SiteLines.part(all, name).toBuilder()
                      .pinned(name.equals(line) ? pins(name).subList(0, count) : pins(name))
                      .build());
      return new Chosen(valid, sharing, CompleteDisturbance.of(fewer, plant), cuts, startNanos);
    }
  }

  /**
   * After "solve": the schedule, and the values for the topics.
   *
   * @param avro the schedule under the id of each event that shares it
   * @param json empty unless schedules are also written as JSON
   * @param nanos all the event's time, but for that spent behind others of its line
   */
  record Answer(
      Valid valid,
      List<Disturbance> sharing,
      Schedule schedule,
      List<byte[]> avro,
      List<byte[]> json,
      byte[] label,
      long nanos) {
    byte[] key() {
      return valid.key().getBytes(UTF_8);
    }
  }
}
