package dev.precut.cli.historian;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.output.Destination;
import dev.precut.cli.output.FormatOption;
import dev.precut.dashboard.study.FitPage;
import dev.precut.historian.ExportFiles;
import dev.precut.historian.fit.Fit;
import dev.precut.historian.fit.Fitter;
import dev.precut.historian.fit.PlantText;
import dev.precut.historian.tags.Outline;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut fit}. */
@Command(
    name = "fit",
    header = "Fit a plant's constants to historian exports, or make its equations.",
    description = {
      "Minimises the error of the model running free on the recorded inputs. Prints each value with"
          + " its standard error, and each tag's error before and after on readings that were not"
          + " fitted. A constant that the readings do not determine is named, and left as it is.",
      "",
      "Without --plant, each measured tag gets a gain, one or two lags and a dead time from each"
          + " input that moves it.",
      "",
      "Exits with 1 if records were refused, or if the fitted plant is not valid.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  precut fit --tags tags.yaml --out plant.yaml history.csv",
      "  precut fit --plant reactor.yaml --tags tags.yaml --parameters k1,k2 \\",
      "    --out fitted.yaml monday.csv friday.csv"
    })
public final class FitCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Option(names = "--plant", paramLabel = "FILE", description = "The plant file, if there is one.")
  private @Nullable Path plantFile;

  @Mixin private ExportOptions exports;

  @Option(
      names = "--parameters",
      paramLabel = "NAME",
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      description = "The constants to fit. Default: all that the readings determine.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "An export to test on; repeat it for several. Default: the last quarter.")
  private List<String> tests = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the plant file. One that is there is kept as FILE.bak.")
  private @Nullable Path out;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with the readings beside both models.")
  private @Nullable Path report;

  @Mixin private FormatOption format;

  /** A fit, and the bytes of its plant file. */
  private record Result(Fit fit, Supplier<byte[]> file) {}

  @Override
  public Integer call() throws IOException {
    checkDestinations();
    try (var recording = new ExportFiles(exports.files, console.in());
        var test = new ExportFiles(tests, console.in())) {
      Result result =
          plantFile == null ? equations(recording, test) : constants(plantFile, recording, test);
      console.finish();
      FitListing.print(result.fit, format.format(), console.out());
      console.out().flush();
      result.fit.warnings().forEach(warning -> console.tell("warning: " + warning));
      boolean found = !Fitter.values(result.fit.constants()).isEmpty();
      boolean valid = true;
      if (out != null && found) {
        var file = new FittedFile(out, console::tell);
        valid = file.write(result.file.get(), exports.tags, exports.source);
      }
      if (report != null) {
        Files.writeString(report, FitPage.html(result.fit));
        console.tell("Wrote " + report + ".");
      }
      result.fit.verdict().forEach(console::tell);
      if (!found) {
        throw new CommandException(
            "these readings determine none of the constants, so nothing was written. A step test is needed: move each input, and wait until the plant has settled.");
      }
      return valid && recording.refused() + test.refused() == 0 ? Exit.OK : Exit.SOME_REFUSED;
    }
  }

  private void checkDestinations() throws IOException {
    List<Path> read = new ArrayList<>(List.of(exports.tags));
    Stream.concat(exports.files.stream(), tests.stream()).map(Path::of).forEach(read::add);
    if (out != null) {
      refuseSame(out, read);
      Destination.writable(out);
      read.add(out);
    }
    if (report != null) {
      refuseSame(report, read);
      Destination.prepare(report);
    }
  }

  private static void refuseSame(Path written, List<Path> others) throws IOException {
    for (Path other : others) {
      boolean exist = Files.exists(written) && Files.exists(other);
      if (exist ? Files.isSameFile(written, other) : written.equals(other)) {
        throw new CommandException(written + ": the command uses this file already. Name another.");
      }
    }
  }

  private Result equations(ExportFiles recording, ExportFiles test) throws IOException {
    if (!parameters.isEmpty()) {
      throw new CommandException("--parameters needs --plant, the file that has them.");
    }
    TagMap first = TagMapFile.outline(exports.tags, List.of(), exports.source).map();
    Outline outline = TagMapFile.outline(exports.tags, recording.products(first), exports.source);
    Fitter.Made made = fitter(outline.map(), recording, test).equations(outline);
    return new Result(made.fit(), () -> made.text().getBytes(UTF_8));
  }

  private Result constants(Path file, ExportFiles recording, ExportFiles test) throws IOException {
    Plant plant = PlantFile.read(file);
    if (!plant.hasEquations()) {
      throw new CommandException(
          file
              + (plant.lines().isEmpty()
                  ? ": this plant has no equations. Leave out --plant to have them made."
                  : ": this is a site. Fit the plant file of one of its lines."));
    }
    TagMap map = TagMapFile.readToFit(exports.tags, plant, exports.source);
    List<String> names = candidates(plant, map);
    var text = new PlantText(file);
    if (out != null) {
      text.checkOwn(names);
    }
    Fit fit = fitter(map, recording, test).constants(plant, names);
    return new Result(fit, () -> text.with(Fitter.values(fit.constants())));
  }

  private List<String> candidates(Plant plant, TagMap map) {
    Set<String> known = plant.parameters().keySet();
    Set<String> measured =
        map.tags().stream()
            .filter(tag -> tag.role() == Tag.Role.PARAMETER)
            .map(Tag::target)
            .collect(Collectors.toSet());
    for (String name : parameters) {
      if (!known.contains(name) || measured.contains(name)) {
        throw new CommandException(
            "--parameters has %s, which %s"
                .formatted(
                    Words.quote(name),
                    known.contains(name)
                        ? "a tag measures. Leave it out."
                        : "the plant does not have. " + Words.suggest(name, known)));
      }
    }
    List<String> names =
        (parameters.isEmpty() ? known : parameters)
            .stream().filter(name -> !measured.contains(name)).distinct().toList();
    if (names.isEmpty()) {
      throw new CommandException(
          plantFile + ": there is nothing to fit. Give the unsure numbers names under parameters.");
    }
    return names;
  }

  private Fitter fitter(TagMap map, ExportFiles recording, ExportFiles test) throws IOException {
    Trends trends = recording.trends(map, console::tell, console.progress());
    Trends unseen = tests.isEmpty() ? null : test.trends(map, console::tell, console.progress());
    return new Fitter(trends, unseen, console.progress());
  }
}
