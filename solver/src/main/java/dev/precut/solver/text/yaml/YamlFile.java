package dev.precut.solver.text.yaml;

import dev.precut.solver.log.LazyLogger;
import dev.precut.solver.text.DecodingReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A small file of settings.
 *
 * @param name what messages call it
 * @param kind what it should be, such as {@code plant file}
 * @param errors makes the exception for a message
 */
public record YamlFile(String name, String kind, Function<String, RuntimeException> errors) {
  private static final int MAX_BYTES = 4 << 20;

  /** Reads the top-level keys from a file in any usual encoding. */
  public Block read(Path file) {
    if (Files.isDirectory(file)) {
      throw error("this is a folder. Name a " + kind + " in it.");
    }
    StringWriter text = new StringWriter();
    AtomicBoolean guessed = new AtomicBoolean();
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      checkSize(bytes.length);
      try (Reader reader =
          new DecodingReader(new ByteArrayInputStream(bytes), () -> guessed.set(true))) {
        reader.transferTo(text);
      }
    } catch (NoSuchFileException e) {
      throw error("no such file.");
    } catch (AccessDeniedException e) {
      throw error("permission denied.");
    } catch (IOException e) {
      throw error("cannot be read: " + e.getMessage());
    }
    Block keys = parse(text.toString());
    if (guessed.get()) {
      new LazyLogger(YamlFile.class)
          .log(System.Logger.Level.WARNING, name + ": " + DecodingReader.GUESS);
    }
    return keys;
  }

  /** Reads the top-level keys from text. */
  public Block parse(String text) {
    checkSize(text.length());
    // Text that was pasted from a web page is indented with no-break spaces.
    Node root = new Yaml(DecodingReader.composed(text).replace('\u00A0', ' '), this).compose();
    Place start = new Place(this, Yaml.line(root.getStartMark()), "");
    if (!(root instanceof MappingNode mapping)) {
      throw start.error(
          "this is not a " + kind + ", which has lines of \"key: value\". Is it the right file?");
    }
    return new Block(start, "key", mapping.getValue());
  }

  private void checkSize(int size) {
    if (size > MAX_BYTES) {
      throw error("larger than 4 MiB, the limit for a " + kind + ". Is it the right file?");
    }
  }

  private RuntimeException error(String message) {
    return errors.apply(name + ": " + message);
  }
}
