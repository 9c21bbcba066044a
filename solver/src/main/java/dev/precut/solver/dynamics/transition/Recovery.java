package dev.precut.solver.dynamics.transition;

import dev.precut.solver.dynamics.collocation.MinimumTime;
import dev.precut.solver.dynamics.collocation.mesh.Leeway;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.ode.Integrator;
import dev.precut.solver.plant.Input;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fastest move from a start that lies beyond a bound. It may pass that bound no further than it
 * must, and returns within it early.
 *
 * <p>How far it must is found by driving each input to either end of its range, as an operator
 * would. Where other bounds rule that out, the leeway grows until a move exists.
 */
final class Recovery {
  /** The leeway beyond what was driven, tried in turn, as shares of the quantity's scale. */
  private static final double[] EXTRA = {1e-4, 0.01, 0.05, 0.25, 1};

  /** An earlier return may make the move this much longer. */
  private static final double LONGER = 1.25;

  private static final double ACCURACY = 1e-6;

  private final ControlSystem system;
  private final double[] start;
  private final double[] atStart;
  private double[] leastExcess;
  private double returnHours = Double.POSITIVE_INFINITY;

  private Recovery(ControlSystem system, double[] start, double[] atStart) {
    this.system = system;
    this.start = start;
    this.atStart = atStart;
    leastExcess = atStart;
  }

  /** Returns the recovery from a point; null if that is within all bounds and limits. */
  static @Nullable Recovery from(ControlSystem system, double[] start) {
    double[] excess = excess(system, start);
    for (double beyond : excess) {
      if (beyond > 0) {
        return new Recovery(system, start, excess).driven();
      }
    }
    return null;
  }

  private static double[] excess(ControlSystem system, double[] point) {
    double[] values = new double[system.quantities()];
    system.measure(point, values);
    double[] excess = new double[2 * values.length];
    for (int side = 0; side < excess.length; side++) {
      excess[side] = Math.max(0, system.excess(side, values[side / 2]));
    }
    return excess;
  }

  private Recovery driven() {
    int states = system.states().size();
    double[] best = start.clone();
    double least = drive(best, Double.POSITIVE_INFINITY);
    for (int a = 0; a < system.inputs().size(); a++) {
      Input input = system.inputs().get(a);
      for (double value : new double[] {input.min(), input.max()}) {
        double[] aim = best.clone();
        aim[states + a] = value;
        double score = drive(aim, least);
        best = score < least ? aim : best;
        least = Math.min(least, score);
      }
    }
    return this;
  }

  /**
   * Ramps the inputs to an aim until the plant is back, and keeps the outcome if it beats a score.
   */
  private double drive(double[] aim, double toBeat) {
    int states = system.states().size();
    Integrator integrator = system.integrator(start);
    double[] point = start.clone();
    double[] peak = atStart.clone();
    double passed = 0;
    boolean beyond = true;
    while (beyond && passed < system.longestHours()) {
      double step = Math.max(0.15 * passed, 1e-6 * system.longestHours());
      for (int b = states; b < point.length; b++) {
        double most = system.inputs().get(b - states).maxRate() * (passed + step / 2);
        point[b] = start[b] + Math.max(-most, Math.min(most, aim[b] - start[b]));
      }
      if (!integrator.advance(point, step, ACCURACY)) {
        return Double.POSITIVE_INFINITY;
      }
      passed += step;
      beyond = false;
      double[] now = excess(system, point);
      for (int side = 0; side < peak.length; side++) {
        peak[side] = atStart[side] > 0 ? Math.max(peak[side], now[side]) : 0;
        beyond |= atStart[side] > 0 && now[side] > 0;
      }
    }
    double score = 1e-3 * passed / system.longestHours();
    for (int side = 0; side < peak.length; side++) {
      score += peak[side] / system.scale(side / 2);
    }
    if (score < toBeat) {
      leastExcess = peak;
      returnHours = passed;
    }
    return score;
  }

  /** Returns the fastest move with the least leeway that allows one. */
  MinimumTime.Result fastest(
      Move move, Function<Move, MinimumTime.Result> solver, Workspace workspace) {
    int elements = system.elements();
    MinimumTime.Result result = new MinimumTime.Failed();
    for (double extra : EXTRA) {
      double[] excess = new double[atStart.length];
      Arrays.setAll(
          excess,
          side ->
              atStart[side] > 0
                  ? leastExcess[side]
                      + 0.05 * (leastExcess[side] - atStart[side])
                      + extra * system.scale(side / 2)
                  : 0);
      result = solver.apply(move.with(new Leeway(excess, elements)));
      if (result instanceof MinimumTime.Found late) {
        double share = Math.min(1, LONGER * returnHours / late.fastest().hours());
        for (int beyond = (int) Math.ceil(share * elements); beyond < elements; beyond *= 2) {
          if (MinimumTime.first(workspace, move.with(new Leeway(excess, beyond)), late.fastest())
                  instanceof MinimumTime.Found early
              && early.fastest().hours() <= LONGER * late.fastest().hours()) {
            return early;
          }
        }
        return late;
      }
    }
    return result;
  }
}
