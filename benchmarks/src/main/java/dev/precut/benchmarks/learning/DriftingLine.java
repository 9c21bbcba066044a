package dev.precut.benchmarks.learning;

import dev.precut.backtest.Backtest;
import dev.precut.backtest.Contender;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.benchmarks.solver.Markdown;
import dev.precut.benchmarks.solver.Published;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Solution;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.Labels;
import dev.precut.surrogate.starts.PreviousAnswers;
import dev.precut.trainer.app.PlantTrainer;
import dev.precut.trainer.app.TrainerSettings;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Race;
import dev.precut.trainer.learning.SolverOracle;
import dev.precut.trainer.learning.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A backtest of a line whose feed drifts, with the trainer learning from it as from the label
 * topic. Each model is then timed on the events that it served, which came after all that it
 * learned from.
 */
final class DriftingLine {
  private static final SolveOptions OPTIONS = SolveOptions.defaults();
  private static final int REPEATS = 3;

  private final Scheduler scheduler;
  private final SolverOracle oracle;
  private final PlantTrainer trainer;
  private final PreviousAnswers previous = new PreviousAnswers();
  private final List<Term> terms = new ArrayList<>();
  private int heldBack;

  /** A published model, and the events that it served. */
  private record Term(CutChooser model, List<CompleteDisturbance> events) {}

  DriftingLine(Scheduler scheduler) {
    this.scheduler = scheduler;
    oracle = new SolverOracle(scheduler, OPTIONS);
    trainer = new PlantTrainer(scheduler, oracle, TrainerSettings.defaults());
  }

  boolean report() {
    Plant plant = scheduler.plant();
    TagMap map =
        TagMapFile.read(
            Published.home().resolve("historian/src/test/resources/live/klatt.tags.yaml"),
            plant,
            null);
    Scenario scenario =
        ScenarioFile.read(
            Published.home().resolve("benchmarks/scenarios/drifting-feed.yaml"),
            plant,
            map,
            null,
            1);
    decide(trainer.bootstrap());
    if (terms.isEmpty()) {
      return Markdown.target("First models, one", 0, false);
    }
    new Backtest(scheduler, map, scenario, 1, System.err::println, Progress.SILENT)
        .run(Contender.PRECUT, this::answer);

    Markdown.table(
        "A drifting line, mean µs",
        "Model",
        "Events served",
        "Plain",
        "Previous answer",
        "First model",
        "The model before",
        "This model",
        "Worse");
    double first = 0;
    double own = 0;
    int worseModels = 0;
    for (int i = 0; i < terms.size() && !terms.get(i).events.isEmpty(); i++) {
      List<Standing> row = race(i);
      Standing model = row.get(4);
      Markdown.row(
          i + 1,
          model.laps().size(),
          row.get(0).meanMicros(),
          row.get(1).meanMicros(),
          row.get(2).meanMicros(),
          row.get(3).meanMicros(),
          model.meanMicros(),
          model.worseThan(row.get(0)));
      if (i > 0) {
        first += row.get(2).meanMicros() * model.laps().size();
        own += model.meanMicros() * model.laps().size();
        worseModels += model.losesTo(row.get(3)) || !model.earnsAsMuchAs(row.get(3)) ? 1 : 0;
      }
    }
    System.out.printf("%nCandidates held back: %d.%n", heldBack);
    boolean faster =
        Markdown.target(
            "Percent of the first model's time that later ones take, below 100",
            100 * own / first,
            own < first);
    return Markdown.target(
            "Models that are slower or earn less than the one before, none",
            worseModels,
            worseModels == 0)
        && faster;
  }

  private Solution answer(CompleteDisturbance event) {
    Term term = terms.get(terms.size() - 1);
    term.events.add(event);
    Solution solution =
        scheduler.solve(event, previous.recall("", event, term.model.choose(event)), OPTIONS);
    trainer.accept(Labels.of(event, OPTIONS, solution, Label.Source.LIVE, false));
    if (trainer.roundIsDue()) {
      trainer.round(Optional.of(term.model), labels -> {}).ifPresent(this::decide);
    }
    return solution;
  }

  private void decide(PlantTrainer.Candidate candidate) {
    if (candidate.heldBack().isEmpty()) {
      terms.add(
          new Term(
              CutChooser.of(candidate.model(), scheduler.plant(), OPTIONS.master()),
              new ArrayList<>()));
    } else {
      heldBack++;
      System.err.println("Held back a candidate: " + candidate.heldBack().get());
    }
  }

  private List<Standing> race(int term) {
    List<Race.Entrant> entrants =
        List.of(
            new Race.Entrant("plain", event -> InitialCuts.standard(), false),
            new Race.Entrant("previous", event -> InitialCuts.standard(), true),
            new Race.Entrant("first", terms.get(0).model::choose, true),
            new Race.Entrant("before", terms.get(Math.max(0, term - 1)).model::choose, true),
            new Race.Entrant("own", terms.get(term).model::choose, true));
    return List.copyOf(
        Race.run(
                oracle,
                terms.get(term).events,
                entrants,
                REPEATS,
                Allowance.UNLIMITED,
                Progress.SILENT)
            .values());
  }
}
