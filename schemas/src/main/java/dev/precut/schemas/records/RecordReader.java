package dev.precut.schemas.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.text.Timestamps;
import dev.precut.solver.text.Words;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads records of one writer's schema as ours. Thread-safe.
 *
 * <p>It takes all that Avro's schema resolution does, and what Flink SQL, ksqlDB and Kafka Connect
 * write: any record name, field names in any letter case, a union around anything, text for a
 * symbol, and a map as an array of keys and values. A null counts as left out, as it does in JSON.
 */
final class RecordReader {
  private static final List<String> KINDS =
      List.of("Disturbance", "Schedule", "Label", "Model", "Reading");

  private final Schema written;
  private final Schema ours;
  private final IdentityHashMap<Schema, IdentityHashMap<Schema, int[]>> sources =
      new IdentityHashMap<>();

  /** A value is not what its field takes. The path is put together on the way out. */
  private static final class Misfit extends RuntimeException {
    private String path = "";

    Misfit(String problem) {
      super(problem, null, false, false);
    }

    Misfit within(String step) {
      path = step + (path.isEmpty() || path.startsWith("[") ? "" : ".") + path;
      return this;
    }
  }

  RecordReader(Schema written, Schema ours) {
    this.written = written;
    this.ours = ours;
  }

  GenericRecord read(byte[] bytes, int offset) {
    Object value = BinaryReader.read(written, bytes, offset);
    if (!(value instanceof GenericRecord record)) {
      throw new BadRecordException(
          "the record is %s, not a %s record".formatted(describe(value), ours.getName()));
    }
    Schema theirs = record.getSchema();
    if (ours.getNamespace().equals(theirs.getNamespace())
        && !ours.getName().equals(theirs.getName())
        && KINDS.contains(theirs.getName())) {
      throw new BadRecordException(
          "the record was written with schema \"%s\", and is no %s. Is it on the right topic?"
              .formatted(theirs.getFullName(), ours.getName()));
    }
    try {
      return record(record, ours);
    } catch (Misfit e) {
      throw new BadRecordException(
          "the record's field \"%s\" %s".formatted(e.path, e.getMessage()));
    }
  }

  private @Nullable Object fit(@Nullable Object value, Schema type) {
    if (type.isUnion()) {
      Schema present = type.getTypes().get(1); // Ours are all ["null", type].
      boolean noSymbol = present.getType() == Schema.Type.ENUM && "".equals(value);
      return value == null || noSymbol ? null : fit(value, present);
    }
    if (value == null) {
      throw new Misfit("is null, but needs a value");
    }
    Object fitted =
        switch (type.getType()) {
          case RECORD -> value instanceof GenericRecord record ? record(record, type) : null;
          case ARRAY -> value instanceof List<?> items ? list(items, type.getElementType()) : null;
          case MAP -> map(value, type.getValueType());
          case ENUM -> symbol(value, type);
          case STRING -> text(value);
          case BOOLEAN -> value instanceof Boolean ? value : null;
          case DOUBLE -> real(value);
          case INT ->
              value instanceof Number n && n.doubleValue() == n.intValue() ? n.intValue() : null;
          case LONG ->
              type.getLogicalType() != null ? millis(value) : value instanceof Long ? value : null;
          default -> throw new IllegalStateException("no record has a field of type " + type);
        };
    if (fitted == null) {
      throw new Misfit("is %s, but must be %s".formatted(describe(value), expected(type)));
    }
    return fitted;
  }

  private GenericRecord record(GenericRecord theirs, Schema type) {
    int[] source = sources(theirs.getSchema(), type);
    var record = new GenericData.Record(type);
    for (Schema.Field field : type.getFields()) {
      Object value = source[field.pos()] < 0 ? null : theirs.get(source[field.pos()]);
      if (value == null && field.hasDefaultValue() && !field.schema().isUnion()) {
        value = GenericData.get().getDefaultValue(field);
      }
      try {
        record.put(field.pos(), fit(value, field.schema()));
      } catch (Misfit e) {
        if (!isProducersOwn(field, e, record)) {
          throw e.within(field.name());
        }
      }
    }
    return record;
  }

  /** Release 0.2 ignored these fields, so an event may use their names for another shape. */
  private static boolean isProducersOwn(Schema.Field field, Misfit misfit, GenericRecord read) {
    return List.of("lines", "offsets", "earlierInputs").contains(field.name())
        && field.schema().isUnion()
        && !misfit.path.contains(".")
        && read.hasField("line")
        && !"".equals(read.get("line"));
  }

  /** Returns the position among their fields of each of ours; -1 where they lack it. */
  private synchronized int[] sources(Schema theirs, Schema type) {
    return sources
        .computeIfAbsent(theirs, schema -> new IdentityHashMap<>())
        .computeIfAbsent(type, schema -> match(theirs, type));
  }

  private static int[] match(Schema theirs, Schema type) {
    int[] source = type.getFields().stream().mapToInt(f -> position(theirs, f.name())).toArray();
    List<String> missing =
        type.getFields().stream()
            .filter(field -> source[field.pos()] < 0 && !field.hasDefaultValue())
            .map(Schema.Field::name)
            .toList();
    if (!missing.isEmpty()) {
      throw new BadRecordException(
          "the record was written with schema \"%s\", which lacks fields that a %s needs: %s"
              .formatted(theirs.getFullName(), type.getName(), String.join(", ", missing)));
    }
    return source;
  }

  private static int position(Schema theirs, String name) {
    if (theirs.getField(name) != null) {
      return theirs.getField(name).pos();
    }
    List<Schema.Field> alike =
        theirs.getFields().stream()
            .filter(field -> field.name().replace("_", "").equalsIgnoreCase(name))
            .toList();
    if (alike.size() > 1) {
      throw new BadRecordException(
          "the record's fields \"%s\" and \"%s\" both mean %s; keep one"
              .formatted(alike.get(0).name(), alike.get(1).name(), name));
    }
    return alike.isEmpty() ? -1 : alike.get(0).pos();
  }

  private List<@Nullable Object> list(List<?> items, Schema type) {
    List<@Nullable Object> list = new ArrayList<>(items.size());
    for (Object item : items) {
      try {
        list.add(fit(item, type));
      } catch (Misfit e) {
        throw e.within("[" + list.size() + "]");
      }
    }
    return list;
  }

  private @Nullable Object map(Object value, Schema type) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> entries) {
      entries.forEach((key, entry) -> put(map, key, entry, type));
    } else if (value instanceof GenericRecord row) {
      row.getSchema().getFields().forEach(f -> put(map, f.name(), row.get(f.pos()), type));
    } else if (value instanceof List<?> pairs) {
      for (Object item : pairs) {
        if (!(item instanceof GenericRecord pair)) {
          return null;
        }
        int key = position(pair.getSchema(), "key");
        int entry = position(pair.getSchema(), "value");
        if (key < 0 || entry < 0) {
          return null;
        }
        put(map, pair.get(key), pair.get(entry), type);
      }
    } else {
      return null;
    }
    return map;
  }

  private void put(
      Map<String, @Nullable Object> map,
      @Nullable Object key,
      @Nullable Object value,
      Schema type) {
    String name = key == null ? null : text(key);
    if (name == null) {
      throw new Misfit("has a key that is " + describe(key) + ", but keys must be text");
    }
    if (map.containsKey(name)) {
      throw new Misfit("has " + Words.quote(name) + " twice");
    }
    try {
      if (value != null) {
        map.put(name, fit(value, type));
      }
    } catch (Misfit e) {
      throw e.within(Words.printable(name));
    }
  }

  private static @Nullable String symbol(Object value, Schema type) {
    String name = value.toString().strip();
    for (String symbol : type.getEnumSymbols()) {
      if (symbol.equalsIgnoreCase(name)) {
        return symbol;
      }
    }
    return type.getEnumDefault();
  }

  private static @Nullable String text(Object value) {
    if (value instanceof ByteBuffer bytes) {
      return UTF_8.decode(bytes).toString();
    }
    return value instanceof CharSequence || value instanceof Long ? value.toString() : null;
  }

  private static @Nullable Double real(Object value) {
    if (value instanceof BinaryReader.Annotated annotated) {
      return (double) annotated.number();
    }
    return value instanceof Number number ? number.doubleValue() : null;
  }

  /** A time without a zone is refused: taken for UTC, it would be hours off without a word. */
  private static @Nullable Long millis(Object value) {
    try {
      if (value instanceof String text) {
        return Timestamps.read(text, null).toInstant().toEpochMilli();
      }
    } catch (DateTimeException | ArithmeticException e) {
      return null;
    }
    if (value instanceof Instant time) {
      return time.toEpochMilli();
    }
    return value instanceof Long millis ? millis : null;
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof String text) {
      return "the text " + Words.quote(text);
    } else if (value instanceof BinaryReader.Annotated annotated) {
      return "a " + Words.printable(annotated.logicalType());
    } else if (value instanceof GenericRecord) {
      return "a record";
    } else if (value instanceof List) {
      return "an array";
    } else if (value instanceof Map) {
      return "a map";
    }
    return value instanceof ByteBuffer ? "bytes" : String.valueOf(value);
  }

  private static String expected(Schema type) {
    return switch (type.getType()) {
      case MAP -> "a map, or an array of keys and values";
      case ARRAY -> "an array";
      case RECORD -> "a record";
      case ENUM -> String.join(" or ", type.getEnumSymbols());
      case STRING -> "text";
      case DOUBLE -> "a number";
      default ->
          type.getLogicalType() == null
              ? "of type " + type.getName()
              : "a time with a zone, such as timestamp-millis or Flink's TIMESTAMP_LTZ(3)";
    };
  }
}
