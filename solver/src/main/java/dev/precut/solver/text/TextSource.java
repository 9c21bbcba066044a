package dev.precut.solver.text;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file named on the command line, or standard input for {@code -}. */
public final class TextSource implements Closeable {
  private final String name;
  private final InputStream standardInput;
  private @Nullable Path file;
  private @Nullable Path spool;

  private TextSource(String name, @Nullable Path file, InputStream standardInput) {
    this.name = name;
    this.file = file;
    this.standardInput = standardInput;
  }

  /** Returns the source that an argument names. Nothing is opened yet. */
  public static TextSource of(String argument, InputStream standardInput) {
    return argument.equals("-")
        ? new TextSource("<stdin>", null, standardInput)
        : new TextSource(argument, Path.of(argument), standardInput);
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  /**
   * Copies a pipe to a temporary file, which {@link #close} deletes, so that it can be reopened.
   */
  public TextSource rereadable() throws IOException {
    if (file == null || !Files.isRegularFile(file)) {
      try (InputStream pipe = bytes()) {
        Path copy = Files.createTempFile("precut-", ".input");
        copy.toFile().deleteOnExit();
        spool = copy;
        try (OutputStream out = Files.newOutputStream(copy)) {
          pipe.transferTo(out);
        }
        file = copy;
      }
    }
    return this;
  }

  /** Returns the file, or a copy where it is a pipe. */
  public Path path() throws IOException {
    return Objects.requireNonNull(rereadable().file);
  }

  /** Opens the bytes. Closing them leaves standard input open. */
  public InputStream bytes() throws IOException {
    if (file == null) {
      return new FilterInputStream(standardInput) {
        @Override
        public void close() {}
      };
    }
    if (Files.isDirectory(file)) {
      throw new IOException(name + ": this is a folder. Name a file in it.");
    }
    return Files.newInputStream(file);
  }

  /** Opens the text, in whichever usual encoding it was saved. */
  public TextLines lines() throws IOException {
    return lines(warning -> {});
  }

  /** Opens the text, and gives the same warning each time that its encoding has to be guessed. */
  public TextLines lines(Consumer<String> warnings) throws IOException {

    return new TextLines(new DecodingReader(bytes(), () -> warnings.accept(DecodingReader.GUESS)));
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      Files.deleteIfExists(spool);
    }
  }
}
