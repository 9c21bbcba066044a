package dev.precut.historian;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.precut.historian.tags.Source;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.schemas.records.JsonLine;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Imports, for cstr5, the sample recording or on a few typed lines. */
final class Imports {
  static final Path SAMPLES =
      Path.of(System.getProperty("precut.root"), "historian/src/test/resources/historian");

  /** Every change of C is an event. */
  static final String TAGS =
      """
      line: line-1
      source: plain
      zone: Europe/Amsterdam
      horizonStart: 2026-01-15T06:00:00
      tags:
        C: {state: c, deadband: 0}
        FLOW: {input: Q}
      """;

  private static final ObjectMapper JSON = new ObjectMapper();

  static final Plant CSTR5 =
      PlantFile.read(Path.of(System.getProperty("precut.root"), "plants", "cstr5.yaml"));

  private Imports() {}

  /** Imports files with the sample's tag map. */
  static Run files(String source, Path... exports) {
    return run(
        SAMPLES.resolve("tags.yaml"), source, "", Stream.of(exports).map(Path::toString).toList());
  }

  static Run text(String export) {
    return text(TAGS, export);
  }

  static Run text(String tags, String export) {
    return text(tags, export, null);
  }

  static Run text(String tags, String export, String source) {
    try {
      Path file = Files.createTempFile("tags", ".yaml");
      try {
        return run(Files.writeString(file, tags), source, export, List.of("-"));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String sample(String name) {
    try {
      return new String(Files.readAllBytes(SAMPLES.resolve(name)), UTF_8).replace("\uFEFF", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String sourceOf(String name) {
    return name.split("[-.]", 2)[0];
  }

  static List<JsonNode> events(String lines) {
    try {
      return JSON.readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns each event as its instant and its state, once the run has succeeded. */
  static List<String> states(Run run) {
    assertThat(run.exit()).as(run.err()).isZero();
    return events(run.out()).stream()
        .map(event -> event.get("timestamp").asText() + " " + event.at("/state/c").asDouble())
        .toList();
  }

  static void assertGivesTheRecording(Run run) {
    assertThat(run.exit()).as(run.err()).isZero();
    List<JsonNode> events = events(run.out());
    events.forEach(event -> ((ObjectNode) event).remove(List.of("eventId", "plant", "line")));
    assertThat(events).isEqualTo(events(sample("expected.jsonl")));
  }

  static void assertRefused(Run run, String... words) {
    assertThat(run.err()).contains(words);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  /** Imports as the command does, with its exit codes. */
  static Run run(Path tags, String source, String input, List<String> exports) {
    var out = new StringBuilder();
    var err = new StringBuilder();
    try {
      TagMap map =
          TagMapFile.read(
              tags, CSTR5, source == null ? null : Source.valueOf(source.toUpperCase(Locale.ROOT)));
      long refused =
          new Import(
                  CSTR5,
                  map,
                  line -> err.append(Words.printable(line)).append('\n'),
                  (task, done, total) -> {})
              .run(
                  exports,
                  new ByteArrayInputStream(input.getBytes(UTF_8)),
                  event -> out.append(JsonLine.of(event)).append('\n'));
      return new Run(refused > 0 ? 1 : 0, out.toString(), err.toString());
    } catch (BadInputException | IOException e) {
      return new Run(2, out.toString(), err + "precut: " + Words.printable(e.getMessage()) + "\n");
    }
  }
}
