package dev.precut.solver.dynamics.transition;

import dev.precut.solver.dynamics.collocation.FixedTime;
import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.ode.Deviation;
import dev.precut.solver.log.LazyLogger;
import dev.precut.solver.plant.Plant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Maps the transition between two products with care, once per plant: its minimum time, a mesh that
 * is fine enough, and anchors along its cost.
 */
final class ArcSurvey {
  /**
   * The cost is steepest near the minimum time, so anchors there lie apart by this share of their
   * distance from it.
   */
  private static final double SPACING = 0.15;

  /**
   * The shares of the range on which a mesh is tried first. The short durations end at the second.
   */
  private static final double[] TRIALS = {0, 0.06, 0.25, 0.55, 1};

  /** Beyond this figure of a replay, a minimum time says little of that on a finer mesh. */
  private static final double MEANINGLESS = 100;

  /**
   * Beyond this many cells × inputs × states², only the short durations decide the mesh, and fewer
   * fresh starts are tried. An event refines a long duration if it ever wants one.
   */
  private static final int COSTLY = 3000;

  private static final System.Logger LOG = new LazyLogger(ArcSurvey.class);

  private final Plant plant;
  private final Workspace workspace;
  private Arc found = Arc.Without.FAILED;
  private @Nullable Trajectory coarser;
  private @Nullable Fineness brisk;
  private @Nullable Trajectory shortest;
  private boolean thorough = true;
  private boolean costly;

  private ArcSurvey(Plant plant, Workspace workspace) {
    this.plant = plant;
    this.workspace = workspace;
  }

  static Arc of(MoveFactory moves, Workspace workspace, int from, int to) {
    if (!moves.relaxedPairs().get(from * moves.plant().products().size() + to).isUsable()) {
      return Arc.Without.UNREACHABLE;
    }
    ArcSurvey survey = new ArcSurvey(moves.plant(), workspace);
    Move move = moves.move(moves.point(from), to);
    Optional<Fineness> next = Optional.of(move.fineness());
    while (next.isPresent()) {
      next = survey.attempt(move.with(next.get()));
    }
    boolean doubtful = survey.found instanceof CostCurve curve && !curve.isAccurate();
    return doubtful
        ? MinimumTime.simple(move).<Arc>map(Arc.Simple::new).orElse(survey.found)
        : survey.found;
  }

  /** Surveys the move on one mesh, and returns the next to try; nothing if this one will do. */
  private Optional<Fineness> attempt(Move move) {
    MinimumTime.Result result =
        thorough
            ? MinimumTime.best(workspace, move, coarser)
            : MinimumTime.first(workspace, move, coarser);
    if (result instanceof MinimumTime.Found least) {
      coarser = least.fastest();
      return anchor(CostCurve.bare(plant, coarser));
    }
    if (result instanceof MinimumTime.OnlySimple only) {
      found = new Arc.Simple(only.simple());
    } else if (result instanceof MinimumTime.Blocked) {
      found = Arc.Without.BLOCKED;
      return Optional.empty();
    }
    return move.fineness().finer();
  }

  private Optional<Fineness> anchor(CostCurve bare) {
    Trajectory fastest = bare.fastest();
    Fineness fineness = fastest.move().fineness();
    int states = plant.states().size();
    costly =
        (long) plant.elements() * fineness.substeps() * plant.inputs().size() * states * states
            > COSTLY;
    found = bare;
    FixedTime first = new FixedTime(workspace, fastest, bare.minHours());
    shortest =
        Optional.ofNullable(shortest)
            .flatMap(first::like)
            .or(() -> first.solve(List.of()))
            .orElse(null);
    List<Trajectory> anchors = new ArrayList<>(Optional.ofNullable(shortest).stream().toList());
    Optional<Fineness> next = mend(anchors, fineness, bare.minHours());
    List<Trajectory> trials = new ArrayList<>(anchors);
    for (int k = 1; k < TRIALS.length && next.isEmpty() && !costly; k++) {
      extend(fastest, trials, List.of(bare.hoursAt(TRIALS[k])));
      next = mend(trials, fineness, bare.maxHours());
      brisk = brisk == null && next.isEmpty() ? fineness : brisk;
    }
    double deciding = costly ? bare.hoursAt(TRIALS[1]) : bare.maxHours();
    if (next.isEmpty() && costly) {
      extend(
          fastest, anchors, durations(bare).stream().filter(hours -> hours <= deciding).toList());
      next = mend(anchors, fineness, deciding);
    }
    if (next.isPresent()) {
      return next;
    }
    extend(fastest, anchors, durations(bare));
    repair(fastest, anchors);
    next = mend(anchors, fineness, deciding);
    boolean accurate =
        anchors.stream()
            .allMatch(
                anchor ->
                    anchor.hasPassed()
                        || anchor.hours() > Math.min(deciding, plant.horizonHours()));
    found =
        new CostCurve(
            plant,
            fastest,
            anchors,
            Objects.requireNonNullElse(brisk, fineness),
            accurate || (costly && next.isPresent()));
    return costly ? Optional.empty() : next;
  }

  /** Solves at those of some rising durations that lie beyond the solutions so far. */
  private void extend(Trajectory fastest, List<Trajectory> solutions, List<Double> durations) {
    for (double hours : durations) {
      if (solutions.isEmpty() || hours > solutions.get(solutions.size() - 1).hours()) {
        new FixedTime(workspace, fastest, hours).solve(solutions).ifPresent(solutions::add);
      }
    }
  }

  /**
   * Marks the solutions that pass their replay, and returns what should mend the worst up to these
   * hours.
   */
  private Optional<Fineness> mend(List<Trajectory> solutions, Fineness fineness, double hours) {
    List<Deviation> flaws = new ArrayList<>();
    for (int k = 0; k < solutions.size(); k++) {
      Trajectory solution = solutions.get(k);
      if (!solution.hasPassed() && solution.hours() <= plant.horizonHours()) {
        Optional<Deviation> flaw = flaw(solution);
        solutions.set(k, flaw.isEmpty() ? solution.passed() : solution);
        flaw.filter(replay -> solution.hours() <= hours).ifPresent(flaws::add);
      }
    }
    return flaws.stream()
        .max(Comparator.comparingDouble(Deviation::error))
        .flatMap(fineness::mending);
  }

  /** Returns a solution's replay if that is not well within what the verifier allows. */
  private Optional<Deviation> flaw(Trajectory solution) {
    Deviation deviation = solution.replay();
    if (deviation.error() > Fineness.ACCURATE && LOG.isLoggable(System.Logger.Level.DEBUG)) {
      LOG.log(
          System.Logger.Level.DEBUG,
          String.format(
              Locale.ROOT,
              "The replay errs by %.2f of what is allowed: %s",
              deviation.error(),
              deviation.describe(plant.products().get(solution.move().goal().product()).name())));
    }
    thorough = !costly && brisk == null && deviation.astray() > MEANINGLESS;
    return Optional.of(deviation).filter(replay -> replay.error() > Fineness.ACCURATE);
  }

  /**
   * Returns the evenly spaced durations of the most cuts, and more between those near the minimum
   * time.
   */
  private static List<Double> durations(CostCurve bare) {
    List<Double> durations = new ArrayList<>(List.of(bare.minHours()));
    double least = bare.fastest().hours();
    for (int k = 1; k < CutLibrary.MOST_CUTS && bare.maxHours() > bare.minHours(); k++) {
      double before = Math.max(durations.get(durations.size() - 1) - least, 1e-3 * least);
      double next = bare.hoursAt(k / (CutLibrary.MOST_CUTS - 1.0));
      double ratio = (next - least) / before;
      int parts = (int) Math.ceil(Math.log(ratio) / SPACING);
      for (int part = 1; part < parts; part++) {
        durations.add(least + before * Math.pow(ratio, (double) part / parts));
      }
      durations.add(next);
    }
    return durations;
  }

  /**
   * Looks for better local minima from fresh starts, and carries each one found to its neighbours.
   */
  private void repair(Trajectory fastest, List<Trajectory> anchors) {
    boolean doubtful =
        !new CostCurve(plant, fastest, anchors, fastest.move().fineness(), false).isConvex();
    boolean[] improved = new boolean[anchors.size()];
    for (int k = costly ? Math.min(50, anchors.size() - 1) : anchors.size() - 1;
        k >= 0;
        k -= doubtful && !costly ? 7 : 23) {
      improved[k] = improve(fastest, anchors, k, FixedTime::fromEveryStart);
      doubtful |= improved[k];
    }
    for (int k = anchors.size() - 2; doubtful && k >= 0; k--) {
      Trajectory longer = anchors.get(k + 1);
      if (improved[k + 1] || promises(longer, anchors.get(k))) {
        improved[k] |= improve(fastest, anchors, k, problem -> problem.from(longer));
      }
    }
    for (int k = 1; doubtful && k < anchors.size(); k++) {
      Trajectory shorter = anchors.get(k - 1);
      if (improved[k - 1] || promises(shorter, anchors.get(k))) {
        improved[k] |= improve(fastest, anchors, k, problem -> problem.from(shorter));
      }
    }
  }

  /**
   * Returns whether one anchor lies on a branch that may be cheaper at its neighbour's duration.
   */
  private static boolean promises(Trajectory anchor, Trajectory neighbour) {
    double theirs = neighbour.cost() - anchor.cut().heightAt(neighbour.hours());
    double ours = anchor.cost() - neighbour.cut().heightAt(anchor.hours());
    // On one smooth branch, each tangent misses the other point by about as much.
    return theirs > 2 * ours + 1e-7 * neighbour.cost();
  }

  private boolean improve(
      Trajectory fastest,
      List<Trajectory> anchors,
      int index,
      Function<FixedTime, Optional<Trajectory>> rival) {
    Trajectory before = anchors.get(index);
    FixedTime problem = new FixedTime(workspace, fastest, before.hours());
    anchors.set(index, problem.cheaper(Optional.of(before), rival.apply(problem)).orElse(before));
    return anchors.get(index).cost() < before.cost();
  }
}
