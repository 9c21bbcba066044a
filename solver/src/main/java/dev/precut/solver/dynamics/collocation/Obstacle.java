package dev.precut.solver.dynamics.collocation;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.plant.Input;
import dev.precut.solver.text.Words;

/**
 * Names what keeps a move from its goal, from the multipliers of a solve that found it infeasible.
 */
final class Obstacle {
  private Obstacle() {}

  static String at(Move move, Iterate point) {
    Mesh mesh = move.mesh;
    double[] onTheWay = new double[2 * mesh.quantities()];
    double[] atTheGoal = new double[onTheWay.length];
    for (int at = mesh.stateAt(0); at < mesh.variables(); at++) {
      int place = (at - mesh.stateAt(0)) / mesh.quantities();
      int side =
          2 * ((at - mesh.stateAt(0)) % mesh.quantities()) + (point.multipliers[at] > 0 ? 1 : 0);
      boolean ofGoal =
          place >= mesh.endPoint() && move.edge(side, place) != move.bound(side, place);
      (ofGoal ? atTheGoal : onTheWay)[side] += Math.abs(point.multipliers[at]);
    }
    int bound = largest(onTheWay);
    int goal = largest(atTheGoal);
    if (onTheWay[bound] > 1e-3 * atTheGoal[goal]) {
      return move.system.name(bound / 2) + " would pass its " + move.system.describe(bound);
    }
    double[] ofInputs = new double[2 * mesh.inputs()];
    for (int at = 0; at < mesh.time(); at++) {
      ofInputs[2 * (at % mesh.inputs()) + (point.multipliers[at] > 0 ? 1 : 0)] +=
          Math.abs(point.multipliers[at]);
    }
    double[] ofRates = new double[mesh.inputs()];
    for (int at = mesh.variables(); at < mesh.limits(); at++) {
      ofRates[(at - mesh.variables()) % mesh.inputs()] += Math.abs(point.multipliers[at]);
    }
    int side = largest(ofInputs);
    int rate = largest(ofRates);
    if (ofRates[rate] > ofInputs[side]) {
      Input input = move.system.inputs().get(rate);
      return input.name()
          + " cannot move faster than its maxRate of "
          + Words.number(input.maxRate());
    }
    Input input = move.system.inputs().get(side / 2);
    String missed = move.system.name(goal / 2) + " does not get there";
    return ofInputs[side] == 0
        ? missed
        : "%s with %s at its %s"
            .formatted(
                missed,
                input.name(),
                side % 2 == 0
                    ? "lower bound of " + Words.number(input.min())
                    : "upper bound of " + Words.number(input.max()));
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int at = 1; at < values.length; at++) {
      best = values[at] > values[best] ? at : best;
    }
    return best;
  }
}
