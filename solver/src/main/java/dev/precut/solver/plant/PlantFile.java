package dev.precut.solver.plant;

import dev.precut.solver.text.yaml.YamlFile;
import java.nio.file.Path;

/** Reads plants from YAML. Each mistake is reported with its file, line, cause and likely fix. */
public final class PlantFile {
  private PlantFile() {}

  /**
   * Reads a file in UTF-8, UTF-16, UTF-32 or Windows-1252.
   *
   * @throws InvalidPlantException if it cannot be read, or describes no valid plant
   */
  public static Plant read(Path file) {
    return new Plant(
        DescriptionReader.read(named(file.toString()).read(file), file.resolveSibling("")));
  }

  /**
   * Reads the text of a plant file.
   *
   * @param sourceName what messages call the text
   * @throws InvalidPlantException if it describes no valid plant
   */
  public static Plant parse(String text, String sourceName) {
    return new Plant(DescriptionReader.read(named(sourceName).parse(text), null));
  }

  static YamlFile named(String name) {
    return new YamlFile(name, "plant file", InvalidPlantException::new);
  }
}
