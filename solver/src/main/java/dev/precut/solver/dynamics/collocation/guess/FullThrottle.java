package dev.precut.solver.dynamics.collocation.guess;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.plant.Input;
import java.util.Optional;

/**
 * A guess at the fastest move when one state is all that matters: every input on the bound that
 * drives it towards its band. Where the guess is right, Newton's method has only the duration to
 * find.
 */
public record FullThrottle(Iterate guess, double hours) {
  /**
   * Returns the guess, unless the plant has several quantities, limits on rates or a hold, or the
   * state stalls on the way.
   */
  public static Optional<FullThrottle> of(Move move) {
    Mesh mesh = move.mesh;
    if (!suits(mesh)) {
      return Optional.empty();
    }
    Dynamics dynamics = move.system.dynamics();
    double end = move.nearestInBand(0);
    double direction = Math.signum(end - move.origin[0]);
    double[] point = move.halfway();
    double[] rate = new double[1];
    double[] jacobian = new double[point.length];
    dynamics.jacobian(point, rate, jacobian);
    Iterate guess = new Iterate(mesh);
    for (int a = 0; a < mesh.inputs(); a++) {
      Input input = move.system.inputs().get(a);
      double side = Math.signum(direction * jacobian[1 + a]);
      point[1 + a] = side > 0 ? input.max() : input.min();
      for (int at = a; at < mesh.time(); at += mesh.inputs()) {
        guess.variables[at] = move.scaledInput(a, point[1 + a]);
        guess.multipliers[at] = side * Iterate.TOUCH;
      }
    }
    // The time to each of many evenly spaced values of the state, by the midpoint rule.
    double[] passed = new double[mesh.points() + 1];
    double stride = (end - move.origin[0]) / mesh.points();
    for (int k = 0; k < mesh.points(); k++) {
      point[0] = move.origin[0] + (k + 0.5) * stride;
      dynamics.rates(point, rate);
      if (!(rate[0] * direction > 0)) {
        return Optional.empty();
      }
      passed[k + 1] = passed[k] + stride / rate[0];
    }
    double hours = passed[mesh.points()];
    for (int p = 0, k = 0; p < mesh.points(); p++) {
      double when = hours * mesh.progressAt(p);
      while (k + 1 < mesh.points() && passed[k + 1] < when) {
        k++;
      }
      guess.variables[mesh.stateAt(p)] =
          stride / move.unit[0] * (k + (when - passed[k]) / (passed[k + 1] - passed[k]));
    }
    guess.variables[mesh.time()] = 1;
    guess.multipliers[mesh.variables() - 1] = -direction * Iterate.TOUCH;
    return hours < move.system.longestHours()
        ? Optional.of(new FullThrottle(guess, hours))
        : Optional.empty();
  }

  public static boolean suits(Mesh mesh) {
    return mesh.quantities() == 1 && !mesh.limitsRates() && mesh.holdCells() == 0;
  }
}
