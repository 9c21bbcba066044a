package dev.precut.schemas.events;

import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.text.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The fields of a disturbance, as files name them. */
enum EventField {
  EVENT_ID("eventId", false),
  PLANT("plant", false),
  LINE("line", false),
  TIMESTAMP("timestamp", false),
  ELAPSED_HOURS("elapsedHours", false),
  MODE("mode", false),
  STATE("state", true),
  INPUTS("inputs", true),
  DEMAND("demand", true),
  INVENTORY("inventory", true),
  PARAMETERS("parameters", true),
  SOLD("sold", true),
  UNCERTAINTY("uncertainty", true),
  OFFSETS("offsets", true),
  EARLIER_INPUTS("earlierInputs", false),
  PRODUCT("product", false),
  RUN_HOURS("runHours", false),
  ORDERS("orders", false),
  DOWNTIME("downtime", false),
  PINNED("pinned", false),
  PREVIOUS("previous", false),
  UNCHANGED("unchanged", false),
  LINES("lines", false);

  /** The fields that each entry of {@code lines} may have. */
  static final List<EventField> OF_LINE =
      List.of(
          PRODUCT,
          RUN_HOURS,
          STATE,
          INPUTS,
          PARAMETERS,
          UNCERTAINTY,
          DOWNTIME,
          PINNED,
          PREVIOUS,
          OFFSETS,
          EARLIER_INPUTS);

  private static final List<EventField> ALL = List.of(values());
  private static final List<String> KEYS = Arrays.stream(values()).map(f -> f.key).toList();

  final String key;

  /** Whether it maps names to numbers. */
  final boolean isMap;

  EventField(String key, boolean isMap) {
    this.key = key;
    this.isMap = isMap;
  }

  boolean isHours() {
    return this == ELAPSED_HOURS || this == RUN_HOURS;
  }

  /**
   * Returns whether release 0.1 ignored it, so that a producer may use its name for something else.
   */
  boolean isAdded() {
    return compareTo(SOLD) >= 0;
  }

  /** Returns whether release 0.2 ignored it too. */
  boolean isRecent() {
    return this == LINES || this == OFFSETS || this == EARLIER_INPUTS;
  }

  /** Returns whether only JSON can hold it. */
  boolean isJsonOnly() {
    return this == EARLIER_INPUTS || compareTo(ORDERS) >= 0;
  }

  /** Returns whether only an order book uses it. */
  boolean isOfBook() {
    return compareTo(PRODUCT) >= 0;
  }

  /** Returns the field with this name, in any letter case, with or without breaks between words. */
  static Optional<EventField> named(String name) {
    String joined = name.replace("_", "").replace("-", "").replace(" ", "");
    for (EventField field : ALL) {
      if (field.key.equalsIgnoreCase(joined)) {
        return Optional.of(field);
      }
    }
    return Optional.empty();
  }

  /**
   * Refuses a name that is likely a slip for a field's. Ignoring {@code demands} would answer for
   * the nominal demand without a word; but beside {@code state}, {@code status} is no slip.
   */
  static void refuseSlip(String name, Collection<EventField> present) {
    if (Words.nearest(name, KEYS)
        .flatMap(EventField::named)
        .filter(f -> !present.contains(f) && (f.isOfBook() || !f.isAdded()))
        .filter(f -> !f.isOfBook() || !present.contains(ELAPSED_HOURS))
        .filter(f -> f != LINES || !present.contains(LINE))
        .isPresent()) {
      throw new InvalidDisturbanceException(
          "unknown field " + Words.quote(name) + ". " + Words.suggest(name, KEYS));
    }
  }
}
