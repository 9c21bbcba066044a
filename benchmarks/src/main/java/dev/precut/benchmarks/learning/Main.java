package dev.precut.benchmarks.learning;

import dev.precut.benchmarks.solver.Published;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.Logs;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.PlantFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark of learning. Its targets are ratios within the run. */
@Command(
    name = "benchmarks/run learning",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Times models and their parts beside the fastest start without a model, and the trainer on a drifting plant. Exits with 1 if a target is missed.")
public final class Main implements Callable<Integer> {
  private static final List<String> TUNED =
      List.of("mma4", "klatt", "wo", "extraction", "polyethylene");
  private static final List<String> UNSEEN =
      List.of(
          "hicks4",
          "two-lags",
          "jacket4",
          "fermenter",
          "esterifier",
          "rsr",
          "pe19",
          "woodberry",
          "column");

  private enum Part {
    STARTS,
    PARTS,
    DRIFT
  }

  @Parameters(paramLabel = "PART", description = "starts, parts or drift. Default: all.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(
      names = "--plants",
      split = ",",
      description = "Default: for starts, those that nothing was tuned on; for parts, five others.")
  private List<String> plants = List.of();

  @Option(names = "--learn-events", description = "The events that a model learns from.")
  private int learnEvents = 60;

  @Option(
      names = "--seconds",
      description =
          "For each model's training, as learn's --max-time. Timing takes at most four times as long.")
  private int seconds = 20;

  @Option(
      names = "--events",
      description = "The unseen events of each plant, where there is time for them.")
  private int events = 300;

  @Option(names = "--cache", paramLabel = "DIR", description = "Keeps the cut libraries.")
  private Path cache = Published.home().resolve("benchmarks/target/cache");

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() {
    Logs.use(LogLevel.WARN);
    Ablation.Sizes sizes = new Ablation.Sizes(learnEvents, Duration.ofSeconds(seconds), events);
    boolean met = !parts.contains(Part.STARTS) || Ablation.reportModels(open(UNSEEN), sizes);
    met &= !parts.contains(Part.STARTS) || Ablation.reportOverhead(open("cstr5"), sizes);
    if (parts.contains(Part.PARTS)) {
      Ablation.reportParts(open(TUNED), sizes);
    }
    met &= !parts.contains(Part.DRIFT) || new DriftingLine(open("klatt")).report();
    return met ? 0 : 1;
  }

  private List<Scheduler> open(List<String> usual) {
    return (plants.isEmpty() ? usual : plants).stream().map(this::open).toList();
  }

  private Scheduler open(String name) {
    return Scheduler.of(PlantFile.read(Published.file(name)), cache, Progress.SILENT);
  }
}
