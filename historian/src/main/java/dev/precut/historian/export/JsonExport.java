package dev.precut.historian.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.export.Sample.Place;
import dev.precut.historian.tags.Tag;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecodingReader;
import dev.precut.solver.text.TextLines;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.Workbook;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings in JSON of any nesting, as it streams by. A reading is an object with a value,
 * and its tag and time are its own or those of an object around it. Arrays of plain values beneath
 * a list of columns are a table.
 */
final class JsonExport {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  /** The keys of a list of readings. Any other key may be the name of a tag that is not mapped. */
  private static final Set<String> LISTS =
      Set.of(
          "",
          "items",
          "value",
          "values",
          "data",
          "datavalues",
          "samples",
          "readings",
          "rows",
          "records",
          "results",
          "history",
          "datapoints",
          "propertyvalue",
          "propertyvalues",
          "assetpropertyvaluehistory");

  /** The keys of the objects in one of Telegraf's points. */
  private static final String FIELDS = "fields";

  private static final String LABELS = "tags";

  private static final Set<String> HEADERS = Set.of("columns", "headers");

  /** More than the 150,000 that PI Web API returns at once. */
  private static final int MOST_WAITING = 200_000;

  private final String file;
  private final Context context;
  private final @Nullable Tag fileTag;
  private final ExportTable table;
  private final int series;
  boolean sawTime;
  private long linesBefore;
  private boolean found;
  private boolean nameless;

  /** Takes the name of the file without its folder and extension, which may be that of its tag. */
  JsonExport(String file, String stem, Context context) {
    this.file = file;
    this.context = context;
    fileTag = stem.isEmpty() ? null : context.names.mentionedIn(stem);
    table = new ExportTable(context, List.of(stem));
    series = context.newSeries();
  }

  /** Reads a file whose first line is given. */
  void read(TextSource source, TextLines.Line first) throws IOException {
    String start = first.text().strip();
    if (first.ends() && start.startsWith("{") && start.endsWith("}") && isBalanced(start)) {
      try (TextLines lines = source.lines()) {
        for (TextLines.Line line = lines.next(); line != null; line = lines.next()) {
          read(line.text(), line.number());
        }
      }
      return;
    }
    try (JsonParser json = FACTORY.createParser(new DecodingReader(source.bytes()))) {
      try {
        readValues(json);
      } catch (JsonProcessingException e) {
        throw new BadInputException(place(json) + ": " + describe(e) + ".");
      }
    }
  }

  /** Reads a text that stands by itself. A broken one, such as a log's last, costs only itself. */
  void read(String text, long line) throws IOException {
    linesBefore = line - 1;
    try (JsonParser json = FACTORY.createParser(text)) {
      readValues(json);
    } catch (JsonProcessingException e) {
      context.sink.refuse(context.place(file, line), describe(e));
    }
  }

  /** Returns why there were no readings, or null if there were. */
  @Nullable String finish() {
    if (table.finish() == null || found) {
      return null;
    }
    return nameless
        ? "its readings name no tag. Name the file after the tag, as in R1.FLOW.PV.json"
        : "no object in it has a tag, a time and a value";
  }

  private static boolean isBalanced(String line) {
    return line.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum() == 0;
  }

  static boolean isBlankOrComment(String line) {
    return line.isBlank() || line.startsWith("//");
  }

  private static String describe(JsonProcessingException e) {
    return e instanceof JsonEOFException
        ? "not valid JSON: it ends early"
        : "not valid JSON: " + String.valueOf(e.getOriginalMessage()).split(":| \\(for ", 2)[0];
  }

  private void readValues(JsonParser json) throws IOException {
    while (json.nextToken() != null) {
      container(json, "", null);
    }
  }

  private void container(JsonParser json, String key, @Nullable JsonObject around)
      throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      pass(object(json, key).readings(), key, around);
    } else if (json.currentToken() == JsonToken.START_ARRAY) {
      array(json, key, around);
    }
  }

  private JsonObject object(JsonParser json, String own) throws IOException {
    Place place = place(json);
    var object = new JsonObject(place, own.isEmpty() ? null : context.tag(own, place), context);
    object.plain = own.equals(FIELDS) || own.equals(LABELS) ? new LinkedHashMap<>() : null;
    object.isMetric = own.equalsIgnoreCase("metrics");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      if (json.nextToken().isScalarValue()) {
        object.set(key, scalar(json, object.heading(key)));
      } else if (key.equals("properties") && object.isMetric) {
        MetricProperties.quality(json).ifPresent(quality -> object.set(key, quality));
      } else {
        object.plain = null;
        nested(json, key, object);
      }
    }
    found |= object.hasTime() && object.fields != null;
    sawTime |= object.hasTime();
    return object;
  }

  private void nested(JsonParser json, String key, JsonObject object) throws IOException {
    Heading heading = context.heading(key);
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Datum> column = array(json, key, object);
      if (!column.isEmpty() && (heading.kind() != Kind.OTHER || context.names.find(key) != null)) {
        object.setColumn(key, column);
      }
      return;
    }
    JsonObject inner = object(json, heading.kind() == Kind.OTHER ? key : "");
    boolean timed = inner.hasTime() && (heading.kind() != Kind.TIME || inner.hasValue());
    // Among a point's fields, T is a temperature.
    if (key.equals(FIELDS) && inner.plain != null && (!timed || inner.plain.containsKey("T"))) {
      object.fields = inner.plain;
    } else if (heading.kind() == Kind.OTHER
        || timed
        || (heading.kind() == Kind.NAME && inner.hasValue() && inner.hasTag())
        || !inner.waiting.isEmpty()) {
      object.labels = key.equals(LABELS) ? inner.plain : object.labels;
      pass(inner.readings(), key, object);
    } else {
      object.absorb(key, heading, inner);
    }
  }

  /** Returns the array's plain values. */
  private List<Datum> array(JsonParser json, String key, @Nullable JsonObject around)
      throws IOException {
    Place place = place(json);
    boolean header = HEADERS.contains(key.toLowerCase(Locale.ROOT));
    Heading heading = context.heading(key);
    List<Datum> cells = new ArrayList<>();
    for (JsonToken token = json.nextToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      if (token.isScalarValue()) {
        if (cells.size() < MOST_WAITING
            || heading.kind() != Kind.OTHER
            || context.names.find(key) != null) {
          cells.add(scalar(json, heading));
        }
      } else if (header && token == JsonToken.START_OBJECT) {
        cells.add(new Datum(object(json, "").name(), Notation.TEXT, heading));
      } else {
        container(json, key, around);
      }
    }
    if (!cells.isEmpty() && (header || LISTS.contains(key.toLowerCase(Locale.ROOT)))) {
      var typed = new BitSet();
      IntStream.range(0, cells.size())
          .forEach(i -> typed.set(i, cells.get(i).notation() == Notation.NUMBER));
      table.add(new ExportRow(place, cells.stream().map(Datum::text).toList(), typed, '\0'));
    }
    return cells;
  }

  private static Datum scalar(JsonParser json, Heading heading) throws IOException {
    JsonToken token = json.currentToken();
    String text = token == JsonToken.VALUE_NULL ? "" : ExportRow.trim(json.getText());
    if (token == JsonToken.VALUE_NUMBER_FLOAT && heading.kind() == Kind.TIME && !json.isNaN()) {
      text =
          text.matches("[0-9.]+[eE]\\+?[0-9]{1,2}")
              ? Workbook.digits(json.getDecimalValue())
              : text;
    }
    return new Datum(text, token.isNumeric() ? Notation.NUMBER : Notation.POINT_USUAL, heading);
  }

  /** Emits the readings that are whole, and leaves the others to the object around them. */
  private void pass(List<Finding> readings, String key, @Nullable JsonObject around) {
    for (Finding reading : readings) {
      if (around != null && around.hasTag()) {
        around.complete(reading);
      }
      if (!LISTS.contains(key.toLowerCase(Locale.ROOT))) {
        reading.key = key;
      }
      if (reading.isWhole() || around == null) {
        emit(reading);
      } else {
        around.waiting.add(reading);
      }
    }
    if (around != null && around.waiting.size() > MOST_WAITING) {
      around.waiting.forEach(around::complete);
      if (fileTag == null && !around.waiting.get(0).isWhole()) {
        throw new BadInputException(
            "%s: over %d readings come before the name of their tag. Put the name first, or name the file after the tag."
                .formatted(around.place, MOST_WAITING));
      }
      around.waiting.forEach(this::emit);
      around.waiting.clear();
    }
  }

  private void emit(Finding reading) {
    String name = reading.name != null ? reading.name : reading.key;
    Tag tag = reading.tag != null || name != null ? reading.tag : fileTag;
    if (tag == null) {
      if (name != null) {
        found |= !reading.times.isEmpty();
        context.sink.unmapped(name);
      } else if (!reading.times.isEmpty()) {
        nameless = true;
        context.sink.refuse(reading.place, "a reading names no tag");
      }
      return;
    }
    found = true;
    context.emit(tag, reading, series);
  }

  private Place place(JsonParser json) {
    return context.place(file, linesBefore + json.currentTokenLocation().getLineNr());
  }
}
