package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.expression.Sparsity;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Pipeline;
import dev.precut.solver.dynamics.ode.Tangent;
import dev.precut.solver.plant.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One run of a move's inputs through a plant with dead times: the quantities at many instants, and
 * their slopes by the duration and then each element's inputs, all in the move's units.
 *
 * <p>The instants, or <i>stops</i>, include each one at which a move comes out of a dead time. So
 * everything is constant between two, and the peaks that such an arrival makes are all seen.
 */
final class Shot {
  private static final double SLOPE_ACCURACY = 1e-5;

  /** The share of its range by which an input stays within its bounds. */
  private static final double INSIDE = 1e-11;

  /** Moves the point on to a stop. */
  private interface Leg {
    boolean follow(int stop, double hours);
  }

  /**
   * An instant at {@code hours + share·duration}.
   *
   * @param point the collocation point that it is; -1 if none
   */
  private record Stop(double hours, double share, int point) {
    double at(double duration) {
      return hours + share * duration;
    }
  }

  /** A row for each stop and quantity: its value, its bounds and its slopes. */
  final double[] values;

  final double[] lower;
  final double[] upper;
  final double[][] slopes;

  private final Move move;
  private final ControlSystem system;
  private final Dynamics dynamics;
  private final Mesh mesh;
  private final double duration;
  private final double hoursUnit;
  private final List<Stop> stops = new ArrayList<>();
  private final Tangent tangent;
  private final double[] point;

  /** The slopes of the states at the last stop, in the plant's units. */
  private final double[][] ofStates;

  /** For each entry of the point after the states, the variable that it is; -1 if none. */
  private final int[] sources;

  Shot(Move move, Dynamics dynamics, double duration, double hoursUnit) {
    this.dynamics = dynamics;
    this.move = move;
    this.duration = duration;
    this.hoursUnit = hoursUnit;
    system = move.system;
    mesh = move.mesh;
    point = Arrays.copyOf(move.start(), mesh.states() + mesh.inputs() + system.deadTimes().size());
    tangent = new Tangent(dynamics, system.stateScales(), point.length);
    ofStates = new double[mesh.states()][];
    sources = new int[point.length - mesh.states()];
    placeStops();
    values = new double[stops.size() * mesh.quantities()];
    lower = new double[values.length];
    upper = new double[values.length];
    slopes = new double[values.length][mesh.time() + 1];
    setBounds();
  }

  private void placeStops() {
    double longest = system.longestDeadTime();
    for (int p = 0; p <= mesh.endPoint(); p++) {
      stops.add(new Stop(0, mesh.progressAt(p), p));
    }
    // A definition may jump as the inputs step to the product's.
    stops.add(new Stop(1e-9 * system.longestHours(), 1, -1));
    for (int element = 0; element <= mesh.elements(); element++) {
      double share = (double) element / mesh.elements();
      system.deadTimes().forEach(dead -> stops.add(new Stop(dead.hours(), share, -1)));
    }
    // While the moves arrive, the stops grow closer as either part of the mesh is refined.
    int arriving = longest > 0 ? 2 * mesh.moveCells() + mesh.holdCells() : 0;
    for (int k = 1; k <= arriving; k++) {
      stops.add(new Stop(longest * k / arriving, 1, -1));
    }
    double[] places = move.places();
    for (int p = mesh.endPoint() + 1; p < places.length; p++) {
      stops.add(new Stop(longest + places[p] - 1, 1, -1));
    }
    Pipeline earlier = system.pipeline(move.start());
    for (double passed = 0; Double.isFinite(earlier.untilArrival()); ) {
      passed += earlier.untilArrival();
      earlier.pass(earlier.untilArrival());
      stops.add(new Stop(passed, 0, -1));
    }
    stops.sort(Comparator.comparingDouble(stop -> stop.at(duration)));
  }

  /** A stop has the bounds of the next collocation point, and the band holds while moves arrive. */
  private void setBounds() {
    for (int s = 0, next = 0; s < stops.size(); s++) {
      Stop stop = stops.get(s);
      boolean arriving = stop.at(duration) <= system.longestDeadTime() + duration;
      for (int side = 0; side < 2 * mesh.quantities(); side++) {
        int q = side / 2;
        boolean held = next > mesh.endPoint() || stop.point == mesh.endPoint();
        int like =
            next <= mesh.endPoint() || (arriving && q < mesh.states()) ? mesh.endPoint() : next;
        (side % 2 == 0 ? lower : upper)[s * mesh.quantities() + q] =
            held ? move.edge(side, like) : move.bound(side, Math.min(next, mesh.endPoint() - 1));
      }
      next = Math.max(next, stop.point + 1);
    }
  }

  /**
   * Finds the values under the inputs of some variables, and writes those at the collocation points
   * there. Returns false if the plant runs away.
   */
  boolean run(double[] w) {
    Integrator integrator = new Integrator(dynamics, system.stateScales(), sources.length);
    double[] quantities = new double[mesh.quantities()];
    return walk(
        w,
        (s, hours) -> {
          boolean defined = integrator.advance(point, hours);
          system.measure(point, quantities);
          for (int q = 0; q < quantities.length; q++) {
            values[s * quantities.length + q] = move.scaled(q, quantities[q]);
            defined &= Double.isFinite(quantities[q]);
            if (stops.get(s).point >= 0) {
              w[mesh.stateAt(stops.get(s).point) + q] = values[s * quantities.length + q];
            }
          }
          return defined;
        });
  }

  /** Finds the slopes. They cost far more than the values, and need far less accuracy. */
  boolean linearise(double[] w) {
    Arrays.setAll(ofStates, i -> new double[mesh.time() + 1]);
    double[] rates = new double[mesh.states()];
    return walk(
        w,
        (s, hours) -> {
          boolean defined = tangent.advance(point, hours, SLOPE_ACCURACY);
          dynamics.rates(point, rates);
          follow(rates, (stops.get(s).share - (s == 0 ? 0 : stops.get(s - 1).share)) * hoursUnit);
          recordSlopes(s * mesh.quantities());
          return defined;
        });
  }

  /** Sets the point up for each stretch in turn, as long as they succeed. */
  private boolean walk(double[] w, Leg leg) {
    System.arraycopy(move.start(), 0, point, 0, mesh.states());
    Pipeline earlier = system.pipeline(move.start());
    double[] before = Arrays.copyOf(move.start(), point.length);
    double hour = 0;
    for (int s = 0; s < stops.size(); s++) {
      double hours = stops.get(s).at(duration) - hour;
      earlier.pass(hours / 2);
      earlier.apply(before);
      earlier.pass(hours / 2);
      takeInputs(w, before, hour + hours / 2);
      if (!leg.follow(s, hours)) {
        return false;
      }
      hour = stops.get(s).at(duration);
    }
    return true;
  }

  /** Sets the inputs and their delayed values at an hour. */
  private void takeInputs(double[] w, double[] before, double hour) {
    for (int k = 0; k < sources.length; k++) {
      DeadTime dead =
          k < mesh.inputs() ? new DeadTime(k, 0) : system.deadTimes().get(k - mesh.inputs());
      int a = dead.input();
      double element = Math.floor((hour - dead.hours()) / duration * mesh.elements());
      sources[k] =
          element >= 0 && element < mesh.elements() ? ((int) element) * mesh.inputs() + a : -1;
      point[mesh.states() + k] =
          element < 0
              ? before[mesh.states() + k]
              : inside(
                  a,
                  move.inputOrigin[a] + (sources[k] < 0 ? 0 : move.inputUnit[a] * w[sources[k]]));
    }
  }

  /** A table often ends on its input's bound. The slope that counts there is the inner one. */
  private double inside(int index, double value) {
    Input input = system.inputs().get(index);
    double margin = INSIDE * (input.max() - input.min());
    return Math.max(input.min() + margin, Math.min(input.max() - margin, value));
  }

  /** Carries the slopes over the last stretch, which grows by so many hours with the duration. */
  private void follow(double[] rates, double growth) {
    double[][] earlier = ofStates.clone();
    for (int i = 0; i < ofStates.length; i++) {
      ofStates[i] = new double[mesh.time() + 1];
      ofStates[i][0] = rates[i] * growth;
      for (int entry = 0; entry < point.length; entry++) {
        add(ofStates[i], tangent.slope(i, entry), entry, earlier);
      }
    }
  }

  /** Adds to a row a multiple of the slopes of an entry of the point. */
  private void add(double[] row, double factor, int entry, double[][] states) {
    if (entry < states.length) {
      for (int v = 0; v < row.length && factor != 0; v++) {
        row[v] += factor * states[entry][v];
      }
    } else if (sources[entry - states.length] >= 0) {
      int source = sources[entry - states.length];
      row[1 + source] += factor * move.inputUnit[source % mesh.inputs()];
    }
  }

  private void recordSlopes(int first) {
    double[] quantities = new double[mesh.quantities()];
    for (int q = 0; q < quantities.length; q++) {
      Arrays.fill(slopes[first + q], 0);
      if (q < mesh.states()) {
        add(slopes[first + q], 1 / move.unit[q], q, ofStates);
      }
    }
    if (mesh.outputs() > 0) {
      Sparsity pattern = system.plant().sparseEquations().jacobian();
      int[] rows = pattern.rows();
      int[] columns = pattern.columns();
      double[] entries = new double[rows.length];
      system.sparse().jacobian(point, quantities, entries);
      for (int at = pattern.end(1); at < entries.length; at++) {
        add(slopes[first + rows[at]], entries[at] / move.unit[rows[at]], columns[at], ofStates);
      }
    }
  }
}
