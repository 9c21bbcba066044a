package dev.precut.historian;

import static dev.precut.historian.Imports.assertRefused;
import static dev.precut.historian.Imports.states;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.precut.historian.tags.TagMapFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What OPC UA, Sparkplug and InfluxDB send besides plain values. */
class GatewayTest {
  private static final Path GATEWAYS = Imports.SAMPLES.resolveSibling("gateways");
  private static final String TAGS =
      Imports.TAGS.replace("plain", "opcua") + "  X: {deadband: 1}\n";
  private static final String BY_LABEL =
      Imports.TAGS.replace("  C:", "  line2.T:").replace("FLOW", "line2.Q");

  private static Run run(String file) {
    Path export = GATEWAYS.resolve(file);
    return Imports.run(export.resolveSibling("tags.yaml"), null, "", List.of(export.toString()));
  }

  private static List<Double> field(Run run, String pointer) {
    return Imports.events(run.out()).stream().map(e -> e.at(pointer).asDouble(-99)).toList();
  }

  /** Returns what a record on a topic says of each mapped tag. */
  private static List<Double> values(String record) {
    var line = new MappedLine(Imports.CSTR5, TagMapFile.parse("tags", TAGS, Imports.CSTR5));
    var contents = new MessageIntake(List.of(line)).read(record.replace('\'', '"').getBytes(UTF_8));
    assertThat(contents.refusal()).isNull();
    return contents.found().stream().map(MessageIntake.Found::value).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "influx3-time-zone/influx3.parquet",
        "influx-field-as-quality/q.lp",
        "influx-small/newline.lp"
      })
  void eachSampleGivesItsTwoEvents(String file) {
    Run run = run(file);

    assertThat(states(run))
        .containsExactly("2026-01-15T06:00:00Z 0.25", "2026-01-15T06:15:00Z 0.27");
    assertThat(field(run, "/inputs/Q")).containsExactly(200.0, 400.0);
  }

  @Test
  void aStatusIsNoStock() {
    Run run = run("opcua-status-as-value/v104.jsonl");

    assertThat(field(run, "/inventory/P1")).containsExactly(600.0);
    assertThat(run.err())
        .contains("TK1.AMOUNT: skipped 1 reading: the OPC UA status \"2156658688\"")
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'Body':2156658688,'Type':19} | NaN",
        "{'Type':19,'Body':0} | NaN",
        "{'Code':2156658688,'Symbol':'BadSensorFailure'} | NaN",
        "{'Code':1083310080} | NaN",
        "{'UaType':19,'Value':{'Code':2156658688}} | NaN",
        "{'Value':2156658688,'UaType':19} | NaN",
        "{'UaType':19,'Value':{}} | NaN",
        "{'Value':{'Type':19,'Body':2156658688}} | NaN",
        "{'Value':{'Code':2156658688}} | NaN",
        "{'Status':{'Code':2156658688}} | NaN",
        "{'UaType':11,'Value':5,'Status':{'Code':1083310080}} | NaN",
        "{'UaType':11,'Value':5,'Status':{}} | 5",
        "{'Type':7,'Body':2156658688} | 2156658688",
        "{'type':19,'value':5} | 5",
      })
  void pubSubsFieldsAreReadInEveryEncoding(String field, double value) {
    assertThat(values("{'Timestamp':'2026-01-15T06:00:00Z','Payload':{'X':" + field + "}}"))
        .containsExactly(value);
  }

  @Test
  void aStockOfMinusOneIsAnEmptyTank() {
    Run run = run("sparkplug-negative-int/in.jsonl");

    assertThat(field(run, "/inventory/P1")).containsExactly(0.0);
    assertThat(run.err()).contains("TK1.AMOUNT: 1 reading just outside");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'datatype':3,'intValue':4294967295 | -1",
        "'datatype':3.0,'intValue':4294967295.0 | -1",
        "'int_value':65534,'datatype':2 | -2",
        "'dataType':'Int16','value':4294967294 | -2",
        "'datatype':1,'intValue':128 | -128",
        "'datatype':4,'longValue':'18446744073709551613' | -3",
        "'type':'Int32','value':-4 | -4",
        "'datatype':7,'intValue':4294967295 | 4294967295",
        "'intValue':4294967295 | NaN",
        "'intValue':200 | 200",
      })
  void sparkplugsIntegersHaveTheSignOfTheirType(String metric, double value) {
    assertThat(values("{'timestamp':1768456800000,'metrics':[{'name':'X'," + metric + "}]}"))
        .containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m,line=line2 T=0.25,Q=200 1768456800",
        "line2 T=0.25,Q=200,note='a\n\n# b',more='c\nd' 1768456800",
        "{'name':'m','tags':{'line':'line2'},'fields':{'T':0.25,'Q':200},'timestamp':1768456800}",
        ",_time,_value,_field,line\n,1768456800,0.25,T,line2\n,1768456800,200,Q,line2"
      })
  void aMappedFieldIsAValueWhateverItIsCalled(String export) {
    Run run = Imports.text(BY_LABEL, export.replace('\'', '"'));

    assertThat(states(run)).containsExactly("2026-01-15T06:00:00Z 0.25");
    assertThat(field(run, "/inputs/Q")).containsExactly(200.0);
  }

  @Test
  void aRecordsStringMayHoldALineBreak() {
    assertThat(values("m note='a\nb',X=1 1768456800\nm X=2 1768456801")).containsExactly(1.0, 2.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",note=\"x\"", ",note=\" x\""})
  void aQuoteLeftOpenCostsOnlyItsLine(String note) {
    Run run =
        Imports.text(
            "m C=0.2,FLOW=1 1768456800\nm note=\"cut\nm C=0.3 1768456801\nm C=0.4%s 1768456802"
                .formatted(note));

    assertThat(field(run, "/state/c")).containsExactly(0.2, 0.3, 0.4);
    assertThat(run.err()).contains("<stdin>:2:", "Refused 1 record");
  }

  @Test
  void theErrorThatCutAnExportShortIsQuoted() {
    Run run = run("influx-small/error.csv");

    assertThat(run.exit()).isOne();
    assertThat(field(run, "/state/c")).containsExactly(0.25, 0.27);
    assertThat(run.err())
        .contains("cut short", "\"query terminated: reached maximum allowed memory limits\"")
        .doesNotContain("does not fit");
    assertRefused(Imports.text(",error,reference\n,no such bucket,\n"), "\"no such bucket\"");
  }

  @Test
  void gzipIsReadAndTimesWithoutAZoneAreOtherwiseLocal() {
    assertThat(states(run("parquet-gzip-lz4/gzip.parquet")))
        .containsExactly("2026-01-15T05:00:00Z 0.25", "2026-01-15T05:15:00.123456Z 0.27");
  }

  @Test
  void aRareCodecIsNamed() {
    Run run = run("parquet-gzip-lz4/brotli.parquet");

    assertRefused(run, "BROTLI");
    assertThat(run.err()).hasLineCount(1);
  }

  @Test
  void stockThatCannotBeIsCountedAndNamed() throws IOException {
    Run run =
        Imports.text(
            Files.readString(GATEWAYS.resolve("opcua-status-as-value/tags.yaml")),
            """
            time,R1.CONC.PV,R1.FLOW.PV,TK1.AMOUNT
            2026-01-15 06:00,0.2,200,600
            2026-01-15 06:15,0.2,200,2156658688
            2026-01-15 06:30,0.2,200,60000
            2026-01-15 06:45,0.2,200,700
            """);

    assertThat(field(run, "/inventory/P1")).containsExactly(600.0, 700.0);
    assertThat(run.err())
        .contains(
            "TK1.AMOUNT: skipped 1 reading: far outside what the tank can hold",
            "TK1.AMOUNT: skipped 1 reading: more than the tank holds or the line could have made",
            "of which 2 skipped");
  }
}
