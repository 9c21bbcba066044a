package dev.precut.cli.solve;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.LogOptions;
import dev.precut.cli.orders.BookOptions;
import dev.precut.cli.output.Destination;
import dev.precut.cli.output.FormatOption;
import dev.precut.cli.output.PlanWorkbook;
import dev.precut.cli.output.PreviousPlan;
import dev.precut.cli.output.RowsOption;
import dev.precut.cli.output.ScheduleWriter;
import dev.precut.cli.plants.PlantOption;
import dev.precut.cli.plants.Plants;
import dev.precut.dashboard.Report;
import dev.precut.historian.orders.OrderFile;
import dev.precut.schemas.events.Records;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.orders.OrderRoute;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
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
      "  precut solve --plant plant.yaml --orders orders.xlsx --product G04",
      "  precut solve --plant site.yaml --orders orders.xlsx --stock stock.xlsx",
      "    --previous monday.xlsx --out tuesday.xlsx"
    })
public final class SolveCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 1024;

  @Mixin private Console console;
  @Mixin private PlantOption plantFile;
  @Mixin private FormatOption format;
  @Mixin private RowsOption rows;

  @Mixin private BookOptions input;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description =
          "Without EVENTS: the last plan, from --out or --format jsonl. It says where each line stands, and what is frozen.")
  private @Nullable Path previous;

  @Option(
      names = "--out",
      paramLabel = "FILE.xlsx",
      description =
          "Also write an order book's last plan as a workbook: run lists, orders and shipments.")
  private @Nullable Path workbook;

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
          "Events solved at once, or for a site or a long book the threads of each solve; also those that build the cut library. Default: one per core.")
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
    Plant plant = plantFile.read();
    boolean large = OrderRoute.isLarge(plant);
    SolveOptions options = solver.options().withThreads(large ? threads : 1);
    checkWorkbook(plant);
    Function<CompleteDisturbance, InitialCuts> chooser = chooser(plant, options.master());
    return input.use(
        plant,
        true,
        previous == null
            ? null
            : new Continuation(previous, PreviousPlan.read(previous), plant, console::tell)::into,
        console,
        (events, book) -> {
          Scheduler scheduler = Plants.start(plant, console.progress(), threads);
          ScheduleWriter writer =
              new ScheduleWriter(
                  format.format(),
                  rows.chosen(format.format(), plant.planning().isPresent()),
                  console.out());
          Batch batch = new Batch(scheduler, chooser, options, writer, console);
          return answer(batch, events, book, large ? 1 : threads);
        });
  }

  private int answer(Batch batch, Records events, OrderFile.Contents book, int atOnce)
      throws IOException, InterruptedException, ExecutionException {
    Optional<Report> report =
        reportFile == null
            ? Optional.empty()
            : Optional.of(Report.to(Destination.prepare(reportFile), input.files()));
    report.ifPresent(
        page -> page.describeOrders(book.reading(), book.leftOut() + book.refused() > 0));
    var last = new AtomicReference<@Nullable Schedule>();
    int exit =
        batch.answer(
            events,
            atOnce,
            schedule -> {
              last.set(schedule);
              report.ifPresent(page -> page.add(schedule));
            });
    if (report.isPresent()) {
      console.tell(report.get().write());
    }
    Schedule plan = last.get();
    if (workbook != null && (plan == null || plan.slots().isEmpty())) {
      console.tell("There is no plan, so " + workbook + " was not written.");
      return Exit.SOME_REFUSED;
    }
    if (workbook != null && plan != null) {
      PlanWorkbook.write(plan, workbook);
      console.tell("Wrote " + workbook + ".");
    }
    return exit;
  }

  private void checkWorkbook(Plant plant) throws IOException {
    if (workbook == null) {
      return;
    }
    if (plant.planning().isEmpty() || !workbook.toString().matches("(?is).*\\.xlsx")) {
      throw new CommandException(
          "--out writes the plan of an order book to a file that ends in .xlsx. For anything else, use --format.");
    }
    for (Path read : input.files()) {
      if (Files.exists(workbook) && Files.exists(read) && Files.isSameFile(read, workbook)) {
        throw new CommandException(
            workbook + ": --out would replace a file that is read. Name another.");
      }
    }
    Destination.prepare(workbook);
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
