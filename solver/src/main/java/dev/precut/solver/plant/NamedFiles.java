package dev.precut.solver.plant;

import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.TextSource;
import dev.precut.solver.text.sheet.Sheet;
import dev.precut.solver.text.sheet.Spreadsheet;
import dev.precut.solver.text.yaml.Field;
import dev.precut.solver.text.yaml.YamlFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds and opens the files that a plant file names, and notes how they were read. */
final class NamedFiles {
  /** Takes a spreadsheet's sheets while it is open. */
  interface Use<T> {
    T of(Path file, List<Sheet> sheets) throws IOException;
  }

  /** A sentence for each file. */
  final List<String> readings = new ArrayList<>();

  /** Where each plant file lies; one that is only text has no entry. */
  final Map<YamlFile, Path> folders = new HashMap<>();

  static boolean isSpreadsheet(Field name) {
    return name.isText() && name.text().matches("(?i).*\\.(csv|tsv|txt|xls[xm]?)");
  }

  Path find(Field name) {
    Path folder = folders.get(name.place().file());
    if (folder == null) {
      throw name.refuse(
          ", but this plant was not read from a file, so it has no folder. Write it out.");
    }
    try {
      Path path = folder.resolve(name.text());
      if (!Files.isRegularFile(path)) {
        throw name.refuse(", and there is no such file beside the plant file.");
      }
      return path;
    } catch (InvalidPathException e) {
      throw name.refuse(", which is no file name.");
    }
  }

  /** Reads the sheet of a name, or where that is empty the visible ones. */
  <T> T read(Field name, String sheet, Use<T> use) {
    Path file = find(name);
    try (TextSource source = TextSource.of(file.toString(), InputStream.nullInputStream());
        Spreadsheet book = Spreadsheet.open(source, cells -> false, warning -> {})) {
      return use.of(
          file,
          sheet.isEmpty()
              ? book.sheets().stream().filter(any -> !any.hidden()).toList()
              : List.of(book.sheet(sheet)));
    } catch (BadInputException e) {
      throw new InvalidPlantException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw name.refuse(", which cannot be read: " + e.getMessage());
    }
  }
}
