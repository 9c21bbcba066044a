package dev.precut.historian;

import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A production line: its plant or site, and the tag map that turns its readings into events. */
public record MappedLine(Plant plant, TagMap map) {
  /**
   * Reads a tag map, or those in a folder. There they are the files named NAME.tags.yaml, or where
   * it has none, all its YAML files.
   *
   * @throws BadInputException if one does not fit its plant, or two are for one line
   */
  public static List<MappedLine> read(Path fileOrFolder, List<Plant> plants) throws IOException {
    Map<String, Path> files = new HashMap<>();
    List<MappedLine> lines = new ArrayList<>();
    for (Path file : Files.isDirectory(fileOrFolder) ? maps(fileOrFolder) : List.of(fileOrFolder)) {
      Plant plant = TagMapFile.plantOf(file, plants);
      var line = new MappedLine(plant, TagMapFile.read(file, plant, null));
      Path twin = files.put(line.key(), file);
      if (twin != null) {
        throw new BadInputException(
            "%s and %s are both for the line %s. Keep one."
                .formatted(twin, file, Words.quote(line.key())));
      }
      lines.add(line);
    }
    return lines;
  }

  private static List<Path> maps(Path folder) throws IOException {
    try (Stream<Path> listed = Files.list(folder)) {
      List<Path> all = listed.filter(file -> isNamed(file, "[^.].*\\.ya?ml")).sorted().toList();
      if (all.isEmpty()) {
        throw new BadInputException(folder + ": there is no tag map in this folder.");
      }
      List<Path> marked = all.stream().filter(file -> isNamed(file, ".*\\.tags\\.ya?ml")).toList();
      return marked.isEmpty() ? all : marked;
    }
  }

  private static boolean isNamed(Path file, String pattern) {
    return String.valueOf(file.getFileName()).matches("(?i)" + pattern);
  }

  /** Returns the key of the line's records. */
  public String key() {
    return plant.name() + "/" + map.line();
  }
}
