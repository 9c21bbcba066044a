package dev.precut.cli.learning;

import dev.precut.cli.console.CommandException;
import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.output.Destination;
import dev.precut.cli.plants.PlantOption;
import dev.precut.cli.plants.Plants;
import dev.precut.cli.solve.SolverOptions;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.surrogate.Features;
import dev.precut.surrogate.ModelFile;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.trainer.fit.Dl4j;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Lesson;
import dev.precut.trainer.learning.StartMethod;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code precut learn}. */
@Command(
    name = "learn",
    header = "Train a model that proposes how a solve starts, on simulated events.",
    description = {
      "Solves a pool of events for their transitions, times them with each number of cuts or route, trains, and scores"
          + " the model on further events. The file serves solve, replay and models publish.",
      ""
    },
    sortOptions = false,
    footer = {"", "Example:", "  precut learn --plant plants/cstr5.yaml --out model.json"})
public final class LearnCommand implements Callable<Integer> {
  private static final int PAPERS_LABELS = 110;

  @Spec private CommandSpec spec;
  @Mixin private Console console;
  @Mixin private PlantOption plantFile;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The model file to write.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "supervised labels the whole pool; active labels only where a Gaussian process is least certain. Default: supervised.")
  private Lesson.Method method = Lesson.Method.SUPERVISED;

  @Option(
      names = "--regressor",
      paramLabel = "KIND",
      description =
          "network, gp, forest, tree, or paper-network for the paper's 3 x 150 units. Default: network, or gp with active.")
  private @Nullable String regressor;

  @Option(
      names = "--events",
      paramLabel = "N",
      description = "Events in the pool, each with 2 to 50 cuts. Default: ${DEFAULT-VALUE}.")
  private int events = 1000;

  @Option(
      names = "--starts",
      paramLabel = "KIND",
      description =
          "How to propose the starts of transitions: neighbours, network or none. Default: neighbours, unless none is as fast.")
  private @Nullable StartMethod starts;

  @Option(
      names = "--max-time",
      paramLabel = "TIME",
      description = "Take fewer events and labels, so as to end in about this time. Default: 3m.")
  private Duration maxTime = Duration.ofMinutes(3);

  @Option(
      names = "--budget",
      paramLabel = "N",
      description =
          "The labels that active takes, the first 10 at random. Default: " + PAPERS_LABELS + ".")
  private @Nullable Integer budget;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the events and the training. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Also write every timed solve of the pool to this file, as CSV.")
  private @Nullable Path labels;

  @Mixin private SolverOptions solver;

  @Override
  public Integer call() throws IOException {
    Lesson lesson = lesson();
    Allowance allowance = LessonOptions.start(maxTime);
    Plant plant = plantFile.read();
    SolveOptions options = LessonOptions.of(solver, spec, plant);
    if (isNetwork(lesson.regressor()) || starts == StartMethod.NETWORK) {
      Dl4j.require();
    }
    Destination.prepare(out);
    StoredModel model;
    try (LabelCsv csv =
        labels == null ? null : new LabelCsv(Destination.prepare(labels), Features.names(plant))) {
      Scheduler scheduler = Plants.open(plant, console.progress());
      Consumer<Label> keep = csv == null ? label -> {} : csv;
      model = lesson.learn(scheduler, options, keep, allowance, console.progress());
    }
    ModelFile.write(model, out);
    console.out().print(LessonReport.of(model, plant, out));
    return Exit.OK;
  }

  private Lesson lesson() {
    boolean active = method == Lesson.Method.ACTIVE;
    if (budget != null && !active) {
      throw new CommandException(
          "--budget is for --method active. Supervised learning takes --events.");
    }
    if (labels != null
        && labels.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
      throw new CommandException("--labels and --out name the same file.");
    }
    Regressor standard = active ? Regressor.GP : Regressor.NETWORK;
    Regressor kind =
        regressor == null ? standard : Regressor.byId(regressor.toLowerCase(Locale.ROOT));
    int labelCount = budget == null ? PAPERS_LABELS : budget;
    return starts == null
        ? new Lesson(method, kind, events, labelCount, seed)
        : new Lesson(method, kind, events, labelCount, seed, Set.of(starts));
  }

  private static boolean isNetwork(Regressor kind) {
    return kind == Regressor.NETWORK || kind == Regressor.PAPER_NETWORK;
  }
}
