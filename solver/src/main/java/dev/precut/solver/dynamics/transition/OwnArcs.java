package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.start.Guide;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The transitions that one event solves for itself: those from the measured state, and those
 * between products that the library cannot give as they are. Each starts as the guide proposes, or
 * else from the most similar in the library.
 */
final class OwnArcs {
  /** Where a transition is sampled, as shares of its range, before a doubtful cut of it is used. */
  private static final double[] PROBES = {0.03, 0.12, 0.4, 1};

  /** A cut is doubtful from this share of the way to where a similar transition's are not valid. */
  private static final double DOUBT = 0.5;

  final Stopwatch minimumTime = new Stopwatch();
  final Stopwatch fixedTime = new Stopwatch();
  final Workspace workspace;

  /** By product, what keeps the measured state from it. */
  final Map<Integer, String> obstacles = new TreeMap<>();

  final Guidance guidance;

  private final MoveFactory moves;

  /** The same for the moves from the start, which may have earlier ones behind them. */
  private final MoveFactory measured;

  private final double[] start;
  private final Lazy<Optional<Recovery>> recovery;
  private final Map<Integer, CostCurve> similar = new HashMap<>();
  private final Map<Integer, Double> doubtfulFrom = new HashMap<>();

  OwnArcs(
      MoveFactory moves, MoveFactory measured, double[] start, Guide guide, Workspace workspace) {
    this.moves = moves;
    this.measured = measured;
    this.start = start;
    this.workspace = workspace;
    guidance = new Guidance(guide, moves.plant(), workspace);
    recovery = new Lazy<>(() -> Optional.ofNullable(Recovery.from(measured.system(), start)));
  }

  /**
   * Finds an arc's minimum time.
   *
   * @param from a product, or their number for the measured state
   * @param like the library's most similar arc
   * @param firstDent from which multiple of the minimum time cuts of similar arcs are not valid
   */
  Arc find(int from, int to, @Nullable Arc like, double firstDent) {
    int products = moves.plant().products().size();
    CostCurve curve = like instanceof CostCurve known ? known : null;
    if (curve != null) {
      similar.put(from * products + to, curve);
    }
    doubtfulFrom.put(from * products + to, 1 + DOUBT * (firstDent - 1));
    // The paper's master says which arcs it wants before it prices them, so the others may stay
    // rough.
    boolean rough = moves.plant().planning().isEmpty();
    Move move =
        move(
            from,
            to,
            curve == null ? moves.coarsest() : rough ? curve.brisk().rough() : curve.brisk());
    // Where no mesh served the library, only the plain move is tried at any length.
    Function<Move, MinimumTime.Result> solver =
        next ->
            fastest(next, curve == null ? null : curve.fastest(), !(like instanceof Arc.Simple));
    MinimumTime.Result result =
        minimumTime.time(
            () ->
                from == products && recovery.get().isPresent()
                    ? recovery.get().get().fastest(move, solver, workspace)
                    : guidance.fastest(from * products + to, move, () -> solver.apply(move)));
    if (curve != null
        && result instanceof MinimumTime.Found found
        && found.fastest().move().fineness().substeps() < curve.brisk().substeps()) {
      return new CostCurve(moves.plant(), found.fastest(), List.of(), curve.brisk(), false);
    }
    return toArc(from * products + to, result);
  }

  /** Returns whether a curve was found on a mesh that is known to be too coarse to publish. */
  static boolean isRough(CostCurve curve) {
    return curve.fastest().move().fineness().substeps() < curve.brisk().substeps();
  }

  /** Finds a rough curve's minimum time again on its own mesh. */
  Arc polish(int arc, CostCurve rough) {
    return minimumTime.time(
        () ->
            toArc(arc, fastest(rough.fastest().move().with(rough.brisk()), rough.fastest(), true)));
  }

  /** Tries finer meshes: once after a failure, and for as long as they may catch a plain move. */
  private MinimumTime.Result fastest(Move move, @Nullable Trajectory like, boolean mayRefine) {
    MinimumTime.Result best = MinimumTime.first(workspace, move, like);
    MinimumTime.Result last = best;
    Optional<Fineness> finer = mayRefine ? move.fineness().finer() : Optional.empty();
    while (finer.isPresent()
        && (last instanceof MinimumTime.Failed || last instanceof MinimumTime.OnlySimple)) {
      MinimumTime.Result next = MinimumTime.first(workspace, move.with(finer.get()), like);
      best = next instanceof MinimumTime.Found || best instanceof MinimumTime.Failed ? next : best;
      boolean promising = last instanceof MinimumTime.OnlySimple only && !only.repeats(next);
      finer = promising ? finer.get().finer() : Optional.empty();
      last = next;
    }
    return best;
  }

  /** Returns the plain step or ramp of an arc, without any optimisation. */
  Arc plain(int from, int to) {
    return plain(move(from, to, moves.coarsest()));
  }

  /** Returns the move from a product, or from the start if {@code from} is their number. */
  Move move(int from, int to, Fineness fineness) {
    return from == moves.plant().products().size()
        ? measured.move(start, to, fineness)
        : moves.move(moves.point(from), to, fineness);
  }

  private static Arc plain(Move move) {
    return MinimumTime.simple(move).<Arc>map(Arc.Simple::new).orElse(Arc.Without.FAILED);
  }

  private Arc toArc(int arc, MinimumTime.Result result) {
    int products = moves.plant().products().size();
    if (arc / products == products && result instanceof MinimumTime.Blocked blocked) {
      obstacles.put(arc % products, blocked.obstacle());
    }
    if (result instanceof MinimumTime.Found found) {
      return CostCurve.bare(moves.plant(), found.fastest());
    }
    if (result instanceof MinimumTime.OnlySimple only) {
      return new Arc.Simple(only.simple());
    }
    return result instanceof MinimumTime.Blocked ? Arc.Without.BLOCKED : Arc.Without.FAILED;
  }

  /** Returns an arc's range with no cuts. */
  Underestimate estimate(int arc, Arc found, double leastHours) {
    CostCurve like = similar.get(arc);
    Underestimate plain =
        found instanceof CostCurve curve && like != null
            ? curve.estimateLike(like)
            : moves.estimate(found, leastHours);
    return found instanceof CostCurve curve ? guidance.aimed(arc, curve, plain) : plain;
  }

  /**
   * Starts an arc afresh on a mesh that should mend a solution's replay, or else falls back on a
   * plain move.
   */
  Arc refine(int arc, CostCurve curve, Trajectory failed) {
    if (!curve.anchors().isEmpty()) {
      similar.put(arc, curve);
    }
    return minimumTime.time(
        () -> {
          Optional<Fineness> finer = failed.move().fineness().mending(failed.replay());
          Arc found =
              finer
                  .map(mesh -> toArc(arc, fastest(failed.move().with(mesh), curve.fastest(), true)))
                  .orElse(Arc.Without.FAILED);
          return found instanceof Arc.Without ? plain(failed.move()) : found;
        });
  }

  Optional<Trajectory> solve(int arc, CostCurve curve, double hours) {
    return fixedTime.time(
        () ->
            guidance.cheapest(
                arc, curve, hours, () -> curve.solve(workspace, hours, similar.get(arc))));
  }

  /**
   * Returns the durations that a cut at these hours should be checked against; at most once for an
   * arc.
   */
  List<Double> probes(int arc, CostCurve curve, double hours) {
    if (hours
        < doubtfulFrom.getOrDefault(arc, Double.POSITIVE_INFINITY) * curve.fastest().hours()) {
      return List.of();
    }
    doubtfulFrom.remove(arc);
    return Arrays.stream(PROBES).mapToObj(curve::hoursAt).toList();
  }
}
