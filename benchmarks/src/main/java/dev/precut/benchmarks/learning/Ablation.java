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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One plant's model, as {@code learn} makes it, and each of its parts, on events it has not seen.
 */
final class Ablation {
  private static final long SEED = 1;
  private static final long UNSEEN_SEED = 2024;

  private static final SolveOptions OPTIONS = SolveOptions.defaults();

  private static final String NO_CUTS = "No initial cuts";
  private static final String STANDARD = "50 cuts";
  private static final String BEST_FIXED = "Best fixed n";
  private static final String PREVIOUS = "Previous answer";
  private static final String MODEL = "The model";
  private static final String OWN = "Its own answer";

  /** How much a model learns from and for how long, and on how many other events it is timed. */
  record Sizes(int learned, Duration time, int unseen) {}

  private final Plant plant;
  private final Map<String, Standing> race;

  private Ablation(Scheduler scheduler, Sizes sizes, boolean withParts) {
    plant = scheduler.plant();
    CutChooser model = learn(scheduler, sizes.learned, sizes.time);
    List<Race.Entrant> entrants = new ArrayList<>(withoutModel(model));
    entrants.addAll(withParts ? parts(model) : List.of());
    entrants.add(new Race.Entrant(MODEL, model::choose, false));
    var oracle = new SolverOracle(scheduler, OPTIONS);
    List<CompleteDisturbance> unseen = Draws.any(scheduler, sizes.unseen, UNSEEN_SEED);
    entrants.add(hindsight(oracle, unseen));
    race =
        Race.run(
            oracle,
            unseen,
            entrants,
            // One timing of a solve as short as those of a small plant is mostly noise.
            plant.states().size() <= 2 ? 9 : 1,
            Allowance.ofThreadTime(sizes.time.multipliedBy(4)),
            Progress.SILENT);
  }

  /** Prints a row for each plant's model, and returns whether the targets are met. */
  static boolean reportModels(List<Scheduler> schedulers, Sizes sizes) {
    Markdown.table(
        "The model on unseen events",
        "Plant",
        "Events",
        "Baseline µs",
        "Times faster",
        "Baseline p99 µs",
        "Times faster",
        "Ceiling of the mean",
        "Ceiling of the p99",
        "Newton steps",
        "Starts that held, %",
        "Saved per event against no cuts, %",
        "Worse",
        "Better");
    List<Ablation> all = new ArrayList<>();
    for (Scheduler scheduler : schedulers) {
      all.add(new Ablation(scheduler, sizes, false));
      all.get(all.size() - 1).printRow();
    }
    double mean = geometricMean(all, one -> one.speed(MODEL, Standing::meanMicros));
    double tail = geometricMean(all, one -> one.speed(MODEL, Ablation::p99));
    int worse = all.stream().mapToInt(one -> one.worse(MODEL, STANDARD)).sum();
    Markdown.row(
        "Geometric mean",
        "",
        "",
        two(mean),
        "",
        two(tail),
        two(geometricMean(all, one -> one.speed(OWN, Standing::meanMicros))),
        two(geometricMean(all, one -> one.speed(OWN, Ablation::p99))));
    boolean met = Markdown.target("Times faster in the mean, at least 2", mean, mean >= 2);
    met &= Markdown.target("Times faster at the p99, at least 2", tail, tail >= 2);
    return Markdown.target("Answers that are worse, none", worse, worse == 0) && met;
  }

  /** Returns whether a model costs next to nothing on a plant that it cannot help. */
  static boolean reportOverhead(Scheduler scheduler, Sizes sizes) {
    Ablation one = new Ablation(scheduler, sizes, false);
    double slower = 100 * (1 / one.speed(MODEL, Standing::meanMicros) - 1);
    return Markdown.target(
        "Percent slower on " + one.plant.name() + ", at most 3", slower, slower <= 3);
  }

  /** Prints a row for each part of the models. */
  static void reportParts(List<Scheduler> schedulers, Sizes sizes) {
    List<Ablation> all = schedulers.stream().map(one -> new Ablation(one, sizes, true)).toList();
    List<String> headings = new ArrayList<>(List.of("Start"));
    all.forEach(one -> headings.add(one.plant.name()));
    headings.add("Geometric mean");
    Markdown.table("Times faster than the baseline", headings.toArray(String[]::new));
    for (String name : all.get(0).race.keySet()) {
      List<String> cells = new ArrayList<>(List.of(name));
      all.forEach(one -> cells.add(two(one.speed(name, Standing::meanMicros))));
      cells.add(two(geometricMean(all, one -> one.speed(name, Standing::meanMicros))));
      Markdown.row(cells.toArray());
    }
  }

  private static CutChooser learn(Scheduler scheduler, int events, Duration time) {
    Lesson lesson = new Lesson(Lesson.Method.SUPERVISED, Regressor.NETWORK, events, 0, SEED);
    return CutChooser.of(
        lesson.learn(
            scheduler, OPTIONS, label -> {}, Allowance.ofThreadTime(time), Progress.SILENT),
        scheduler.plant(),
        OPTIONS.master());
  }

  private static List<Race.Entrant> withoutModel(CutChooser model) {
    double best = model.model().provenance().scores().getOrDefault(Scores.BEST_FIXED_CUTS, 0.0);
    return List.of(
        fixed(NO_CUTS, 0),
        fixed(STANDARD, InitialCuts.MAX),
        fixed(BEST_FIXED, (int) best),
        new Race.Entrant(PREVIOUS, event -> InitialCuts.standard(), true));
  }

  /** The ceiling of any model: each event starts from the transitions of its own answer. */
  private static Race.Entrant hindsight(SolverOracle oracle, List<CompleteDisturbance> events) {
    var own = new IdentityHashMap<CompleteDisturbance, InitialCuts>();
    for (CompleteDisturbance event : events) {
      var answer = new StartTable(oracle.record(event).starts());
      own.put(event, StartGuide.extend(InitialCuts.standard(), answer, solved -> {}));
    }
    return new Race.Entrant(OWN, event -> Objects.requireNonNull(own.get(event)), false);
  }

  private List<Race.Entrant> parts(CutChooser model) {
    StartTable table = model.learned().starts();
    Guide blend = table.starts().isEmpty() ? Guide.NONE : new StartGuide(table, new Weights());
    Guide network =
        table.starts().isEmpty()
            ? Guide.NONE
            : new StartGuide(table, StartTraining.fit(table, plant.products().size(), SEED));
    return List.of(
        guided("Learned n", model, Guide.NONE),
        guided(
            "and starts for minimum times",
            model,
            startsOnly(blend, stretch -> stretch == TransitionStart.FASTEST)),
        guided("and starts for cuts", model, startsOnly(blend, stretch -> true)),
        guided("and the first cut's duration", model, blend),
        guided("All three from networks", model, network));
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
    Standing model = standing(MODEL);
    Standing baseline = baseline(Standing::meanMicros);
    Markdown.row(
        plant.name(),
        model.laps().size(),
        baseline.meanMicros(),
        two(speed(MODEL, Standing::meanMicros)),
        p99(baseline(Ablation::p99)),
        two(speed(MODEL, Ablation::p99)),
        two(speed(OWN, Standing::meanMicros)),
        two(speed(OWN, Ablation::p99)),
        String.format(
            Locale.ROOT,
            "%.1f to %.1f",
            baseline.mean(Lap::newtonSteps),
            model.mean(Lap::newtonSteps)),
        model.mean(Lap::proposed) == 0
            ? ""
            : 100 * model.mean(Lap::held) / model.mean(Lap::proposed),
        model.meanReduction(standing(NO_CUTS)),
        worse(MODEL, STANDARD),
        worse(STANDARD, MODEL));
  }

  private int worse(String one, String other) {
    return standing(one).worseThan(standing(other));
  }

  private Standing standing(String name) {
    return Objects.requireNonNull(race.get(name));
  }

  /** Returns the start without a model that is fastest by a statistic. */
  private Standing baseline(ToDoubleFunction<Standing> micros) {
    return Stream.of(NO_CUTS, STANDARD, BEST_FIXED, PREVIOUS)
        .map(this::standing)
        .min(Comparator.comparingDouble(micros))
        .orElseThrow();
  }

  private double speed(String name, ToDoubleFunction<Standing> micros) {
    return micros.applyAsDouble(baseline(micros)) / micros.applyAsDouble(standing(name));
  }

  private static double p99(Standing standing) {
    return StatUtils.percentile(standing.laps().stream().mapToDouble(Lap::micros).toArray(), 99);
  }

  private static double geometricMean(List<Ablation> plants, ToDoubleFunction<Ablation> ratio) {
    return Math.exp(plants.stream().mapToDouble(ratio).map(Math::log).average().orElse(Double.NaN));
  }

  private static String two(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }
}
