package dev.precut.benchmarks.learning;

import dev.precut.benchmarks.solver.Markdown;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.surrogate.regression.Weights;
import dev.precut.surrogate.starts.StartGuide;
import dev.precut.surrogate.starts.StartTable;
import dev.precut.trainer.fit.StartTraining;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Draws;
import dev.precut.trainer.learning.Lap;
import dev.precut.trainer.learning.Lesson;
import dev.precut.trainer.learning.Race;
import dev.precut.trainer.learning.Scores;
import dev.precut.trainer.learning.SolverOracle;
import dev.precut.trainer.learning.Standing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One plant's model, as {@code learn} makes it, and each of its parts, on events it has not seen.
 */
final class Ablation {
  private static final long SEED = 1;
  private static final long UNSEEN_SEED = 2024;
  private static final int PART_EVENTS = 200;

  private static final SolveOptions OPTIONS = SolveOptions.defaults();

  private static final String NO_CUTS = "No initial cuts";
  private static final String STANDARD = "50 cuts";
  private static final String BEST_FIXED = "Best fixed n";
  private static final String PREVIOUS = "Previous answer";
  private static final String MODEL = "The model";
  private static final String SMALL_MODEL = "The model of 60 events";

  private final Plant plant;

  /** The model and what needs none, on all events. */
  private final Map<String, Standing> whole;

  /** Its parts too, on the first events. */
  private final Map<String, Standing> parts;

  private Ablation(Scheduler scheduler, Duration time, int events) {
    plant = scheduler.plant();
    CutChooser model = learn(scheduler, 1000, time);
    List<Race.Entrant> entrants = entrants(model, learn(scheduler, 60, time.dividedBy(2)));
    SolverOracle oracle = new SolverOracle(scheduler, OPTIONS);
    List<CompleteDisturbance> unseen = Draws.any(scheduler, events, UNSEEN_SEED);
    // One timing of a solve as short as those of a single state is mostly noise.
    int repeats = plant.states().size() == 1 ? 9 : 1;
    whole =
        Race.run(
            oracle,
            unseen,
            entrants.stream()
                .filter(
                    one ->
                        List.of(NO_CUTS, STANDARD, BEST_FIXED, PREVIOUS, MODEL)
                            .contains(one.name()))
                .toList(),
            repeats,
            Allowance.ofThreadTime(time.multipliedBy(4)),
            Progress.SILENT);
    parts =
        Race.run(
            oracle,
            unseen.subList(0, Math.min(events, PART_EVENTS)),
            entrants,
            repeats,
            Allowance.ofThreadTime(time.multipliedBy(2)),
            Progress.SILENT);
  }

  static boolean report(List<Scheduler> schedulers, Duration time, int events) {
    Markdown.table(
        "The model on unseen events",
        "Plant",
        "Events",
        "Baseline µs",
        "Model µs",
        "Times faster",
        "Median event",
        "Newton steps",
        "Starts that held, %",
        "Saved per event, %",
        "The same against no cuts",
        "Worse",
        "Better");
    List<Ablation> all = new ArrayList<>();
    for (Scheduler scheduler : schedulers) {
      all.add(new Ablation(scheduler, time, events));
      all.get(all.size() - 1).printRow();
    }
    List<Ablation> several = all.stream().filter(one -> one.plant.states().size() > 1).toList();
    Markdown.table(
        "Times faster than the baseline",
        Stream.of(
                Stream.of("Start"),
                all.stream().map(one -> one.plant.name()),
                Stream.of("Several states"))
            .flatMap(names -> names)
            .toArray(String[]::new));
    for (String name : all.get(0).parts.keySet()) {
      Markdown.row(
          Stream.of(
                  Stream.of(name),
                  all.stream().map(one -> two(speed(one.parts, name))),
                  Stream.of(
                      several.isEmpty()
                          ? ""
                          : two(geometricMean(several, one -> speed(one.parts, name)))))
              .flatMap(cells -> cells)
              .toArray());
    }
    double mean = geometricMean(several, one -> speed(one.whole, MODEL));
    boolean met =
        several.isEmpty()
            || Markdown.target("Times faster with several states, at least 2", mean, mean >= 2);
    for (Ablation one : all) {
      double slower = 100 * (1 / speed(one.whole, MODEL) - 1);
      met &=
          several.contains(one)
              || Markdown.target(
                  "Percent slower on " + one.plant.name() + ", at most 3", slower, slower <= 3);
    }
    double worse =
        all.stream()
            .mapToDouble(
                one ->
                    100.0 * one.worse(MODEL, STANDARD) / standing(one.whole, MODEL).laps().size())
            .max()
            .orElseThrow();
    return Markdown.target(
            "Percent of a plant's events that are worse, at most 0.5", worse, worse <= 0.5)
        && met;
  }

  private static CutChooser learn(Scheduler scheduler, int events, Duration time) {
    Lesson lesson = new Lesson(Lesson.Method.SUPERVISED, Regressor.NETWORK, events, 0, SEED);
    return CutChooser.of(
        lesson.learn(
            scheduler, OPTIONS, label -> {}, Allowance.ofThreadTime(time), Progress.SILENT),
        scheduler.plant(),
        OPTIONS.master());
  }

  private List<Race.Entrant> entrants(CutChooser model, CutChooser small) {
    StartTable table = model.learned().starts();
    Guide blend = table.starts().isEmpty() ? Guide.NONE : new StartGuide(table, new Weights());
    Guide network =
        table.starts().isEmpty()
            ? Guide.NONE
            : new StartGuide(table, StartTraining.fit(table, plant.products().size(), SEED));
    return List.of(
        fixed(NO_CUTS, 0),
        fixed(STANDARD, InitialCuts.MAX),
        fixed(
            BEST_FIXED,
            model
                .model()
                .provenance()
                .scores()
                .getOrDefault(Scores.BEST_FIXED_CUTS, 0.0)
                .intValue()),
        new Race.Entrant(PREVIOUS, event -> InitialCuts.standard(), true),
        guided("Learned n", model, Guide.NONE),
        guided(
            "and starts for minimum times",
            model,
            startsOnly(blend, stretch -> stretch == TransitionStart.FASTEST)),
        guided("and starts for cuts", model, startsOnly(blend, stretch -> true)),
        guided("and the first cut's duration", model, blend),
        guided("All three from networks", model, network),
        new Race.Entrant(MODEL, model::choose, false),
        new Race.Entrant(SMALL_MODEL, small::choose, false));
  }

  private static Race.Entrant fixed(String name, int cuts) {
    return new Race.Entrant(name, event -> InitialCuts.fixed(cuts), false);
  }

  private static Race.Entrant guided(String name, CutChooser model, Guide guide) {
    Advice advice = new Advice(Advice.NONE.search(), guide);
    return new Race.Entrant(
        name, event -> new InitialCuts(model.choose(event).count(), name, 0, advice), false);
  }

  private static Guide startsOnly(Guide guide, DoublePredicate stretches) {
    return guide.equals(Guide.NONE)
        ? guide
        : new Guide() {
          @Override
          public @Nullable Hint start(TransitionStart.Ends ends, double[] key, double stretch) {
            return stretches.test(stretch) ? guide.start(ends, key, stretch) : null;
          }
        };
  }

  private void printRow() {
    Standing model = standing(whole, MODEL);
    Standing baseline = baseline(whole);
    double[] ratios =
        IntStream.range(0, model.laps().size())
            .mapToDouble(i -> baseline.laps().get(i).micros() / model.laps().get(i).micros())
            .sorted()
            .toArray();
    Markdown.row(
        plant.name(),
        model.laps().size(),
        baseline.meanMicros(),
        model.meanMicros(),
        two(speed(whole, MODEL)),
        two(ratios[ratios.length / 2]),
        String.format(
            Locale.ROOT,
            "%.1f to %.1f",
            baseline.mean(Lap::newtonSteps),
            model.mean(Lap::newtonSteps)),
        model.mean(Lap::proposed) == 0
            ? ""
            : 100 * model.mean(Lap::held) / model.mean(Lap::proposed),
        model.meanReduction(baseline),
        model.meanReduction(standing(whole, NO_CUTS)),
        worse(MODEL, STANDARD),
        worse(STANDARD, MODEL));
  }

  private int worse(String one, String other) {
    return standing(whole, one).worseThan(standing(whole, other));
  }

  private static Standing standing(Map<String, Standing> race, String name) {
    return Objects.requireNonNull(race.get(name));
  }

  private static Standing baseline(Map<String, Standing> race) {
    return Stream.of(NO_CUTS, STANDARD, BEST_FIXED, PREVIOUS)
        .map(name -> standing(race, name))
        .min(Comparator.comparingDouble(Standing::meanMicros))
        .orElseThrow();
  }

  private static double speed(Map<String, Standing> race, String name) {
    return baseline(race).meanMicros() / standing(race, name).meanMicros();
  }

  private static double geometricMean(List<Ablation> plants, ToDoubleFunction<Ablation> ratio) {
    return Math.exp(plants.stream().mapToDouble(ratio).map(Math::log).average().orElse(Double.NaN));
  }

  private static String two(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }
}
