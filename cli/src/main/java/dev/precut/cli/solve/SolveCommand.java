package dev.precut.cli.solve;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.LogOptions;
import dev.precut.cli.orders.BookOptions;
import dev.precut.cli.output.Destination;
import dev.precut.cli.output.FormatOption;
import dev.precut.cli.output.RowsOption;
import dev.precut.cli.output.ScheduleWriter;
import dev.precut.cli.plants.PlantOption;
import dev.precut.cli.plants.Plants;
import dev.precut.dashboard.Report;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut solve}. */
@Command(
    name = "solve",
    header = "Answer a file of disturbances or orders with schedules, without Kafka.",
    description = {
      "Events are answered in order, each on its own: what one leaves out is nominal demand and no"
          + " inventory. A bad record is reported with its line, and the rest are answered.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  precut simulate --plant plants/cstr5.yaml --events 3 |",
      "    precut solve --plant plants/cstr5.yaml -",
      "  precut solve --plant plant.yaml --orders orders.xlsx --product G04"
    })
public final class SolveCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  @Mixin private Console console;
  @Mixin private PlantOption plantFile;
  @Mixin private FormatOption format;
  @Mixin private RowsOption rows;

  @Mixin private BookOptions input;

  @Option(
      names = "--cuts",
      paramLabel = "N",
      description =
          "Initial cuts per transition: 0, or 2 to "
              + InitialCuts.MAX
              + ". Default: a number that suits most plants.")
  private @Nullable Integer cuts;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Let a model from 'precut learn' choose the cuts for each event.")
  private @Nullable Path model;

  @Mixin private SolverOptions solver;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Events solved at once, and threads that build the cut library. Default: one per core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Also write the dashboard's charts of the last 300 schedules, as one HTML file.")
  private @Nullable Path reportFile;

  @Mixin private LogOptions logs;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    logs.apply(LogLevel.INFO);
    if (threads < 1 || threads > MOST_THREADS) {
      throw new CommandException("--threads is " + threads + ". Use 1 to " + MOST_THREADS + ".");
    }
    SolveOptions options = solver.options();
    Plant plant = plantFile.read();
    Function<CompleteDisturbance, InitialCuts> chooser = chooser(plant, options.master());
    return input.use(
        plant,
        true,
        console,
        (events, book) -> {
          Scheduler scheduler = Plants.start(plant, console.progress(), threads);
          ScheduleWriter writer =
              new ScheduleWriter(
                  format.format(),
                  rows.chosen(format.format(), plant.planning().isPresent()),
                  console.out());
          Batch batch = new Batch(scheduler, chooser, options, writer, console);
          if (reportFile == null) {
            return batch.answer(events, threads, schedule -> {});
          }
          Report report = Report.to(Destination.prepare(reportFile), input.files());
          report.describeOrders(book.reading(), book.leftOut() + book.refused() > 0);
          int exit = batch.answer(events, threads, report::add);
          console.tell(report.write());
          return exit;
        });
  }

  private Function<CompleteDisturbance, InitialCuts> chooser(Plant plant, MasterKind master)
      throws IOException {
    if (model == null) {
      InitialCuts fixed = cuts == null ? InitialCuts.standard(plant) : InitialCuts.fixed(cuts);
      return event -> fixed;
    }
    if (cuts != null) {
      throw new CommandException("--cuts and --model both choose the initial cuts. Give one.");
    }
    return CutChooser.of(ModelFile.read(model), plant, master)::choose;
  }
}
