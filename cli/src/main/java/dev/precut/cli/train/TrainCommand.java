package dev.precut.cli.train;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.kafka.KafkaOptions;
import dev.precut.cli.plants.Plants;
import dev.precut.cli.service.Health;
import dev.precut.cli.service.HealthOptions;
import dev.precut.cli.service.Lifetime;
import dev.precut.cli.solve.SolverOptions;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Reachability;
import dev.precut.solver.Scheduler;
import dev.precut.solver.plant.Plant;
import dev.precut.trainer.app.Trainer;
import dev.precut.trainer.app.TrainerSettings;
import dev.precut.trainer.fit.Dl4j;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut train}. */
@Command(
    name = "train",
    header = "Run the trainer: learn from the label topic, and publish better models.",
    description = {
      "A plant without a model gets one from simulated events. After that, live events are solved"
          + " again on other routes, and a candidate is published if it is faster than the current model and earns as much."
          + " Run one trainer for each plant, with the --master and --gap of run.",
      ""
    },
    sortOptions = false,
    footer = {"", "Example:", "  precut train --plants plants --cpu-budget 0.1"})
public final class TrainCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Option(
      names = "--plants",
      paramLabel = "DIR",
      required = true,
      description = "The folder of plant files to train for, or one such file.")
  private Path plantFolder;

  @Option(
      names = "--cpu-budget",
      paramLabel = "SHARE",
      description =
          "The share of one core to use after the first models. Default: ${DEFAULT-VALUE}.")
  private double cpuBudget = TrainerSettings.defaults().cpuBudget();

  @Option(
      names = "--round",
      paramLabel = "N",
      description =
          "New events of a plant that start a round of training. Default: ${DEFAULT-VALUE}.")
  private int round = TrainerSettings.defaults().roundEvents();

  @Option(
      names = "--window",
      paramLabel = "N",
      description =
          "A plant's latest events to learn from; fewer follow drift sooner. Default: ${DEFAULT-VALUE}.")
  private int window = TrainerSettings.defaults().window();

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the simulated events and the training. Default: ${DEFAULT-VALUE}.")
  private long seed = TrainerSettings.defaults().seed();

  @Mixin private SolverOptions solver;
  @Mixin private HealthOptions healthOptions;
  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    TrainerSettings settings =
        new TrainerSettings(solver.options(), cpuBudget, window, round, seed);
    Dl4j.require();
    ClusterSettings cluster = kafka.settings();
    List<Plant> plants = Plants.readFolder(plantFolder);
    try (Lifetime life = Lifetime.begin()) {
      Health health = life.own(healthOptions.start());
      if (Reachability.await(cluster, life::running)) {
        Trainer.preload();
      }
      List<Scheduler> schedulers =
          plants.stream()
              .takeWhile(plant -> life.running())
              .map(plant -> Plants.open(plant, console.progress()))
              .toList();
      if (life.running()) {
        Trainer trainer =
            life.own(Trainer.start(cluster, schedulers, settings, health.meters(), life::fail));
        health.liveWhen(trainer::isLive);
        health.readyWhen(trainer::isReady);
      }
      life.await();
    }
    return Exit.OK;
  }
}
