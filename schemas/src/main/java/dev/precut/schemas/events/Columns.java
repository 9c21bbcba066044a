package dev.precut.schemas.events;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.text.Rows;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the headings of a CSV file of events mean. */
final class Columns {
  /** Takes the names of entries as they are written. */
  static final Columns ANY_PLANT = new Columns(List.of());

  private static final Pattern ENTRY =
      Pattern.compile("([A-Za-z]++)(?:\\s*\\[(.+)]|\\s*[._:/ ]\\s*(.+))");

  /** A column's field, and for a map the name of the entry. */
  record Column(EventField field, String entry) {
    boolean isNumeric() {
      return field.isMap || field.isHours();
    }

    @Override
    public String toString() {
      return field.isMap ? field.key + "." + Words.printable(entry) : field.key;
    }
  }

  private final List<Column> ofPlant;

  private Columns(List<Column> ofPlant) {
    this.ofPlant = ofPlant;
  }

  static Columns of(Plant plant) {
    List<Column> all = new ArrayList<>();
    plant.states().forEach(state -> all.add(new Column(EventField.STATE, state.name())));
    plant.inputs().forEach(input -> all.add(new Column(EventField.INPUTS, input.name())));
    for (EventField amount : List.of(EventField.DEMAND, EventField.INVENTORY)) {
      plant.products().forEach(product -> all.add(new Column(amount, product.name())));
    }
    plant.parameters().keySet().forEach(name -> all.add(new Column(EventField.PARAMETERS, name)));
    plant.withOffsets().forEach(name -> all.add(new Column(EventField.OFFSETS, name)));
    return new Columns(all);
  }

  /** Returns the delimiter, if the line names enough of an event's fields to be the header. */
  static Optional<Character> delimiterOfHeader(String line) {
    for (char delimiter : Rows.DELIMITERS) {
      if (Rows.split(line, delimiter).stream().filter(c -> asWritten(c).isPresent()).count() >= 3) {
        return Optional.of(delimiter);
      }
    }
    return Optional.empty();
  }

  /** Returns the column, spelled as the plant does where just one of its names fits. */
  Optional<Column> named(String heading) {
    return asWritten(heading)
        .map(
            column -> {
              List<Column> alike =
                  ofPlant.stream()
                      .filter(
                          c -> c.field == column.field && c.entry.equalsIgnoreCase(column.entry))
                      .toList();
              return alike.size() == 1 ? alike.get(0) : column;
            });
  }

  private static Optional<Column> asWritten(String heading) {
    Matcher entry = ENTRY.matcher(heading);
    Optional<EventField> single =
        EventField.named(heading).filter(field -> !field.isMap && !field.isJsonOnly());
    if (single.isPresent() || !entry.matches()) {
      return single.map(field -> new Column(field, ""));
    }
    String group = entry.group(1);
    return EventField.named(group)
        .or(() -> EventField.named(group + "s"))
        .or(() -> EventField.named(group.replaceFirst("[sS]$", "")))
        .filter(field -> field.isMap)
        .map(field -> new Column(field, entry.group(entry.group(2) == null ? 3 : 2)));
  }

  /** Refuses a heading that is not a column, but was likely meant as one. */
  static void refuseSlip(String heading, List<EventField> present) {
    Optional<EventField> map =
        EventField.named(heading).filter(field -> field.isMap && !field.isAdded());
    if (map.isPresent()) {
      throw new InvalidDisturbanceException(
          "the column %s does not say which entry it holds. Name it like %s."
              .formatted(Words.quote(heading), new Column(map.get(), "NAME")));
    }
    EventField.refuseSlip(heading, present);
    Matcher entry = ENTRY.matcher(heading);
    if (entry.matches() && !heading.contains(" ") && EventField.named(entry.group(1)).isEmpty()) {
      EventField.refuseSlip(
          entry.group(1), present.stream().filter(field -> !field.isMap).toList());
    }
  }
}
