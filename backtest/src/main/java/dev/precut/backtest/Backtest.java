package dev.precut.backtest;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.InitialCuts;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Solution;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a simulated plant through a scenario, with the estimator and the line's state of the streams
 * app. Each run meets the same happenings and the same noise.
 *
 * @param scheduler that of the plant file which Precut believes
 * @param truth that of the plant which is simulated; see {@link TrueFile}
 * @param maps one for each line that has sensors, and at least one
 * @param seed that of the sensors' noise
 * @param messages takes warnings, and a line for the first event of a run that gets no schedule
 */
public record Backtest(
    Scheduler scheduler,
    Scheduler truth,
    List<TagMap> maps,
    Scenario scenario,
    long seed,
    Consumer<String> messages,
    Progress progress) {
  /** Makes one with a single tag map and a right model. */
  public Backtest(
      Scheduler scheduler,
      TagMap map,
      Scenario scenario,
      long seed,
      Consumer<String> messages,
      Progress progress) {
    this(scheduler, scheduler, List.of(map), scenario, seed, messages, progress);
  }

  /** How Precut answers an event. It sees every event and its solution, in order. */
  @FunctionalInterface
  public interface Solving {
    Solution solve(CompleteDisturbance event);
  }

  /** Runs all contenders that suit the plant, with the standard cuts. */
  public List<Performance> compare(SolveOptions options) {
    Plant plant = scheduler.plant();
    if (plant.planning().isEmpty()
        && plant.demandTolerance() == 0
        && maps.get(0).tags().stream().anyMatch(tag -> tag.role() == Tag.Role.INVENTORY)) {
      messages.accept(
          "The tanks are read, and the plant file has no demandTolerance: the line will go back to a product for any drop that is missing. Add \"demandTolerance: 0.01\".");
    }
    Solving solving =
        event -> schedulerOf(event).solve(event, InitialCuts.standard(event.plant()), options);
    return Arrays.stream(Contender.values())
        .filter(contender -> contender.suits(plant))
        .map(contender -> run(contender, solving))
        .toList();
  }

  /** Returns the plant's scheduler, or for a line that is planned apart its own. */
  Scheduler schedulerOf(CompleteDisturbance event) {
    if (event.plant().nominal().equals(truth.plant())) {
      return truth;
    }
    return event.plant().lines().isEmpty()
        ? scheduler.lines().getOrDefault(event.event().line(), scheduler)
        : scheduler;
  }

  /** Runs one contender. One with a setting is run at several, and the best run counts. */
  public Performance run(Contender contender, Solving solving) {
    Stream<Planner> planners =
        switch (contender) {
          case PRECUT, TRUTH -> Stream.of((event, current) -> solving.solve(event).schedule());
          case FIRST_PLAN ->
              Stream.of(
                  (event, current) ->
                      lasts(current, event) ? null : solving.solve(event).schedule());
          case WHEEL -> Wheel.settings(scheduler, maps.get(0), scenario, solving).stream();
          case APART -> Apart.settings(solving);
        };
    return planners
        .map(planner -> new ClosedLoop(this, contender, planner).run())
        .max(Comparator.comparingDouble(Performance::profit))
        .orElseThrow();
  }

  /** A plan is not yet under way while more news of the same instant comes in. */
  private static boolean lasts(@Nullable Schedule current, CompleteDisturbance event) {
    Instant now = event.event().timestamp();
    return current != null
        && now.isAfter(current.timestamp())
        && now.plusSeconds(1).isBefore(Lineup.end(current));
  }
}
