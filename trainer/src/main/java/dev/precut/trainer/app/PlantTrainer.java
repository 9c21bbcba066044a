package dev.precut.trainer.app;

import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Label;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.FeatureRange;
import dev.precut.surrogate.Learned;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.surrogate.regression.Surrogate;
import dev.precut.surrogate.regression.Weights;
import dev.precut.surrogate.starts.StartTable;
import dev.precut.trainer.fit.Learner;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Draws;
import dev.precut.trainer.learning.Scores;
import dev.precut.trainer.learning.Shortlist;
import dev.precut.trainer.learning.SolverOracle;
import dev.precut.trainer.learning.Standing;
import dev.precut.trainer.learning.StartMethod;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Makes and judges one plant's candidate models. It knows nothing of Kafka. Each stage has a limit
 * in CPU time, and takes fewer events where solves are slow. For one thread.
 */
public final class PlantTrainer {
  private static final int BOOTSTRAP_EVENTS = 150;
  private static final int BOOTSTRAP_UNSEEN = 50;
  private static final int BOOTSTRAP_ROUTES = 30;
  private static final Duration BOOTSTRAP_LABELLING = Duration.ofSeconds(5);
  private static final Duration BOOTSTRAP_STAGE = Duration.ofSeconds(20);
  private static final Duration ROUND_STAGE = Duration.ofSeconds(60);

  /** The app's default, for order books until a label tells its own. */
  private static final Duration BOOK_TIME_LIMIT = Duration.ofSeconds(2);

  private static final Duration WARM_UP = Duration.ofSeconds(1);
  private static final int MOST_ROUND_EVENTS = 300;
  private static final int EXPLORED_TOGETHER = 25;

  private final Scheduler scheduler;
  private final SolverOracle solver;
  private final TrainerSettings settings;
  private final Random random;
  private final LabelWindow window;
  private int newEvents;
  private boolean warm;

  /**
   * A model, and the gate's decision.
   *
   * @param heldBack why it must not be published; empty where it should be
   */
  public record Candidate(StoredModel model, Optional<String> heldBack) {}

  /** Makes one with no labels. */
  public PlantTrainer(Scheduler scheduler, SolverOracle solver, TrainerSettings settings) {
    this.scheduler = scheduler;
    this.solver = solver;
    this.settings = settings;
    this.random = new Random(settings.seed());
    this.window = new LabelWindow(scheduler.plant(), settings);
  }

  Plant plant() {
    return scheduler.plant();
  }

  boolean plansOrders() {
    return plant().planning().isPresent();
  }

  int windowEvents() {
    return window.events();
  }

  /**
   * Takes in a label of this plant, and returns whether it has the right fingerprint and master.
   */
  public boolean accept(Label label) {
    boolean fits = window.add(label);
    if (fits && label.measurement().source() == Label.Source.LIVE) {
      newEvents = Math.min(newEvents + 1, MOST_ROUND_EVENTS + settings.roundEvents());
    }
    return fits;
  }

  /** Returns whether enough events have come since the last round. */
  public boolean roundIsDue() {
    return newEvents >= settings.roundEvents()
        && window.unexplored(settings.roundEvents()).size() == settings.roundEvents();
  }

  /** Learns from simulated events, and tests on further ones. */
  public Candidate bootstrap() {
    List<CompleteDisturbance> drawn =
        Draws.any(scheduler, BOOTSTRAP_EVENTS + BOOTSTRAP_UNSEEN, random.nextLong());
    List<CompleteDisturbance> pool = drawn.subList(0, BOOTSTRAP_EVENTS);
    warmUp(pool);
    Explorer explorer = new Explorer(oracle(), plant(), random);
    Allowance stage = Allowance.ofThreadTime(BOOTSTRAP_STAGE);
    Allowance labelling = plansOrders() ? stage : Allowance.ofThreadTime(BOOTSTRAP_LABELLING);
    for (CompleteDisturbance event : Draws.withDrift(pool, random.nextLong())) {
      int routes = Explorer.routeMatters(event) ? BOOTSTRAP_ROUTES : 1;
      explorer.label(event, Set.of(), routes, labelling).forEach(window::addSimulated);
      if (stage.isOver()) {
        break;
      }
    }
    return judge(
        "bootstrap",
        window.data(List.of()),
        drawn.subList(BOOTSTRAP_EVENTS, drawn.size()),
        Optional.empty(),
        BOOTSTRAP_STAGE);
  }

  /**
   * Holds out the newest half of the new events, explores those before them, and learns from the
   * whole window. The held-out events are explored in the next round.
   *
   * @param keep is given the new labels, a few events at a time
   * @return nothing if no solve gave a label
   */
  public Optional<Candidate> round(Optional<CutChooser> current, Consumer<List<Label>> keep) {
    List<LabelWindow.Entry> entries = window.unexplored(MOST_ROUND_EVENTS);
    int split = entries.size() - Math.min(newEvents, entries.size()) / 2;
    List<LabelWindow.Entry> heldOut = entries.subList(split, entries.size());
    List<CompleteDisturbance> unseen = heldOut.stream().map(LabelWindow.Entry::event).toList();
    newEvents = 0;
    warmUp(unseen);
    Explorer explorer = new Explorer(oracle(), plant(), random);
    Allowance stage = Allowance.ofThreadTime(ROUND_STAGE);
    for (int first = 0; first < split && !stage.isOver(); first += EXPLORED_TOGETHER) {
      int end = Math.min(first + EXPLORED_TOGETHER, split);
      List<Label> labels =
          explorer.explore(
              entries.subList(first, end),
              window.data(heldOut).labels(),
              stage.part((double) (end - first) / (split - first)));
      labels.forEach(window::add);
      keep.accept(labels);
    }
    LabelWindow.Data data = window.data(heldOut);
    return data.labels().size() == 0
        ? Optional.empty()
        : Optional.of(judge("continual", data, unseen, current, ROUND_STAGE));
  }

  /** An order book's search depends on the time limit, so it is learned under the app's. */
  private SolverOracle oracle() {
    return plansOrders()
        ? window
            .liveTimeLimit()
            .map(solver::withTimeLimit)
            .orElseGet(() -> solver.within(BOOK_TIME_LIMIT))
        : solver;
  }

  private void warmUp(List<CompleteDisturbance> events) {
    if (!warm) {
      solver.warmUp(events, Allowance.ofWallTime(WARM_UP), Progress.SILENT);
      warm = true;
    }
  }

  private Candidate judge(
      String method,
      LabelWindow.Data data,
      List<CompleteDisturbance> unseen,
      Optional<CutChooser> current,
      Duration limit) {
    Shortlist shortlist =
        new Shortlist(
            plant(), oracle(), fit(data, current), Scores.rivals(plant(), data.labels()), true);
    current.ifPresent(rival -> shortlist.enter(Scores.PREVIOUS_MICROS, rival::choose, true));
    shortlist.race(unseen, Allowance.ofThreadTime(limit), Progress.SILENT);

    Standing candidate = shortlist.winner();
    Route fixed = shortlist.bestFixed();
    Optional<String> heldBack =
        Gate.onProfit(candidate, shortlist.plain(), "the plain start")
            .or(
                () ->
                    current.flatMap(
                        rival ->
                            Gate.againstCurrent(
                                candidate, shortlist.standing(Scores.PREVIOUS_MICROS))))
            .or(() -> Gate.againstFixed(candidate, shortlist.fixed(fixed), fixed.title(plant())));
    return new Candidate(
        shortlist.store(method, settings.seed(), data.labels().size(), data.from(), data.to()),
        heldBack);
  }

  /** A candidate inherits the current model's starts, for what the window no longer shows. */
  private Map<StartMethod, Learned> fit(LabelWindow.Data data, Optional<CutChooser> current) {
    Surrogate routes = Learner.fit(plant(), Regressor.NETWORK, data.labels(), settings.seed());
    FeatureRange range = FeatureRange.of(plant(), data.labels().events());
    List<TransitionStart> starts = new ArrayList<>(data.starts());
    if (current.isPresent() && current.get().model().format() > 1) {
      Learned earlier = current.get().learned();
      range = range.and(plant(), earlier.range());
      starts.addAll(earlier.starts().starts());
    }
    Learned without = new Learned(routes, range);
    return starts.isEmpty()
        ? Map.of(StartMethod.NONE, without)
        : Map.of(
            StartMethod.NONE,
            without,
            StartMethod.NEIGHBOURS,
            new Learned(
                routes,
                range,
                StartTable.thinned(starts, Learned.MOST_START_BYTES),
                new Weights()));
  }
}
