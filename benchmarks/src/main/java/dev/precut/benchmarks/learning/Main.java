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
        "Times models and their parts beside the fastest start without a model, the trainer on a drifting plant, and an order book from its own answer. Exits with 1 if a target is missed.")
public final class Main implements Callable<Integer> {
  private enum Part {
    STARTS,
    DRIFT,
    SEQUENCE
  }

  @Parameters(paramLabel = "PART", description = "starts, drift or sequence. Default: all.")
  private Set<Part> parts = EnumSet.allOf(Part.class);

  @Option(names = "--plants", split = ",", description = "The plants of starts.")
  private List<String> plants =
      List.of("cstr5", "mma4", "klatt", "wo", "extraction", "polyethylene");

  @Option(
      names = "--seconds",
      description =
          "For each model's training, as learn's --max-time. Timing takes at most six times as long.")
  private int seconds = 20;

  @Option(
      names = "--events",
      description = "The unseen events of each plant, where there is time for them.")
  private int events = 1000;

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
    boolean met =
        !parts.contains(Part.STARTS)
            || Ablation.report(
                plants.stream().map(this::open).toList(), Duration.ofSeconds(seconds), events);
    met &= !parts.contains(Part.DRIFT) || new DriftingLine(open("klatt")).report();
    if (parts.contains(Part.SEQUENCE)) {
      FirstSequence.report(open("cstr5-orders"));
    }
    return met ? 0 : 1;
  }

  private Scheduler open(String name) {
    return Scheduler.of(PlantFile.read(Published.file(name)), cache, Progress.SILENT);
  }
}
