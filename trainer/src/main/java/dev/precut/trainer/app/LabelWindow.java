package dev.precut.trainer.app;

import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.surrogate.Features;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Candidates;
import dev.precut.surrogate.starts.PackedStarts;
import dev.precut.trainer.fit.TrainingSet;
import dev.precut.trainer.learning.SolverOracle;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The latest labels of one plant's transitions and master. It holds a bounded number of events that
 * only the streams app has solved, and as many that the trainer has explored; the oldest leave
 * first, so that models follow drift.
 */
final class LabelWindow {
  private static final int FEWEST_PAIRS = 20;

  /** The median scatter, in log time, up to which live times agree with the trainer's. */
  private static final double AGREEMENT = 0.1;

  /** The unexplored events of large books hold about this many orders, or else one round's. */
  private static final int MOST_ORDERS = 500_000;

  private final Plant plant;
  private final String transitionFingerprint;
  private final List<String> featureNames;
  private final TrainerSettings settings;
  private final Candidates candidates;
  private final Map<Key, Entry> unexplored = new LinkedHashMap<>();
  private final Map<Key, Entry> explored = new LinkedHashMap<>();
  private @Nullable Duration liveTimeLimit;

  private record Key(String line, String eventId, Instant timestamp) {
    Key(Disturbance event) {
      this(event.line(), event.eventId(), event.timestamp());
    }
  }

  private record Outcome(Label.Measurement time, double worth) {}

  /** An event, and what is known of its solves. */
  static final class Entry {
    final double[] features;
    private final Instant timestamp;
    private final Map<Integer, Outcome> trainers = new TreeMap<>();

    /** Dropped once it is explored, since a book may be large. */
    private @Nullable CompleteDisturbance event;

    private List<TransitionStart> starts = List.of();
    private boolean simulated;
    private int liveRoute;
    private Label.@Nullable Measurement liveTime;

    private Entry(CompleteDisturbance event, double[] features) {
      this.event = event;
      this.features = features;
      this.timestamp = event.event().timestamp();
    }

    /** Returns the event of an unexplored entry. */
    CompleteDisturbance event() {
      return Objects.requireNonNull(event);
    }

    /** Returns the number of the route that the streams app took. */
    int liveRoute() {
      return liveRoute;
    }
  }

  /**
   * What to train on, and the timestamps of its first and last live event.
   *
   * @param starts the newest first
   */
  record Data(
      TrainingSet labels,
      List<TransitionStart> starts,
      @Nullable Instant from,
      @Nullable Instant to) {}

  LabelWindow(Plant plant, TrainerSettings settings) {
    this.plant = plant;
    this.transitionFingerprint = plant.transitionFingerprint();
    this.featureNames = Features.names(plant);
    this.settings = settings;
    this.candidates = Route.candidates(plant);
  }

  /** Takes in a label, and returns whether it fits this window's plant and master. */
  boolean add(Label label) {
    return add(label, false);
  }

  /** Takes in a label of a simulated event. */
  void addSimulated(Label label) {
    add(label, true);
  }

  private boolean add(Label label, boolean simulated) {
    String transitions = label.transitionFingerprint();
    if ((transitions != null && !transitions.equals(transitionFingerprint))
        || !label.master().equals(settings.options().master().id())) {
      return false;
    }
    Key key = new Key(label.event());
    Entry entry = explored.getOrDefault(key, unexplored.get(key));
    int route;
    List<TransitionStart> starts;
    try {
      route = Route.of(label.initialCuts(), label.search()).number();
      starts = PackedStarts.unpack(label.starts());
      if (entry == null) {
        CompleteDisturbance event = CompleteDisturbance.of(label.event(), plant);
        if (transitions == null && !label.fingerprint().equals(event.plant().fingerprint())) {
          return false;
        }
        entry = new Entry(event, features(label, event));
        entry.simulated = simulated;
        unexplored.put(key, entry);
      }
    } catch (IllegalArgumentException e) {
      return false;
    }
    Label.Measurement time = label.measurement();
    boolean trusted =
        !time.cold()
            && time.cpuNanos() > 0
            && label.gap() == settings.options().gap()
            && candidates.indexOf(route) >= 0;
    if (time.source() == Label.Source.LIVE) {
      Long limit = label.timeLimitMillis();
      liveTimeLimit = limit != null && limit > 0 ? Duration.ofMillis(limit) : liveTimeLimit;
      entry.liveRoute = route;
      entry.liveTime = trusted ? time : null;
    } else if (trusted) {
      entry.trainers.put(route, new Outcome(time, SolverOracle.worth(plant, label.profit())));
      entry.starts = starts.isEmpty() ? entry.starts : starts;
      entry.event = null;
      unexplored.remove(key);
      explored.put(key, entry);
    } else if (plant.planning().isPresent() && entry.liveRoute == 0) {
      // The trainer's label has no orders to solve again.
      unexplored.remove(key);
    }
    int room = MOST_ORDERS / Math.max(1, label.event().orders().size());
    trim(unexplored, Math.max(settings.roundEvents(), Math.min(settings.window(), room)));
    trim(explored, settings.window());
    return true;
  }

  /** The trainer's label of a book has no orders to count, and one of release 0.1 no parameters. */
  private double[] features(Label label, CompleteDisturbance event) {
    double[] features = Features.of(event);
    for (int i = 0; i < features.length && plant.planning().isPresent(); i++) {
      Double labelled = label.features().get(featureNames.get(i));
      features[i] = labelled != null && Double.isFinite(labelled) ? labelled : features[i];
    }
    return features;
  }

  /** Returns the time limit of the streams app, once a label has told it. */
  Optional<Duration> liveTimeLimit() {
    return Optional.ofNullable(liveTimeLimit);
  }

  /** Returns the latest events that the trainer has not explored, oldest first. */
  List<Entry> unexplored(int most) {
    List<Entry> entries = new ArrayList<>(unexplored.values());
    return List.copyOf(entries.subList(Math.max(0, entries.size() - most), entries.size()));
  }

  int events() {
    return unexplored.size() + explored.size();
  }

  /** Returns the labels of all events but those held out. */
  Data data(List<Entry> heldOut) {
    TrainingSet labels = new TrainingSet(candidates, settings.options().gap());
    List<Entry> used = new ArrayList<>(explored.values());
    List<TransitionStart> starts = new ArrayList<>();
    for (Entry entry : used) {
      entry.trainers.forEach(
          (route, own) ->
              labels.add(
                  entry.features,
                  route,
                  own.time.cpuNanos() / 1e3,
                  own.time.censored(),
                  own.worth));
      starts.addAll(entry.starts);
    }
    Collections.reverse(starts);
    liveScale()
        .ifPresent(
            scale -> {
              for (Entry entry : unexplored.values()) {
                Label.Measurement time = entry.liveTime;
                if (time != null && !heldOut.contains(entry)) {
                  labels.add(
                      entry.features,
                      entry.liveRoute,
                      scale * time.cpuNanos() / 1e3,
                      time.censored());
                  used.add(entry);
                }
              }
            });
    return new Data(
        labels,
        starts,
        liveTimestamps(used).min(Comparator.naturalOrder()).orElse(null),
        liveTimestamps(used).max(Comparator.naturalOrder()).orElse(null));
  }

  /**
   * Returns what turns a live time into the trainer's, judged by the solves that both have timed.
   * The app runs on another machine and often with cold caches, and always at the chosen n, which
   * would get the blame. Empty where no one factor fits, and for order books, whose routes are
   * judged by their profits beside each other.
   */
  private Optional<Double> liveScale() {
    List<Double> ratios = new ArrayList<>();
    for (Entry entry : explored.values()) {
      Label.Measurement live = entry.liveTime;
      Outcome own = entry.trainers.get(entry.liveRoute);
      if (live != null && own != null && !live.censored() && !own.time.censored()) {
        ratios.add(Math.log((double) own.time.cpuNanos() / live.cpuNanos()));
      }
    }
    if (ratios.size() < FEWEST_PAIRS || plant.planning().isPresent()) {
      return Optional.empty();
    }
    double[] logs = ratios.stream().mapToDouble(Double::doubleValue).toArray();
    double median = StatUtils.percentile(logs, 50);
    double scatter =
        StatUtils.percentile(Arrays.stream(logs).map(log -> Math.abs(log - median)).toArray(), 50);
    return scatter <= AGREEMENT ? Optional.of(Math.exp(median)) : Optional.empty();
  }

  private static Stream<Instant> liveTimestamps(List<Entry> entries) {
    return entries.stream().filter(entry -> !entry.simulated).map(entry -> entry.timestamp);
  }

  private static void trim(Map<Key, Entry> entries, int size) {
    while (entries.size() > size) {
      entries.remove(entries.keySet().iterator().next());
    }
  }
}
