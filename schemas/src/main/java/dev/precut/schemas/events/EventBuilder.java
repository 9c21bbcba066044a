package dev.precut.schemas.events;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.EarlierInputs;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers one record's fields, from JSON or CSV, into a disturbance. */
final class EventBuilder {
  private static final Pattern EPOCH = Pattern.compile("\\d{9,10}|\\d{12,13}");

  private final Map<EventField, String> texts = new EnumMap<>(EventField.class);
  private final Map<EventField, Map<String, Double>> maps = new EnumMap<>(EventField.class);
  private final Map<EventField, Double> hours = new EnumMap<>(EventField.class);
  private final List<Consumer<Disturbance.Builder>> lists = new ArrayList<>();
  private final Map<EventField, InvalidDisturbanceException> unread =
      new EnumMap<>(EventField.class);

  private List<EarlierInputs> earlierInputs = List.of();

  void earlierInputs(List<EarlierInputs> moves) {
    earlierInputs = moves;
  }

  void text(EventField field, String text) {
    texts.put(field, text);
  }

  void hours(EventField field, double value) {
    hours.put(field, value);
  }

  /** Takes one of an order book's lists, as the step that sets it. */
  void list(Consumer<Disturbance.Builder> setter) {
    lists.add(setter);
  }

  void entry(EventField field, String name, double value) {
    if (maps.computeIfAbsent(field, f -> new LinkedHashMap<>()).put(name, value) != null) {
      throw new InvalidDisturbanceException(
          field.key + " has " + Words.quote(name) + " twice. Keep one.");
    }
  }

  /**
   * Leaves out an {@linkplain EventField#isAdded added} field that cannot be read. Only an event of
   * an earlier release's form may do without it: one with {@code elapsedHours}, or for a
   * {@linkplain EventField#isRecent recent} field one with {@code line}.
   */
  void leaveOut(EventField field, InvalidDisturbanceException cause) {
    if (!field.isAdded()) {
      throw cause;
    }
    unread.putIfAbsent(field, cause);
  }

  /** Returns the error for a value that should be a number. */
  static InvalidDisturbanceException notANumber(String what, String shown) {
    return new InvalidDisturbanceException(
        what + " is " + shown + ", which is not a number. Write one like 12.5, without a unit.");
  }

  Disturbance build(Consumer<String> warnings) {
    boolean timed = hours.containsKey(EventField.ELAPSED_HOURS);
    unread.forEach(
        (field, cause) -> {
          if (!timed && !(field.isRecent() && texts.containsKey(EventField.LINE))) {
            throw cause;
          }
          maps.remove(field);
          warnings.accept(
              "the field "
                  + Words.quote(field.key)
                  + " does not have the form that Precut reads, and is ignored.");
        });
    String eventId = required(EventField.EVENT_ID, "a name that no other event has");
    String plant = required(EventField.PLANT, "the name in the plant file");
    // Only the plant can tell whether it is a site, whose events need name no line.
    String line =
        timed || maps.containsKey(EventField.DEMAND)
            ? required(EventField.LINE, "the production line, such as \"line-1\"")
            : texts.getOrDefault(EventField.LINE, "");
    Instant timestamp =
        instant("timestamp", required(EventField.TIMESTAMP, "a time like 2026-01-05T06:00:00Z"));
    // Only the plant can tell what an order book's event needs.
    boolean ofBook =
        !lists.isEmpty()
            || texts.containsKey(EventField.PRODUCT)
            || hours.containsKey(EventField.RUN_HOURS);
    if (!ofBook && !timed && maps.containsKey(EventField.DEMAND)) {
      throw missing(EventField.ELAPSED_HOURS, "the hours since the start of the horizon");
    }
    for (EventField field : List.of(EventField.STATE, EventField.INPUTS)) {
      if (!ofBook && timed && !maps.containsKey(field)) {
        throw missing(field, "each one's value by its name in the plant file");
      }
    }
    return into(Disturbance.builder(eventId, plant, line, timestamp));
  }

  /** Returns the fields as those of one of a site's lines. */
  LineStatus status() {
    return LineStatus.of(into(Disturbance.builder("", "", "", Instant.EPOCH)));
  }

  private Disturbance into(Disturbance.Builder event) {
    event
        .elapsedHours(hours.getOrDefault(EventField.ELAPSED_HOURS, Disturbance.NO_HOURS))
        .state(map(EventField.STATE))
        .inputs(map(EventField.INPUTS))
        .mode(mode(texts.getOrDefault(EventField.MODE, "")))
        .demand(map(EventField.DEMAND))
        .inventory(map(EventField.INVENTORY))
        .parameters(map(EventField.PARAMETERS))
        .sold(map(EventField.SOLD))
        .uncertainty(map(EventField.UNCERTAINTY))
        .offsets(map(EventField.OFFSETS))
        .earlierInputs(earlierInputs)
        .product(texts.get(EventField.PRODUCT))
        .runHours(hours.get(EventField.RUN_HOURS));
    lists.forEach(setter -> setter.accept(event));
    return event.build();
  }

  private String required(EventField field, String meaning) {
    String text = texts.get(field);
    if (text == null) {
      throw missing(field, meaning);
    }
    return text;
  }

  private Map<String, Double> map(EventField field) {
    return maps.getOrDefault(field, Map.of());
  }

  private static InvalidDisturbanceException missing(EventField field, String meaning) {
    return new InvalidDisturbanceException(field.key + " is missing. Give " + meaning + ".");
  }

  private static @Nullable Mode mode(String text) {
    return switch (text.strip().toUpperCase(Locale.ROOT)) {
      case "" -> null;
      case "PRODUCING" -> Mode.PRODUCING;
      case "TRANSITION" -> Mode.TRANSITION;
      default ->
          throw new InvalidDisturbanceException(
              "mode is " + Words.quote(text) + ". Use PRODUCING or TRANSITION, or leave it out.");
    };
  }

  static Instant instant(String what, String written) {
    String text = written.strip();
    if (EPOCH.matcher(text).matches()) {
      return Instant.ofEpochMilli(Long.parseLong(text) * (text.length() <= 10 ? 1000 : 1));
    }
    try {
      return Timestamps.read(text, null).toInstant();
    } catch (DateTimeException e) {
      String fix =
          e instanceof Timestamps.NoZoneException
              ? "It has no time zone: add Z for UTC, or an offset such as +01:00."
              : "Write it like 2026-01-05T06:00:00Z.";
      throw new InvalidDisturbanceException(what + " is " + Words.quote(written) + ". " + fix);
    }
  }
}
