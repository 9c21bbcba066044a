package dev.precut.solver.dynamics.collocation;

import dev.precut.solver.dynamics.collocation.guess.FullThrottle;
import dev.precut.solver.dynamics.collocation.guess.Guesses;
import dev.precut.solver.dynamics.collocation.guess.SimpleMoves;
import dev.precut.solver.dynamics.collocation.guess.StoredGuesses;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.dynamics.collocation.mesh.Trajectory;
import dev.precut.solver.dynamics.collocation.method.Methods;
import dev.precut.solver.dynamics.collocation.method.Termination;
import dev.precut.solver.dynamics.collocation.method.Workspace;
import dev.precut.solver.dynamics.start.TransitionStart;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the shortest duration of a move, trying starts from the cheapest to the most cautious. */
public final class MinimumTime {
  /** What a search for the fastest move found. */
  public sealed interface Result {}

  /** The fastest move. */
  public record Found(Trajectory fastest) implements Result {}

  /**
   * A {@link SimpleMoves simple move} gets there, and no solve on this mesh matched it.
   *
   * @param solvedHours those of the best solve; NaN if none converged
   */
  public record OnlySimple(Trajectory simple, double solvedHours) implements Result {
    /** Returns whether another mesh gave the same, so that a still finer one would too. */
    public boolean repeats(Result other) {
      return other instanceof OnlySimple only
          && Math.abs(only.solvedHours - solvedHours) <= 1e-3 * solvedHours;
    }
  }

  /**
   * Several starts converged, and none got to the goal within the longest duration. Each is a local
   * verdict, so a way may exist all the same.
   *
   * @param obstacle the bound or limit that stands in the way, as a clause
   */
  public record Blocked(String obstacle) implements Result {}

  /** The solver did not converge, so the move may or may not be possible. */
  public record Failed() implements Result {}

  /** The durations of the cold starts, as multiples of a low estimate. */
  private static final double[] STRETCHES = {4, 16, 1.5, 64, 512, 1e5};

  /**
   * The interior-point method starts from this multiple of a similar move's duration. From too
   * short a one it may shrink the duration to nothing, and find no way.
   */
  private static final double AMPLE = 1.2;

  /** The cold starts that a thorough search compares even after one has succeeded. */
  private static final int COMPARED_STARTS = 6;

  /** The starts that go on to the interior-point method, on a mesh where that is slow. */
  private static final int CAUTIOUS_STARTS = 4;

  /** A move must be this share of another's hours to count as faster, and not as mesh error. */
  private static final double FASTER = 0.98;

  /** A ramp's arrival is found in steps of a fifth, so it may be this much too late. */
  private static final double ARRIVAL_ERROR = 1.2;

  /** A cold start is no longer than this share of the longest duration, to lie inside its bound. */
  private static final double LONGEST_START = 0.9;

  /** On a refined mesh, where solves are dear and a ramp is known to arrive, so many starts do. */
  private static final int STARTS_ON_FINE_MESH = 2;

  /** So many starts must end against a bound before the way counts as blocked. */
  private static final int BLOCKED_STARTS = 3;

  /** The first barrier parameter from a cold start, a similar move, and a solution of this one. */
  private static final double COLD_BARRIER = 1e-2;

  private static final double WARM_BARRIER = 1e-3;
  private static final double SOLVED_BARRIER = 1e-4;

  /** A duration below this share of its unit is solved again in a unit of its own size. */
  private static final double TOO_SHORT = 0.01;

  private final Move move;
  private final Methods methods;
  private @Nullable Trajectory best;
  private String obstacle = "";
  private double obstacleHours;
  private int infeasible;
  private int cautious;

  private MinimumTime(Workspace workspace, Move move) {
    this.move = move;
    methods = workspace.methodsFor(move, true);
  }

  /**
   * Returns the first local minimum found, starting from the solution of a similar move if there is
   * one.
   */
  public static Result first(Workspace workspace, Move move, @Nullable Trajectory similar) {
    return new MinimumTime(workspace, move).search(similar, 0);
  }

  /** Returns the local minimum that a proposed start leads to, unless a plain ramp is faster. */
  public static Optional<Trajectory> from(Workspace workspace, Move move, TransitionStart start) {
    MinimumTime search = new MinimumTime(workspace, move);
    if (move.isDelayed()) {
      return Optional.empty();
    }
    double hours = Math.min(start.hours, move.system.longestHours());
    Iterate guess = StoredGuesses.guess(move, start, hours);
    if (!(move.mesh.suitsRiccati() && search.byActiveSet(guess.copy(), hours))) {
      search.bySqp(guess, hours);
    }
    return Optional.ofNullable(search.best)
        .filter(found -> !SimpleMoves.isThereAt(move, FASTER * found.hours()));
  }

  /** Returns the best of the local minima from several starts. */
  public static Result best(Workspace workspace, Move move, @Nullable Trajectory similar) {
    return new MinimumTime(workspace, move).search(similar, COMPARED_STARTS);
  }

  /**
   * Returns whether the fastest move has every input on a bound, so that no start beats that guess.
   */
  public static boolean isAtFullThrottle(Move move) {
    return FullThrottle.suits(move.mesh) && !move.isDelayed();
  }

  /** Returns the shortest simple move that passes its replay. */
  public static Optional<Trajectory> simple(Move move) {
    double arrival = SimpleMoves.arrival(move, Guesses.briskHours(move));
    return Double.isFinite(arrival)
        ? SimpleMoves.fastest(move, arrival, move.system.longestHours())
        : Optional.empty();
  }

  private Result search(@Nullable Trajectory similar, int comparedStarts) {
    if (move.isDelayed()) {
      return new Bisection(methods, move).search(similar);
    }
    FullThrottle.of(move).ifPresent(throttle -> byActiveSet(throttle.guess(), throttle.hours()));
    if (best != null && comparedStarts == 0) {
      return new Found(best);
    }
    if (best == null && similar != null) {
      follow(similar);
    }
    if (best != null
        && comparedStarts == 0
        && !SimpleMoves.isThereAt(move, FASTER * best.hours())) {
      return new Found(best);
    }
    return fromColdStarts(comparedStarts);
  }

  private Result fromColdStarts(int comparedStarts) {
    double brisk = Guesses.briskHours(move);
    double arrival = SimpleMoves.arrival(move, brisk);
    // The fastest move is mostly far sooner than a plain ramp, so half of that is the first guess.
    if (Double.isFinite(arrival)) {
      double hours = Math.max(arrival / 2, SimpleMoves.rampHours(move));
      solveCold(Guesses.coasting(move, hours), hours);
    }
    int starts =
        Double.isFinite(arrival) && move.mesh.substeps() > 1
            ? STARTS_ON_FINE_MESH
            : 2 * STRETCHES.length;
    for (int start = 0; start < starts && (best == null || start < comparedStarts); start++) {
      double hours =
          Math.min(STRETCHES[start / 2] * brisk, LONGEST_START * move.system.longestHours());
      solveCold(start % 2 == 0 ? Guesses.straight(move) : Guesses.coasting(move, hours), hours);
    }
    double toBeat = best == null ? move.system.longestHours() : FASTER * best.hours();
    Optional<Trajectory> simple =
        arrival < ARRIVAL_ERROR * toBeat
            ? SimpleMoves.fastest(move, arrival, toBeat)
            : Optional.empty();
    if (simple.isPresent()) {
      solveCold(Guesses.coasting(move, simple.get().hours()), simple.get().hours());
      if (best == null || FASTER * best.hours() > simple.get().hours()) {
        return new OnlySimple(simple.get(), best == null ? Double.NaN : best.hours());
      }
    }
    return best != null
        ? new Found(best)
        : infeasible >= BLOCKED_STARTS ? new Blocked(obstacle) : new Failed();
  }

  private void follow(Trajectory similar) {
    double share = Math.min(1, Math.sqrt(Math.abs(move.shareOf(similar.move()))));
    double hours =
        Math.max(similar.hours() * Math.max(TOO_SHORT, share), SimpleMoves.rampHours(move));
    Iterate guess = Guesses.like(similar, move);
    if (!(move.mesh.suitsRiccati() && byActiveSet(guess.copy(), hours))
        && bySqp(guess.copy(), hours) == Termination.FAILED) {
      double ample = Math.min(AMPLE * similar.hours(), LONGEST_START * move.system.longestHours());
      byInteriorPoint(guess, Math.max(hours, ample), WARM_BARRIER);
    }
  }

  private void solveCold(Iterate guess, double hours) {
    if (move.mesh.suitsRiccati()) {
      if (byInteriorPoint(guess.copy(), hours, COLD_BARRIER) == Termination.FAILED
          && best == null) {
        bySqp(guess, hours);
      }
    } else if (bySqp(guess.copy(), hours) != Termination.SOLVED
        && best == null
        && cautious++ < CAUTIOUS_STARTS) {
      byInteriorPoint(guess, hours, COLD_BARRIER);
    }
  }

  private boolean byActiveSet(Iterate point, double hoursUnit) {
    methods.newton.load(move, hoursUnit, 1);
    return note(methods.byActiveSet(point) ? Termination.SOLVED : Termination.FAILED, point)
        == Termination.SOLVED;
  }

  private Termination bySqp(Iterate point, double hoursUnit) {
    methods.newton.load(move, hoursUnit, 1);
    return note(methods.bySqp(point), point);
  }

  private Termination byInteriorPoint(Iterate point, double hoursUnit, double firstMu) {
    methods.newton.load(move, hoursUnit, 1);
    Termination exit = note(methods.byInteriorPoint(point, firstMu), point);
    double duration = point.variables[move.mesh.time()];
    if (exit == Termination.SOLVED && duration < TOO_SHORT && hoursUnit > 1e-15) {
      // The unit was far too long, which costs accuracy.
      Trajectory rough = best;
      Iterate again = point.copy();
      again.variables[move.mesh.time()] = 1;
      best = rough != null && rough.hours() == hoursUnit * duration ? null : rough;
      byInteriorPoint(again, hoursUnit * duration, SOLVED_BARRIER);
      best = best == null ? rough : best;
    }
    return exit;
  }

  private Termination note(Termination exit, Iterate point) {
    double hours = methods.newton.hours(point.variables);
    if (exit == Termination.SOLVED && (best == null || hours < best.hours() * (1 - 1e-6))) {
      best = new Trajectory(move, point, hours, 0);
    } else if (exit == Termination.INFEASIBLE) {
      infeasible++;
      // A duration that has collapsed to nothing misses the goal without meeting any bound.
      obstacle = hours > obstacleHours ? Obstacle.at(move, point) : obstacle;
      obstacleHours = Math.max(obstacleHours, hours);
    }
    return exit;
  }
}
