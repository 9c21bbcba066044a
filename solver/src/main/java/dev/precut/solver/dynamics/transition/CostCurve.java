package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Cut;
import dev.precut.solver.benders.KnownPoints;
import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.plant.Plant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A possible transition: its range of durations, and solutions along it, the <i>anchors</i>, from
 * which any other is solved. Immutable.
 */
public final class CostCurve implements Arc {
  /** At the minimum time itself there is no interior and no unique multiplier. */
  private static final double LEAST_FACTOR = 1 + 2e-5;

  /**
   * A cut that rises above a point by this share of the largest cost shows that the cost is not
   * convex.
   */
  private static final double DENT = 1e-5;

  private final Plant plant;
  private final Trajectory fastest;
  private final List<Trajectory> anchors;
  private final Fineness brisk;
  private final boolean accurate;
  private final Lazy<Double> firstDent = new Lazy<>(this::findFirstDent);
  private final Map<Integer, Underestimate> estimates = new ConcurrentHashMap<>(2);

  /**
   * Makes a curve.
   *
   * @param brisk a mesh that is fine enough for its short durations
   * @param accurate whether the anchors that decided its mesh have passed their replay
   */
  CostCurve(
      Plant plant, Trajectory fastest, List<Trajectory> anchors, Fineness brisk, boolean accurate) {
    this.plant = plant;
    this.fastest = fastest;
    this.anchors = List.copyOf(anchors);
    this.brisk = brisk;
    this.accurate = accurate;
  }

  static CostCurve bare(Plant plant, Trajectory fastest) {
    return new CostCurve(plant, fastest, List.of(), fastest.move().fineness(), false);
  }

  private double findFirstDent() {
    List<Cut> cuts = cuts(anchors);
    KnownPoints known = KnownPoints.of(cuts);
    for (Cut cut : cuts) {
      if (known.overshoot(cut) > DENT * known.largestCost()) {
        return cut.at() / fastest.hours();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the minimum-time solution. */
  public Trajectory fastest() {
    return fastest;
  }

  /** Returns whether no anchor's cut rises above another anchor. */
  public boolean isConvex() {
    return Double.isInfinite(firstDent());
  }

  /** Returns the least duration whose cut is not valid, as a multiple of the minimum time. */
  double firstDent() {
    return firstDent.get();
  }

  double minHours() {
    return fastest.hours() * Math.max(LEAST_FACTOR, plant.minTimeFactor());
  }

  double maxHours() {
    return fastest.hours() * Math.max(LEAST_FACTOR, plant.maxTimeFactor());
  }

  /** Returns the solutions, from the shortest to the longest. */
  public List<Trajectory> anchors() {
    return anchors;
  }

  Fineness brisk() {
    return brisk;
  }

  boolean isAccurate() {
    return accurate;
  }

  private static List<Cut> cuts(List<Trajectory> solutions) {
    List<Cut> cuts = new ArrayList<>(solutions.size());
    for (Trajectory solution : solutions) {
      cuts.add(solution.cut());
    }
    return cuts;
  }

  /** Returns the duration at a share of the range, exactly its ends at 0 and 1. */
  double hoursAt(double share) {
    return share >= 1 ? maxHours() : minHours() + share * (maxHours() - minHours());
  }

  /** Returns the index of the first anchor that is at least this long. */
  private int indexFor(double hours) {
    int low = 0;
    for (int high = anchors.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (anchors.get(middle).hours() < hours) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the anchor whose duration is nearest. There must be one. */
  Trajectory nearest(double hours) {
    Trajectory longer = anchors.get(Math.min(indexFor(hours), anchors.size() - 1));
    Trajectory shorter = anchors.get(Math.max(0, indexFor(hours) - 1));
    return hours - shorter.hours() < longer.hours() - hours ? shorter : longer;
  }

  /** Returns the anchor of exactly this duration; null if there is none. */
  @Nullable Trajectory anchorAt(double hours) {
    int index = indexFor(hours);
    return index < anchors.size() && anchors.get(index).hours() == hours
        ? anchors.get(index)
        : null;
  }

  /**
   * Returns the range with the cuts of the anchors nearest to so many evenly spaced durations. The
   * most cuts stand for all anchors.
   */
  Underestimate estimate(int count) {
    return estimates.computeIfAbsent(count, this::estimateAnew);
  }

  private Underestimate estimateAnew(int count) {
    List<Trajectory> chosen =
        count == CutLibrary.MOST_CUTS || anchors.isEmpty()
            ? anchors
            : IntStream.range(0, count)
                .mapToObj(k -> nearest(hoursAt(k / (count - 1.0))))
                .distinct()
                .toList();
    return Underestimate.of(
        minHours(),
        maxHours(),
        KnownPoints.of(chosen.size() < anchors.size() ? cuts(anchors) : List.of()),
        cuts(chosen));
  }

  /**
   * Returns the range with no cuts, and a guess from a similar curve of where the first is best
   * taken.
   */
  Underestimate estimateLike(CostCurve similar) {
    double longer = fastest.hours() / similar.fastest.hours();
    double dearer = fastest.cost() / similar.fastest.cost();
    return Underestimate.of(minHours(), maxHours())
        .guidedBy(
            price -> {
              Underestimate theirs = similar.estimate(CutLibrary.MOST_CUTS);
              double theirPrice = price * longer / dearer;
              int piece = theirs.firstPieceFlatterThan(theirPrice);
              return piece == 0 ? minHours() : longer * theirs.aim(piece, theirPrice, 0);
            });
  }

  /** Returns the curve with one more anchor. */
  CostCurve with(Trajectory solution) {
    List<Trajectory> more = new ArrayList<>(anchors);
    more.add(indexFor(solution.hours()), solution);
    return new CostCurve(plant, fastest, more, brisk, false);
  }

  /**
   * Solves at a duration. Where the anchors on either side contradict each other they may be
   * different local minima, so both are followed.
   *
   * @param similar a curve to start from while this one has no anchors
   */
  Optional<Trajectory> solve(Workspace workspace, double hours, @Nullable CostCurve similar) {
    FixedTime problem = new FixedTime(workspace, fastest, hours);
    Optional<Trajectory> best = Optional.empty();
    if (anchors.isEmpty() && similar != null && !similar.anchors.isEmpty()) {
      best = problem.like(similar.nearest(hours * similar.fastest.hours() / fastest.hours()));
    }
    best = best.or(() -> problem.solve(anchors));
    int next = indexFor(hours);
    if (next > 0
        && next < anchors.size()
        && contradict(anchors.get(next - 1).cut(), anchors.get(next).cut())) {
      best =
          problem.cheaper(
              problem.cheaper(best, problem.from(anchors.get(next - 1))),
              problem.from(anchors.get(next)));
    }
    return best;
  }

  private static boolean contradict(Cut a, Cut b) {
    return Math.max(a.heightAt(b.at()) - b.cost(), b.heightAt(a.at()) - a.cost())
        > DENT * Math.max(a.cost(), b.cost());
  }
}
