package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.export.Sample.Notation;
import dev.precut.historian.export.Sample.Place;
import dev.precut.historian.tags.Tag;
import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the fields of one JSON object say: a reading, a row of readings by tag, columns of readings,
 * or a tag or time for the readings within it.
 */
final class JsonObject {
  private static final Set<String> TYPE_KEYS = Set.of("type", "datatype", "uatype");

  final Place place;

  /** The readings within this object that wait for its other fields. */
  final List<Finding> waiting = new ArrayList<>(0);

  /** Its plain fields, where it may be part of one of Telegraf's points. */
  @Nullable Map<String, Datum> plain;

  /** Those of the objects within it that make it such a point. */
  @Nullable Map<String, Datum> fields;

  @Nullable Map<String, Datum> labels;

  /** Whether it stands among the metrics of a Sparkplug message. */
  boolean isMetric;

  private final Context context;
  private final List<Datum> times = new ArrayList<>(1);
  private final List<Datum> qualities = new ArrayList<>(0);
  private final List<Map.Entry<Tag, Datum>> ofOneTag = new ArrayList<>(0);
  private final Map<String, List<Datum>> columns = new LinkedHashMap<>();
  private @Nullable Tag tag;
  private @Nullable String name;
  private @Nullable Datum value;
  private @Nullable String flaw;
  private @Nullable Datum code;
  private String type = "";
  private boolean isVariant;
  private boolean systemState;
  private boolean hasTime;

  JsonObject(Place place, @Nullable Tag tag, Context context) {
    this.place = place;
    this.tag = tag;
    this.context = context;
  }

  boolean hasTag() {
    return tag != null;
  }

  String name() {
    return name == null ? "" : name;
  }

  /** Returns what a key says. Beside a name, "q" is a quality even if a tag is called Q. */
  Heading heading(String key) {
    return name != null && key.length() == 1 && context.names.find(key) != null
        ? Heading.of(key)
        : context.heading(key);
  }

  boolean hasTime() {
    return hasTime;
  }

  boolean hasValue() {
    return value != null;
  }

  void set(String key, Datum field) {
    if (plain != null) {
      plain.put(key, field);
    }
    Kind kind = field.heading().kind();
    if (kind == Kind.NAME) {
      tag = tag != null ? tag : context.tag(field.text(), place);
      // A number is more often a row's id than a tag's name.
      name = name != null || field.notation() == Notation.NUMBER ? name : field.text();
    } else if (kind.isOfTime()) {
      times.add(field);
      hasTime |= kind == Kind.TIME && !field.text().isEmpty();
    } else if (kind == Kind.VALUE) {
      value = better(value, field);
    } else if (kind.isQuality()) {
      qualities.add(field);
    } else {
      setOther(key, field);
    }
  }

  private void setOther(String key, Datum field) {
    Context.Suffixed suffixed = context.suffixed(key);
    Tag named = context.tag(suffixed == null ? key : suffixed.name(), place);
    if (named == null) {
      if (field.heading().isUnknown() && plain == null) {
        context.sink.unknown(key);
      }
    } else if (suffixed != null && suffixed.heading().kind() != Kind.VALUE) {
      ofOneTag.add(Map.entry(named, field.under(suffixed.heading())));
    } else if (!field.text().isEmpty()) {
      waiting.add(new Finding(place, field, named));
    }
    if (key.equalsIgnoreCase("isSystem")) {
      systemState = field.text().equalsIgnoreCase("true");
    } else if (key.equalsIgnoreCase("body")) {
      value = field;
      isVariant = true;
    } else if (TYPE_KEYS.contains(field.heading().word())) {
      type = DeclaredType.plain(field.text());
      isVariant |= key.equalsIgnoreCase("uaType");
    } else if (key.equalsIgnoreCase("code") || key.equalsIgnoreCase("symbol")) {
      code = field;
    }
  }

  /**
   * Takes an array of plain values, which may be one of several that list readings side by side.
   */
  void setColumn(String key, List<Datum> column) {
    columns.put(key, column);
  }

  /**
   * Takes an object that stands for one field: PI's digital state, OPC UA's variant or status, or
   * SiteWise's value or time.
   */
  void absorb(String key, Heading heading, JsonObject inner) {
    if (heading.kind() == Kind.NAME) {
      tag = tag != null ? tag : inner.tag;
      name = name != null ? name : inner.name;
      return;
    }
    if (heading.kind() == Kind.TIME) {
      for (Datum part : inner.times) {
        // Protocol Buffers write a time as seconds and nanos.
        boolean whole =
            part.is(Kind.TIME)
                ? part.heading().zone() == null
                : part.is(Kind.SECONDS) && !inner.hasTime;
        set(key, whole ? part.under(heading) : part);
      }
    }
    Datum content = inner.code != null ? inner.code : inner.value;
    if (content == null && inner.name != null) {
      content = new Datum(inner.name, Notation.TEXT, heading);
    }
    if (content != null) {
      set(key, content.under(heading));
    }
    if (heading.kind() == Kind.VALUE && inner.status() != null) {
      flaw = inner.status();
    }
    if (inner.systemState) {
      flaw = Words.quote(inner.name == null ? "system state" : inner.name);
    }
    qualities.addAll(inner.qualities);
  }

  /** Returns the OPC UA status that this object has in place of a value, in words. */
  private @Nullable String status() {
    Datum status =
        isVariant && DeclaredType.isStatus(type)
            ? Objects.requireNonNullElse(value, Datum.NOTHING)
            : value == null && DeclaredType.isBadStatus(code) ? code : null;
    return status == null ? null : "the OPC UA status " + Words.quote(status.text());
  }

  /** Returns the readings that this object holds, once all its fields are known. */
  List<Finding> readings() {
    if (fields != null) {
      Map<String, String> texts = new TreeMap<>();
      Objects.requireNonNullElse(labels, Map.<String, Datum>of())
          .forEach((key, label) -> texts.put(key, label.text()));
      waiting.addAll(new InfluxPoint(name(), texts, fields, true).findings(place, context));
    }
    boolean listed = addColumns();
    if (value != null) {
      waiting.add(finding(value));
    } else if (waiting.isEmpty() && tag != null && !listed && fields == null) {
      // A field of PubSub that has failed may have a status and nothing else.
      boolean failed =
          name == null
              && (status() != null || qualities.stream().anyMatch(DeclaredType::isBadStatus));
      if (hasTime || failed) {
        waiting.add(finding(Datum.NOTHING));
      }
    }
    waiting.forEach(this::complete);
    return waiting;
  }

  private Finding finding(Datum content) {
    var finding = new Finding(place, isMetric ? DeclaredType.signed(content, type) : content, null);
    finding.flaw =
        isMetric && type.isEmpty() && DeclaredType.mayBeNegative(content)
            ? "an integer that may be negative, and has no datatype"
            : status();
    return finding;
  }

  private boolean addColumns() {
    int rows = 0;
    for (List<Datum> column : columns.values()) {
      rows = column.get(0).is(Kind.TIME) ? column.size() : rows;
    }
    for (List<Datum> column : columns.values()) {
      if (rows > 0 && column.size() != rows) {
        context.sink.refuse(place, "its lists of times, values and qualities differ in length");
        return true;
      }
    }
    for (int row = 0; row < rows; row++) {
      var reading = new JsonObject(place, null, context);
      for (var column : columns.entrySet()) {
        reading.set(column.getKey(), column.getValue().get(row));
      }
      waiting.addAll(reading.readings());
    }
    return rows > 0;
  }

  /** Gives a reading what it lacks and this object has. */
  void complete(Finding reading) {
    if (reading.tag == null && reading.name == null) {
      reading.tag = tag;
      reading.name = name;
    }
    for (Map.Entry<Tag, Datum> own : ofOneTag) {
      if (own.getKey().equals(reading.tag) && own.getValue().heading().kind().isQuality()) {
        reading.qualities.add(own.getValue());
      } else if (own.getKey().equals(reading.tag) && own.getValue().is(Kind.TIME)) {
        reading.times = List.of(own.getValue());
      }
    }
    reading.times = reading.times.isEmpty() && hasTime ? times : reading.times;
    reading.flaw = reading.flaw != null ? reading.flaw : flaw;
    reading.qualities.addAll(qualities);
  }

  private static Datum better(@Nullable Datum held, Datum offered) {
    if (held == null || held.text().isEmpty()) {
      return offered;
    }
    return offered.heading().rank() < held.heading().rank() && !offered.text().isEmpty()
        ? offered
        : held;
  }
}
