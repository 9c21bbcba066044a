package dev.precut.backtest;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.simulation.SimulatedPlant;
import dev.precut.backtest.simulation.Stint;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.line.Line;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.InvalidDisturbanceException;
import dev.precut.solver.schedule.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run: readings become events, events get schedules, and the plant follows them at once. */
final class ClosedLoop implements SimulatedPlant.Observer {
  private static final int PROGRESS_STEPS = 240;

  /** How often the truth is told in a horizon, where the tag map has no {@code every}. */
  private static final int TRUTHS_A_HORIZON = 96;

  private final Backtest backtest;
  private final Contender contender;
  private final Planner planner;
  private final Plant plant;
  private final Line line;
  private final Map<String, Tracker> trackers = new LinkedHashMap<>();
  private final SimulatedPlant simulated;
  private final Deque<Disturbance> waiting = new ArrayDeque<>();
  private final Map<String, Deque<Stint>> stints = new LinkedHashMap<>();
  private @Nullable Schedule current;

  /** The last schedule that was not replaced at the instant of its making. */
  private @Nullable Schedule followed;

  private Instant nextTruth;
  private int schedules;
  private int unanswered;
  private int planChanges;

  ClosedLoop(Backtest backtest, Contender contender, Planner planner) {
    this.backtest = backtest;
    this.contender = contender;
    this.planner = planner;
    plant = (contender == Contender.TRUTH ? backtest.truth() : backtest.scheduler()).plant();
    line = new Line(plant);
    for (TagMap map : backtest.maps()) {
      trackers.put(map.line(), new Tracker(backtest.scheduler().plant(), map, waiting::add));
    }
    nextTruth = backtest.scenario().start();
    // A schedule that does not know all of today's orders must not keep them from shipping.
    boolean upToDate = contender == Contender.PRECUT || contender == Contender.TRUTH;
    simulated =
        new SimulatedPlant(
            backtest.truth().plant(),
            backtest.maps(),
            backtest.scenario(),
            backtest.seed(),
            upToDate ? SimulatedPlant.Shipping.AS_SCHEDULED : SimulatedPlant.Shipping.ALL_DUE,
            this);
  }

  Performance run() {
    Scenario scenario = backtest.scenario();
    double hours = Dispatch.hoursBetween(scenario.start(), scenario.end());
    List<Double> progress = new ArrayList<>();
    for (boolean running = true; running; ) {
      running = simulated.advance();
      while (!waiting.isEmpty()) {
        answer(waiting.removeFirst());
      }
      countChange();
      double done = Dispatch.hoursBetween(scenario.start(), simulated.now()) / hours;
      while (progress.size() <= done * PROGRESS_STEPS) {
        backtest.progress().report(contender.title(), progress.size(), PROGRESS_STEPS);
        progress.add(simulated.earnings().breakdown().profit());
      }
    }
    return new Performance(
        contender,
        simulated.earnings(),
        schedules,
        unanswered,
        planChanges,
        stints.values().stream().flatMap(Deque::stream).toList(),
        progress);
  }

  @Override
  public void reading(TagMap map, Tag tag, Instant at, double value) {
    if (contender != Contender.TRUTH) {
      Objects.requireNonNull(trackers.get(map.line())).take(tag, at, value);
    }
  }

  @Override
  public void sampled(Instant at) {
    if (contender != Contender.TRUTH) {
      trackers.values().forEach(tracker -> tracker.closeThrough(at));
    } else if (!at.isBefore(nextTruth)) {
      waiting.add(simulated.truth());
      double every =
          backtest.maps().stream()
              .mapToDouble(map -> hoursBetweenEvents(plant, map))
              .min()
              .orElseThrow();
      while (!at.isBefore(nextTruth)) {
        nextTruth = Dispatch.after(nextTruth, every);
      }
    }
  }

  static double hoursBetweenEvents(Plant plant, TagMap map) {
    Duration every = map.every();
    return every == null ? plant.horizonHours() / TRUTHS_A_HORIZON : every.toMillis() / 3.6e6;
  }

  @Override
  public void told(Disturbance event) {
    waiting.add(
        contender == Contender.TRUTH
            ? simulated.withTruth(event)
            : event.toBuilder().plant(plant.name()).build());
  }

  @Override
  public void worked(Stint stint) {
    Deque<Stint> own = stints.computeIfAbsent(stint.line(), name -> new ArrayDeque<>());
    Stint last = own.peekLast();
    boolean goesOn =
        last != null
            && last.activity() == stint.activity()
            && last.product().equals(stint.product());
    Instant from = goesOn ? own.removeLast().from() : stint.from();
    own.add(new Stint(stint.line(), from, stint.to(), stint.product(), stint.activity()));
  }

  private void answer(Disturbance sent) {
    Schedule schedule;
    try {
      schedule = planner.plan(CompleteDisturbance.of(line.fillIn(sent), plant), current);
    } catch (InvalidDisturbanceException e) {
      miss(sent, "was refused: " + e.getMessage());
      return;
    }
    line.remember(sent, schedule);
    if (schedule != null && schedule.slots().isEmpty()) {
      miss(sent, "is " + schedule.status() + ": " + schedule.reason());
    } else if (schedule != null) {
      schedules++;
      current = schedule;
      simulated.follow(schedule);
    }
  }

  private void miss(Disturbance sent, String why) {
    if (unanswered++ == 0) {
      backtest
          .messages()
          .accept("%s: the event at %s %s".formatted(contender.title(), sent.timestamp(), why));
    }
  }

  @SuppressWarnings("ReferenceEquality") // Any new schedule is another object.
  private void countChange() {
    Schedule before = followed;
    Schedule after = current;
    // A wheel plans only just past the next event, and its order is fixed.
    if (after != null
        && before != null
        && after != before
        && contender != Contender.WHEEL
        && simulated.products().entrySet().stream()
            .anyMatch(on -> Lineup.changed(before, after, on.getKey(), on.getValue()))) {
      planChanges++;
    }
    followed = current;
  }
}
