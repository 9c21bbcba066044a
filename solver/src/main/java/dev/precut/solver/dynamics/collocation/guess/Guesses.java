package dev.precut.solver.dynamics.collocation.guess;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Mesh;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Radau;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.ode.Integrator;
import java.util.Arrays;

/**
 * Starting points for a move's programme. Each has a duration of one unit unless it says otherwise.
 */
public final class Guesses {
  /** A guess is integrated with this error in each step, as a share of a state's scale. */
  static final double ROUGH = 1e-4;

  private Guesses() {}

  /** States and inputs that go to the goal in straight lines. */
  public static Iterate straight(Move move) {
    Mesh mesh = move.mesh;
    Iterate guess = new Iterate(mesh);
    for (int a = 0; a < mesh.inputs(); a++) {
      double start = move.scaledInput(a, move.startInput(a));
      for (int element = 0; element < mesh.elements(); element++) {
        guess.variables[element * mesh.inputs() + a] =
            start * (1 - (element + 0.5) / mesh.elements());
      }
    }
    guess.variables[mesh.time()] = 1;
    for (int q = 0; q < mesh.quantities(); q++) {
      double end = move.scaled(q, q < mesh.states() ? move.nearestInBand(q) : move.goal.value(q));
      for (int point = 0; point < mesh.points(); point++) {
        guess.variables[mesh.stateAt(point) + q] = end * mesh.progressAt(point);
      }
    }
    return guess;
  }

  /** The goal's inputs and steady state throughout. */
  static Iterate steady(Move move) {
    Iterate guess = new Iterate(move.mesh);
    for (int at = move.mesh.stateAt(0); at < move.mesh.variables(); at++) {
      int q = (at - move.mesh.stateAt(0)) % move.mesh.quantities();
      guess.variables[at] = move.scaled(q, move.goal.value(q));
    }
    return guess;
  }

  /** The goal's inputs as soon as they may be reached, and the states that follow from them. */
  public static Iterate coasting(Move move, double hours) {
    return ramp(move, hours, 0, ROUGH);
  }

  /**
   * Inputs that go to the goal's in a straight line and then stay, and the states that follow.
   *
   * @param share the part of the duration that the ramp takes, unless a rate limit makes it longer
   */
  static Iterate ramp(Move move, double hours, double share, double accuracy) {
    Mesh mesh = move.mesh;
    Iterate guess = new Iterate(mesh);
    double[] w = guess.variables;
    for (int a = 0; a < mesh.inputs(); a++) {
      double start = move.scaledInput(a, move.startInput(a));
      double rampHours =
          Math.max(
              share * hours,
              Math.abs(start) * move.inputUnit[a] / move.system.inputs().get(a).maxRate());
      for (int element = 0; element < mesh.elements() && rampHours > 0; element++) {
        w[element * mesh.inputs() + a] =
            start * Math.max(0, 1 - (element + 0.5) * hours / mesh.elements() / rampHours);
      }
    }
    integrate(move, guess, hours, accuracy);
    return guess;
  }

  /** Gives a guess the states that follow from its inputs. */
  static void integrate(Move move, Iterate guess, double hours, double accuracy) {
    Mesh mesh = move.mesh;
    double[] w = guess.variables;
    w[mesh.time()] = 1;
    Integrator integrator = move.system.integrator(move.start());
    double[] now = move.start();
    double[] values = new double[mesh.quantities()];
    double[] places = move.places();
    boolean defined = true;
    for (int point = 0; point < mesh.points(); point++) {
      boolean moving = point <= mesh.endPoint();
      for (int a = 0; a < mesh.inputs(); a++) {
        now[mesh.states() + a] =
            move.inputOrigin[a]
                + (moving
                    ? move.inputUnit[a]
                        * w[point / Radau.POINTS / mesh.substeps() * mesh.inputs() + a]
                    : 0);
      }
      double passed = places[point] - (point == 0 ? 0 : places[point - 1]);
      defined = defined && integrator.advance(now, moving ? passed * hours : passed, accuracy);
      move.system.measure(now, values);
      for (int q = 0; q < values.length; q++) {
        w[mesh.stateAt(point) + q] = move.scaled(q, values[q]);
      }
    }
  }

  /**
   * The inputs and active limits of a solution of another move or mesh, and its states stretched to
   * fit this move.
   */
  public static Iterate like(Trajectory other, Move move) {
    Mesh mesh = move.mesh;
    Move from = other.move();
    Iterate guess = new Iterate(mesh);
    double[] w = other.variables;
    System.arraycopy(w, 0, guess.variables, 0, mesh.time());
    guess.variables[mesh.time()] = 1;
    double[] places = move.places();
    double[] theirs = mesh.equals(from.mesh) ? places : from.places();
    double stretch = move.shareOf(from);
    int quantities = mesh.quantities();
    for (int q = 0; q < quantities; q++) {
      // In this move's units: the goal, the other move's way to it, and what is left of the start.
      double goal = move.scaled(q, move.goal.value(q));
      double factor = stretch * from.unit[q] / move.unit[q];
      double shift = goal - factor * from.scaled(q, from.goal.value(q));
      double low = Math.min(0, move.bound(2 * q, mesh.endPoint()));
      double high = Math.max(0, move.bound(2 * q + 1, mesh.endPoint()));
      for (int point = 0, next = 0; point < places.length; point++) {
        while (next + 1 < theirs.length && theirs[next] < places[point]) {
          next++;
        }
        double value = w[mesh.time() + 1 + next * quantities + q];
        if (theirs[next] > places[point]) {
          double left = next == 0 ? 0 : w[mesh.time() + 1 + (next - 1) * quantities + q];
          value +=
              (left - value)
                  * (theirs[next] - places[point])
                  / (theirs[next] - (next == 0 ? 0 : theirs[next - 1]));
        }
        value = factor * value + Math.min(1, places[point]) * shift;
        guess.variables[mesh.time() + 1 + point * quantities + q] =
            value < low ? low : value > high ? high : value;
      }
    }
    copyMultipliers(other, theirs, move, places, guess);
    return guess;
  }

  private static void copyMultipliers(
      Trajectory other, double[] theirs, Move move, double[] places, Iterate guess) {
    Mesh mesh = move.mesh;
    Move from = other.move();
    int first = mesh.stateAt(0);
    for (int at = 0; at < other.active.length; at += 2) {
      int limit = (int) other.active[at];
      double multiplier = other.active[at + 1];
      if (limit < first || limit >= from.mesh.variables()) {
        guess
                .multipliers[
                limit < first ? limit : limit - from.mesh.variables() + mesh.variables()] =
            multiplier;
      } else {
        int q = (limit - first) % mesh.quantities();
        int found = Arrays.binarySearch(places, theirs[(limit - first) / mesh.quantities()]);
        int point = Math.min(places.length - 1, found >= 0 ? found : -found - 1);
        guess.multipliers[mesh.stateAt(point) + q] += multiplier;
      }
    }
    if (mesh.equals(from.mesh)) {
      System.arraycopy(other.costates, 0, guess.costates, 0, other.costates.length);
    }
  }

  /** A fixed-time start from the fastest solution, with only the limits from its end on active. */
  public static Iterate slowed(Trajectory fastest) {
    Mesh mesh = fastest.move().mesh;
    Iterate guess = new Iterate(mesh);
    System.arraycopy(fastest.variables, 0, guess.variables, 0, mesh.variables());
    for (int at = 0; at < fastest.active.length; at += 2) {
      int limit = (int) fastest.active[at];
      if (limit >= mesh.stateAt(mesh.endPoint()) && limit < mesh.variables()) {
        guess.multipliers[limit] = Math.signum(fastest.active[at + 1]) * Iterate.TOUCH;
      }
    }
    return guess;
  }

  /**
   * The blend of two solutions of one move that lies at a duration between theirs or just beyond,
   * with the active limits of the nearer.
   */
  public static Iterate between(Trajectory shorter, Trajectory longer, double hours) {
    double share = (hours - shorter.hours()) / (longer.hours() - shorter.hours());
    Trajectory far = share < 0.5 ? longer : shorter;
    double weight = Math.min(share, 1 - share);
    Iterate guess = (share < 0.5 ? shorter : longer).point();
    blend(guess.variables, far.variables, weight);
    blend(guess.costates, far.costates, weight);
    for (int at = 0; at < far.active.length; at += 2) {
      int limit = (int) far.active[at];
      if (guess.multipliers[limit] * far.active[at + 1] > 0) {
        guess.multipliers[limit] *=
            Math.max(
                0.1, 1 + weight * (Math.min(3, far.active[at + 1] / guess.multipliers[limit]) - 1));
      }
    }
    return guess;
  }

  private static void blend(double[] values, double[] others, double weight) {
    for (int at = 0; at < others.length; at++) {
      values[at] += weight * (others[at] - values[at]);
    }
  }

  /** Returns a low estimate of the move's duration. */
  public static double briskHours(Move move) {
    double hours = Math.max(hoursAtFullSpeed(move), move.goal.holdHours() / 1000);
    // In a stiff plant the fast modes make that far too short, which coasting shows up.
    Integrator integrator = move.system.integrator(move.start());
    double[] now = move.stepped();
    double[] values = move.origin.clone();
    double atStart = move.distanceToGoal(values);
    for (double passed = 0, step = hours;
        passed < move.system.longestHours() && integrator.advance(now, step, ROUGH);
        step = passed) {
      passed += step;
      move.system.measure(now, values);
      double distance = move.distanceToGoal(values);
      if (distance <= atStart / 2) {
        return Math.max(hours, passed / 8);
      }
      if (distance > 4 * atStart) {
        break;
      }
    }
    return hours;
  }

  /** Estimates the duration from how fast each state could change halfway. */
  private static double hoursAtFullSpeed(Move move) {
    Mesh mesh = move.mesh;
    double[] rates = new double[mesh.states()];
    int width = mesh.states() + mesh.inputs();
    double[] jacobian = new double[mesh.states() * width];
    move.system.dynamics().jacobian(move.halfway(), rates, jacobian);
    double hours = 0;
    for (int i = 0; i < mesh.states(); i++) {
      double speed = Math.abs(rates[i]);
      for (int b = 0; b < width; b++) {
        speed +=
            Math.abs(jacobian[i * width + b])
                * (b < mesh.states() ? move.unit[b] : move.inputUnit[b - mesh.states()]);
      }
      if (speed > 0) {
        hours = Math.max(hours, Math.abs(move.nearestInBand(i) - move.origin[i]) / speed);
      }
    }
    hours = Math.max(hours, SimpleMoves.rampHours(move));
    return hours > 0 ? hours : 1e-3 * move.system.longestHours();
  }
}
