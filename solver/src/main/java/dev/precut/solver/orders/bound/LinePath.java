package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Grade;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Lot;
import dev.precut.solver.orders.book.OrderProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cheapest way of one line through the window, where each lot pays a price for what is made of
 * it. It is a relaxation: each campaign may serve a lot in full, whatever the others do.
 *
 * <p>Working time is cut into equal <em>cells</em>, and each lot into the <em>pieces</em> that one
 * cell makes. Pieces round up, and transitions and minimum runs round down. Every plan is then a
 * mean of ways on the cells, so the cheapest way bounds all plans; if all hours are multiples of a
 * cell, nothing is lost by it. A campaign serves its pieces in the order of their dispatches, which
 * is cheapest since all lots are given their product's least cost of lateness.
 *
 * <p>A solve costs the cells times the pieces and the pairs of products.
 */
final class LinePath {
  private static final double ROUNDING = 1e-9;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  final LineProblem line;
  final double cellHours;
  final int cells;
  final int products;

  /**
   * A campaign's states, product by product: one for having served nothing, and then one for each
   * piece, in which it has served none beyond that. This is each product's first.
   */
  final int[] first;

  /** For each state that stands for a piece, its lot's number in the book. */
  final int[] lot;

  /** By cell and state: what making its piece costs; for a product's first, making surplus. */
  final double[][] cost;

  /** By arc, the least cost and cells of a change, which may pass through very short campaigns. */
  final double[] changeCost;

  final int[] changeCells;

  /** By the cells that are over and state, the least cost of getting there. */
  final double[][] reached;

  /** For each state, what its piece earns at the prices of the last solve. */
  final double[] reward;

  /** By the cells that are over and product, the least cost of having just entered it. */
  private final double[][] entered;

  /** An hour is counted at this price, below which idling or a transition would earn. */
  private final double hourPrice;

  /**
   * Cuts a line's time into cells.
   *
   * @param firstLot for each of the site's products, the number of its first lot in the book
   */
  LinePath(OrderProblem problem, LineProblem line, double cellHours, int[] firstLot) {
    this.line = line;
    this.cellHours = cellHours;
    cells = whole(line.buckets().total(), cellHours);
    products = line.products();
    hourPrice = LinePrices.lowestPrice(line);
    first = new int[products + 1];
    IntStream.Builder lots = IntStream.builder();
    for (int p = 0; p < products; p++) {
      lots.add(-1);
      first[p + 1] = first[p] + 1;
      List<Lot> own = line.grade(p).lots();
      for (int l = 0; l < own.size(); l++) {
        for (int k = whole(own.get(l).amount(), output(p)); k > 0; k--, first[p + 1]++) {
          lots.add(firstLot[line.good(p)] + l);
        }
      }
    }
    lot = lots.build().toArray();
    reward = new double[lot.length];
    cost = new double[cells][lot.length];
    for (int p = 0; p < products; p++) {
      priceCells(problem, p, firstLot[line.good(p)]);
    }
    changeCost = closure(arc -> line.changeovers().cheapest(arc, hourPrice));
    changeCells =
        Arrays.stream(closure(line.changeovers()::least))
            .mapToInt(hours -> (int) Math.min(cells + 1, hours / cellHours + ROUNDING))
            .toArray();
    reached = new double[cells + 1][lot.length];
    entered = new double[cells + 1][products];
  }

  /** Returns how many parts of a size cover a length. */
  static int whole(double length, double part) {
    return (int) Math.ceil(length / part - ROUNDING);
  }

  /** Returns what a cell makes of a product. */
  double output(int product) {
    return line.speed(product) * cellHours;
  }

  /** A cell that spans dispatches is held from the last of them, and late from the first. */
  private void priceCells(OrderProblem problem, int p, int firstLot) {
    Grade grade = line.grade(p);
    Buckets buckets = line.buckets();
    double late = grade.lots().stream().mapToDouble(Lot::lateCost).min().orElse(0);
    double making = cellHours * (line.makingCost(p) + hourPrice);
    for (int c = 0; c < cells; c++) {
      int truck = problem.window().nextTruck(buckets.period(buckets.at(c * cellHours)));
      int last = buckets.period(buckets.at((c + 1) * cellHours - 2 * Buckets.ROUNDING));
      cost[c][first[p]] = making + output(p) * problem.surplusCost(line.good(p), last);
      for (int s = first[p] + 1; s < first[p + 1]; s++) {
        int due = grade.lots().get(lot[s] - firstLot).due();
        int leaves = Math.max(truck, due);
        double waiting = grade.holdingCost() * (leaves - last) + late * (leaves - due);
        cost[c][s] = truck == problem.periods() ? NEVER : making + output(p) * waiting;
      }
    }
  }

  /**
   * Floyd and Warshall's shortest paths, through the products that may run for less than a cell.
   */
  private double[] closure(IntToDoubleFunction direct) {
    double[] length = IntStream.range(0, (products + 1) * products).mapToDouble(direct).toArray();
    for (int via = 0; via < products; via++) {
      for (int arc = 0;
          line.minRun(via) < cellHours * (1 - ROUNDING) && arc < length.length;
          arc++) {
        int to = arc % products;
        length[arc] = Math.min(length[arc], length[arc - to + via] + length[via * products + to]);
      }
    }
    return length;
  }

  /** Returns the work of a solve, in ticks. */
  long ticks() {
    return 2L * cells * (lot.length + products * products);
  }

  /** Returns the least cost at some prices for a unit of each lot, and adds what it serves. */
  double solve(double[] prices, double[] served) {
    for (int p = 0; p < products; p++) {
      for (int s = first[p] + 1; s < first[p + 1]; s++) {
        reward[s] = prices[lot[s]] * output(p);
      }
    }
    Arrays.fill(reached[0], NEVER);
    for (int c = 0; c <= cells; c++) {
      for (int p = 0; p < products; p++) {
        extend(c, p);
      }
      for (int p = 0; p < products; p++) {
        int from = bestBefore(c, p);
        double fresh = from < 0 ? NEVER : changing(c, from, p);
        entered[c][p] = c > 0 && entered[c - 1][p] <= fresh ? entered[c - 1][p] : fresh;
      }
    }
    int last = 0;
    for (int p = 1; p < products; p++) {
      last = leaving(cells, p) < leaving(cells, last) ? p : last;
    }
    trace(last, served);
    return leaving(cells, last) - hourPrice * line.buckets().total();
  }

  /** Works out a product's states after a cell. The first campaign need not make anything. */
  private void extend(int c, int p) {
    double[] now = reached[c];
    double least = starting(c, p);
    if (c == 0) {
      Arrays.fill(now, first[p], first[p + 1], least);
      return;
    }
    double[] before = reached[c - 1];
    double[] making = cost[c - 1];
    double fresh = entered[c - 1][p];
    double spare = making[first[p]] < 0 ? making[first[p]] : 0;
    least = Math.min(least, fresh + making[first[p]]);
    double earlier = NEVER;
    for (int s = first[p]; s < first[p + 1]; s++) {
      double serving = earlier + making[s] - reward[s];
      double staying = before[s] + spare;
      least = serving < least ? serving : least;
      least = staying < least ? staying : least;
      now[s] = least;
      earlier = before[s] < fresh ? before[s] : fresh;
    }
  }

  private double starting(int c, int p) {
    int arc = products * products + p;
    return c >= changeCells[arc] ? changeCost[arc] : NEVER;
  }

  private double leaving(int c, int p) {
    return reached[c][first[p + 1] - 1];
  }

  private double changing(int c, int from, int to) {
    int arc = from * products + to;
    return c < changeCells[arc] ? NEVER : leaving(c - changeCells[arc], from) + changeCost[arc];
  }

  /** Returns the product from which another is best entered just now; -1 if there is none. */
  private int bestBefore(int c, int to) {
    int best = -1;
    double least = NEVER;
    for (int from = 0; from < products; from++) {
      double total = from == to ? NEVER : changing(c, from, to);
      if (total < least) {
        least = total;
        best = from;
      }
    }
    return best;
  }

  /** Follows the cheapest way back from its last product. */
  private void trace(int last, double[] served) {
    int p = last;
    int s = first[p + 1] - 1;
    for (int c = cells; c > 0 && reached[c][s] != starting(c, p); ) {
      double here = reached[c][s];
      if (s > first[p] && reached[c][s - 1] == here) {
        s--;
      } else if (here == reached[c - 1][s] + Math.min(0, cost[c - 1][first[p]])) {
        c--;
      } else {
        c--;
        if (s > first[p]) {
          served[lot[s]] += output(p);
        }
        if (s > first[p] && reached[c][s - 1] < entered[c][p]) {
          s--;
          continue;
        }
        while (c > 0 && entered[c - 1][p] == entered[c][p]) {
          c--;
        }
        int from = bestBefore(c, p);
        c -= changeCells[from * products + p];
        p = from;
        s = first[p + 1] - 1;
      }
    }
  }
}
