package dev.precut.solver.dynamics.ode;

/**
 * Records the least and the greatest value of each quantity along an integration, between its steps
 * too. Near a line that matters, it has the steps halved until a parabola describes them.
 */
final class Extremes implements Integrator.Observer {
  /** For each side, the value that matters. */
  final double[] lines;

  /** For each side, the size of a difference that matters. */
  final double[] units;

  /** For each side, the farthest value so far. */
  final double[] seen;

  private final ControlSystem system;
  private final int states;
  private final double[] middle;
  private final double[] before;
  private final double[] halfway;
  private final double[] after;
  private final double[] reached;
  private double shortestHours;

  Extremes(ControlSystem system) {
    this.system = system;
    states = system.states().size();
    int quantities = system.quantities();
    lines = new double[2 * quantities];
    units = new double[lines.length];
    seen = new double[lines.length];
    reached = new double[lines.length];
    middle = new double[states + system.inputs().size()];
    before = new double[quantities];
    halfway = new double[quantities];
    after = new double[quantities];
  }

  /** Forgets what was seen. No step is halved below these hours. */
  void reset(double shortestHours) {
    this.shortestHours = shortestHours;
    for (int side = 0; side < seen.length; side++) {
      seen[side] = -ControlSystem.sign(side) * Double.POSITIVE_INFINITY;
    }
  }

  /** Takes in a single point. */
  void add(double[] point) {
    system.measure(point, after);
    for (int q = 0; q < after.length; q++) {
      seen[2 * q] = Math.min(seen[2 * q], after[q]);
      seen[2 * q + 1] = Math.max(seen[2 * q + 1], after[q]);
    }
  }

  @Override
  public boolean accepts(
      double[] from, double[] fromRates, double[] to, double[] toRates, double hours) {
    for (int i = 0; i < states; i++) {
      middle[i] = (from[i] + to[i]) / 2 + hours * (fromRates[i] - toRates[i]) / 8;
      if (!resolves(i, from[i], middle[i], to[i]) && hours > shortestHours) {
        return false;
      }
    }
    if (after.length > states) {
      System.arraycopy(from, states, middle, states, middle.length - states);
      system.measure(from, before);
      system.measure(middle, halfway);
      system.measure(to, after);
      for (int q = states; q < after.length; q++) {
        if (!resolves(q, before[q], halfway[q], after[q]) && hours > shortestHours) {
          return false;
        }
      }
    }
    for (int side = 0; side < seen.length; side++) {
      seen[side] = reached[side];
    }
    return true;
  }

  private boolean resolves(int q, double first, double between, double last) {
    double bend = between - (first + last) / 2;
    double size = Math.abs(bend);
    double low = first < last ? first : last;
    double high = first < last ? last : first;
    if (high - low < 4 * size) {
      double turn = between + (high - low) * (high - low) / (16 * bend);
      low = Math.min(low, turn);
      high = Math.max(high, turn);
    }
    // A value that is not a number stays on record.
    reached[2 * q] = Math.min(seen[2 * q], low + 0 * size);
    reached[2 * q + 1] = Math.max(seen[2 * q + 1], high);
    boolean nearLow =
        size > 2 * units[2 * q] && low - size < lines[2 * q] && low - size < seen[2 * q];
    boolean nearHigh =
        size > 2 * units[2 * q + 1]
            && high + size > lines[2 * q + 1]
            && high + size > seen[2 * q + 1];
    return !nearLow && !nearHigh && !Double.isNaN(size);
  }
}
