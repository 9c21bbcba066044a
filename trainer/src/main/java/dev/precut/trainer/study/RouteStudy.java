package dev.precut.trainer.study;

import dev.precut.solver.MasterKind;
import dev.precut.solver.Progress;
import dev.precut.solver.Scheduler;
import dev.precut.solver.SolveOptions;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.Learned;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Regressor;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.Draws;
import dev.precut.trainer.learning.Lap;
import dev.precut.trainer.learning.Lesson;
import dev.precut.trainer.learning.Race;
import dev.precut.trainer.learning.SolverOracle;
import dev.precut.trainer.learning.Standing;
import dev.precut.trainer.learning.StartMethod;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The paper's Figure 5 on an order book: every fixed route, the learned one and the best in
 * hindsight, on the same unseen events. Each seed draws its own, and the outcome pools them.
 *
 * @param events the most events to learn from under a seed; there may be time for fewer
 * @param unseen the most events to test on
 */
public record RouteStudy(int events, int unseen, int repeats, long firstSeed, int seeds) {
  private static final String NETWORK = "The network alone";
  private static final String LEARNED = "Learned route";
  private static final String WITH_STARTS = "Learned route and starts";

  /**
   * What the study measured.
   *
   * @param labels the solves that the models learned from, over all seeds
   * @param others the models, and the best in hindsight, by their titles
   */
  public record Outcome(
      Plant plant,
      SolveOptions options,
      int labels,
      Map<Route, Standing> fixed,
      Map<String, Standing> others) {
    /** Returns the standard route's standing. */
    public Standing standard() {
      return Objects.requireNonNull(fixed.get(Route.standard(plant)));
    }
  }

  /** Checks the sizes. */
  public RouteStudy {
    Draws.requireSize("the number of events", events, 1, 10_000);
    Draws.requireSize("the number of unseen events", unseen, 1, 10_000);
    Draws.requireSize("the number of repeats", repeats, 1, 100);
    Draws.requireSize("the number of seeds", seeds, 1, 100);
  }

  /** Runs it, with half of the time for learning. */
  public Outcome run(
      Scheduler scheduler, SolveOptions options, Allowance allowance, Progress progress) {
    Plant plant = scheduler.plant();
    SolverOracle oracle = Lesson.oracle(scheduler, options, allowance);
    List<Route> routes = routes(plant);
    Map<String, List<Lap>> laps = new LinkedHashMap<>();
    int labels = 0;
    for (int i = 0; i < seeds; i++) {
      Allowance share = allowance.part(1.0 / (seeds - i));
      List<CompleteDisturbance> drawn = Draws.any(scheduler, events + unseen, firstSeed + i);
      Lesson.Fitted fitted =
          new Lesson(Lesson.Method.SUPERVISED, Regressor.NETWORK, events, 0, firstSeed + i)
              .fit(oracle, drawn.subList(0, events), label -> {}, share.part(0.5), progress);
      labels += fitted.labels().size();
      Race.run(
              oracle,
              drawn.subList(events, drawn.size()),
              entrants(plant, options.master(), routes, fitted),
              repeats,
              share.part(1),
              progress)
          .forEach(
              (name, standing) ->
                  laps.computeIfAbsent(name, key -> new ArrayList<>()).addAll(standing.laps()));
    }
    Map<Route, Standing> fixed = new LinkedHashMap<>();
    routes.forEach(
        route ->
            fixed.put(
                route,
                new Standing(
                    Objects.requireNonNull(laps.remove(route.title(plant))), options.gap())));
    Map<String, Standing> others = new LinkedHashMap<>();
    laps.forEach((name, own) -> others.put(name, new Standing(own, options.gap())));
    others.put("Best in hindsight", hindsight(List.copyOf(fixed.values())));
    return new Outcome(plant, oracle.options(), labels, fixed, others);
  }

  /** Returns the model's candidates, and each search with no cuts. */
  private static List<Route> routes(Plant plant) {
    return Route.candidates(plant).asList().stream()
        .map(Route::of)
        .flatMap(
            route ->
                Route.hasCuts(plant)
                    ? Stream.of(new Route(0, route.search()), route)
                    : Stream.of(route))
        .distinct()
        .toList();
  }

  private static List<Race.Entrant> entrants(
      Plant plant, MasterKind master, List<Route> routes, Lesson.Fitted fitted) {
    List<Race.Entrant> entrants = new ArrayList<>();
    routes.forEach(
        route -> entrants.add(new Race.Entrant(route.title(plant), event -> route.fixed(), false)));
    Learned alone = Objects.requireNonNull(fitted.models().get(StartMethod.NONE));
    Learned network = new Learned(alone.routes().unsettled(), alone.range());
    entrants.add(new Race.Entrant(NETWORK, CutChooser.of(network, plant, master)::choose, false));
    entrants.add(new Race.Entrant(LEARNED, CutChooser.of(alone, plant, master)::choose, false));
    if (plant.hasEquations()) {
      entrants.add(
          new Race.Entrant(
              WITH_STARTS,
              CutChooser.of(
                      fitted.models().getOrDefault(StartMethod.NEIGHBOURS, alone), plant, master)
                  ::choose,
              false));
    }
    return entrants;
  }

  /** Returns, event by event, the fastest of the routes that no other earns more than. */
  static Standing hindsight(List<Standing> fixed) {
    double gap = fixed.get(0).gap();
    List<Lap> best = new ArrayList<>();
    for (int i = 0; i < fixed.get(0).laps().size(); i++) {
      int event = i;
      List<Lap> all = fixed.stream().map(standing -> standing.laps().get(event)).toList();
      best.add(
          all.stream()
              .filter(lap -> all.stream().noneMatch(other -> lap.earnsLessThan(other, gap)))
              .min(Comparator.comparingDouble(Lap::micros))
              .orElseThrow());
    }
    return new Standing(best, gap);
  }
}
