package dev.precut.cli.backtest;

import dev.precut.backtest.Backtest;
import dev.precut.backtest.BacktestPage;
import dev.precut.backtest.Measure;
import dev.precut.backtest.Performance;
import dev.precut.backtest.TrueFile;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.output.Destination;
import dev.precut.cli.output.FormatOption;
import dev.precut.cli.output.Listing;
import dev.precut.cli.plants.PlantOption;
import dev.precut.cli.plants.Plants;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.Words;
import dev.precut.streams.AppSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut backtest}. */
@Command(
    name = "backtest",
    header = "Find out what following the schedules earns, on a simulated plant.",
    description = {
      "The plant reports noisy readings, and follows the schedules that they lead to. Only what is"
          + " within its specification counts as made. Four policies meet the same upsets, orders and"
          + " noise: Precut, its first plan, a fixed product wheel or a site's lines planned apart, and"
          + " Precut knowing the truth.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "A scenario:",
      "  days: 2",
      "  parameters: {c0: [{at: 6h, value: 0.96}]}",
      "  faults: [{at: 9h, tag: R1.CONC.PV, kind: outage, for: 2h}]",
      "",
      "Example:",
      "  precut backtest --plant plants/cstr5-live.yaml \\",
      "    --tags plants/tags/cstr5-live.tags.yaml"
    })
public final class BacktestCommand implements Callable<Integer> {

  @Mixin private Console console;
  @Mixin private PlantOption plantFile;

  @Option(
      names = "--tags",
      paramLabel = "FILE",
      required = true,
      description =
          "The tag map: a line's sensors, and their noise. Repeat it for the lines of a site.")
  private List<Path> tags;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "A plant file to simulate, while Precut believes --plant. Default: the same.")
  private @Nullable Path truthFile;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description =
          "The true parameters, the sensors' faults, and the demand or orders. Default: all are drawn.")
  private @Nullable Path scenarioFile;

  @Option(
      names = "--days",
      paramLabel = "N",
      description =
          "How long to run. Default: the scenario's, else one horizon, or 30 days of an order book.")
  private @Nullable Double days;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Gives other noise and other draws. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML page with the profit over time and what ran.")
  private @Nullable Path report;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Per event, such as 500ms. Default: 2s, as in run.")
  private Duration timeLimit = AppSettings.SOLVE.timeLimit();

  @Mixin private FormatOption format;

  @Override
  public Integer call() throws IOException {
    if (days != null && !(days >= Scenario.FEWEST_DAYS && days <= Scenario.MAX_DAYS)) {
      throw new CommandException(
          "--days is %s. Use a number from 0.001 to %d."
              .formatted(Words.number(days), Scenario.MAX_DAYS));
    }
    Plant plant = plantFile.read();
    List<TagMap> maps = tags.stream().map(file -> TagMapFile.read(file, plant, null)).toList();
    long lines = plant.lines().isEmpty() ? 1 : maps.stream().map(TagMap::line).distinct().count();
    if (maps.size() > lines) {
      throw new CommandException("--tags names two tag maps for one line. Keep one.");
    }
    Plant truth = truthFile == null ? plant : TrueFile.read(truthFile, plant, maps, console::tell);
    Scenario scenario =
        scenarioFile == null
            ? Scenario.drawn(truth, maps, days, seed)
            : ScenarioFile.read(scenarioFile, truth, maps, days, seed);
    SolveOptions options = AppSettings.SOLVE.withTimeLimit(timeLimit);
    Path page = report == null ? null : Destination.prepare(report);
    Scheduler scheduler = Plants.open(plant, console.progress());
    Backtest backtest =
        new Backtest(
            scheduler,
            truthFile == null ? scheduler : Plants.open(truth, console.progress()),
            maps,
            scenario,
            seed,
            console::tell,
            console.progress());
    List<Performance> runs = backtest.compare(options);
    new Listing<>(Measure.of(plant).stream().map(BacktestCommand::column).toList())
        .print(runs, format.format(), console.out());
    if (page != null) {
      Files.writeString(page, BacktestPage.html(backtest, runs));
      console.tell("Wrote " + page + ".");
    }
    return Exit.OK;
  }

  private static Listing.Column<Performance> column(Measure measure) {
    return new Listing.Column<>(
        measure.name(), measure.heading(), measure.decimals(), measure.value());
  }
}
