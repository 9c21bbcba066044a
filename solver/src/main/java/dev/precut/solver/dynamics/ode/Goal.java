package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.Modes;
import dev.precut.solver.dynamics.expression.Sparsity;
import dev.precut.solver.dynamics.grade.Grades;
import dev.precut.solver.plant.NamedRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Where a transition must end. Immutable.
 *
 * <p>A product without a specification is a band around its steady state. One with a specification
 * is <i>held</i>: from the end on, its own inputs must keep it within the specification. An
 * unstable one cannot be, so it has the band, and the specification at the end alone.
 */
public final class Goal {
  /** The {@link #clearance} as a share of the state's scale. */
  private static final double CLEARANCE = 2e-3;

  /** A held product counts as settled after this many of its slowest time constants. */
  private static final double TIME_CONSTANTS = 7;

  /** A cell of the hold spans this many time constants of a mode that has not yet decayed. */
  private static final double RESOLUTION = 0.35;

  private static final int MOST_HOLD_CELLS = 60;

  /** Transitions aim this many standard deviations inside a specification. */
  private static final double BACK_OFF = 2;

  private final ControlSystem system;
  private final int product;
  private final double[] point;
  private final double[] values;
  private final double[] tolerances;
  private final double[] spec;
  private final double[] clearances;
  private final double holdHours;
  private final double[] holdCells;

  private Goal(ControlSystem system, int product, double[] point, List<NamedRange> ranges) {
    this.system = system;
    this.product = product;
    this.point = point;
    values = new double[system.quantities()];
    system.measure(point, values);
    spec = new double[2 * values.length];
    Arrays.setAll(spec, side -> ControlSystem.sign(side) * Double.POSITIVE_INFINITY);
    for (NamedRange range : ranges) {
      spec[2 * system.indexOf(range.name())] = range.min();
      spec[2 * system.indexOf(range.name()) + 1] = range.max();
    }
    Modes modes = ranges.isEmpty() ? Modes.NONE : system.plant().modes(product);
    boolean held = !ranges.isEmpty() && !modes.isUnstable();
    boolean returns = held && modes.growth() != 0;
    tolerances = new double[system.states().size()];
    Arrays.setAll(
        tolerances, i -> returns ? Double.POSITIVE_INFINITY : system.states().get(i).tolerance());
    List<Modes.Eigenmode> decaying = held ? modes.decaying() : List.of();
    double slowest =
        decaying.stream()
            .mapToDouble(mode -> -1 / mode.growth())
            .max()
            .orElse(system.longestHours() / TIME_CONSTANTS);
    holdHours = held ? Math.min(TIME_CONSTANTS * slowest, 10 * system.longestHours()) : 0;
    holdCells = cells(decaying);
    clearances = findClearances();
  }

  private Goal(Goal wider, double[] spec) {
    system = wider.system;
    product = wider.product;
    point = wider.point;
    values = wider.values;
    tolerances = wider.tolerances;
    clearances = wider.clearances;
    holdHours = wider.holdHours;
    holdCells = wider.holdCells;
    this.spec = spec;
  }

  /**
   * Returns the goal with its specification narrowed, by no more than half of the way to the steady
   * state. A transition that ends on the very edge by an estimate is outside half of the time.
   *
   * @param uncertainty the standard deviations of states and definitions, by name
   */
  public Goal backedOff(Map<String, Double> uncertainty) {
    if (uncertainty.isEmpty()) {
      return this;
    }
    double[] narrowed = spec.clone();
    for (int side = 0; side < spec.length; side++) {
      double backOff = BACK_OFF * uncertainty.getOrDefault(system.name(side / 2), 0.0);
      narrowed[side] -= ControlSystem.sign(side) * Math.min(backOff, room(side) / 2);
    }
    return new Goal(this, narrowed);
  }

  static Goal of(ControlSystem system, int product) {
    return new Goal(system, product, system.grades().point(product), system.plant().spec(product));
  }

  /** Returns the band around any point, steady or not. */
  public static Goal around(ControlSystem system, double[] point) {
    return new Goal(system, 0, point.clone(), List.of());
  }

  /** Cuts the hold into cells that grow as its fast modes die away. */
  private double[] cells(List<Modes.Eigenmode> decaying) {
    List<Double> cells = new ArrayList<>();
    for (double resolution = RESOLUTION;
        holdHours > 0 && (cells.isEmpty() || cells.size() > MOST_HOLD_CELLS);
        resolution *= 1.3) {
      cells.clear();
      for (double passed = 0; passed < holdHours && cells.size() <= MOST_HOLD_CELLS; ) {
        double longest = holdHours / 3;
        for (Modes.Eigenmode mode : decaying) {
          longest =
              Math.min(longest, resolution * Math.exp(-mode.growth() * passed / 2) / mode.speed());
        }
        cells.add(Math.max(longest, resolution * holdHours / 500));
        passed += cells.get(cells.size() - 1);
      }
    }
    for (int side = 0; side < spec.length; side++) {
      if (Double.isFinite(spec[side]) && followsInputs(side / 2)) {
        // Such a definition jumps as the inputs step to the product's, so a cell marks that
        // instant.
        cells.add(0, 1e-9 * system.longestHours());
        break;
      }
    }
    return cells.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns whether a quantity is a definition in which an input occurs. */
  public boolean followsInputs(int quantity) {
    if (quantity < tolerances.length) {
      return false;
    }
    Sparsity jacobian = system.plant().sparseEquations().jacobian();
    return Arrays.stream(jacobian.rows(), jacobian.end(2), jacobian.end(3))
        .anyMatch(row -> row == quantity);
  }

  private double[] findClearances() {
    double[] found = new double[spec.length];
    double[] entries = new double[system.plant().sparseEquations().jacobian().end(3)];
    double[] ignored = new double[values.length];
    double[] probe = point.clone();
    for (int side = 0; side < 2 * tolerances.length; side++) {
      probe[side / 2] = system.bound(side);
      system.sparse().jacobian(probe, ignored, entries);
      probe[side / 2] = point[side / 2];
      for (double entry : entries) {
        found[side] = Double.isFinite(entry) ? found[side] : CLEARANCE * system.scale(side / 2);
      }
    }
    return found;
  }

  /** Returns the product's index. */
  public int product() {
    return product;
  }

  /** Returns a quantity's steady value. */
  public double value(int quantity) {
    return values[quantity];
  }

  /** Returns an input's steady value. */
  public double input(int input) {
    return point[tolerances.length + input];
  }

  /** Returns how far from its steady value a state may end; infinite where it is free. */
  public double tolerance(int state) {
    return tolerances[state];
  }

  /** Returns one side of the specification; infinite where there is none. */
  public double spec(int side) {
    return spec[side];
  }

  /**
   * Returns the distance from the steady value to one side of the specification, up to the scale.
   */
  public double room(int side) {
    return Math.min(
        system.scale(side / 2),
        Math.max(0, ControlSystem.sign(side) * (spec[side] - values[side / 2])));
  }

  /**
   * Returns the farthest that a quantity may end on one side, by the band and the specification.
   */
  public double edge(int side) {
    int q = side / 2;
    double band =
        values[q]
            + ControlSystem.sign(side)
                * (q < tolerances.length ? tolerances[q] : Double.POSITIVE_INFINITY);
    return (side & 1) == 0 ? Math.max(band, spec[side]) : Math.min(band, spec[side]);
  }

  /** Returns how far a value lies outside a quantity's edges; zero inside them. */
  public double distance(int quantity, double value) {
    double distance = Math.max(edge(2 * quantity) - value, value - edge(2 * quantity + 1));
    return distance <= 1e-9 * system.scale(quantity) ? 0 : distance;
  }

  /**
   * Returns how far to keep from a bound at which the equations have no derivatives, such as a
   * square root's zero. Newton's method cannot converge to such a place.
   */
  public double clearance(int side) {
    return clearances[side];
  }

  /** Returns the hours in which a held product settles; zero if it is not held. */
  public double holdHours() {
    return holdHours;
  }

  /** Returns the lengths of cells that resolve the hold. */
  public double[] holdCells() {
    return holdCells.clone();
  }

  /** Returns whether a point is within the product's band and specification at this instant. */
  public boolean contains(double[] at) {
    Grades grades = system.grades();
    return grades.isWithin(product, at) && (system.plant().spec(product).isEmpty() || isInBand(at));
  }

  private boolean isInBand(double[] at) {
    for (int i = 0; i < tolerances.length; i++) {
      if (distance(i, at[i]) > 0) {
        return false;
      }
    }
    return true;
  }
}
