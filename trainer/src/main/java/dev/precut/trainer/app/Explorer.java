package dev.precut.trainer.app;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.learning.Label;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Solution;
import dev.precut.surrogate.Labels;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.regression.Candidates;
import dev.precut.trainer.fit.TrainingSet;
import dev.precut.trainer.fit.Uncertainty;
import dev.precut.trainer.learning.Allowance;
import dev.precut.trainer.learning.SolverOracle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;

/** Solves events again on other routes, which the live path never does (Remark 1). */
final class Explorer {
  private static final int ROUTES_PER_EVENT = 10;
  private static final int LEAST_CERTAIN_PER_EVENT = 4;
  private static final int LABELS_FOR_UNCERTAINTY = 60;

  private final SolverOracle oracle;
  private final Plant plant;
  private final Random random;
  private final Candidates candidates;

  Explorer(SolverOracle oracle, Plant plant, Random random) {
    this.oracle = oracle;
    this.plant = plant;
    this.random = random;
    this.candidates = Route.candidates(plant);
  }

  /**
   * Labels live events on the route that the app took, where a Gaussian process of the known labels
   * is least certain, and at random, which finds the lucky counts that a smooth kernel cannot see.
   * An event that comes when the work is behind gives only its starts, and an order book nothing.
   */
  List<Label> explore(List<LabelWindow.Entry> entries, TrainingSet known, Allowance allowance) {
    List<Set<Integer>> plans = new ArrayList<>();
    for (LabelWindow.Entry entry : entries) {
      plans.add(
          new LinkedHashSet<>(
              candidates.indexOf(entry.liveRoute()) < 0 ? Set.of() : Set.of(entry.liveRoute())));
    }
    if (known.size() > 0 && candidates.size() > ROUTES_PER_EVENT) {
      List<double[]> features = entries.stream().map(entry -> entry.features).toList();
      addLeastCertain(
          plans, Uncertainty.about(features, known, LABELS_FOR_UNCERTAINTY, random.nextLong()));
    }
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < entries.size() && !allowance.isOver(); i++) {
      CompleteDisturbance event = entries.get(i).event();
      if (allowance.used() <= (i + 0.5) / entries.size()) {
        labels.addAll(
            routeMatters(event)
                ? label(event, plans.get(i), ROUTES_PER_EVENT, allowance)
                : label(event, Set.of(), 2, allowance));
      } else if (plant.planning().isEmpty()) {
        labels.addAll(label(event, Set.of(), 1, allowance));
      }
    }
    return labels;
  }

  /** Under other parameters or offsets, no initial cut of the library holds. */
  static boolean routeMatters(CompleteDisturbance event) {
    return event.isAsFiled() || event.plant().planning().isPresent();
  }

  /**
   * Labels an event on the planned routes and on random ones, in a random order. The standard route
   * is always among them, even once the time is up, and its label has the starts.
   */
  List<Label> label(
      CompleteDisturbance event, Set<Integer> planned, int total, Allowance allowance) {
    Set<Integer> routes = new LinkedHashSet<>(planned);
    int standard = Route.standard(plant).number();
    routes.add(standard);
    while (routes.size() < Math.min(total, candidates.size())) {
      routes.add(candidates.get(random.nextInt(candidates.size())));
    }
    List<Integer> order = new ArrayList<>(routes);
    Collections.shuffle(order, random);
    List<Label> labels = new ArrayList<>();
    for (int route : order) {
      if (route == standard) {
        labels.add(standard(event));
      } else if (!allowance.isOver()) {
        labels.add(
            Labels.of(
                event,
                oracle.options(),
                oracle.solve(event, Route.of(route).fixed()),
                Label.Source.TRAINER,
                false));
      }
    }
    return labels;
  }

  /**
   * Keeping the starts takes time, which must not count against the route unless a search dwarfs
   * it.
   */
  private Label standard(CompleteDisturbance event) {
    Solution timed =
        plant.planning().isEmpty() ? oracle.solve(event, InitialCuts.standard(plant)) : null;
    SolverOracle.Recorded plain = oracle.record(event);
    return Labels.withStarts(
        event,
        oracle.options(),
        Objects.requireNonNullElse(timed, plain.solution()),
        plain.starts());
  }

  private static void addLeastCertain(List<Set<Integer>> plans, Uncertainty uncertainty) {
    for (int event = 0; event < plans.size(); event++) {
      Set<Integer> plan = plans.get(event);
      for (int route : plan) {
        uncertainty.observe(new Uncertainty.Query(event, route));
      }
      for (int i = 0; i < LEAST_CERTAIN_PER_EVENT; i++) {
        Uncertainty.Query query = uncertainty.greatestOf(event).orElseThrow();
        uncertainty.observe(query);
        plan.add(query.cuts());
      }
    }
  }
}
