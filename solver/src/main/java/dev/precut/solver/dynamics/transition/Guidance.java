package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.guess.StoredGuesses;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.plant.Upsets;
import dev.precut.solver.schedule.SolveSummary;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries a {@link Guide}'s starts on the transitions that one event solves for itself. The problem
 * and its mesh are those of the plain start, so only the way to the solution differs.
 *
 * <p>A start holds if it converges in a few steps, near where it said it would. One that takes
 * longer is given up for the plain start. One that ends elsewhere may have led to a poor local
 * minimum, so the plain start is solved as well and the better one counts.
 */
final class Guidance {
  private static final int MOST_STEPS = 8;
  private static final double MOST_FACTOR = 2;

  /** A start that needs more steps than this came from examples that are unlike its transition. */
  private static final int CLOSE_STEPS = 4;

  /** An own solution whose hours to spare are within this share is as good a start as any. */
  private static final double NEAR = 0.1;

  /** What the whole range of a parameter's upsets amounts to in a key. */
  private static final double UPSET_WEIGHT = 0.3;

  private final Guide guide;
  private final Plant plant;
  private final Workspace workspace;
  private final double[] parameters;
  private final Map<Integer, double[]> keys = new HashMap<>();

  /** The arcs for whose cuts their own fastest solution is a better start than the guide's. */
  private final BitSet unlike = new BitSet();

  private final List<Supplier<TransitionStart>> solved = new ArrayList<>();
  private final List<SolveSummary.Start> tried = new ArrayList<>();

  Guidance(Guide guide, Plant plant, Workspace workspace) {
    this.guide = guide;
    this.plant = plant;
    this.workspace = workspace;
    parameters = guide.equals(Guide.NONE) ? new double[0] : drift(plant);
  }

  /** Returns how far each parameter is from the file's, by name. */
  private static double[] drift(Plant plant) {
    Map<String, Double> nominal = plant.nominal().parameters();
    double[] drift = new double[nominal.size()];
    if (nominal.equals(plant.parameters())) {
      return drift;
    }
    int at = 0;
    for (Map.Entry<String, Double> filed : new TreeMap<>(nominal).entrySet()) {
      double unit = filed.getValue() == 0 ? 1 : Math.abs(filed.getValue());
      for (Upsets.Range range : plant.upsets().parameters()) {
        if (range.parameter().equals(filed.getKey())) {
          unit = Math.max(unit, (range.max() - range.min()) / UPSET_WEIGHT);
        }
      }
      drift[at++] =
          (plant.parameters().getOrDefault(filed.getKey(), 0.0) - filed.getValue()) / unit;
    }
    return drift;
  }

  /** Finds an arc's minimum time. */
  MinimumTime.Result fastest(int arc, Move move, Supplier<MinimumTime.Result> plain) {
    if (guide.equals(Guide.NONE)) {
      return plain.get();
    }
    double[] key = StoredGuesses.key(move, parameters);
    keys.put(arc, key);
    if (MinimumTime.isAtFullThrottle(move)) {
      return plain.get();
    }
    Guide.Hint hint = guide.start(ends(arc), key, TransitionStart.FASTEST);
    Trajectory found = null;
    boolean held = false;
    int before = workspace.newtonSteps();
    if (hint != null && StoredGuesses.fits(hint.start(), move)) {
      double hours = hint.start().hours;
      found =
          workspace
              .within(MOST_STEPS, () -> MinimumTime.from(workspace, move, hint.start()))
              .orElse(null);
      unlike.set(arc, found == null || workspace.newtonSteps() - before > CLOSE_STEPS);
      held = found != null && Math.max(found.hours() / hours, hours / found.hours()) <= MOST_FACTOR;
      note(arc, true, hours, hint, held);
    }
    MinimumTime.Result result =
        found != null && held ? new MinimumTime.Found(found) : faster(plain.get(), found);
    if (result instanceof MinimumTime.Found least) {
      double[] departures =
          hint != null && workspace.newtonSteps() - before == 1 ? hint.start().departures : null;
      solved.add(
          () ->
              StoredGuesses.of(
                  least.fastest(), ends(arc), key, TransitionStart.FASTEST, departures));
    }
    return result;
  }

  private static MinimumTime.Result faster(MinimumTime.Result plain, @Nullable Trajectory other) {
    double hours =
        plain instanceof MinimumTime.Found found
            ? found.fastest().hours()
            : plain instanceof MinimumTime.OnlySimple only
                ? only.simple().hours()
                : Double.POSITIVE_INFINITY;
    return other != null && other.hours() < (1 - 1e-4) * hours
        ? new MinimumTime.Found(other)
        : plain;
  }

  /** Solves an arc at a duration. */
  Optional<Trajectory> cheapest(
      int arc, CostCurve curve, double hours, Supplier<Optional<Trajectory>> plain) {
    double[] key = keys.get(arc);
    double least = curve.fastest().hours();
    double stretch = hours / least;
    if (key == null || !(stretch > TransitionStart.FASTEST)) {
      return plain.get();
    }
    boolean near =
        !curve.anchors().isEmpty()
            && Math.abs(curve.nearest(hours).hours() - hours) < NEAR * (hours - least);
    Guide.Hint hint = near || unlike.get(arc) ? null : guide.start(ends(arc), key, stretch);
    Optional<Trajectory> result;
    if (hint == null || !StoredGuesses.fits(hint.start(), curve.fastest().move())) {
      result = plain.get();
    } else {
      FixedTime problem = new FixedTime(workspace, curve.fastest(), hours);
      Optional<Trajectory> found =
          workspace.within(MOST_STEPS, () -> problem.following(hint.start()));
      note(arc, false, hours, hint, found.isPresent());
      result = found.or(plain);
    }
    // The mesh of a cut is fine enough to publish.
    result.ifPresent(
        solution ->
            solved.add(() -> StoredGuesses.of(solution, ends(arc), key, stretch, new double[0])));
    return result;
  }

  /**
   * Returns an arc's range with no cuts, and the guide's guess of where the first is best taken.
   */
  Underestimate aimed(int arc, CostCurve curve, Underestimate plain) {
    double[] key = keys.get(arc);
    if (key == null) {
      return plain;
    }
    return plain.guidedBy(
        price -> {
          double hours =
              price > 0
                  ? curve.fastest().hours() * guide.stretchAt(ends(arc), key, price)
                  : Double.NaN;
          // A blend of shortest durations misses the shortest by its rounding.
          return Double.isNaN(hours)
              ? plain.aim(0, price, 0)
              : hours < (1 + 1e-4) * curve.minHours() ? curve.minHours() : hours;
        });
  }

  /** Offers the guide what was solved, and returns how its starts did. */
  List<SolveSummary.Start> conclude() {
    guide.keep(() -> solved.stream().map(Supplier::get).toList());
    return tried;
  }

  private void note(int arc, boolean fastest, double hours, Guide.Hint hint, boolean held) {
    TransitionStart.Ends ends = ends(arc);
    List<Product> products = plant.products();
    tried.add(
        new SolveSummary.Start(
            ends.from() == TransitionStart.MEASURED ? null : products.get(ends.from()).name(),
            products.get(ends.to()).name(),
            fastest,
            hours,
            hint.by(),
            held));
  }

  private TransitionStart.Ends ends(int arc) {
    int products = plant.products().size();
    return new TransitionStart.Ends(
        arc / products == products ? TransitionStart.MEASURED : arc / products, arc % products);
  }
}
