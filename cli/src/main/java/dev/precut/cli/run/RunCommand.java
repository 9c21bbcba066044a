package dev.precut.cli.run;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.historian.ReadingOptions;
import dev.precut.cli.kafka.KafkaOptions;
import dev.precut.cli.plants.Plants;
import dev.precut.cli.service.Health;
import dev.precut.cli.service.HealthOptions;
import dev.precut.cli.service.Lifetime;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Reachability;
import dev.precut.solver.MasterKind;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.streams.AppSettings;
import dev.precut.streams.Feeder;
import dev.precut.streams.runtime.StreamsApp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut run}. */
@Command(
    name = "run",
    header = "Run the streams app: answer each disturbance on Kafka with one schedule.",
    description = {
      "Creates the topics that are missing, and runs until SIGTERM or Ctrl-C. Instances with the"
          + " same prefix share the work. A record that cannot be answered goes to the dead letters.",
      ""
    },
    sortOptions = false,
    footer = {"", "Example:", "  precut run --plants plants --http-port 8080"})
public final class RunCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Option(
      names = "--plants",
      paramLabel = "DIR",
      required = true,
      description = "The folder of plant files to serve, or one such file.")
  private Path plantFolder;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "Keep the lines' state in this folder, one for each instance, rather than in memory."
              + " Kafka has a copy either way.")
  private @Nullable Path stateDir;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Partitions worked on at once. Each plant gets one more for slow solves. Default: 1.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Per event; then the best verified schedule is given. Default: 2s.")
  private Duration timeLimit = AppSettings.SOLVE.timeLimit();

  @Option(
      names = "--library-limit",
      paramLabel = "TIME",
      description = "How long an event waits for a cut library that is being built. Default: 5s.")
  private Duration libraryLimit = AppSettings.SOLVE.libraryLimit();

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "The relative gap at which a solve stops. Default: ${DEFAULT-VALUE}.")
  private double gap = AppSettings.SOLVE.gap();

  @Option(
      names = "--master",
      paramLabel = "KIND",
      description = "search, or the far slower milp. Default: search.")
  private MasterKind master = AppSettings.SOLVE.master();

  @Option(
      names = "--max-ahead",
      paramLabel = "TIME",
      description = "Refuse an event whose timestamp is further in the future. Default: 1h.")
  private Duration maxAhead = AppSettings.MAX_AHEAD;

  @Option(
      names = "--no-warm-up",
      description =
          "Take events at once, rather than solve simulated ones for a few seconds first.")
  private boolean noWarmUp;

  @Option(
      names = "--json-schedules",
      description = "Also write each schedule as plain JSON, to the topic PREFIX.schedules.json.")
  private boolean jsonSchedules;

  @Mixin private ReadingOptions readings;
  @Mixin private HealthOptions healthOptions;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    SolveOptions solve =
        AppSettings.SOLVE
            .withMaster(master)
            .withGap(gap)
            .withTimeLimit(timeLimit)
            .withLibraryLimit(libraryLimit);
    Duration warmUp = noWarmUp ? Duration.ZERO : AppSettings.WARM_UP;
    serve(new AppSettings(cluster(), solve, stateDir, maxAhead, warmUp, jsonSchedules));
    return Exit.OK;
  }

  private ClusterSettings cluster() {
    ClusterSettings cluster = kafka.settings();
    if (threads == null) {
      return cluster;
    }
    if (threads < 1) {
      throw new CommandException("--threads is " + threads + ". Use 1 or more.");
    }
    String property = StreamsConfig.NUM_STREAM_THREADS_CONFIG;
    if (cluster.streamsProperties().containsKey(property)) {
      throw new CommandException("--threads and " + property + " are both set. Keep one.");
    }
    return cluster.withDefaults(Map.of(property, threads.toString()));
  }

  private void serve(AppSettings settings) throws IOException {
    List<Plant> plants = Plants.readFolder(plantFolder);
    List<Feeder> feeders = readings.feeders(settings.cluster(), plants);
    try (Lifetime life = Lifetime.begin()) {
      Health health = life.own(healthOptions.start());
      Reachability.await(settings.cluster(), life::running);
      List<Scheduler> schedulers =
          plants.stream()
              .takeWhile(plant -> life.running())
              .map(plant -> Plants.start(plant, console.progress(), 1))
              .toList();
      if (life.running()) {
        StreamsApp app =
            life.own(StreamsApp.start(settings, schedulers, feeders, health.meters(), life::fail));
        health.liveWhen(app::live);
        health.readyWhen(app::ready);
      }
      life.await();
    }
  }
}
