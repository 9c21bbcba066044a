package dev.precut.schemas.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precut.schemas.records.JsonLine;
import dev.precut.schemas.records.Samples;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Mode;
import dev.precut.solver.text.TextSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventFileTest {
  private static final Disturbance EVENT =
      new Disturbance(
          "e-17",
          "cstr5",
          "line-1",
          Instant.parse("2026-01-05T06:00:00Z"),
          12.283,
          Map.of("c", 0.2016),
          Map.of("Q", 1000.0),
          Mode.PRODUCING,
          Map.of("P1", 528.83),
          Map.of(),
          Map.of("c0", 0.9));
  private static final String JSON = JsonLine.of(EVENT);
  private static final String HEADER =
      "eventId,plant,line,timestamp,elapsedHours,state.c,inputs.Q,mode,demand.P1,inventory.P1,parameters.c0";
  private static final String ROW =
      "e-17,cstr5,line-1,2026-01-05T06:00:00Z,12.283,0.2016,1000,PRODUCING,528.83,,0.9";
  private static final List<String> DEBRIS =
      List.of(
          "", "", "{", "}", "[", "]", "\"", "\\", ",", ";", ":", "x", "-", "1e999", "NaN", "null",
          "\0", "é", "\t");

  private final StringBuilder err = new StringBuilder();

  @Test
  void anOrderBookIsReadAsItIsWritten() {
    Disturbance cleared = Samples.BOOK.toBuilder().downtime(List.of()).pinned(null).build();

    assertThat(EventJson.parse(JsonLine.of(Samples.BOOK))).isEqualTo(Samples.BOOK);
    assertThat(EventJson.parse(JsonLine.of(cleared))).isEqualTo(cleared);
    assertThat(JsonLine.of(cleared)).doesNotContain("elapsedHours", "state", "pinned");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "orders": {}                                           | orders is an object
      "orders": [3]                                          | orders entry 1 is 3
      "orders": [{"amount": 1}]                              | orders entry 1: id is missing
      "orders": [{"id": "a", "product": "P", "amount": 1}]   | order "a": due is missing
      "orders": [{"id": "a", "amount": "lots"}]              | amount is "lots", which is not a number
      "downtime": [{"from": "2026-01-05T06:00", "to": "x"}]  | downtime entry 1: from is "2026-01-05T06:00". It has no time zone
      "pinned": [[]]                                         | pinned entry 1 is a list
      "oders": []                                            | Did you mean "orders"?
      """)
  void aMistakeInAnOrderBookIsNamed(String field, String cause) {
    String start =
        "{\"eventId\": \"e\", \"plant\": \"p\", \"line\": \"l\", \"timestamp\": \"2026-01-05T06:00:00Z\", ";

    assertThatThrownBy(() -> EventJson.parse(start + field + "}")).hasMessageContaining(cause);
  }

  private List<EventRecord> read(String text) throws IOException {
    TextSource source = TextSource.of("-", new ByteArrayInputStream(text.getBytes(UTF_8)));
    List<EventRecord> records = new ArrayList<>();
    try (EventFile file = EventFile.open(source, err::append)) {
      for (EventRecord record = file.next(); record != null; record = file.next()) {
        records.add(record);
      }
    }
    return records;
  }

  private static EventRecord good(int line) {
    return new EventRecord.Read("<stdin>:" + line, EVENT);
  }

  static Stream<String> twoEvents() {
    String pretty = JSON.replace(",", ",\n    ").replace("{", "\n  {\n    ");
    String german = ROW.replace(',', ';').replace('.', ',').replace("1000", "1.000");
    String quoted = '"' + ROW.replace(",", "\", \"").replace("1000", "1,000.0") + '"';
    return Stream.of(
        JSON + "\n" + JSON,
        "\uFEFF\r\n# two events\r\n" + JSON + "\r\n\r\n" + JSON + "\r\n",
        "[" + JSON + "," + JSON + "]",
        "[\n" + pretty.strip() + ",\n" + pretty.strip() + "\n]\n",
        (JSON.replace("{\"c\"", "\n{\"c\"") + "\n").repeat(2),
        JSON.replace("eventId", "event_id").replace("0.2016", "\"0.2016\"").repeat(2),
        JSON.replace("\"demand\":{", "\"inventory\":null,\"demand\":{\"P2\":null,").repeat(2),
        JSON.replace("T06:00:00Z", " 07:00:00 +0100")
            + JSON.replace("\"2026-01-05T06:00:00Z\"", "1767592800000"),
        HEADER + "\n" + ROW + "\n" + ROW,
        "Events of January,,\n\n" + HEADER + ",\n" + ROW + ",\n,,,\n" + HEADER + ",\n" + quoted,
        "sep=;\n"
            + HEADER.replace(',', ';').replace("elapsedHours", "Elapsed Hours")
            + "\n"
            + german
            + "\n"
            + german,
        (HEADER.replace('.', '_') + "\n" + ROW + "\n" + ROW.replace("PRODUCING", "producing"))
            .replace(',', '\t'));
  }

  @ParameterizedTest
  @MethodSource("twoEvents")
  void everyFormGivesTheSameEvents(String text) throws IOException {
    assertThat(read(text))
        .map(record -> record instanceof EventRecord.Read read ? (Object) read.event() : record)
        .containsExactly(EVENT, EVENT);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void anArrayOnOneLongLineStreams() throws IOException {
    assertThat(read("[" + (JSON + ",").repeat(9_999) + JSON + "]"))
        .hasSize(10_000)
        .containsOnly(good(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.9}}          | 0.9}          | not valid JSON: the record ends early.
          {"c0":0.9}}    | ''            | not valid JSON: the record ends early.
          "e-17"         | "e-17         | not valid JSON at character
          "line":"line-1", | ''          | line is missing.
          "demand"       | "demands"     | unknown field "demands". Did you mean "demand"?
          "mode"         | "line"        | line is given twice.
          528.83         | 1,"P1":2      | demand has "P1" twice.
          528.83         | "much"        | demand "P1" is "much", which is not a number.
          {"c":0.2016}   | [0.2016]      | state is a list. Write it as {"name": number, ...}.
          PRODUCING      | IDLE          | mode is "IDLE". Use PRODUCING or TRANSITION
          00Z            | 00            | timestamp is "2026-01-05T06:00:00". It has no time zone
          2026-01-05     | 01/05/2026    | timestamp is "01/05/2026T06:00:00Z". Write it like
          {"eventId"     | oops          | "oops
          """)
  void aBadJsonLineIsReportedAndCostsOnlyItself(String right, String wrong, String cause)
      throws IOException {
    String bad = JSON.replace(right, wrong);

    List<EventRecord> records = read(String.join("\n", bad, JSON, bad, JSON));

    assertThat(records).hasSize(4).contains(good(2), good(4));
    assertThat(((EventRecord.Refused) records.get(2)).message()).startsWith("<stdin>:3: " + cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          528.83   | 528,83  | the row has 12 cells and the header has 11.
          ,,0.9    | ''      | the row has 9 cells and the header has 11.
          1000     | 1000 L  | inputs.Q is "1000 L", which is not a number.
          cstr5    | "cstr5  | the row cannot be read: its quotes do not pair up.
          12.283   | ''      | elapsedHours is missing.
          """)
  void aBadRowIsReportedAndCostsOnlyItself(String right, String wrong, String cause)
      throws IOException {
    List<EventRecord> records = read(String.join("\n", HEADER, ROW.replace(right, wrong), ROW));

    assertThat(records).hasSize(2).endsWith(good(3));
    assertThat(((EventRecord.Refused) records.get(0)).message()).startsWith("<stdin>:2: " + cause);
  }

  @Test
  void aNumberThatCouldBeReadTwoWaysIsRefused() throws IOException {
    String row = "e;cstr5;l;2026-01-05T06:00:00Z;1;1;1.000;;;;";

    assertThat(read(HEADER.replace(',', ';') + "\n" + row).toString())
        .contains("inputs.Q is \"1.000\", and the file does not show");
  }

  @Test
  void anArrayThatWasCutShortIsNoticed() throws IOException {
    assertThat(read("[\n" + JSON + ",\n"))
        .hasSize(2)
        .startsWith(good(2))
        .last()
        .asString()
        .contains("never closed");
  }

  @Test
  void aForeignFieldIsMentionedOnce() throws IOException {
    String annotated = JSON.replace("\"mode\"", "\"status\":{\"by\":[1]},\"mode\"") + "\n";

    assertThat(read(annotated + annotated)).containsExactly(good(1), good(2));
    assertThat(err.toString()).containsOnlyOnce("the field \"status\"");
  }

  @ParameterizedTest
  @CsvSource({
    "state.c, c, <stdin>:1: the header has no column state.NAME.",
    "demand.P1, demnad.P1, <stdin>:1: unknown field \"demnad\". Did you mean \"demand\"?",
    "demand.P1, demand, <stdin>:1: the column \"demand\" does not say which entry",
    "inventory.P1, demand.P1, <stdin>:1: there are two columns for demand.P1.",
    "',', ' ', <stdin>:1: no events were found."
  })
  void aHeaderThatWouldMisreadEveryRowStopsTheFile(String right, String wrong, String message) {
    assertThatThrownBy(() -> read(HEADER.replace(right, wrong) + "\n" + ROW))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith(message);
  }

  @Property(seed = "1", tries = 1500)
  void aBrokenRecordGivesClearLinesAndLeavesItsNeighboursWhole(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    boolean csv = random.nextBoolean();
    String whole = csv ? ROW : JSON;
    StringBuilder broken = new StringBuilder(whole);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(broken.length() + 1);
      broken.replace(
          at,
          at + (random.nextInt(9) == 0 ? 200 : random.nextInt(3)),
          DEBRIS.get(random.nextInt(DEBRIS.size())));
    }

    List<EventRecord> records = read(String.join("\n", csv ? HEADER : "", whole, broken, whole));

    assertThat(records).as(broken.toString()).contains(good(2), good(4));
    for (EventRecord record : records) {
      if (record instanceof EventRecord.Refused refused) {
        assertThat(refused.message())
            .matches("<stdin>:[34]: .{10,500}")
            .doesNotContain("Exception", "Feature", "REDACTED");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"orders\": 12",
        "\"orders\": [\"SO-1\", {\"a\": [1]}]",
        "\"orders\": [{\"no\": 4711}]",
        "\"downtime\": 0.5",
        "\"downtime\": {\"hours\": [2]}",
        "\"product\": {\"name\": \"P1\"}",
        "\"sold\": 100",
        "\"sold\": {\"P1\": 3, \"to\": {\"name\": \"x\"}}",
        "\"uncertainty\": \"low\"",
        "\"offsets\": [4, 5]",
        "\"earlierInputs\": 3",
        "\"previous\": \"e-16\"",
        "\"pinned\": true",
        "\"unchanged\": \"no\"",
        "\"run_hours\": \"n/a\""
      })
  void aFieldOfTheProducersOwnIsStillIgnoredWhereItsNameWasTakenLater(String field)
      throws IOException {
    assertThat(read("{" + field + ", " + JSON.substring(1) + "\n" + JSON))
        .containsExactly(good(1), good(2));
    assertThat(err.toString())
        .contains("does not have the form that Precut reads, and is ignored.");
  }

  @Test
  void soIsSuchAColumn() throws IOException {
    assertThat(read(HEADER + ",sold to,run hours\n" + ROW + ",Acme,n/a")).containsExactly(good(2));
    assertThat(err.toString()).contains("\"sold\" does not have the form");
  }

  @Test
  void aFlawedOrderIsRefusedEvenBesideElapsedHours() {
    assertThatThrownBy(
            () -> EventJson.parse("{\"orders\": [{\"id\": \"a\"}], " + JSON.substring(1)))
        .hasMessageContaining("amount is missing");
  }
}
