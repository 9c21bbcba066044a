package dev.precut.solver.dynamics.collocation.guess;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.start.TransitionStart;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts between solutions and {@link TransitionStart}s. A multiplier's limit is numbered by
 * quantity, and after the quantities by the step of an input, and its time is one of {@link
 * Move#places}.
 */
public final class StoredGuesses {
  /** How much the logarithm of the distance to go counts beside its direction. */
  private static final double DISTANCE_WEIGHT = 0.5;

  /** In a move's own units. A Newton step that is not much longer than this may be the last. */
  private static final double CLEAR_DEPARTURE = 0.015;

  private StoredGuesses() {}

  /**
   * Returns a move's key: the direction from the goal to its start, the logarithm of that distance,
   * and then some more numbers. An input counts only if its rate is limited.
   */
  public static double[] key(Move move, double[] more) {
    double[] start = move.start();
    int states = move.mesh.states();
    double[] key = new double[start.length + 1 + more.length];
    double square = Double.MIN_NORMAL;
    for (int i = 0; i < start.length; i++) {
      if (i < states) {
        key[i] = (start[i] - move.goal.value(i)) / move.system.scale(i);
      } else if (Double.isFinite(move.system.inputs().get(i - states).maxRate())) {
        key[i] = move.scaledInput(i - states, start[i]);
      }
      square += key[i] * key[i];
    }
    double distance = Math.sqrt(square);
    for (int i = 0; i < start.length; i++) {
      key[i] /= distance;
    }
    key[start.length] = DISTANCE_WEIGHT * Math.log(distance);
    System.arraycopy(more, 0, key, start.length + 1, more.length);
    return key;
  }

  /**
   * Returns what a like move can start from.
   *
   * @param departures those of a start that was right already; null to find them
   */
  public static TransitionStart of(
      Trajectory solution,
      TransitionStart.Ends ends,
      double[] key,
      double stretch,
      double @Nullable [] departures) {
    Move move = solution.move();
    Mesh mesh = move.mesh;
    double[] inputs = new double[mesh.time()];
    for (int at = 0; at < inputs.length; at++) {
      int a = at % mesh.inputs();
      inputs[at] =
          move.inputUnit[a] > 0
              ? (solution.input(at / mesh.inputs(), a) - move.system.inputs().get(a).min())
                  / move.inputUnit[a]
              : 0;
    }
    double[] places = move.places();
    double[] multipliers = new double[solution.active.length / 2 * 3];
    int count = 0;
    for (int at = 0; at < solution.active.length; at += 2) {
      int limit = (int) solution.active[at] - mesh.stateAt(0);
      if (limit >= 0) {
        boolean onStep = limit >= mesh.equations();
        multipliers[count++] =
            onStep ? mesh.quantities() + limit - mesh.equations() : limit % mesh.quantities();
        multipliers[count++] = onStep ? 0 : places[limit / mesh.quantities()];
        multipliers[count++] = solution.active[at + 1];
      }
    }
    return new TransitionStart(
        ends,
        key,
        stretch,
        solution.hours(),
        solution.cut().slope(),
        inputs,
        Arrays.copyOf(multipliers, count),
        departures != null ? departures : departures(solution));
  }

  private static double[] departures(Trajectory solution) {
    Mesh mesh = solution.move().mesh;
    Iterate exact = new Iterate(mesh);
    System.arraycopy(solution.variables, 0, exact.variables, 0, mesh.time());
    Guesses.integrate(solution.move(), exact, solution.hours(), Guesses.ROUGH);
    DoubleStream.Builder departures = DoubleStream.builder();
    for (int at = mesh.stateAt(0); at < mesh.variables(); at++) {
      double departure = solution.variables[at] - exact.variables[at];
      if (Math.abs(departure) > CLEAR_DEPARTURE && Double.isFinite(departure)) {
        departures.add(at).add(departure);
      }
    }
    return departures.build().toArray();
  }

  /** Returns whether a start can be tried on a move. It may come from a file, and hold anything. */
  public static boolean fits(TransitionStart start, Move move) {
    double sum = 0;
    for (double input : start.inputs) {
      sum += input;
    }
    return start.inputs.length == move.mesh.time()
        && Double.isFinite(sum)
        && start.hours > 0
        && Double.isFinite(start.hours);
  }

  /** Returns the start's inputs and active limits, and the states that follow from them. */
  public static Iterate guess(Move move, TransitionStart start, double hours) {
    Mesh mesh = move.mesh;
    Iterate guess = new Iterate(mesh);
    for (int at = 0; at < mesh.time(); at++) {
      int a = at % mesh.inputs();
      double share = Math.max(0, Math.min(1, start.inputs[at]));
      guess.variables[at] =
          move.scaledInput(a, move.system.inputs().get(a).min() + share * move.inputUnit[a]);
      guess.multipliers[at] = share < 1e-6 ? -Iterate.TOUCH : share > 1 - 1e-6 ? Iterate.TOUCH : 0;
    }
    Guesses.integrate(move, guess, hours, Guesses.ROUGH);
    for (int at = 0; at + 1 < start.departures.length; at += 2) {
      int variable = (int) start.departures[at];
      if (variable >= mesh.stateAt(0) && variable < mesh.variables()) {
        guess.variables[variable] += start.departures[at + 1];
      }
    }
    double[] places = move.places();
    for (int at = 0; at + 2 < start.multipliers.length; at += 3) {
      int which = (int) start.multipliers[at];
      if (which >= 0 && which < mesh.quantities()) {
        guess.multipliers[mesh.stateAt(nearest(places, start.multipliers[at + 1])) + which] +=
            start.multipliers[at + 2];
      } else if (which >= 0 && which - mesh.quantities() < mesh.limits() - mesh.variables()) {
        guess.multipliers[mesh.variables() + which - mesh.quantities()] = start.multipliers[at + 2];
      }
    }
    return guess;
  }

  private static int nearest(double[] places, double place) {
    int found = Arrays.binarySearch(places, place);
    int next = Math.min(places.length - 1, found >= 0 ? found : -found - 1);
    return next > 0 && place - places[next - 1] < places[next] - place ? next - 1 : next;
  }
}
