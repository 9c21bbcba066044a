package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A bound for long books, from a price on each lot (Lagrangian relaxation). At given prices the
 * lines are independent, and each takes its {@link LinePath}. Unlike {@link HourPrices}, this sees
 * every changeover between the lots. A subgradient method with Polyak's step improves the prices,
 * and on a single line they then guide a {@link Beam} to good plans.
 */
public final class LotPrices implements Proof {
  private static final int MOST_CELLS = 1000;

  /** The most cells times pieces and pairs, over all lines. */
  private static final long MOST_WORK = 4_000_000;

  /** The step is halved after so many solves without a gain, and ends at the last factor. */
  private static final int PATIENCE = 60;

  private static final double LAST_FACTOR = 1.0 / 512;

  /** The share of the last direction that is kept, against zigzags. */
  private static final double MOMENTUM = 0.8;

  private static final int FIRST_WIDTH = 30;
  private static final int WIDENING = 3;

  /** The most ways times cells that a beam may keep, which bounds its memory. */
  private static final int MOST_WAYS = 600_000;

  private final OrderProblem problem;
  private final Work work;
  private final List<Lot> lots;
  private final long lastTick;
  private final int[] firstLot;
  private final List<LinePath> paths = new ArrayList<>();
  private final double[] prices;
  private final double[] direction;
  private double[] bestPrices;
  private double bound = Double.NEGATIVE_INFINITY;
  private double factor = 1;
  private int failures;

  /** That of the next beam; zero if there is to be none. */
  private int width;

  /**
   * Starts from no prices.
   *
   * @param cellHours as {@link #cellHours} gives them
   * @param lastTick the count of work by which any beam must have ended; zero for no beam
   */
  public LotPrices(OrderProblem problem, double[] cellHours, long lastTick, Work work) {
    this.lastTick = lastTick;
    this.problem = problem;
    this.work = work;
    lots = problem.allLots().toList();
    firstLot = new int[problem.products() + 1];
    for (int p = 0; p < problem.products(); p++) {
      firstLot[p + 1] = firstLot[p] + problem.grade(p).lots().size();
    }
    for (LineProblem line : problem.lines()) {
      paths.add(new LinePath(problem, line, cellHours[paths.size()], firstLot));
      work.add(10 * paths.get(paths.size() - 1).ticks());
    }
    prices = new double[lots.size()];
    direction = new double[prices.length];
    bestPrices = prices.clone();
    width = lastTick > 0 && paths.size() == 1 ? FIRST_WIDTH : 0;
  }

  /**
   * Returns the length of each line's cells; nothing if none would be both few and fine enough.
   *
   * @param grains for each line, a length of which all its hours are multiples; zero if none is
   */
  public static Optional<double[]> cellHours(OrderProblem problem, double[] grains) {
    double[] hours = new double[grains.length];
    double size = 0;
    for (int l = 0; l < hours.length; l++) {
      LineProblem line = problem.line(l);
      double total = line.buckets().total();
      double ordered = 0;
      int lots = 0;
      for (int p = 0; p < line.products(); p++) {
        ordered += line.grade(p).dueBy()[problem.periods() - 1] / line.speed(p);
        lots += line.grade(p).lots().size();
      }
      if (total == 0 || ordered == 0 || line.isStranded()) {
        return Optional.empty();
      }
      hours[l] = grains[l] >= total / MOST_CELLS ? grains[l] : ordered / lots / 3;
      size += total / hours[l] * (ordered / hours[l] + lots + line.products() * line.products());
    }
    return size <= MOST_WORK ? Optional.of(hours) : Optional.empty();
  }

  @Override
  public Optional<List<Placement>> advance(double cutoff, long untilTicks) {
    while (factor >= LAST_FACTOR && bound < cutoff && !work.reached(untilTicks)) {
      step(cutoff);
    }
    if (bound >= cutoff) {
      factor = 0;
      width = 0;
    }
    if (factor >= LAST_FACTOR || width == 0) {
      return Optional.empty();
    }
    LinePath path = paths.get(0);
    path.solve(bestPrices, new double[prices.length]);
    long before = work.ticks();
    Optional<Placement> found = new Beam(path, work).search(width);
    boolean fits = work.ticks() + WIDENING * (work.ticks() - before) <= lastTick;
    width = fits && (long) WIDENING * width * path.cells <= MOST_WAYS ? WIDENING * width : 0;
    return found.map(List::of);
  }

  private void step(double cutoff) {
    double[] served = new double[prices.length];
    double value = fromStock(served);
    for (LinePath path : paths) {
      value += path.solve(prices, served);
      work.add(path.ticks());
    }
    double squares = 0;
    for (int l = 0; l < prices.length; l++) {
      double amount = lots.get(l).amount();
      value += prices[l] * amount;
      // At the price of staying open, a lot is as well left open.
      double missing = 1 - served[l] / amount;
      boolean capped = missing > 0 && prices[l] >= problem.openCost(lots.get(l));
      direction[l] = MOMENTUM * direction[l] + (capped ? 0 : missing);
      squares += direction[l] * direction[l];
    }
    if (value > bound) {
      bound = value;
      bestPrices = prices.clone();
      failures = 0;
    } else if (++failures % PATIENCE == 0) {
      factor /= 2;
    }
    factor = squares > 0 ? factor : 0;
    for (int l = 0; l < prices.length && squares > 0; l++) {
      double move = factor * (cutoff - bound) / squares * direction[l] / lots.get(l).amount();
      prices[l] = Math.min(problem.openCost(lots.get(l)), prices[l] + move);
    }
    work.add(40L * prices.length);
  }

  /** Gives each product's stock to the lots that pay most for it, and returns its cost. */
  private double fromStock(double[] served) {
    double cost = 0;
    for (int p = 0; p < problem.products(); p++) {
      double left = problem.grade(p).stock();
      double unsold = problem.surplusCost(p, 0);
      cost += left * unsold;
      IntToDoubleFunction change = l -> problem.deliveryCost(lots.get(l), 0) - prices[l] - unsold;
      List<Integer> takers =
          IntStream.range(firstLot[p], left > 0 ? firstLot[p + 1] : 0)
              .filter(l -> change.applyAsDouble(l) < 0)
              .boxed()
              .sorted(Comparator.comparingDouble(change::applyAsDouble))
              .toList();
      for (int l : takers) {
        served[l] = Math.min(left, lots.get(l).amount());
        left -= served[l];
        cost += served[l] * change.applyAsDouble(l);
      }
    }
    return cost;
  }

  @Override
  public double bound() {
    return bound;
  }

  /** Its stages are short, and it ends by itself. */
  @Override
  public boolean isAtRoot() {
    return true;
  }

  @Override
  public boolean isFinished() {
    return factor < LAST_FACTOR && width == 0;
  }
}
