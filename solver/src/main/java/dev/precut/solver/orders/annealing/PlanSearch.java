package dev.precut.solver.orders.annealing;

import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Pins;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.book.Retiming;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds of annealing on one problem. A round's <em>heat</em> is its first temperature, as a share
 * of the cost of a good changeover.
 */
public final class PlanSearch {
  private static final long MOST_FLOW_ARCS = 60_000;
  private static final double LAST_HEAT = 0.035;

  /** The heat at which a shaken plan has settled into its rough shape. */
  private static final double SETTLED_HEAT = 0.4;

  private final OrderProblem problem;
  private final List<Scales> lines;
  private final List<Pins> pins;
  private final double temperature;
  private final Dice dice;
  private final Work work;
  private final StockCosts stock;
  private final TimelineAnnealing timeline;

  /** That of a plant with one line, which no other line's plan puts out of date. */
  private @Nullable FlowAnnealing onlyFlow;

  /**
   * Prepares a search.
   *
   * @param hourPrices what an hour of each line is worth on average
   * @param temperature the size of the differences between plans; zero for that of a changeover
   */
  public static PlanSearch of(
      OrderProblem problem,
      List<Pins> pins,
      double[] hourPrices,
      double temperature,
      long seed,
      Work work) {
    List<Scales> lines = new ArrayList<>();
    for (LineProblem line : problem.lines()) {
      lines.add(new Scales(problem, line, hourPrices[lines.size()], temperature));
      work.add(150L * line.products() * line.products());
    }
    return new PlanSearch(lines, pins, seed, work);
  }

  private PlanSearch(List<Scales> lines, List<Pins> pins, long seed, Work work) {
    this.lines = lines;
    this.pins = pins;
    this.work = work;
    problem = lines.get(0).problem;
    temperature = lines.stream().mapToDouble(line -> line.temperature).average().orElseThrow();
    dice = new Dice(seed);
    stock = new StockCosts(problem);
    timeline = new TimelineAnnealing(lines, pins, stock, dice, work);
  }

  /** Returns a search of the same problem for another thread. */
  public PlanSearch twin(long seed, Work own) {
    return new PlanSearch(lines, pins, seed, own);
  }

  /** Returns the cost of a good changeover, which is the size of the differences between plans. */
  public double typicalCost() {
    return temperature;
  }

  /**
   * Returns a heat at which a search gives up a fair part of a lot, or a given one if that is more.
   */
  public double lotHeat(double least) {
    double margin =
        lines.stream()
            .flatMapToDouble(line -> line.lots.stream().mapToDouble(lot -> margin(line, lot)))
            .average()
            .orElse(0);
    return Math.max(least, Math.min(30, 0.05 * margin / temperature));
  }

  private static double margin(Scales scales, Lot lot) {
    double cost = scales.line.makingCost(scales.line.product(lot.product())) * scales.hours(lot);
    return Math.max(0, lot.amount() * lot.price() - cost);
  }

  /**
   * Returns whether a campaign may have to pause for its tank, which moves on a timeline rarely
   * find.
   */
  public boolean hasTightTanks() {
    return problem.lines().stream()
        .anyMatch(
            line ->
                IntStream.range(0, line.products())
                    .anyMatch(p -> 1.5 * line.minRun(p) > line.roomHours(p, 0)));
  }

  /** Returns whether {@link #onFlow} can try many moves on any line. */
  public boolean suitsFlow() {
    return lines.stream().anyMatch(this::suitsFlow);
  }

  /** A flow cannot limit a campaign's hours over several buckets. */
  private boolean suitsFlow(Scales line) {
    return HourFlow.size(line) * lines.size() <= MOST_FLOW_ARCS && !line.line.hasMaxRuns();
  }

  /**
   * Anneals runs with explicit hours.
   *
   * @param holdingWeight what holding counts for while the round is hot. Annealing drifts to plans
   *     that make goods early, since those have more room to move; a weight above one counters
   *     that.
   */
  public List<Placement> onTimeline(
      List<Placement> start, long ticks, double heat, double holdingWeight) {
    if (heat <= SETTLED_HEAT) {
      return timeline.run(start, cooling(ticks, heat, LAST_HEAT), 1);
    }
    long hot = holdingWeight > 1 ? ticks / 4 : ticks / 2;
    List<Placement> shaken = timeline.run(start, cooling(hot, heat, SETTLED_HEAT), holdingWeight);
    return timeline.run(shaken, cooling(ticks - hot, SETTLED_HEAT, LAST_HEAT), 1);
  }

  /**
   * Anneals one line's placements after another, each with its best hours.
   *
   * @param donors plans from which a move may take some buckets' visits
   */
  public List<Placement> onFlow(
      List<Placement> start, long ticks, double heat, List<List<Placement>> donors) {
    List<Placement> plan = new ArrayList<>(start);
    long share = ticks / lines.stream().filter(this::suitsFlow).count();
    int first = lines.size() == 1 ? 0 : dice.below(lines.size());
    for (int step = 0; step < lines.size(); step++) {
      int l = (first + step) % lines.size();
      if (suitsFlow(lines.get(l))) {
        FlowAnnealing flow =
            onlyFlow != null
                ? onlyFlow
                : new FlowAnnealing(
                    lines.get(l), pins.get(l), OrderPlan.made(problem, plan, l), stock, dice, work);
        onlyFlow = lines.size() == 1 ? flow : null;
        List<Placement> parts = donors.stream().map(donor -> donor.get(l)).toList();
        plan.set(l, flow.run(plan.get(l), cooling(share, heat, LAST_HEAT), parts));
      }
    }
    return plan;
  }

  private Cooling cooling(long ticks, double first, double last) {
    return new Cooling(work, ticks, first * temperature, last * temperature);
  }

  /** Returns a round's result with its best hours, or with its own if those take too many ticks. */
  public OrderPlan plan(List<Placement> timed, long ticks) {
    return Retiming.of(problem, timed, work, ticks).orElseGet(() -> OrderPlan.of(problem, timed));
  }

  /** Returns for each line a length of which all its hours are multiples; zero if there is none. */
  public double[] grains() {
    return lines.stream().mapToDouble(line -> line.grain).toArray();
  }
}
