package dev.precut.historian.fit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.DecodingReader;
import dev.precut.solver.text.Words;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.YamlFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** A plant file's bytes, in which parameters get other numbers while every other byte stays. */
public final class PlantText {
  private final byte[] bytes;
  private final Charset charset;

  /** The lines as the YAML reader has them, whose marks say where a number ends. */
  private final String[] read;

  private final List<Field> parameters;

  /** Reads a valid plant file. */
  public PlantText(Path file) throws IOException {
    bytes = Files.readAllBytes(file);
    Charset wide = DecodingReader.encoding(ByteBuffer.wrap(bytes));
    // Latin-1 gives back any bytes as they were, be they UTF-8 or Windows-1252.
    charset = wide.equals(UTF_8) ? ISO_8859_1 : wide;
    var text = new StringWriter();
    try (var reader = new DecodingReader(new ByteArrayInputStream(bytes))) {
      reader.transferTo(text);
    }
    read = DecodingReader.composed(text.toString()).split("\n", -1);
    parameters =
        new YamlFile(file.toString(), "plant file", BadInputException::new)
            .parse(text.toString())
            .optional("parameters")
            .map(block -> block.named("parameter").fields())
            .orElse(List.of());
  }

  /**
   * Checks that these parameters can be changed alone.
   *
   * @throws BadInputException if one's number has an anchor, and so may stand for others too
   */
  public void checkOwn(List<String> names) {
    for (Field field : parameters) {
      if (names.contains(field.key())
          && (field.value().getAnchor().isPresent() || !before(field).contains(field.text()))) {
        throw field
            .inside()
            .error(
                "its number cannot be changed alone. Write it out without an anchor or an alias, or name others with --parameters.");
      }
    }
  }

  /** Returns the file with other values for some parameters. */
  public byte[] with(Map<String, Double> values) {
    String text = new String(bytes, charset);
    String[] lines = text.split("(?<=\n)|(?<=\r)(?!\n)", -1);
    List<Field> backwards = new ArrayList<>(parameters);
    backwards.sort(
        Collections.reverseOrder((one, other) -> end(one).getIndex() - end(other).getIndex()));
    for (Field field : backwards) {
      Double value = values.get(field.key());
      if (value != null) {
        // Columns differ with the encoding, but not how often the number's text has come before.
        String old = charset.equals(ISO_8859_1) ? spelt(field.text()) : field.text();
        String line = lines[end(field).getLine()];
        int at = -1;
        for (int i = 0; i < before(field).length(); i++) {
          at = before(field).startsWith(field.text(), i) ? line.indexOf(old, at + 1) : at;
        }
        lines[end(field).getLine()] =
            line.substring(0, at) + Words.number(value) + line.substring(at + old.length());
      }
    }
    // Java's decoder for UTF-32 swallows the byte-order mark.
    String mark = text.getBytes(charset).length < bytes.length ? "\uFEFF" : "";
    return (mark + String.join("", lines)).getBytes(charset);
  }

  /** A number may begin with a typographer's minus sign. */
  private static String spelt(String number) {
    return new String(number.getBytes(UTF_8), ISO_8859_1);
  }

  private static Mark end(Field field) {
    return field.value().getEndMark().orElseThrow();
  }

  /** Returns a field's line up to the end of its value. */
  private String before(Field field) {
    String line = read[end(field).getLine()];
    return line.substring(0, line.offsetByCodePoints(0, end(field).getColumn()));
  }
}
