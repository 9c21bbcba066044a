package dev.precut.schemas.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.schemas.events.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds today's schemas to every released one, in both directions. A release adds a folder under
 * {@code released/}; nothing there is ever edited.
 */
class ReleasedSchemasTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Map<Codec<?>, Object> SAMPLES =
      Map.of(
          Codecs.DISTURBANCE,
          Samples.DISTURBANCE,
          Codecs.SCHEDULE,
          Samples.SCHEDULE,
          Codecs.LABEL,
          Samples.LABEL,
          Codecs.MODEL,
          Samples.MODEL,
          Codecs.READING,
          Samples.READING,
          Codecs.LINE_READINGS,
          Samples.LINE_READINGS);

  static Stream<Arguments> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASED)) {
      return folders.toList().stream()
          .flatMap(
              folder ->
                  SAMPLES.keySet().stream()
                      .filter(
                          codec -> Files.exists(folder.resolve(codec.schema().getName() + ".avsc")))
                      .map(codec -> Arguments.of(folder, codec)));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void staysCompatibleWith(Path release, Codec<?> codec) throws IOException {
    String name = codec.schema().getName();
    Schema released = new Schema.Parser().parse(release.resolve(name + ".avsc").toFile());
    byte[] record = Files.readAllBytes(release.resolve(name + ".bin"));

    assertThat(breaches(released, codec.schema())).as(name).isEmpty();
    assertThat(codec.decode(released, record, 0)).isEqualTo(SAMPLES.get(codec));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "name":"line"    | "name":"unit"
          "PRODUCING",     | "PRODUCING","CLEANING",
          "PRODUCING",     | ''
          "type":"double"  | "type":"float"
          timestamp-millis | timestamp-micros
          dev.precut       | dev.other
          "name":"demand"  | "name":"wanted"
          """)
  void theCheckCatches(String from, String to) {
    Schema schema = Codecs.DISTURBANCE.schema();
    assertThat(breaches(schema, new Schema.Parser().parse(schema.toString().replace(from, to))))
        .isNotEmpty();
  }

  @Test
  void anOrderBookAndItsPlanStillOpen() throws IOException {
    Path release = RELEASED.resolve("0.2.0");

    assertThat(read(release, Codecs.DISTURBANCE, "book.bin")).isEqualTo(Samples.BOOK);
    assertThat(read(release, Codecs.SCHEDULE, "plan.bin")).isEqualTo(Samples.PLAN);
  }

  @Test
  void aSitesEventPlanAndLabelStillOpen() throws IOException {
    Path release = RELEASED.resolve("0.3.0");
    assertThat(read(release, Codecs.DISTURBANCE, "site.bin")).isEqualTo(Samples.SITE);
    assertThat(read(release, Codecs.SCHEDULE, "site-plan.bin")).isEqualTo(Samples.SITE_PLAN);
    assertThat(read(release, Codecs.LABEL, "site-label.bin")).isEqualTo(Samples.SITE_LABEL);
    assertThat(EventJson.parse(JsonLine.of(Samples.SITE))).isEqualTo(Samples.SITE);
    assertThat(JsonLine.of(Samples.SITE_LABEL)).contains(JsonLine.of(Samples.SITE).strip());
    assertThat(JsonLine.of(Samples.SITE_PLAN))
        .contains("\"line\":\"L1\"", "\"lines\":{\"L1\":{\"downtime\"", "\"noTrucks\":[\"2026");
  }

  @Test
  void offsetsAndEarlierInputsPassThroughAvroAndJson() {
    byte[] record = Codecs.DISTURBANCE.encode(Samples.CORRECTED);
    String json = JsonLine.of(Samples.CORRECTED);

    assertThat(Codecs.DISTURBANCE.decode(Codecs.DISTURBANCE.schema(), record, 0))
        .isEqualTo(Samples.CORRECTED);
    assertThat(EventJson.parse(json)).isEqualTo(Samples.CORRECTED);
    assertThatThrownBy(() -> EventJson.parse(json.replace("hoursAgo", "ago")))
        .hasMessageContaining("earlierInputs entry 1: hoursAgo is missing");
  }

  private static <T> T read(Path release, Codec<T> codec, String file) throws IOException {
    Schema released =
        new Schema.Parser().parse(release.resolve(codec.schema().getName() + ".avsc").toFile());
    return codec.decode(released, Files.readAllBytes(release.resolve(file)), 0);
  }

  /** A producer may take the subject's latest schema, and leave null what it does not know of. */
  @Test
  void anEventOfTheFirstReleasesFieldsFitsTodaysSchema() throws IOException {
    Schema today = Codecs.DISTURBANCE.schema();
    Path first = RELEASED.resolve("0.1.0");
    Schema released = new Schema.Parser().parse(first.resolve("Disturbance.avsc").toFile());
    byte[] record = Files.readAllBytes(first.resolve("Disturbance.bin"));
    int added = today.getFields().size() - released.getFields().size();

    // The first branch of a union, which is null, is one zero byte.
    assertThat(today.getFields().subList(released.getFields().size(), today.getFields().size()))
        .allMatch(field -> field.schema().isNullable());
    assertThat(Codecs.DISTURBANCE.decode(today, Arrays.copyOf(record, record.length + added), 0))
        .isEqualTo(Samples.DISTURBANCE);
  }

  /** With registration off, a registry finds a schema only by its exact text, docs included. */
  @Test
  void todaysSchemasAreAmongTheReleasedOnes() throws IOException {
    Path today = Files.createDirectories(Path.of("target", "released"));
    write(today, Codecs.DISTURBANCE, Samples.DISTURBANCE);
    write(today, Codecs.SCHEDULE, Samples.SCHEDULE);
    write(today, Codecs.LABEL, Samples.LABEL);
    write(today, Codecs.MODEL, Samples.MODEL);
    write(today, Codecs.READING, Samples.READING);
    write(today, Codecs.LINE_READINGS, Samples.LINE_READINGS);
    Files.write(today.resolve("book.bin"), Codecs.DISTURBANCE.encode(Samples.BOOK));
    Files.write(today.resolve("plan.bin"), Codecs.SCHEDULE.encode(Samples.PLAN));
    Files.write(today.resolve("site.bin"), Codecs.DISTURBANCE.encode(Samples.SITE));
    Files.write(today.resolve("site-plan.bin"), Codecs.SCHEDULE.encode(Samples.SITE_PLAN));
    Files.write(today.resolve("site-label.bin"), Codecs.LABEL.encode(Samples.SITE_LABEL));
    for (Codec<?> codec : SAMPLES.keySet()) {
      String file = codec.schema().getName() + ".avsc";
      assertThat(RELEASED.toFile().listFiles())
          .as("%s has changed: copy %s to %s/VERSION", file, today, RELEASED)
          .anySatisfy(
              release ->
                  assertThat(release.toPath().resolve(file))
                      .hasSameTextualContentAs(today.resolve(file)));
    }
  }

  private static <T> void write(Path folder, Codec<T> codec, T sample) throws IOException {
    String name = codec.schema().getName();
    String text = SchemaFormatter.format("json/pretty", codec.schema());
    Files.writeString(folder.resolve(name + ".avsc"), text + "\n");
    Files.write(folder.resolve(name + ".bin"), codec.encode(sample));
  }

  @Test
  void everyCodecHasASampleAndEveryFieldADoc() {
    assertThat(SAMPLES).hasSameSizeAs(Codecs.class.getFields());
    for (Codec<?> codec : SAMPLES.keySet()) {
      assertThat(fields(codec.schema()))
          .allSatisfy((name, field) -> assertThat(field.doc()).as(name).isNotBlank());
    }
  }

  /** Avro's own rules, and what they let pass: a lost field, a new namespace or a new unit. */
  private static List<Object> breaches(Schema released, Schema today) {
    var breaches = new ArrayList<Object>(unreadable(today, released));
    breaches.addAll(unreadable(released, today));
    Map<String, Schema.Field> now = fields(today);
    fields(released)
        .forEach(
            (name, field) -> {
              if (!now.containsKey(name) || !units(now.get(name)).equals(units(field))) {
                breaches.add(name + " is gone, or has another unit");
              }
            });
    return breaches;
  }

  private static List<?> unreadable(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities();
  }

  private static List<String> units(Schema.Field field) {
    return types(field.schema()).map(type -> "" + type.getProp("logicalType")).toList();
  }

  private static Map<String, Schema.Field> fields(Schema record) {
    var fields = new TreeMap<String, Schema.Field>();
    for (Schema.Field field : record.getFields()) {
      fields.put(record.getFullName() + "." + field.name(), field);
      types(field.schema())
          .filter(type -> type.getType() == Schema.Type.RECORD)
          .forEach(nested -> fields.putAll(fields(nested)));
    }
    return fields;
  }

  private static Stream<Schema> types(Schema type) {
    return switch (type.getType()) {
      case UNION -> type.getTypes().stream().flatMap(ReleasedSchemasTest::types);
      case ARRAY -> types(type.getElementType());
      case MAP -> types(type.getValueType());
      default -> Stream.of(type);
    };
  }
}
