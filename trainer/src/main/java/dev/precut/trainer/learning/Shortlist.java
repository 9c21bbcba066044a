package dev.precut.trainer.learning;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.Progress;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.Learned;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.StoredModels;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Models that differ only in their starts, raced against each other and against what needs no
 * model. Starts are kept only where they are faster and earn as much as the plain one.
 */
public final class Shortlist {
  private static final int REPEATS = 3;
  private static final double LEAST_GAIN = 0.02;
  private static final double LEAST_TYPICAL_GAIN = 0.1;
  private static final String PLAIN = "plain";

  private final Plant plant;
  private final SolverOracle oracle;
  private final Map<StartMethod, Learned> models;
  private final List<Integer> rivals;
  private final Map<String, Race.Entrant> entrants = new LinkedHashMap<>();
  private Map<String, Standing> standings = Map.of();

  /**
   * Enters the models and the fixed routes.
   *
   * @param rivals the numbers of those routes, with the standard one
   * @param onALine whether all also start from their line's previous answer
   */
  public Shortlist(
      Plant plant,
      SolverOracle oracle,
      Map<StartMethod, Learned> models,
      List<Integer> rivals,
      boolean onALine) {
    this.plant = plant;
    this.oracle = oracle;
    this.models = new EnumMap<>(models);
    this.rivals = List.copyOf(rivals);
    MasterKind master = oracle.options().master();

    this.models.forEach(
        (method, learned) ->
            enter(method.score(), CutChooser.of(learned, plant, master)::choose, onALine));
    for (int rival : rivals) {
      InitialCuts fixed = Route.of(rival).fixed();
      enter(String.valueOf(rival), event -> fixed, onALine);
    }
    if (onALine && plant.planning().isEmpty()) {
      enter(PLAIN, event -> InitialCuts.standard(), false);
    }
  }

  /** Enters another policy, whose mean time becomes the score of this name. */
  public void enter(
      String score, Function<CompleteDisturbance, InitialCuts> policy, boolean onALine) {
    entrants.put(score, new Race.Entrant(score, policy, onALine));
  }

  /** Runs the race, on events that no model has learned from. */
  public void race(List<CompleteDisturbance> unseen, Allowance allowance, Progress progress) {
    standings =
        Race.run(oracle, unseen, List.copyOf(entrants.values()), REPEATS, allowance, progress);
  }

  /** Returns an entrant's standing. */
  public Standing standing(String score) {
    return Objects.requireNonNull(standings.get(score), score);
  }

  /** Returns the standing of the standard route, with no starts of any kind. */
  public Standing plain() {
    return standing(
        standings.containsKey(PLAIN) ? PLAIN : String.valueOf(Route.standard(plant).number()));
  }

  /** Returns the fastest fixed route that earns as much as the standard one. */
  public Route bestFixed() {
    Standing standard = fixed(Route.standard(plant));
    return rivals.stream()
        .map(Route::of)
        .filter(route -> fixed(route).earnsAsMuchAs(standard))
        .min(Comparator.comparingDouble(route -> fixed(route).meanMicros()))
        .orElseThrow();
  }

  /** Returns a fixed route's standing. */
  public Standing fixed(Route route) {
    return standing(String.valueOf(route.number()));
  }

  /** Returns the standing of the model that is kept. */
  public Standing winner() {
    return standing(winningMethod().score());
  }

  private StartMethod winningMethod() {
    StartMethod best = models.keySet().iterator().next();
    for (StartMethod method : models.keySet()) {
      Standing standing = standing(method.score());
      if (isFaster(standing, standing(best.score())) && standing.earnsAsMuchAs(plain())) {
        best = method;
      }
    }
    return best;
  }

  /**
   * Returns the model that is kept, with its scores.
   *
   * @param method how its labels were chosen
   * @param from the timestamp of its first live event, if it has any
   */
  public StoredModel store(
      String method, long seed, int labels, @Nullable Instant from, @Nullable Instant to) {
    Learned learned = Objects.requireNonNull(models.get(winningMethod()));
    Map<String, Double> scores = new LinkedHashMap<>();
    scores.put(Scores.EVENTS, (double) winner().laps().size());
    scores.put(Scores.MEAN_MICROS, winner().meanMicros());
    scores.put(Scores.CHOICE_MICROS, winner().mean(Lap::choiceMicros));
    scores.put(Scores.BEST_FIXED_CUTS, (double) bestFixed().cuts());
    scores.put(Scores.BEST_FIXED_MICROS, fixed(bestFixed()).meanMicros());
    scores.put(Scores.WORSE_EVENTS, (double) winner().worseThan(plain()));
    scores.put(Scores.STARTS, (double) learned.starts().starts().size());
    standings.forEach(
        (name, standing) -> {
          if (name.endsWith("Micros")) {
            scores.put(name, standing.meanMicros());
          }
        });
    return StoredModels.store(
        learned,
        plant,
        oracle.options().master(),
        new StoredModel.Provenance(
            Instant.now().truncatedTo(ChronoUnit.MILLIS), method, seed, labels, from, to, scores));
  }

  /** A few very slow events can hide from the mean what the others gain. */
  static boolean isFaster(Standing one, Standing other) {
    return one.meanMicros() < (1 - LEAST_GAIN) * other.meanMicros()
        || (one.meanReduction(other) > 100 * LEAST_TYPICAL_GAIN && !one.losesTo(other));
  }
}
