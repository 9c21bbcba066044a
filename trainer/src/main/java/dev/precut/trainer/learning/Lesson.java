package dev.precut.trainer.learning;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.FeatureRange;
import dev.precut.surrogate.Features;
import dev.precut.surrogate.Learned;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.surrogate.regression.Surrogate;
import dev.precut.surrogate.regression.Weights;
import dev.precut.surrogate.starts.PackedStarts;
import dev.precut.surrogate.starts.StartTable;
import dev.precut.trainer.fit.Learner;
import dev.precut.trainer.fit.StartTraining;
import dev.precut.trainer.fit.TrainingSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The training of one model offline, on simulated events. Each stage has a share of the time that
 * is left, and takes fewer events where that is not enough for all.
 *
 * @param events the pool's events
 * @param activeLabels how many labels active learning takes, the first ten at random
 * @param starts the ways of proposing starts to train, of which the fastest is kept
 */
public record Lesson(
    Method method,
    Regressor regressor,
    int events,
    int activeLabels,
    long seed,
    Set<StartMethod> starts) {
  private static final int INITIAL_LABELS = 10;
  private static final int MOST_EVENTS = 100_000;

  /** Their transitions are several times what a model has room for. */
  private static final int MOST_START_EVENTS = 2000;

  private static final int MOST_UNSEEN_EVENTS = 100;
  private static final int SETTLING_EVENTS = 300;
  private static final int FEWEST_UNSEEN_EVENTS = 5;
  private static final Duration WARM_UP = Duration.ofSeconds(4);
  private static final Duration WARM_UP_PER_EVENT = Duration.ofMillis(50);

  /**
   * A lesson needs about a dozen solves whatever they cost, so each is stopped at this share of it.
   */
  private static final int LEAST_SOLVES = 40;

  /** How the labels are chosen. */
  public enum Method {
    /** The whole pool (Algorithm 2), or a random part where the regressor cannot take it all. */
    SUPERVISED,
    /** Where a Gaussian process is least certain (Algorithm 4). */
    ACTIVE
  }

  /** A model for each way of proposing starts, and the labels of their routes. */
  public record Fitted(Map<StartMethod, Learned> models, TrainingSet labels) {}

  /** Checks the sizes. */
  public Lesson {
    Draws.requireSize("the number of events", events, 1, MOST_EVENTS);
    if (method == Method.ACTIVE) {
      Draws.requireSize(
          "the number of active labels", activeLabels, 1, Learner.mostLabels(Regressor.GP));
    }
    starts = Set.copyOf(starts);
  }

  /** Makes one that tries a table of neighbours for the starts. */
  public Lesson(Method method, Regressor regressor, int events, int activeLabels, long seed) {
    this(
        method,
        regressor,
        events,
        activeLabels,
        seed,
        Set.of(StartMethod.NONE, StartMethod.NEIGHBOURS));
  }

  /** Returns an oracle whose solves are short enough for a lesson of some length. */
  public static SolverOracle oracle(
      Scheduler scheduler, SolveOptions options, Allowance allowance) {
    return new SolverOracle(scheduler, options)
        .within(allowance.length().dividedBy(LEAST_SOLVES).plusNanos(1));
  }

  /** Learns, however long it takes. */
  public StoredModel learn(
      Scheduler scheduler, SolveOptions options, Consumer<Label> keep, Progress progress) {
    return learn(scheduler, options, keep, Allowance.UNLIMITED, progress);
  }

  /**
   * Labels, trains, and scores the model on further events.
   *
   * @param keep is given every timed solve of the pool
   */
  public StoredModel learn(
      Scheduler scheduler,
      SolveOptions options,
      Consumer<Label> keep,
      Allowance allowance,
      Progress progress) {
    Plant plant = scheduler.plant();
    int unseen = Math.max(FEWEST_UNSEEN_EVENTS, Math.min(events, MOST_UNSEEN_EVENTS));
    List<CompleteDisturbance> drawn = Draws.any(scheduler, events + unseen, seed);
    SolverOracle oracle = oracle(scheduler, options, allowance);
    Fitted fitted = fit(oracle, drawn.subList(0, events), keep, allowance.part(0.7), progress);

    Map<StartMethod, Learned> models =
        plant.planning().isPresent()
            ? fitted.models
            : settled(
                oracle,
                fitted,
                drawn.subList(0, Math.min(events, SETTLING_EVENTS)),
                allowance.part(0.35),
                progress);
    Shortlist shortlist =
        new Shortlist(plant, oracle, models, Scores.rivals(plant, fitted.labels), false);
    if (Route.hasCuts(plant)) {
      shortlist.enter(Scores.NO_CUTS_MICROS, event -> InitialCuts.fixed(0), false);
    }
    if (plant.planning().isEmpty()) {
      shortlist.enter(Scores.PREVIOUS_ANSWER_MICROS, event -> InitialCuts.standard(), true);
    }
    shortlist.race(drawn.subList(events, drawn.size()), allowance.part(0.9), progress);
    return shortlist.store(
        method.name().toLowerCase(Locale.ROOT), seed, fitted.labels.size(), null, null);
  }

  /** Settles the models on the best fixed n, unless the regressor beats it on its own events. */
  private static Map<StartMethod, Learned> settled(
      SolverOracle oracle,
      Fitted fitted,
      List<CompleteDisturbance> events,
      Allowance allowance,
      Progress progress) {
    Learned any = fitted.models.values().iterator().next();
    Shortlist routes =
        new Shortlist(
            events.get(0).plant(),
            oracle,
            Map.of(StartMethod.NONE, new Learned(any.routes(), any.range())),
            Scores.rivals(events.get(0).plant(), fitted.labels),
            false);
    routes.race(events, allowance, progress);
    if (routes.winner().beats(routes.fixed(routes.bestFixed()))) {
      return fitted.models;
    }
    Surrogate fixed = any.routes().settledOn(routes.bestFixed().number());
    Map<StartMethod, Learned> models = new EnumMap<>(fitted.models);
    models.replaceAll(
        (kind, model) -> new Learned(fixed, model.range(), model.starts(), model.startNetworks()));
    return models;
  }

  /** Labels a pool and trains on it. */
  public Fitted fit(
      SolverOracle oracle,
      List<CompleteDisturbance> pool,
      Consumer<Label> keep,
      Allowance allowance,
      Progress progress) {
    Plant plant = pool.get(0).plant();
    boolean book = plant.planning().isPresent();
    List<CompleteDisturbance> drifting =
        Draws.withDrift(pool.subList(0, Math.min(pool.size(), MOST_START_EVENTS)), seed);
    StartTable table =
        plant.hasEquations() && !starts.equals(Set.of(StartMethod.NONE))
            ? solveStarts(oracle, drifting, allowance.part(book ? 0.15 : 0.55), progress)
            : StartTable.EMPTY;

    oracle.warmUp(
        pool,
        allowance.part(0.1).atMost(WARM_UP).atMost(WARM_UP_PER_EVENT.multipliedBy(pool.size())),
        progress);
    TrainingSet labels =
        label(
            new Sampling<>(
                oracle.heardBy(keep),
                pool,
                Route.candidates(plant),
                seed,
                allowance.part(book ? 0.9 : 0.6),
                progress));

    String training = "Training the " + regressor.id();
    progress.report(training, 0, 1);
    Surrogate routes = Learner.fit(plant, regressor, labels, seed);
    FeatureRange range =
        FeatureRange.of(
            plant, Stream.concat(pool.stream(), drifting.stream()).map(Features::of).toList());
    Map<StartMethod, Learned> models = new EnumMap<>(StartMethod.class);
    for (StartMethod kind : table.starts().isEmpty() ? Set.of(StartMethod.NONE) : starts) {
      models.put(
          kind,
          switch (kind) {
            case NONE -> new Learned(routes, range);
            case NEIGHBOURS -> new Learned(routes, range, table, new Weights());
            case NETWORK ->
                new Learned(
                    routes, range, table, StartTraining.fit(table, plant.products().size(), seed));
          });
    }
    progress.report(training, 1, 1);
    return new Fitted(models, labels);
  }

  private static StartTable solveStarts(
      SolverOracle oracle,
      List<CompleteDisturbance> events,
      Allowance allowance,
      Progress progress) {
    List<TransitionStart> asFiled = new ArrayList<>();
    List<TransitionStart> drifted = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      if (i == 0 || !allowance.isOver()) {
        CompleteDisturbance event = events.get(i);
        (event.isAsFiled() ? asFiled : drifted).addAll(oracle.record(event).starts());
      }
      progress.report("Solving for starts", i + 1L, events.size());
    }
    // Drifted starts lie further apart, and would crowd out the others if all were thinned alike.
    StartTable few = StartTable.thinned(drifted, Learned.MOST_START_BYTES / 6);
    StartTable most =
        StartTable.thinned(asFiled, Learned.MOST_START_BYTES - PackedStarts.pack(few).length());
    return new StartTable(Stream.concat(most.starts().stream(), few.starts().stream()).toList());
  }

  private TrainingSet label(Sampling<CompleteDisturbance> pool) {
    int count = Math.min(activeLabels, pool.size());
    int initial = Math.min(INITIAL_LABELS, count);
    return switch (method) {
      case ACTIVE -> pool.active(initial, count - initial);
      case SUPERVISED ->
          pool.size() <= Learner.mostLabels(regressor)
              ? pool.all()
              : pool.random(Learner.mostLabels(regressor));
    };
  }
}
