package dev.precut.solver.orders.bound;

import dev.precut.solver.orders.book.Buckets;
import dev.precut.solver.orders.book.Changeovers;
import dev.precut.solver.orders.book.LineProblem;
import dev.precut.solver.orders.book.Placement;
import dev.precut.solver.orders.simplex.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a plan for one line on the cells of a {@link LinePath}, in which every piece is made once
 * and on time (beam search).
 *
 * <p>It goes from the end of the window back to its start, since a piece may then be made in any
 * cell once its dispatch is passed. At each cell it keeps the ways that look best: their own cost,
 * and the path's cost of the cells before them.
 */
final class Beam {
  private static final int NONE = -1;

  /** A way through the cells from one on. It is shared by all that go on from it. */
  private static final class Way {
    final @Nullable Way after;

    /** The cell at which it starts, and the product that it makes there or next. */
    final int cell;

    final int product;

    /** Its cost, less the rewards of its pieces. */
    final double cost;

    final int piecesLeft;

    /** Equal for ways that have the same pieces left. */
    final long hash;

    /** Its cost with the estimate for the cells before the one at hand. */
    double rank;

    /**
     * For each product, the state of its last piece that is not made yet; null until it is kept.
     */
    int @Nullable [] left;

    Way(@Nullable Way after, int cell, int product, double cost, int piecesLeft, long hash) {
      this.after = after;
      this.cell = cell;
      this.product = product;
      this.cost = cost;
      this.piecesLeft = piecesLeft;
      this.hash = hash;
    }
  }

  private final LinePath path;
  private final Work work;
  private final int products;

  /** For each product, the last state whose piece comes from stock. */
  private final int[] stocked;

  /** For each state, the last cell in which its piece is on time. */
  private final int[] lastCell;

  private final long[] hashes;

  Beam(LinePath path, Work work) {
    this.path = path;
    this.work = work;
    products = path.products;
    stocked = new int[products];
    Arrays.setAll(
        stocked,
        p ->
            (int)
                Math.min(
                    path.first[p + 1] - 1,
                    path.first[p] + path.line.grade(p).stock() / path.output(p)));
    lastCell = new int[path.lot.length];
    for (int s = 0; s < lastCell.length; s++) {
      for (int c = 1; c < path.cells; c++) {
        lastCell[s] = path.cost[c][s] <= path.cost[lastCell[s]][s] ? c : lastCell[s];
      }
    }
    hashes = new SplittableRandom(1).longs(lastCell.length).toArray();
  }

  /** Returns the best plan of a beam of so many ways; nothing if none makes every piece in time. */
  Optional<Placement> search(int width) {
    int[] all = IntStream.range(0, products).map(p -> path.first[p + 1] - 1).toArray();
    int pieces = IntStream.range(0, products).map(p -> all[p] - stocked[p]).sum();
    Way end = new Way(null, path.cells, NONE, 0, pieces, 0);
    end.left = all;
    List<Way> ways = List.of(end);
    for (int cell = path.cells - 1; cell >= 0 && !work.isPastDeadline(); cell--) {
      ways = extend(ways, cell, width);
    }
    return ways.stream()
        .filter(way -> way.piecesLeft == 0 && way.product != NONE)
        .min(Comparator.comparingDouble(way -> way.rank))
        .filter(way -> way.rank < Double.POSITIVE_INFINITY)
        .map(this::place);
  }

  /** Lets each way idle in a cell, or make the last piece that is left of any product. */
  private List<Way> extend(List<Way> ways, int cell, int width) {
    Map<Long, Way> cheapest = new LinkedHashMap<>();
    for (Way way : ways) {
      int[] left = Objects.requireNonNull(way.left);
      offer(way, cell, cheapest);
      for (int p = 0; p < products; p++) {
        int s = left[p];
        int arc = p == way.product || way.product == NONE ? NONE : p * products + way.product;
        if (s > stocked[p]
            && cell <= lastCell[s]
            && (arc == NONE || cell + path.changeCells[arc] < way.cell)) {
          double cost =
              path.cost[cell][s] - path.reward[s] + (arc == NONE ? 0 : path.changeCost[arc]);
          offer(
              new Way(way, cell, p, way.cost + cost, way.piecesLeft - 1, way.hash ^ hashes[s]),
              cell,
              cheapest);
        }
      }
    }
    List<Way> next = new ArrayList<>(cheapest.values());
    for (Way way : next) {
      if (way.left == null) {
        way.left = Objects.requireNonNull(Objects.requireNonNull(way.after).left).clone();
        way.left[way.product]--;
      }
      way.rank = way.cost + estimate(way, way.left, cell);
    }
    work.add(next.size() * (250L + 8L * products));
    next.sort(Comparator.comparingDouble(way -> way.rank));
    List<Way> kept = new ArrayList<>(next.subList(0, Math.min(width, next.size())));
    Set<Way> going = new HashSet<>(kept);
    ways.stream().filter(way -> !going.contains(way)).forEach(way -> way.left = null);
    return kept;
  }

  private void offer(Way way, int cell, Map<Long, Way> cheapest) {
    if (way.piecesLeft <= cell) {
      cheapest.merge(
          way.hash + way.product, way, (one, other) -> other.cost < one.cost ? other : one);
    }
  }

  /** Returns a low estimate of the cells before one, in which the pieces that are left are made. */
  private double estimate(Way way, int[] left, int cell) {
    double least = Double.POSITIVE_INFINITY;
    double waiting = 0;
    for (int p = 0; p < products; p++) {
      int arc = p == way.product || way.product == NONE ? NONE : p * products + way.product;
      int over = arc == NONE ? cell : Math.min(cell, way.cell - path.changeCells[arc]);
      if (over >= 0) {
        least =
            Math.min(least, path.reached[over][left[p]] + (arc == NONE ? 0 : path.changeCost[arc]));
      }
      // A piece that has waited so long that it costs more than its price can only get dearer.
      for (int s = left[p]; cell > 0 && s > stocked[p] && lastCell[s] >= cell; s--) {
        waiting += Math.max(0, path.cost[cell - 1][s] - path.reward[s]);
      }
    }
    return least + waiting;
  }

  /** Starts each campaign as late as it can, so that the one before has the idle hours. */
  private Placement place(Way first) {
    LineProblem line = path.line;
    Changeovers arcs = line.changeovers();
    Buckets buckets = line.buckets();
    Placement placement = new Placement();
    int on = arcs.origin();
    if (!arcs.isAllowed(arcs.arc(on, first.product))) {
      on = Math.max(0, line.opening().current());
      placement.enter(buckets, on, 0);
    }
    for (Way way = first; way != null && way.product != NONE; way = way.after) {
      if (way.product != on) {
        double hours = Math.min(buckets.total(), arcs.least(arcs.arc(on, way.product)));
        if (placement.size > 0) {
          placement.stay(
              buckets, Math.max(0, way.cell * path.cellHours - hours - placement.end()), true);
        }
        placement.enter(buckets, way.product, hours);
        on = way.product;
      }
    }
    placement.finish(buckets);
    return placement;
  }
}
