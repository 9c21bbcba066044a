package dev.precut.cli.plants;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.LogOptions;
import dev.precut.cli.orders.OrderFileOptions;
import dev.precut.cli.output.ScheduleTable;
import dev.precut.historian.orders.OrderFile;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.check.PlantReport;
import dev.precut.solver.check.Problems;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code precut check}. */
@Command(
    name = "check",
    header = "Explain a plant file, or what is wrong with it.",
    description = {
      "Prints each product's steady state, stability and rate, each transition's minimum time and"
          + " whether its cost is convex, how each product settles, and whether nominal demand fits the horizon."
          + " For a site it does so line by line.",
      "",
      "With --orders it prints only how that file is read: its columns, the rows that are left out, and the totals.",
      "",
      "Exits with 2 if the file cannot be used, and with 1 if a product cannot be reached or a"
          + " transition cannot be solved.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  precut check plants/cstr5.yaml",
      "  precut check plant.yaml --orders orders.xlsx"
    })
public final class CheckCommand implements Callable<Integer> {
  @Mixin private Console console;
  @Mixin private LogOptions logs;
  @Mixin private TagsOption tags;
  @Mixin private OrderFileOptions orders;

  @Parameters(paramLabel = "FILE", description = "The plant file.")
  private Path file;

  @Override
  public Integer call() throws IOException {
    logs.apply(LogLevel.INFO);
    Plant plant = PlantFile.read(file);
    OrderFile.Contents book = orders.read(plant, Instant.now(), console);
    if (orders.file() != null) {
      book.reading().forEach(line -> print(line + "\n"));
      return book.refused() == 0 ? Exit.OK : Exit.SOME_REFUSED;
    }
    List<String> tagLines = tags.describe(plant);
    print(PlantReport.products(plant));
    plant.tableReadings().forEach(reading -> print("\n" + reading + "\n"));
    // The table's rows show how far the library has come.
    Scheduler scheduler =
        Plants.start(plant, Progress.SILENT, Runtime.getRuntime().availableProcessors());
    List<String> problems = new ArrayList<>();
    if (plant.lines().isEmpty()) {
      problems.addAll(transitions(scheduler));
    }
    scheduler
        .lines()
        .forEach(
            (name, line) -> {
              print("\nLine " + Words.printable(name) + "\n" + PlantReport.line(line.plant()));
              transitions(line)
                  .forEach(
                      problem -> problems.add("On line " + Words.quote(name) + ": " + problem));
            });
    Schedule nominal = scheduler.nominal();
    print(PlantReport.demand(plant, nominal) + ScheduleTable.body(nominal));
    print(tagLines.isEmpty() ? "" : "\n" + String.join("\n", tagLines) + "\n");

    problems.forEach(console::tell);
    return problems.isEmpty() ? Exit.OK : Exit.SOME_REFUSED;
  }

  /** Prints a line's transitions, and returns what is wrong with them. */
  private List<String> transitions(Scheduler line) {
    PlantReport.transitions(line, this::print);
    print(PlantReport.settling(line));
    return Problems.of(line.plant(), line.transitions());
  }

  private void print(String text) {
    console.out().print(text);
    console.out().flush();
  }
}
