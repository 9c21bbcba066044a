package dev.precut.cli.demo;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.logging.LogLevel;
import dev.precut.cli.logging.LogOptions;
import dev.precut.cli.output.FormatOption;
import dev.precut.streams.readings.ReadingFeeder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut demo}. */
@Command(
    name = "demo",
    header = "Run everything in one process, on simulated plants, and print their schedules.",
    description = {
      "Starts a Kafka broker, a schema registry, the streams app, the trainer and the dashboard, all"
          + " on loopback. Two simulated plants report readings and follow their schedules on a fast"
          + " clock, until Ctrl-C: the reactor cstr5-live, whose feed weakens unreported, and a site"
          + " of two lines, of which one breaks down. The page can weaken the feed, add a rush order"
          + " or stop a line. Send events of your own to plant cstr5.",
      ""
    },
    sortOptions = false,
    footer = {"", "Example:", "  precut demo --events 200 --format jsonl"})
public final class DemoCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Option(
      names = "--events",
      paramLabel = "N",
      description =
          "Print this many schedules without pausing, and stop. After the first quarter the reactor"
              + " waits for the trainer's model.")
  private @Nullable Long events;

  @Mixin private FormatOption format;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the topics, schemas and models here. Default: a folder that is deleted.")
  private @Nullable Path data;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      description = "The dashboard's port. Default: a free one.")
  private int httpPort;

  @Option(names = "--port", paramLabel = "PORT", description = "Kafka's port. Default: a free one.")
  private int port;

  @Option(
      names = "--registry-port",
      paramLabel = "PORT",
      description = "The registry's port. Default: a free one.")
  private int registryPort;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Draws other noise, faults and orders. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Mixin private LogOptions logs;

  @Override
  public Integer call() throws IOException {
    if (events != null && events < 1) {
      throw new CommandException("--events is " + events + ". Use 1 or more.");
    }
    logs.apply(LogLevel.WARN);
    // The sensors fail on purpose, which is for the page to show.
    if (LoggerFactory.getLogger(ReadingFeeder.class.getPackageName()) instanceof Logger readings
        && !readings.isInfoEnabled()) {
      readings.setLevel(Level.ERROR);
    }
    new Demo(console, format.format(), new Demo.Ports(port, registryPort, httpPort))
        .run(data, events, seed);
    return Exit.OK;
  }
}
