package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.FreeRun;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.solver.dynamics.expression.DeadTime;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.dynamics.ode.Tangent;
import dev.precut.solver.plant.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * One run of a plant's equations through an episode. It may carry along the slopes of the states by
 * the unknowns: the constants and the starting states.
 */
final class Simulation {
  private static final double ACCURACY = 1e-7;

  /**
   * Shorter times are not integrated. A move that is due at a reading arrives half of this later.
   */
  private static final double INSTANT_HOURS = 4e-9;

  /** A state has run away once it is outside its bounds by this many times their span. */
  private static final double RUNAWAY = 100;

  /** A slope that has died away is set to zero, since the smallest numbers are slow to multiply. */
  private static final double VANISHED = 1e-150;

  /** A trend on its way into an entry of the point. */
  private final class Cursor {
    final Trend trend;
    final int entry;
    final double lag;

    /** The index of its dead time; -1 for none. */
    final int deadTime;

    int index;

    Cursor(Trend trend, int entry, double lag, int deadTime) {
      this.trend = trend;
      this.entry = entry;
      this.lag = lag;
      this.deadTime = deadTime;
      index = trend.indexAt(now - lag);
      write();
    }

    double due() {
      return index + 1 < trend.size() ? trend.hours[index + 1] + lag : Double.POSITIVE_INFINITY;
    }

    void write() {
      point[entry] = trend.assumed(index);
    }
  }

  private final EquationRun model;
  private final int states;
  private final int constants;
  private final int firstConstant;
  private final double[] point;
  private final List<Cursor> cursors = new ArrayList<>();
  private final Dynamics rates;
  private final Dynamics outputs;
  private final Integrator integrator;
  private final Tangent tangent;
  private final double[][] deadTimeSlopes;
  private final double[] values;
  private final double[] jacobian;

  /** The number of unknowns, or zero in a run without slopes. */
  private final int width;

  private double[][] slopes;
  private double[][] spare;
  private double now;
  private boolean broken;

  Simulation(EquationRun model, double hour, double[] fitted, double[] start, boolean withSlopes) {
    this.model = model;
    now = hour;
    states = model.plant.states().size();
    constants = fitted.length;
    List<String> variables = model.written.variables();
    point = new double[variables.size()];
    firstConstant = point.length - constants;
    System.arraycopy(start, 0, point, 0, states);
    System.arraycopy(fitted, 0, point, firstConstant, constants);
    Map<String, Double> parameters = model.parameters(fitted);
    for (Trend trend : model.trends().held()) {
      if (trend.tag.role().inModel()) {
        cursors.add(new Cursor(trend, variables.indexOf(trend.tag.target()), 0, -1));
      }
    }
    List<DeadTime> deadTimes = model.written.deadTimes(parameters);
    for (int k = 0; k < deadTimes.size(); k++) {
      int entry = states + model.plant.inputs().size() + k;
      double lag = deadTimes.get(k).hours() + INSTANT_HOURS / 2;
      cursors.add(new Cursor(model.input(deadTimes.get(k).input()), entry, lag, k));
    }
    rates = model.written.rates(parameters);
    outputs = model.written.outputs(parameters);
    integrator = new Integrator(rates, model.scales, point.length - states);
    tangent = new Tangent(rates, model.scales, point.length);
    deadTimeSlopes = model.deadTimeSlopes(fitted);
    values = new double[model.plant.definitions().size() + 1];
    jacobian = new double[values.length * point.length];
    width = withSlopes ? constants + start.length : 0;
    slopes = new double[states][width];
    spare = new double[states][width];
    for (int i = 0; i < states && withSlopes; i++) {
      slopes[i][constants + i] = 1;
    }
  }

  void run(Episode episode, FreeRun.Sink sink) {
    double[] row = new double[width];
    for (int i = 0; i < episode.size(); i++) {
      for (Cursor next = next(); next.due() <= episode.hours[i] && !broken; next = next()) {
        advanceTo(next.due());
        arrive(next);
      }
      advanceTo(episode.hours[i]);
      sink.accept(i, broken ? Double.NaN : read(episode.tags[i], row), row);
    }
  }

  private Cursor next() {
    Cursor first = cursors.get(0);
    for (Cursor cursor : cursors) {
      first = cursor.due() < first.due() ? cursor : first;
    }
    return first;
  }

  /** A move that arrives later leaves the states on their earlier rates for that much longer. */
  private void arrive(Cursor cursor) {
    double earlier = point[cursor.entry];
    cursor.index++;
    cursor.write();
    if (width == 0 || cursor.deadTime < 0) {
      return;
    }
    double[] before = new double[states];
    double[] after = new double[states];
    rates.rates(point, after);
    point[cursor.entry] = earlier;
    rates.rates(point, before);
    cursor.write();
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < constants; j++) {
        slopes[i][j] += (before[i] - after[i]) * deadTimeSlopes[cursor.deadTime][j];
      }
    }
  }

  private void advanceTo(double hour) {
    double hours = hour - now;
    if (broken || hours < INSTANT_HOURS) {
      return;
    }
    now = hour;
    boolean done =
        width == 0
            ? integrator.advance(point, hours, ACCURACY)
            : tangent.advance(point, hours, ACCURACY);
    for (int i = 0; i < states && width > 0; i++) {
      int state = i;
      chain(entry -> tangent.slope(state, entry), spare[i]);
    }
    double[][] earlier = slopes;
    slopes = spare;
    spare = earlier;
    for (int i = 0; i < states; i++) {
      State state = model.plant.states().get(i);
      double far = RUNAWAY * (state.max() - state.min());
      broken |= !(point[i] > state.min() - far && point[i] < state.max() + far);
    }
    broken |= !done && !restOnBound();
  }

  /** A tank that runs empty leaves the domain of its square root. It goes on from its bound. */
  private boolean restOnBound() {
    boolean any = false;
    for (int i = 0; i < states; i++) {
      double min = model.plant.states().get(i).min();
      if (point[i] < min + ACCURACY * model.scales.get(i)) {
        point[i] = min;
        Arrays.fill(slopes[i], 0);
        any = true;
      }
    }
    return any;
  }

  /** Returns what a tag should read, and writes its slopes. */
  private double read(Tag tag, double[] row) {
    int index = model.indexOf(tag);
    if (tag.role() == Tag.Role.STATE) {
      System.arraycopy(slopes[index], 0, row, 0, width);
      return point[index];
    }
    if (width == 0) {
      outputs.rates(point, values);
    } else {
      outputs.jacobian(point, values, jacobian);
      chain(entry -> jacobian[index * point.length + entry], row);
    }
    return Double.isFinite(values[index]) ? values[index] : Double.NaN;
  }

  /** Turns slopes by the entries of the point into slopes by the unknowns. */
  private void chain(IntToDoubleFunction byEntry, double[] byUnknowns) {
    for (int j = 0; j < width; j++) {
      byUnknowns[j] = j < constants ? byEntry.applyAsDouble(firstConstant + j) : 0;
    }
    for (int k = 0; k < states; k++) {
      double weight = byEntry.applyAsDouble(k);
      double[] ofState = slopes[k];
      for (int j = 0; j < width && weight != 0; j++) {
        byUnknowns[j] += weight * ofState[j];
      }
    }
    for (int j = 0; j < width; j++) {
      byUnknowns[j] = Math.abs(byUnknowns[j]) < VANISHED ? 0 : byUnknowns[j];
    }
  }
}
