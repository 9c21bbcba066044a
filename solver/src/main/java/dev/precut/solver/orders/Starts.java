package dev.precut.solver.orders;

import dev.precut.solver.orders.book.EarliestRun;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.book.Retiming;
import dev.precut.solver.orders.book.Tanks;
import dev.precut.solver.orders.simplex.Work;
import dev.precut.solver.schedule.PlannedCampaign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The plans from which a search starts. */
final class Starts {
  private final OrderProblem problem;
  private final List<Pins> pins;
  private final List<LineStarts> lines;

  Starts(OrderProblem problem, List<Pins> pins) {
    this.problem = problem;
    this.pins = pins;
    lines = problem.lines().stream().map(LineStarts::new).toList();
  }

  /** Returns each line's pinned campaigns at their shortest; nothing if they do not fit. */
  Optional<List<Placement>> earliest() {
    List<Placement> placements = new ArrayList<>();
    Tanks tanks = problem.tanks();
    for (LineStarts line : lines) {
      Optional<EarliestRun> run = line.earliest(pins.get(placements.size()), tanks);
      if (run.isEmpty()) {
        return Optional.empty();
      }
      placements.add(line.place(run.get()));
      tanks = run.get().tanks();
    }
    return Optional.of(placements);
  }

  /**
   * Returns the better of the previous plan and doing only what is pinned; nothing if the pins do
   * not fit.
   *
   * @param ticks the most work for each timing
   */
  Optional<OrderPlan> best(double[] hourPrices, Work work, long ticks) {
    Optional<List<Placement>> least = earliest();
    Stream<OrderPlan> given =
        following(l -> hourPrices[l], least).stream()
            .flatMap(
                visits ->
                    timed(stated -> Retiming.of(stated, visits, work, ticks))
                        .or(() -> filled(visits))
                        .stream());
    return Stream.concat(given, least.stream().map(timed -> OrderPlan.of(problem, timed)))
        .min(Comparator.comparingDouble(OrderPlan::cost));
  }

  /** Returns the previous plan with each campaign at its own time; nothing if that fails. */
  Optional<OrderPlan> unmoved(double[] hourPrices, Work work, long ticks) {
    boolean paced =
        problem.lines().stream().anyMatch(line -> line.opening().plant().hasEquations());
    // The previous plan does not say how long its transitions took, so try short and long ones too.
    return Stream.<IntToDoubleFunction>of(
            l -> hourPrices[l], l -> Double.MAX_VALUE / 1e9, l -> -problem.line(l).idleCost())
        .limit(paced ? 3 : 1)
        .flatMap(price -> following(price, Optional.empty()).stream())
        .flatMap(
            visits -> timed(stated -> Retiming.keepingTimes(stated, visits, work, ticks)).stream())
        .min(Comparator.comparingDouble(OrderPlan::cost));
  }

  /** Where lateness is free, a timing by money alone might not bother to produce. */
  private Optional<OrderPlan> timed(Function<OrderProblem, Optional<OrderPlan>> timing) {
    return TieBreak.hasFreeLateness(problem)
        ? timing.apply(TieBreak.minded(problem)).map(plan -> plan.pricedBy(problem))
        : timing.apply(problem);
  }

  private List<PlannedCampaign> previous(int line) {
    return problem.line(line).opening().event().previous();
  }

  /**
   * Places each line's previous campaigns, or else its fallback. Returns nothing if none follows.
   */
  private Optional<List<Placement>> following(
      IntToDoubleFunction hourPrice, Optional<List<Placement>> fallback) {
    List<Placement> placements = new ArrayList<>();
    boolean any = false;
    for (int l = 0; l < lines.size(); l++) {
      Optional<Placement> own =
          lines.get(l).following(previous(l), pins.get(l), hourPrice.applyAsDouble(l));
      if (own.isEmpty() && fallback.isEmpty()) {
        return Optional.empty();
      }
      any |= own.isPresent();
      placements.add(own.isPresent() ? own.get() : fallback.get().get(l));
    }
    return any ? Optional.of(placements) : Optional.empty();
  }

  private Optional<OrderPlan> filled(List<Placement> placements) {
    Tanks tanks = problem.tanks();
    List<Placement> timed = new ArrayList<>();
    for (int l = 0; l < lines.size() && timed.size() == l; l++) {
      lines.get(l).filled(placements.get(l), tanks).ifPresent(timed::add);
    }
    return timed.size() == lines.size()
        ? Optional.of(OrderPlan.of(problem, timed))
        : Optional.empty();
  }
}
