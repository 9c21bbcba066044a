package dev.precut.schemas.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.LineStatus;
import dev.precut.solver.text.DecimalMark;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads one disturbance from a JSON object. */
public final class EventJson {
  /** NaN is let through so that the message can name the field that has it. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  /** Where Jackson's messages turn from the mistake to its own settings. */
  private static final Pattern ASIDE =
      Pattern.compile("(?s)( \\(for \\w+ starting|: enable `|, from `| \\(not recognized).*");

  private interface Member {
    void read(EventField field) throws IOException;
  }

  private final JsonParser json;
  private final Consumer<String> warnings;
  private final EventBuilder event = new EventBuilder();

  /** Whether {@code lines} has held a line's field, so that a mistake must not be passed over. */
  private boolean ofSite;

  private EventJson(JsonParser json, Consumer<String> warnings) {
    this.json = json;
    this.warnings = warnings;
  }

  /**
   * Reads a disturbance, and ignores fields that are not its own.
   *
   * @throws InvalidDisturbanceException if the text holds none
   */
  public static Disturbance parse(String text) {
    return parse(text, warning -> {});
  }

  static Disturbance parse(String text, Consumer<String> warnings) {
    try (JsonParser json = FACTORY.createParser(text)) {
      return new EventJson(json, warnings).read();
    } catch (JsonEOFException e) {
      throw new InvalidDisturbanceException(
          "not valid JSON: the record ends early. Look for a missing } or quote.");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where =
          at == null
              ? ""
              : " at character "
                  + at.getColumnNr()
                  + (at.getLineNr() > 1 ? " of the record's line " + at.getLineNr() : "");
      String problem = ASIDE.matcher(String.valueOf(e.getOriginalMessage())).replaceFirst("");
      throw new InvalidDisturbanceException(
          "not valid JSON" + where + ": " + Words.printable(problem) + ".");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Disturbance read() throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new InvalidDisturbanceException("not a JSON object. Write each event as {...}.");
    }
    List<String> foreign = new ArrayList<>();
    Set<EventField> seen = members(List.of(EventField.values()), foreign, this::fieldOrSkip);
    if (json.nextToken() != null) {
      throw new InvalidDisturbanceException("there is more after the event's closing brace.");
    }
    for (String name : foreign) {
      EventField.refuseSlip(name, seen);
      warnings.accept("the field " + Words.quote(name) + " is not an event's, and is ignored.");
    }
    return event.build(warnings);
  }

  /** Reads an object's members, notes the names that are no known field's, and returns the rest. */
  private Set<EventField> members(List<EventField> known, List<String> foreign, Member member)
      throws IOException {
    Set<EventField> seen = EnumSet.noneOf(EventField.class);
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      Optional<EventField> field = EventField.named(name).filter(known::contains);
      JsonToken value = json.nextToken();
      if (field.isEmpty()) {
        foreign.add(name);
        json.skipChildren();
      } else if (!seen.add(field.get())) {
        throw new InvalidDisturbanceException(field.get().key + " is given twice. Keep one.");
      } else if (value != JsonToken.VALUE_NULL) {
        member.read(field.get());
      }
    }
    return seen;
  }

  private void fieldOrSkip(EventField field) throws IOException {
    BookJson lists = new BookJson(json, warnings);
    try {
      field(field, lists);
    } catch (InvalidDisturbanceException e) {
      if (lists.isMeant() || (field == EventField.LINES && ofSite)) {
        throw e;
      }
      event.leaveOut(field, e);
      while (json.getParsingContext().getNestingDepth() > 1) {
        json.nextToken();
      }
    }
  }

  private void field(EventField field, BookJson lists) throws IOException {
    if (field.isMap) {
      entries(json, field.key, (name, value) -> event.entry(field, name, value));
    } else if (field == EventField.EARLIER_INPUTS) {
      event.earlierInputs(lists.earlierInputs());
    } else if (field.isHours()) {
      event.hours(field, number(json, field.key));
    } else if (field == EventField.LINES) {
      lines();
    } else if (field.isJsonOnly()) {
      event.list(lists.read(field));
    } else {
      event.text(field, text(json, field.key));
    }
  }

  private void lines() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidDisturbanceException(
          "lines is " + shown(json) + ". Write it as {\"L1\": {\"product\": ...}, ...}.");
    }
    Map<String, LineStatus> lines = new LinkedHashMap<>();
    List<String> foreign = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      try {
        if (json.nextToken() != JsonToken.VALUE_NULL && lines.put(name, line(foreign)) != null) {
          throw new InvalidDisturbanceException("it is given twice. Keep one.");
        }
      } catch (InvalidDisturbanceException e) {
        throw new InvalidDisturbanceException("lines " + Words.quote(name) + ": " + e.getMessage());
      }
    }
    List<String> keys = EventField.OF_LINE.stream().map(field -> field.key).toList();
    for (String name : foreign) {
      String unknown = "a line under lines has no field " + Words.quote(name);
      if (!ofSite || Words.nearest(name, keys).isPresent() || EventField.named(name).isPresent()) {
        throw new InvalidDisturbanceException(unknown + ". " + Words.suggest(name, keys));
      }
      warnings.accept(unknown + ", so that is ignored.");
    }
    event.list(site -> site.lines(lines));
  }

  private LineStatus line(List<String> foreign) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidDisturbanceException(
          "it is " + shown(json) + ". Write it as {\"product\": ...}.");
    }
    EventJson line = new EventJson(json, warnings);
    members(
        EventField.OF_LINE,
        foreign,
        field -> {
          ofSite = true;
          line.field(field, new BookJson(json, warnings));
        });
    return line.event.status();
  }

  static void entries(JsonParser json, String what, BiConsumer<String, Double> each)
      throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new InvalidDisturbanceException(
          what + " is " + shown(json) + ". Write it as {\"name\": number, ...}.");
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        each.accept(name, number(json, what + " " + Words.quote(name)));
      }
    }
  }

  static double number(JsonParser json, String what) throws IOException {
    if (json.currentToken().isNumeric()) {
      return json.getDoubleValue();
    }
    String text = json.getText().strip();
    String shown = shown(json);
    if (json.currentToken() == JsonToken.VALUE_STRING && !text.contains(",")) {
      OptionalDouble quoted = DecimalMark.POINT.parse(text);
      if (quoted.isPresent()) {
        return quoted.getAsDouble();
      }
    }
    throw EventBuilder.notANumber(what, shown);
  }

  static String shown(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> "an object";
      case START_ARRAY -> "a list";
      case VALUE_STRING -> Words.quote(json.getText());
      default -> json.getText();
    };
  }

  static String text(JsonParser json, String what) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_STRING && !json.currentToken().isNumeric()) {
      throw new InvalidDisturbanceException(what + " is " + shown(json) + ". It must be text.");
    }
    return json.getText();
  }
}
