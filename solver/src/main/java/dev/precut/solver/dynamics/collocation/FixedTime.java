package dev.precut.solver.dynamics.collocation;

import dev.precut.solver.dynamics.collocation.guess.Guesses;
import dev.precut.solver.dynamics.collocation.guess.StoredGuesses;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Methods;
import dev.precut.solver.dynamics.collocation.method.Termination;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.start.TransitionStart;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds the cheapest way to make a move in a given time (Eq. 20 and 21), trying starts from the
 * cheapest to the most cautious.
 */
public final class FixedTime {
  private final Move move;
  private final Trajectory fastest;
  private final double hours;
  private final double costUnit;
  private final Workspace workspace;
  private final Methods methods;

  /** Prepares the solve of the fastest solution's move at a longer duration. */
  public FixedTime(Workspace workspace, Trajectory fastest, double hours) {
    this.move = fastest.move();
    this.fastest = fastest;
    this.hours = hours;
    this.workspace = workspace;
    double fullEffort = 0;
    for (int a = 0; a < move.mesh.inputs(); a++) {
      double range = move.inputUnit[a];
      fullEffort += move.system.inputs().get(a).weight() * range * range * fastest.hours();
    }
    costUnit = fullEffort > 0 ? Math.max(fastest.cost(), 1e-8 * fullEffort) : 1;
    methods = workspace.methodsFor(move, false);
  }

  /**
   * Solves from the nearest of the move's solutions so far.
   *
   * @param solved solutions of the same move, from the shortest to the longest; may be empty
   * @return nothing if no start converged
   */
  public Optional<Trajectory> solve(List<Trajectory> solved) {
    if (solved.isEmpty()) {
      return warm(() -> Guesses.slowed(fastest)).or(this::fromScratch);
    }
    int next = 0;
    while (next < solved.size() && solved.get(next).hours() < hours) {
      next++;
    }
    Trajectory shorter = solved.get(Math.max(0, next - (continues(solved) ? 2 : 1)));
    Trajectory longer = solved.get(Math.min(next, solved.size() - 1));
    Trajectory nearest =
        hours - shorter.hours() <= Math.abs(longer.hours() - hours) ? shorter : longer;
    return warm(() ->
            shorter.hours() < longer.hours()
                ? Guesses.between(shorter, longer, hours)
                : nearest.point())
        .or(() -> byInteriorPoint(nearest.point(), 1e-4))
        .or(this::fromScratch);
  }

  /**
   * Returns whether the duration lies so little beyond the last two solutions that their trend
   * holds.
   */
  private boolean continues(List<Trajectory> solved) {
    double last = solved.get(solved.size() - 1).hours();
    return solved.size() > 1
        && hours > last
        && hours - last < 1.6 * (last - solved.get(solved.size() - 2).hours());
  }

  /** Solves from a proposed start, or fails soon. */
  public Optional<Trajectory> following(TransitionStart start) {
    return warm(() -> StoredGuesses.guess(move, start, hours));
  }

  /** Solves from a solution of a similar move, or fails soon. */
  public Optional<Trajectory> like(Trajectory similar) {
    return warm(() -> Guesses.like(similar, move));
  }

  /**
   * Solves from one other solution of the move, staying on its branch if there are several local
   * minima.
   */
  public Optional<Trajectory> from(Trajectory other) {
    return warm(other::point).or(() -> byInteriorPoint(other.point(), 1e-5));
  }

  /**
   * Returns the best of the local minima from starts that owe nothing to other fixed-time
   * solutions.
   */
  public Optional<Trajectory> fromEveryStart() {
    Optional<Trajectory> best = cold(Guesses.slowed(fastest), 1e-3);
    best = cheaper(best, cold(Guesses.coasting(move, hours), 1e-4));
    return cheaper(best, cold(Guesses.straight(move), 1e-2));
  }

  /** Returns the second solution only if it is clearly the cheaper. */
  public Optional<Trajectory> cheaper(Optional<Trajectory> first, Optional<Trajectory> second) {
    return second.isPresent()
            && (first.isEmpty() || second.get().cost() < first.get().cost() - 1e-7 * costUnit)
        ? second
        : first;
  }

  private Optional<Trajectory> warm(Supplier<Iterate> guess) {
    if (move.isDelayed()) {
      return byShooting(guess.get());
    }
    return move.mesh.suitsRiccati()
        ? byActiveSet(guess.get()).or(() -> bySqp(guess.get()))
        : bySqp(guess.get()).or(() -> byActiveSet(guess.get()));
  }

  private Optional<Trajectory> cold(Iterate guess, double firstMu) {
    if (move.isDelayed()) {
      return byShooting(guess);
    }
    return move.mesh.suitsRiccati() ? byInteriorPoint(guess, firstMu) : bySqp(guess);
  }

  private Optional<Trajectory> fromScratch() {
    if (move.isDelayed()) {
      return byShooting(Guesses.coasting(move, hours))
          .or(() -> byShooting(Guesses.slowed(fastest)));
    }
    return byInteriorPoint(Guesses.slowed(fastest), 1e-3)
        .or(() -> byInteriorPoint(Guesses.straight(move), 1e-2))
        .or(() -> bySqp(Guesses.coasting(move, hours)))
        .or(() -> byInteriorPoint(Guesses.coasting(move, hours), 1e-1))
        .or(() -> byInteriorPoint(Guesses.slowed(fastest), 1e-6));
  }

  private Optional<Trajectory> byActiveSet(Iterate point) {
    load(point);
    return methods.byActiveSet(point) ? Optional.of(result(point)) : Optional.empty();
  }

  private Optional<Trajectory> bySqp(Iterate point) {
    load(point);
    return methods.bySqp(point) == Termination.SOLVED
        ? Optional.of(result(point, methods.sqp().timeDerivative()))
        : Optional.empty();
  }

  private Optional<Trajectory> byShooting(Iterate point) {
    load(point);
    Methods.Ending ending = methods.byShooting(point);
    if (ending.exit() == Termination.FAILED && move.system.hasCorners()) {
      Methods.Ending rounded = methods.byRoundedShooting(point);
      return rounded.exit() == Termination.SOLVED
          ? Optional.of(result(sharpened(point), rounded.timeDerivative()))
          : Optional.empty();
    }
    return ending.exit() == Termination.SOLVED
        ? Optional.of(result(point, ending.timeDerivative()))
        : Optional.empty();
  }

  private Optional<Trajectory> byInteriorPoint(Iterate point, double firstMu) {
    if (move.isDelayed()) {
      return Optional.empty();
    }
    load(point);
    if (methods.byInteriorPoint(point, firstMu) != Termination.SOLVED) {
      return Optional.empty();
    }
    methods.newton.equations.evaluate(point.variables);
    Trajectory inside = result(point);
    // One step of the active-set method puts the solution exactly on its active limits.
    return byActiveSet(point.copy())
        .filter(exact -> exact.cost() <= inside.cost() + 1e-7 * costUnit)
        .or(() -> Optional.of(inside));
  }

  private void load(Iterate point) {
    methods.newton.load(move, fastest.hours(), costUnit);
    point.variables[move.mesh.time()] = hours / fastest.hours();
    point.multipliers[move.mesh.time()] = 0;
  }

  /**
   * Wraps the point that the equations were last evaluated at. By the envelope theorem, the cost's
   * slope is the Lagrangian's.
   */
  private Trajectory result(Iterate point) {
    return result(
        point,
        methods.newton.programme.timeDerivative(point)
            + methods.newton.equations.timeDerivative(point.costates));
  }

  private Trajectory result(Iterate point, double slope) {
    Iterate exact = move.system.hasCorners() && !move.isDelayed() ? sharpened(point) : point;
    return new Trajectory(move, exact, hours, slope * costUnit / fastest.hours());
  }

  /**
   * Returns the point nearest to a solution with rounded corners that is feasible with sharp ones.
   * If none is found, the replay decides whether the solution will do as it is.
   */
  private Iterate sharpened(Iterate rounded) {
    Iterate point = rounded.copy();
    Methods feasibility = workspace.methodsFor(move, true);
    feasibility.newton.load(move, fastest.hours(), 1);
    return feasibility.byShooting(point).exit() == Termination.SOLVED ? point : rounded;
  }
}
