package dev.precut.cli.historian;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.precut.historian.tags.Source;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.InvalidPlantException;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a fitted plant file so that neither it nor the one in its place is ever lost. */
record FittedFile(Path out, Consumer<String> messages) {
  /** Returns whether the plant is valid. One that is not replaces no file. */
  boolean write(byte[] bytes, Path tags, @Nullable Source source) throws IOException {
    boolean exists = Files.exists(out);
    Path target = exists ? out.toRealPath() : out;
    Path draft = beside(target, ".new");
    if (exists) {
      Files.copy(target, draft, REPLACE_EXISTING, COPY_ATTRIBUTES);
    }
    Files.write(draft, bytes);
    Plant plant;
    try {
      plant = PlantFile.read(draft);
    } catch (InvalidPlantException e) {
      Path kept = exists ? draft : Files.move(draft, out);
      messages.accept(
          "warning: wrote %s%s, but it does not pass \"precut check\". Correct what the fit has put out of reach: %s"
              .formatted(
                  kept,
                  exists ? " and left " + out + " as it is" : "",
                  String.valueOf(e.getMessage()).replace(draft.toString(), kept.toString())));
      return false;
    }
    String backup = "";
    if (exists && !Arrays.equals(Files.readAllBytes(target), bytes)) {
      Path copy = Files.copy(target, beside(target, ".bak"), REPLACE_EXISTING, COPY_ATTRIBUTES);
      backup = ", and kept the earlier one as " + copy;
    }
    Files.move(draft, target, ATOMIC_MOVE);
    messages.accept("Wrote %s%s.".formatted(out, backup));
    try {
      TagMapFile.read(tags, plant, source);
    } catch (BadInputException e) {
      messages.accept("warning: to run a line with it, change the tag map: " + e.getMessage());
    }
    return true;
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}
