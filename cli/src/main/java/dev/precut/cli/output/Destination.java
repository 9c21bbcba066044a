package dev.precut.cli.output;

import dev.precut.cli.console.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Checks where a result is to go, before the minutes of work that make it. */
public final class Destination {
  private Destination() {}

  /**
   * Makes the file's folder if need be, and refuses a file that cannot or should not be written.
   */
  public static Path prepare(Path file) throws IOException {
    if (Files.isRegularFile(file) && file.toString().matches("(?is).*\\.ya?ml")) {
      throw new CommandException(file + ": this would replace a plant file. Name another file.");
    }
    return writable(file);
  }

  /** Does the same for a file that may be a plant file. */
  public static Path writable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new CommandException(file + ": this is a folder. Name a file.");
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new CommandException(file + ": permission denied.");
    }
    return file;
  }
}
