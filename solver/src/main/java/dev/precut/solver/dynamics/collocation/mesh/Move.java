package dev.precut.solver.dynamics.collocation.mesh;

import dev.precut.solver.dynamics.expression.SparseDynamics;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Goal;

/**
 * The two ends of a transition, the mesh between them, and the units in which it is solved.
 * Immutable.
 *
 * <p>Quantities are measured from the start, in units that shrink with the distance to go; inputs
 * from the goal's, in units of their range. A move across a hair's breadth is then as well scaled
 * as one across the plant.
 */
public final class Move {
  public final ControlSystem system;
  public final Goal goal;
  public final Mesh mesh;
  public final double[] origin;
  public final double[] unit;
  public final double[] inputOrigin;
  public final double[] inputUnit;

  /** The length of each cell of the hold. */
  public final double[] holdHours;

  /** The equations, with their corners as this move rounds them. */
  public final SparseDynamics sparse;

  private final double[] start;
  private final Fineness fineness;
  private final Leeway leeway;

  /**
   * Describes a move from a point (the states, then the current inputs) that is not on the goal.
   */
  public Move(ControlSystem system, double[] start, Goal goal, Fineness fineness) {
    this(system, start.clone(), goal, fineness, Leeway.NONE, system.sparse());
  }

  private Move(
      ControlSystem system,
      double[] start,
      Goal goal,
      Fineness fineness,
      Leeway leeway,
      SparseDynamics sparse) {
    this.sparse = sparse;
    this.system = system;
    this.start = start;
    this.goal = goal;
    this.fineness = fineness;
    this.leeway = leeway;
    double[] cells = goal.holdCells();
    int parts = fineness.holdSubsteps();
    holdHours = new double[cells.length * parts];
    for (int cell = 0; cell < holdHours.length; cell++) {
      holdHours[cell] = cells[cell / parts] / parts;
    }
    int states = system.states().size();
    int inputs = start.length - states;
    mesh =
        new Mesh(
            states,
            system.quantities() - states,
            inputs,
            system.elements(),
            fineness.substeps(),
            holdHours.length,
            system.limitsRates());
    origin = new double[system.quantities()];
    system.measure(start, origin);
    for (int q = states; q < origin.length; q++) {
      origin[q] = Double.isFinite(origin[q]) ? origin[q] : goal.value(q);
    }
    double farthest = distanceToGoal(origin);
    double reach = goal.holdHours() > 0 || farthest == 0 ? 1 : Math.min(1, farthest);
    // With several states, a small error in one takes a larger excursion of the others to mend.
    double shrink = states == 1 && !mesh.limitsRates() ? reach : Math.sqrt(reach);
    unit = new double[origin.length];
    for (int q = 0; q < unit.length; q++) {
      unit[q] = shrink * system.scale(q);
    }
    inputOrigin = new double[inputs];
    inputUnit = new double[inputs];
    for (int a = 0; a < inputs; a++) {
      inputOrigin[a] = goal.input(a);
      inputUnit[a] = system.inputs().get(a).max() - system.inputs().get(a).min();
    }
  }

  /** Returns the same move on another mesh. */
  public Move with(Fineness other) {
    return new Move(system, start, goal, other, leeway, sparse);
  }

  /** Returns the same move with leeway. */
  public Move with(Leeway other) {
    return new Move(system, start, goal, fineness, other, sparse);
  }

  /** Returns the same move with its corners rounded over this share of their range. */
  public Move rounded(double rounding) {
    return new Move(system, start, goal, fineness, leeway, system.plant().sparseDynamics(rounding));
  }

  /** Returns whether the plant has a dead time, which collocation cannot follow. */
  public boolean isDelayed() {
    return !system.deadTimes().isEmpty();
  }

  public Fineness fineness() {
    return fineness;
  }

  public Goal goal() {
    return goal;
  }

  /** Returns a copy of the start: the states, then the inputs before the move. */
  public double[] start() {
    return start.clone();
  }

  public double startInput(int input) {
    return start[mesh.states() + input];
  }

  /** Returns how far to keep from a bound: never more than halfway to the goal. */
  private double clearance(int side) {
    double wanted =
        Math.max(goal.clearance(side), fineness.boundMargin(side) * system.scale(side / 2));
    return wanted == 0
        ? 0
        : Math.min(wanted, Math.abs(system.excess(side, goal.value(side / 2))) / 2);
  }

  /**
   * Returns one side's bound at a collocation point, scaled. From a start inside the clearance,
   * that grows gradually.
   */
  public double bound(int side, int point) {
    double clearance = clearance(side);
    double room = Math.max(0, -system.excess(side, origin[side / 2]));
    double progress = room < clearance ? mesh.progressAt(point) : 0;
    double beyond =
        point < mesh.endPoint() ? leeway.at(side, point / Radau.POINTS / mesh.substeps()) : 0;
    double inside =
        beyond > 0 ? -beyond : Math.min(clearance, room + clearance * progress * progress);
    return scaled(side / 2, system.bound(side) - ControlSystem.sign(side) * inside);
  }

  /** Returns the same at the end or in the hold, where the goal narrows it. */
  public double edge(int side, int point) {
    int q = side / 2;
    int sign = ControlSystem.sign(side);
    double edge = sign * bound(side, point);
    boolean atEnd = point == mesh.endPoint();
    if (atEnd && q < mesh.states()) {
      edge = Math.min(edge, sign * scaled(q, goal.value(q) + sign * goal.tolerance(q)));
    }
    if (Double.isFinite(goal.spec(side)) && !(atEnd && goal.followsInputs(q))) {
      edge =
          Math.min(
              edge,
              sign
                  * scaled(
                      q, goal.spec(side) - sign * fineness.specMargin(side) * goal.room(side)));
    }
    return sign * edge;
  }

  /** Returns the bound on one side of a quantity at a collocation point, in the plant's units. */
  public double limit(int side, int point) {
    return actual(side / 2, point < mesh.endPoint() ? bound(side, point) : edge(side, point));
  }

  /** Returns the length of each cell of the hold. */
  public double[] holdHours() {
    return holdHours.clone();
  }

  /** Returns whether a quantity's bounds are the same at every point before the end. */
  public boolean hasPlainBounds(int q) {
    return clearance(2 * q) == 0
        && clearance(2 * q + 1) == 0
        && leeway.at(2 * q, 0) == 0
        && leeway.at(2 * q + 1, 0) == 0;
  }

  /**
   * Returns how much of another move to the same product this one amounts to, by projection;
   * negative if it comes from the other side.
   */
  public double shareOf(Move other) {
    double along = 0;
    double length = 0;
    for (int i = 0; i < mesh.states(); i++) {
      double theirs = (other.origin[i] - other.goal.value(i)) / system.scale(i);
      along += theirs * (origin[i] - goal.value(i)) / system.scale(i);
      length += theirs * theirs;
    }
    return length > 0 ? along / length : 1;
  }

  /** Returns how far some quantities' values lie from the goal, as a share of a typical change. */
  public double distanceToGoal(double[] values) {
    double farthest = 0;
    for (int q = 0; q < Math.min(values.length, origin.length); q++) {
      farthest = Math.max(farthest, goal.distance(q, values[q]) / system.scale(q));
    }
    return farthest;
  }

  /**
   * Returns the value in a state's band that is nearest to its start; the steady one if it has no
   * band.
   */
  public double nearestInBand(int state) {
    double tolerance = Double.isFinite(goal.tolerance(state)) ? goal.tolerance(state) : 0;
    return Math.min(
        goal.value(state) + tolerance, Math.max(goal.value(state) - tolerance, origin[state]));
  }

  /** Returns the start's states, followed by the goal's inputs. */
  public double[] stepped() {
    double[] point = start.clone();
    System.arraycopy(inputOrigin, 0, point, mesh.states(), inputOrigin.length);
    return point;
  }

  /** Returns the states halfway to the goal, followed by the goal's inputs. */
  public double[] halfway() {
    double[] point = stepped();
    for (int i = 0; i < mesh.states(); i++) {
      point[i] = (origin[i] + nearestInBand(i)) / 2;
    }
    return point;
  }

  /**
   * Returns each collocation point's place in time: its progress, and in the hold 1 plus the hours
   * held.
   */
  public double[] places() {
    double[] places = new double[mesh.points()];
    for (int point = 0; point < places.length; point++) {
      int cell = point / Radau.POINTS;
      places[point] =
          point <= mesh.endPoint()
              ? mesh.progressAt(point)
              : places[cell * Radau.POINTS - 1]
                  + Radau.NODES[point % Radau.POINTS] * holdHours[cell - mesh.moveCells()];
    }
    return places;
  }

  /** Returns a quantity in the units of the solve. */
  public double scaled(int quantity, double value) {
    return (value - origin[quantity]) / unit[quantity];
  }

  /** Undoes {@link #scaled}. */
  double actual(int quantity, double scaled) {
    return origin[quantity] + unit[quantity] * scaled;
  }

  public double scaledInput(int input, double value) {
    return (value - inputOrigin[input]) / inputUnit[input];
  }
}
