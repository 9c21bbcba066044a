package dev.precut.cli.topics;

import dev.precut.cli.console.Console;
import dev.precut.cli.kafka.KafkaOptions;
import dev.precut.cli.orders.BookOptions;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut produce}. */
@Command(
    name = "produce",
    header = "Send a file of disturbances or orders to the disturbance topic.",
    description = {
      "Each line's events keep their order. A record that cannot be read is reported with its"
          + " line, and the rest are sent. 'precut run' checks the events against their plants;"
          + " 'precut consume dead-letters' shows those that it refused.",
      ""
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  precut simulate --plant plants/cstr5.yaml --events 100 | precut produce -",
      "  precut produce --plant plant.yaml --orders orders.xlsx"
    })
public final class ProduceCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Mixin private BookOptions input;

  @Option(
      names = "--plant",
      paramLabel = "FILE",
      description =
          "The plant file: for the products and time zone of --orders, and to keep the order among a site's lines.")
  private @Nullable Path plantFile;

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    ClusterSettings settings = kafka.settings();
    Plant plant = plantFile == null ? null : PlantFile.read(plantFile);
    return input.use(
        plant,
        false,
        console,
        (events, book) -> {
          try (EventSender sender = EventSender.open(settings, console)) {
            sender.sendAll(events, plant);
            return sender.finish();
          }
        });
  }
}
