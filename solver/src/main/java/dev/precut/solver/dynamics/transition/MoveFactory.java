package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Underestimate;
import dev.precut.solver.dynamics.collocation.mesh.Fineness;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Playback;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.EarlierInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all transitions of a plant have in common, under one set of parameters. Thread-safe. */
public final class MoveFactory {
  /** Another move is similar if this one amounts to at least this share of it. */
  private static final double SIMILAR = 0.1;

  private final Plant plant;
  private final ControlSystem system;
  private final SpeedLimits speedLimits;
  private final Fineness coarsest;
  private final Map<String, Double> uncertainty;
  private final Lazy<List<Underestimate>> relaxed = new Lazy<>(this::relaxPairs);

  /**
   * Makes the factory of a plant.
   *
   * @param lasting whether it serves many events, so that tighter bounds on the durations pay
   */
  public MoveFactory(Plant plant, boolean lasting) {
    this(plant, lasting, Map.of());
  }

  /** Makes a factory whose moves aim inside the specifications, by an estimate's uncertainty. */
  public MoveFactory(Plant plant, boolean lasting, Map<String, Double> uncertainty) {
    this.plant = plant;
    this.uncertainty = uncertainty;
    system = ControlSystem.of(plant);
    speedLimits = new SpeedLimits(system, lasting);
    coarsest = Fineness.of(system);
  }

  private MoveFactory(MoveFactory steady, ControlSystem system) {
    this.system = system;
    plant = steady.plant;
    uncertainty = steady.uncertainty;
    speedLimits = steady.speedLimits;
    coarsest = steady.coarsest;
  }

  /** Returns the factory for a start that has these moves behind it. */
  MoveFactory after(List<EarlierInputs> earlier) {
    return earlier.isEmpty() ? this : new MoveFactory(this, system.after(earlier));
  }

  public Plant plant() {
    return plant;
  }

  public ControlSystem system() {
    return system;
  }

  Fineness coarsest() {
    return coarsest;
  }

  /** Returns the move from a point (the states, then the inputs) on the coarsest mesh. */
  Move move(double[] start, int to) {
    return move(start, to, coarsest);
  }

  Move move(double[] start, int to, Fineness fineness) {
    return new Move(system, start, system.goal(to).backedOff(uncertainty), fineness);
  }

  double[] point(int product) {
    return system.grades().point(product);
  }

  /**
   * Returns a lower bound, above zero, on the minimum time from a point that is not on a product.
   */
  double leastHours(double[] start, int to) {
    return Math.max(Double.MIN_NORMAL, speedLimits.leastHours(start, system.goal(to)));
  }

  /**
   * Returns what is known of the way from a point to a product without a solve; null if nothing.
   */
  Arc.@Nullable Without obvious(double[] start, int to) {
    if (plant.leftOut(to).isPresent()) {
      return Arc.Without.UNREACHABLE;
    }
    return Playback.isOn(system, start, system.goal(to)) ? Arc.Without.ARRIVED : null;
  }

  /** Returns the same for a pair of products. */
  Arc.@Nullable Without obvious(int from, int to) {
    if (plant.forbids(from, to) || plant.leftOut(from).isPresent()) {
      return Arc.Without.FORBIDDEN;
    }
    return from == to ? Arc.Without.ARRIVED : obvious(point(from), to);
  }

  /** Returns a range that holds every duration from a point to a product, at no cost. */
  Underestimate relax(double[] start, int to) {
    double least = leastHours(start, to);
    return least > plant.horizonHours()
        ? Underestimate.UNUSABLE
        : Underestimate.of(least, plant.horizonHours());
  }

  /** Returns such a range for each pair of products. */
  List<Underestimate> relaxedPairs() {
    return relaxed.get();
  }

  private List<Underestimate> relaxPairs() {
    int products = plant.products().size();
    List<Underestimate> pairs = new ArrayList<>();
    for (int from = 0; from < products; from++) {
      for (int to = 0; to < products; to++) {
        Arc.Without obvious = obvious(from, to);
        pairs.add(obvious != null ? estimate(obvious, 0) : relax(point(from), to));
      }
    }
    return pairs;
  }

  /**
   * Returns an arc's range with no cuts. An arc that was not optimised is offered to the master at
   * its most tempting: if the master never picks it, the failure does not matter.
   */
  Underestimate estimate(Arc arc, double leastHours) {
    if (arc instanceof CostCurve curve) {
      return Underestimate.of(curve.minHours(), curve.maxHours());
    }
    if (arc == Arc.Without.FORBIDDEN || arc == Arc.Without.UNREACHABLE) {
      return Underestimate.UNUSABLE;
    }
    if (arc == Arc.Without.ARRIVED) {
      return Underestimate.of(0, 0);
    }
    double most =
        arc instanceof Arc.Simple simple
            ? simple.move().hours() * Math.max(1, plant.maxTimeFactor())
            : plant.horizonHours();
    return Underestimate.of(leastHours, Math.max(leastHours, most));
  }

  /**
   * Returns the product nearest a point from which the way to another is like the point's; -1 if
   * none.
   */
  int similarSource(double[] start, int to) {
    double[] target = point(to);
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int from = 0; from < plant.products().size(); from++) {
      List<Double> source = plant.products().get(from).steadyState();
      double along = 0;
      double length = 0;
      double distance = 0;
      for (int i = 0; i < source.size(); i++) {
        double theirs = (source.get(i) - target[i]) / system.scale(i);
        along += theirs * (start[i] - target[i]) / system.scale(i);
        length += theirs * theirs;
        distance += Math.abs(start[i] - source.get(i)) / system.scale(i);
      }
      if (length > 0 && along > SIMILAR * length && distance < least && !plant.forbids(from, to)) {
        least = distance;
        best = from;
      }
    }
    return best;
  }

  /** Returns why the bounds alone keep a point from a product within the horizon, as a clause. */
  String obstacle(double[] start, int to) {
    return speedLimits.slowest(start, system.goal(to))
        + " cannot get there within the horizon and the bounds on the inputs";
  }
}
