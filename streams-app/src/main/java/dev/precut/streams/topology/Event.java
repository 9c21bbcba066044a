package dev.precut.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known of an event after each step of the topology. */
// Nothing compares or changes these arrays.
@SuppressWarnings("ArrayRecordComponent")
final class Event {
  private Event() {}

  /**
   * After "validate", which took {@code nanos}. The key is {@code plant/line}, whatever the
   * record's key was.
   */
  record Valid(String key, Disturbance sent, ServedPlant served, long nanos) {}

  /**
   * Filled in from its line's state, and with its cuts chosen; work on it began at {@code
   * startNanos}.
   */
  record Chosen(Valid valid, CompleteDisturbance event, InitialCuts cuts, long startNanos) {
    /** Returns nothing if there are no pins, or the event itself gave them. */
    Optional<Chosen> withoutLastRememberedPin() {
      List<String> pins = event.event().pinned();
      if (valid.sent().pinned() != null || pins == null || pins.isEmpty()) {
        return Optional.empty();
      }
      Disturbance fewer =
          event.event().toBuilder().pinned(pins.subList(0, pins.size() - 1)).build();
      return Optional.of(
          new Chosen(
              valid, CompleteDisturbance.of(fewer, valid.served().plant()), cuts, startNanos));
    }
  }

  /**
   * After "solve": the schedule, and the values for the topics.
   *
   * @param json null unless schedules are also written as JSON
   * @param nanos all the event's time, but for that spent behind others of its line
   */
  record Answer(
      Valid valid,
      Schedule schedule,
      byte[] avro,
      byte @Nullable [] json,
      byte[] label,
      long nanos) {
    byte[] key() {
      return valid.key().getBytes(UTF_8);
    }
  }
}
