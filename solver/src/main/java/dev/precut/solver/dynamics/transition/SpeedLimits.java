package dev.precut.solver.dynamics.transition;

import dev.precut.solver.dynamics.expression.Lazy;
import dev.precut.solver.dynamics.expression.RateRange;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Goal;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import java.util.ArrayList;
import java.util.List;

/**
 * A quick lower bound on any transition's duration, which spares minimum-time solves.
 *
 * <p>Each state's range is cut into slabs. Interval arithmetic bounds how fast the state can cross
 * each one, whatever the inputs and the other states do.
 */
final class SpeedLimits {
  /** Collocation may beat the true equations by a little. */
  private static final double SAFETY = 0.99;

  private final ControlSystem system;
  private final int slabs;
  private final List<Lazy<Slowness>> byState = new ArrayList<>();

  /**
   * For each slab, the least hours that a unit of rise or fall takes; infinite where there is none.
   */
  private static final class Slowness {
    double first;
    double width;
    double[] rising = {};
    double[] falling = {};
  }

  SpeedLimits(ControlSystem system, boolean lasting) {
    this.system = system;
    // With several states, the ranges of the others loosen the bound far more than wide slabs do.
    slabs = (system.states().size() == 1 ? 32 : 2) * (lasting ? 16 : 1);
    for (int i = 0; i < system.states().size(); i++) {
      int state = i;
      byState.add(new Lazy<>(() -> survey(state)));
    }
  }

  private Slowness survey(int state) {
    Plant plant = system.plant();
    int states = plant.states().size();
    double[] low = new double[states + plant.inputs().size()];
    double[] high = new double[low.length];
    for (int b = 0; b < low.length; b++) {
      low[b] = b < states ? system.bound(2 * b) : plant.inputs().get(b - states).min();
      high[b] = b < states ? system.bound(2 * b + 1) : plant.inputs().get(b - states).max();
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Product product : plant.products()) {
      least = Math.min(least, product.steadyState().get(state));
      most = Math.max(most, product.steadyState().get(state));
    }
    double beyond = system.scale(state) * (slabs > 32 ? 1 : 0.1);
    Slowness found = new Slowness();
    found.first = Math.max(low[state], least - beyond);
    found.width = (Math.min(high[state], most + beyond) - found.first) / slabs;
    found.rising = new double[slabs];
    found.falling = new double[slabs];
    for (int slab = 0; slab < slabs; slab++) {
      low[state] = found.first + slab * found.width;
      high[state] = low[state] + found.width;
      RateRange rate = plant.rateRange(state, low, high);
      found.rising[slab] = rate.max() > 0 ? 1 / rate.max() : Double.POSITIVE_INFINITY;
      found.falling[slab] = rate.min() < 0 ? -1 / rate.min() : Double.POSITIVE_INFINITY;
    }
    return found;
  }

  /**
   * Returns a duration that no transition from a point to a goal beats; infinite if none gets
   * there.
   */
  double leastHours(double[] start, Goal goal) {
    double hours = 0;
    boolean within = true;
    for (int i = 0; i < byState.size(); i++) {
      within &= start[i] >= system.bound(2 * i) && start[i] <= system.bound(2 * i + 1);
    }
    // The enclosures take a delayed input for the input of the moment.
    boolean enclosed = (within || byState.size() == 1) && system.deadTimes().isEmpty();
    for (int b = enclosed ? 0 : byState.size(); b < start.length; b++) {
      hours = Math.max(hours, hours(b, start[b], goal));
    }
    return SAFETY * hours;
  }

  /** Returns the name of the state or input that takes longest. */
  String slowest(double[] start, Goal goal) {
    int slowest = 0;
    for (int b = 1; b < start.length; b++) {
      slowest = hours(b, start[b], goal) > hours(slowest, start[slowest], goal) ? b : slowest;
    }
    return slowest < byState.size()
        ? system.name(slowest)
        : system.inputs().get(slowest - byState.size()).name();
  }

  private double hours(int index, double start, Goal goal) {
    if (index >= byState.size()) {
      int input = index - byState.size();
      return Math.abs(start - goal.input(input)) / system.inputs().get(input).maxRate();
    }
    double distance = goal.distance(index, start);
    if (distance == 0) {
      return 0;
    }
    Slowness state = byState.get(index).get();
    boolean rises = start < goal.value(index);
    double low = ((rises ? start : start - distance) - state.first) / state.width;
    double high = low + distance / state.width;
    double[] slowness = rises ? state.rising : state.falling;
    double sum = 0;
    for (int slab = Math.max(0, (int) low); slab < slabs && slab < high; slab++) {
      double from = slab > low ? slab : low;
      double to = slab + 1 < high ? slab + 1 : high;
      sum += to > from ? (to - from) * slowness[slab] : 0;
    }
    return sum * state.width;
  }
}
