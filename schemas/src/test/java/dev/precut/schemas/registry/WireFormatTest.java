package dev.precut.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.precut.schemas.records.BadRecordException;
import dev.precut.schemas.records.Codecs;
import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.records.Samples;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WireFormatTest {
  private static final String FIELDS =
      """
      {"name": "eventId", "type": "string"}, {"name": "plant", "type": "string"},
      {"name": "line", "type": "string"},
      {"name": "timestamp", "type": {"type": "long", "logicalType": "timestamp-millis"}},
      {"name": "elapsedHours", "type": "float"},
      {"name": "state", "type": {"type": "map", "values": "double"}},
      {"name": "inputs", "type": {"type": "map", "values": "int"}}""";
  private static final String VALUES =
      """
      "eventId": "e", "plant": "p", "line": "l", "timestamp": 1500, "elapsedHours": 2.5,
      "state": {"c": 0.2}, "inputs": {"Q": 100}""";
  private static final Disturbance MINIMAL =
      new Disturbance(
          "e",
          "p",
          "l",
          Instant.ofEpochMilli(1500),
          2.5,
          Map.of("c", 0.2),
          Map.of("Q", 100.0),
          null,
          Map.of(),
          Map.of(),
          Map.of());

  private final Registry registry = Registry.inMemory();
  private final WireFormat<Disturbance> events = new WireFormat<>(Codecs.DISTURBANCE, registry);
  private final WireFormat<Schedule> schedules = new WireFormat<>(Codecs.SCHEDULE, registry);
  private final byte[] event = events.write("in", Samples.DISTURBANCE);
  private final byte[] schedule = schedules.write("out", Samples.SCHEDULE);

  @Test
  void writesAZeroAndTheIdFirst() {
    assertThat(event).startsWith(0, 0, 0, 0, 1, 8, 'e', '-', '1', '7');
    assertThat(schedule).startsWith(0, 0, 0, 0, 2);
  }

  @Test
  void readsBackEveryFieldInItsOrder() {
    assertThat(events.read(event)).isEqualTo(Samples.DISTURBANCE);
    assertThat(events.read(event).demand().keySet()).containsExactly("P2", "P1");
    assertThat(schedules.read(schedule)).isEqualTo(Samples.SCHEDULE);
  }

  @Test
  void readsAnOlderSchemaWithDefaultsAndPromotions() throws IOException {
    assertThat(events.read(written(FIELDS, VALUES))).isEqualTo(MINIMAL);
  }

  @Test
  void readsANewerSchemaWithoutItsNewFields() throws IOException {
    String more =
        """
        {"name": "notes", "type": {"type": "array", "items": ["null", "string"]}, "default": []},""";
    assertThat(
            events.read(written(more + FIELDS, "\"notes\": [null, {\"string\": \"x\"}]," + VALUES)))
        .isEqualTo(MINIMAL);
  }

  @Test
  void convertsTimesOfAnotherUnitAndRefusesThoseWithoutAZone() throws IOException {
    assertThat(
            events.read(
                written(FIELDS.replace("millis", "micros"), VALUES.replace("1500", "1500999"))))
        .isEqualTo(MINIMAL);
    refuses(
        written(FIELDS.replace("timestamp-", "local-timestamp-"), VALUES),
        "\"timestamp\" is a local-timestamp-millis, but must be a time with a zone");
  }

  @Test
  void readsTheIdFromAHeader() {
    byte[] body = Arrays.copyOfRange(event, 5, event.length);

    assertThat(events.read("in", header(Arrays.copyOf(event, 5)), body))
        .isEqualTo(Samples.DISTURBANCE);
    assertThat(events.read("in", header(null), event)).isEqualTo(Samples.DISTURBANCE);
    assertThatThrownBy(() -> events.read("in", header(hex("0102")), body))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining("__value_schema_id holds no schema id");
  }

  @Test
  void anEventMayBeJsonEvenUnderAHeaderThatWasPassedOn() {
    EventFormat format = new EventFormat(registry);
    String json = JsonLine.of(MINIMAL).replace("01.500Z", "01.500999Z");

    assertThat(format.read("in", header(Arrays.copyOf(event, 5)), json.getBytes(UTF_8)))
        .isEqualTo(MINIMAL);
    assertThat(format.read("in", header(null), ("\uFEFF \n" + json).getBytes(UTF_8)))
        .isEqualTo(MINIMAL);
    assertThat(format.read("in", header(null), event)).isEqualTo(Samples.DISTURBANCE);
    assertThatThrownBy(() -> format.read("in", header(null), json.substring(0, 30).getBytes(UTF_8)))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining("not valid JSON");
    assertThatThrownBy(() -> format.read("in", header(null), hex("7b22ff227d")))
        .hasMessageContaining("not UTF-8");
  }

  private static Headers header(byte[] id) {
    return new RecordHeaders().add("__value_schema_id", id);
  }

  @Test
  void refusesAFieldOfAnotherType() throws IOException {
    refuses(
        written(FIELDS.replace("\"float\"", "\"string\""), VALUES.replace("2.5", "\"noon\"")),
        "field \"elapsedHours\" is the text \"noon\", but must be a number");
  }

  @Test
  void ignoresAProducersOwnFieldNamedLines() throws IOException {
    String lines = ",{\"name\": \"lines\", \"type\": {\"type\": \"array\", \"items\": \"int\"}}";
    byte[] record = written(FIELDS + lines, VALUES + ",\"lines\": [1]");
    assertThat(events.read("in", header(null), record).lines()).isEmpty();
  }

  @Test
  void refusesAModeThatItDoesNotKnow() throws IOException {
    String mode =
        """
        ,{"name": "mode", "type": {"type": "enum", "name": "Mode", "symbols": ["CLEANING"]}}""";
    refuses(
        written(FIELDS + mode, VALUES + ",\"mode\": \"CLEANING\""),
        "\"mode\" is the text \"CLEANING\", but must be PRODUCING or TRANSITION");
  }

  @Test
  void refusesAnotherKindOfRecord() {
    refuses(schedule, "\"dev.precut.Schedule\", and is no Disturbance");
  }

  static Stream<Arguments> badRecords() {
    String start = "0000000001";
    String upToState = start + "0265" + "0270" + "026c" + "00" + "0000000000000000";
    return Stream.of(
        arguments(null, "tombstone"),
        arguments(new byte[0], "the record is empty"),
        arguments("{\"eventId\": \"e\"}".getBytes(UTF_8), "is JSON"),
        arguments("\uFEFF\n [{}]".getBytes(UTF_8), "is JSON"),
        arguments(hex("4f626a0104"), "whole Avro file"),
        arguments(hex("0700000001"), "starts with byte 0x07"),
        arguments(hex("000000"), "ends after 3 bytes, in its schema id"),
        arguments(hex("000001000002"), "schema id 65536, which the registry does not know"),
        arguments(hex("00ffffffff02"), "schema id -1"),
        arguments(hex(start), "ends after 5 bytes, in field \"eventId\""),
        arguments(hex(start + "feffffff0f65"), "\"eventId\" claims 2147483647 bytes, but only 1"),
        arguments(hex(start + "feffffffffffffffff01"), "claims 9223372036854775807 bytes"),
        arguments(hex(start + "01"), "\"eventId\" has a negative length"),
        arguments(hex(start + "ff".repeat(11)), "too large"),
        arguments(hex(start + "02ff"), "not UTF-8"),
        arguments(hex(upToState + "feffffff0f"), "\"state\" claims 2147483647 entries"),
        arguments(hex(upToState + "ffffffffffffffffff0100"), "negative length"),
        arguments(hex(upToState + "000008"), "\"mode\" picks choice 4"),
        arguments(hex(upToState + "00".repeat(18) + "abcd"), "2 bytes are left over"));
  }

  @ParameterizedTest
  @MethodSource("badRecords")
  void namesTheCauseOfABadRecord(byte[] bytes, String cause) {
    refuses(bytes, cause);
  }

  @Test
  void refusesEveryTruncation() {
    for (int length = 1; length < event.length; length++) {
      refuses(Arrays.copyOf(event, length), "cut short");
    }
  }

  @Test
  void boundsTheWorkOnValuesThatTakeNoBytes() {
    String nulls = "{\"name\": \"x\", \"type\": {\"type\": \"array\", \"items\": \"null\"}},";
    // Each block claims 8,000 nulls in two bytes.
    refuses(framed(schema(nulls + FIELDS), hex("807d".repeat(100_000))), "too many values");
  }

  @Test
  void boundsTheDepthOfARecursiveSchema() {
    String chain = "{\"name\": \"next\", \"type\": [\"null\", \"Disturbance\"]},";
    refuses(framed(schema(chain + FIELDS), hex("02".repeat(100_000))), "nested too deeply");
  }

  @Property(tries = 3000, seed = "1")
  void damagedBytesGiveAValueOrABadRecord(@ForAll long seed, @ForAll boolean ofSchedule) {
    var random = new Random(seed);
    byte[] bytes = (ofSchedule ? schedule : event).clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    try {
      assertThat((Object) (ofSchedule ? schedules : events).read(bytes)).isNotNull();
    } catch (BadRecordException e) {
      assertThat(e.getMessage()).startsWith("the record").doesNotContain("Exception", "java.");
    }
  }

  private void refuses(byte[] bytes, String cause) {
    assertThatThrownBy(() -> events.read(bytes))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining(cause);
  }

  private byte[] written(String fields, String values) throws IOException {
    Schema schema = schema(fields);
    Object record =
        new GenericDatumReader<>(schema)
            .read(null, DecoderFactory.get().jsonDecoder(schema, "{" + values + "}"));
    var body = new ByteArrayOutputStream();
    new GenericDatumWriter<>(schema)
        .write(record, EncoderFactory.get().directBinaryEncoder(body, null));
    return framed(schema, body.toByteArray());
  }

  private byte[] framed(Schema schema, byte[] body) {
    int id = registry.id("in-value", schema);
    return ByteBuffer.allocate(5 + body.length).put((byte) 0).putInt(id).put(body).array();
  }

  private static Schema schema(String fields) {
    return new Schema.Parser()
        .parse(
            """
            {"type": "record", "name": "Disturbance", "namespace": "dev.precut", "fields": [%s]}"""
                .formatted(fields));
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
