package dev.precut.historian.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.historian.ExportFiles;
import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.tags.Outline;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.Progress;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Fits to exports that a test has made, and the parts to make them from. Times are minutes. */
final class Fits {
  static final Instant START = Instant.parse("2026-01-15T06:00:00Z");

  final List<String> messages = new ArrayList<>();
  private final Path folder;

  Fits(Path folder) {
    this.folder = folder;
  }

  /** Returns a plant with the input u, whose states, parameters and the like are given. */
  static String plant(String equations) {
    return """
        name: rig
        horizon: 24
        timeUnit: minutes
        inputs:
          u: {min: 0, max: 10, weight: 1}
        productionRate: 1
        inventoryCost: 0
        products:
          A: {inputs: {u: 3}, price: 2, operatingCost: 1, demand: 0}
          B: {inputs: {u: 7}, price: 2, operatingCost: 1, demand: 0}
        """
        + equations;
  }

  static String row(double minute, String tag, Object value) {
    return START.plusMillis(Math.round(minute * 60_000)) + "," + tag + "," + value + "\n";
  }

  /** Returns an input for each minute: levels from 2 to 8, each held for up to so long. */
  static double[] steps(Random random, int minutes, int longest) {
    double[] input = new double[minutes];
    for (int t = 0, until = 0; t < minutes; t++) {
      boolean moves = t == until;
      input[t] = moves ? Math.round(200 + 600 * random.nextDouble()) / 100.0 : input[t - 1];
      until = moves ? t + longest / 4 + random.nextInt(3 * longest / 4) : until;
    }
    return input;
  }

  /** Returns two lags behind a dead time, as a sum of step responses. The inner lag may be 0. */
  static double lagged(double[] input, double minute, double lag, double inner, double dead) {
    double output = input[0];
    for (int t = 1; t < input.length && t + dead < minute; t++) {
      if (input[t] != input[t - 1]) {
        double since = minute - t - dead;
        double left = lag * Math.exp(-since / lag) - inner * Math.exp(-since / inner);
        output += (input[t] - input[t - 1]) * (1 - left / (lag - inner));
      }
    }
    return output;
  }

  static Constant constant(Fit fit, String name) {
    return fit.constants().stream().filter(c -> c.name().equals(name)).findAny().orElseThrow();
  }

  Path tags(String tags) throws IOException {
    return Files.writeString(
        folder.resolve("tags.yaml"),
        "line: rig\nsource: plain\nhorizonStart: " + START + "\ntags:\n" + tags.indent(2));
  }

  Fit constants(String plantText, String tags, CharSequence rows) throws IOException {
    Plant plant = PlantFile.parse(plantText, "rig.yaml");
    TagMap map = TagMapFile.readToFit(tags(tags), plant, null);
    List<String> names = new ArrayList<>(plant.parameters().keySet());
    map.tags().forEach(tag -> names.remove(tag.target()));
    return new Fitter(trends(map, rows), null, Progress.SILENT).constants(plant, names);
  }

  Fitter.Made equations(String tags, CharSequence rows) throws IOException {
    TagMap first = TagMapFile.outline(tags(tags), List.of(), null).map();
    try (ExportFiles files = export(rows)) {
      Outline outline = TagMapFile.outline(tags(tags), files.products(first), null);
      return new Fitter(trends(outline.map(), rows), null, Progress.SILENT).equations(outline);
    }
  }

  Trends trends(TagMap map, CharSequence rows) throws IOException {
    try (ExportFiles files = export(rows)) {
      return files.trends(map, messages::add, Progress.SILENT);
    }
  }

  private static ExportFiles export(CharSequence rows) {
    byte[] bytes = ("timestamp,tag,value\n" + rows).getBytes(UTF_8);
    return new ExportFiles(List.of("-"), new ByteArrayInputStream(bytes));
  }
}
