package dev.precut.cli.historian;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.plants.PlantOption;
import dev.precut.historian.Import;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.schemas.records.JsonLine;
import dev.precut.solver.plant.Plant;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code precut import}. */
@Command(
    name = "import",
    header = "Turn historian exports into disturbances, as JSON lines.",
    description = {
      "The files are read as one recording, in time order. The first event comes once every state"
          + " and input has a value, and another at each multiple of every and whenever a tag leaves"
          + " its deadband. Any noise turns the estimator on. Bad readings, spikes and outages are"
          + " reported on standard error, and so is how well the plant's equations follow the readings.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "A tag map:",
      "  line: line-1",
      "  source: pi",
      "  zone: Europe/Amsterdam",
      "  horizonStart: 2026-01-15T06:00:00",
      "  every: 15m",
      "  tags:",
      "    R1.CONC.PV: {state: c, noise: 0.002, staleAfter: 30m}",
      "    R1.FLOW.PV: {input: Q}",
      "    ERP.P5.DEMAND: {demand: P5, deadband: 10}",
      "    TK1.AMOUNT: {inventory: P1}",
      "",
      "Example:",
      "  precut import --plant plants/cstr5.yaml --tags tags.yaml export.csv |",
      "    precut solve --plant plants/cstr5.yaml -"
    })
public final class ImportCommand implements Callable<Integer> {
  @Mixin private Console console;
  @Mixin private PlantOption plantFile;
  @Mixin private ExportOptions exports;

  @Override
  public Integer call() throws IOException {
    Plant plant = plantFile.read();
    long refused =
        new Import(
                plant,
                TagMapFile.read(exports.tags, plant, exports.source),
                console::tell,
                console.progress())
            .run(exports.files, console.in(), event -> console.out().println(JsonLine.of(event)));
    return refused > 0 ? Exit.SOME_REFUSED : Exit.OK;
  }
}
