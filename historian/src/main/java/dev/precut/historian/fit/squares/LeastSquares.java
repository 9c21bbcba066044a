package dev.precut.historian.fit.squares;

import dev.precut.historian.trend.Episode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Levenberg and Marquardt's method for a model's constants and each episode's starting values.
 *
 * <p>The starting values are eliminated episode by episode (a Schur complement), so that time grows
 * only in step with the readings, and memory not at all with the unknowns. Libraries want the whole
 * Jacobian: for a month with fifty gaps and twenty states, that is over a gigabyte.
 *
 * <p>Each starting value is also drawn to its guess, as if by one more reading, which settles those
 * that no sensor shows.
 */
public final class LeastSquares {
  private static final int MOST_ITERATIONS = 80;
  private static final double MOST_DAMPING = 1e6;

  /** A gain of this share of one reading's cost moves nothing by a fifth of its standard error. */
  private static final double NEGLIGIBLE = 0.03;

  /** Where errors last long and so are few, it must also be below this share of the cost. */
  private static final double NEGLIGIBLE_SHARE = 1e-4;

  /** The damping that keeps an unknown on its bound. */
  private static final double BLOCKED = 1e20;

  /** Starts that lose so many times more than chance explains are not worth a second fit. */
  private static final double HOPELESS = 10;

  /** Errors that last for very long refute nothing, so a rest may also cost at most this factor. */
  private static final double DEAREST_REST = 1.2;

  private final List<List<Unknown>> guesses;
  private final int readings;
  private final int[] constants;
  private Estimate best;

  /** The usual size of an error, in noises, and at least 1. */
  private double level;

  private List<NormalEquations> equations = List.of();

  private LeastSquares(Estimate from) {
    best = from;
    guesses = from.starts;
    readings = Episode.size(from.episodes);
    constants = IntStream.range(0, from.constants.size()).toArray();
  }

  /** Starts at these constants, and at the model's guess for the start of each episode. */
  public static LeastSquares of(FreeRun model, List<Unknown> from) {
    return of(model, from, start -> start);
  }

  /**
   * Free starts soak up some of what is wrong with the equations, and bend the constants by it. So
   * this fits again with each start at a model's guess, and returns that unless the readings refute
   * it.
   */
  public static Estimate restingIfLikely(Estimate loose, FreeRun model) {
    Estimate first = of(model, loose.constants, Unknown::held).minimise();
    if (!(loose.gainOver(first) < HOPELESS)) {
      return loose;
    }
    // The guess follows the constants, so a second fit starts from a better one.
    Estimate resting = of(model, first.constants, Unknown::held).minimise();
    return loose.gainOver(resting) < 1 && loose.ratioOf(resting) < DEAREST_REST ? resting : loose;
  }

  /** Starts where an estimate does in one episode, on the first readings of that. */
  static LeastSquares ofStart(Estimate from, int e, Episode head) {
    return new LeastSquares(
        new Estimate(
            from.model, List.of(head), from.constants, List.of(from.starts.get(e)), from.loss));
  }

  private static LeastSquares of(
      FreeRun model, List<Unknown> from, UnaryOperator<Unknown> freedom) {
    List<Episode> episodes = model.trends().episodes();
    List<List<Unknown>> starts =
        episodes.stream()
            .map(each -> model.start(each, Estimate.values(from)).stream().map(freedom).toList())
            .toList();
    return new LeastSquares(
        new Estimate(model, episodes, from, starts, Loss.of(model.trends().sensors())));
  }

  /** Returns the best values so far. */
  public Estimate best() {
    return best;
  }

  /** Goes on to a local minimum. */
  public Estimate minimise() {
    double damping = 0.01;
    for (int iteration = 0, idle = 0; iteration < MOST_ITERATIONS && idle < 2; iteration++) {
      linearise();
      double cost = cost(best);
      Estimate trial = step(damping, cost);
      while (!(cost(trial) <= cost)) {
        damping *= 8;
        if (damping > MOST_DAMPING) {
          return best;
        }
        trial = step(damping, cost);
      }
      double negligible = cost * Math.min(NEGLIGIBLE / best.independent(), NEGLIGIBLE_SHARE);
      idle = cost - cost(trial) <= negligible ? idle + 1 : 0;
      damping = Math.max(damping / (idle > 0 ? 100 : 8), 1e-9);
      best = trial;
    }
    return best;
  }

  private void linearise() {
    level = Math.sqrt(Math.max(1, best.cost(best.loss) / readings));
    equations = new ArrayList<>();
    for (int e = 0; e < guesses.size(); e++) {
      var own = new NormalEquations(constants.length + guesses.get(e).size());
      best.rows(e, (reading, slopes, error) -> own.add(slopes, error));
      for (int k = 0; k < guesses.get(e).size(); k++) {
        own.add(constants.length + k, level / guesses.get(e).get(k).scale(), stray(best, e, k));
      }
      equations.add(own);
    }
  }

  /** Returns the error that a starting value's distance from its guess counts as. */
  private double stray(Estimate estimate, int e, int k) {
    Unknown guess = guesses.get(e).get(k);
    return level * (estimate.starts.get(e).get(k).value() - guess.value()) / guess.scale();
  }

  private double cost(Estimate estimate) {
    double cost = estimate.cost(best.loss);
    for (int e = 0; e < guesses.size(); e++) {
      for (int k = 0; k < guesses.get(e).size(); k++) {
        cost += Math.pow(stray(estimate, e, k), 2);
      }
    }
    return cost;
  }

  private Estimate step(double damping, double cost) {
    double[] step = constants.length == 0 ? new double[0] : constantsStep(damping, cost);
    List<List<Unknown>> starts = new ArrayList<>();
    for (int e = 0; e < guesses.size(); e++) {
      List<Unknown> start = best.starts.get(e);
      if (start.isEmpty()) {
        starts.add(start);
        continue;
      }
      RealVector gradient = equations.get(e).gradient(own(e));
      if (step.length > 0) {
        RealMatrix coupling = equations.get(e).matrix(own(e), constants);
        gradient = gradient.add(coupling.operate(MatrixUtils.createRealVector(step)));
      }
      RealVector back = NormalEquations.solver(damped(e, damping)).solve(gradient);
      starts.add(
          IntStream.range(0, start.size())
              .mapToObj(k -> start.get(k).at(start.get(k).value() - back.getEntry(k)))
              .toList());
    }
    List<Unknown> moved =
        IntStream.of(constants)
            .mapToObj(j -> best.constants.get(j).moved(Double.isFinite(step[j]) ? step[j] : 0))
            .toList();
    return new Estimate(best.model, best.episodes, moved, starts, best.loss);
  }

  private double[] constantsStep(double damping, double cost) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(constants.length, constants.length);
    RealVector gradient = MatrixUtils.createRealVector(new double[constants.length]);
    for (int e = 0; e < guesses.size(); e++) {
      NormalEquations own = equations.get(e);
      matrix = matrix.add(own.matrix(constants, constants));
      gradient = gradient.add(own.gradient(constants));
      if (!guesses.get(e).isEmpty()) {
        RealMatrix following = following(e, damping);
        matrix = matrix.subtract(own.matrix(constants, own(e)).multiply(following));
        gradient = gradient.subtract(following.preMultiply(own.gradient(own(e))));
      }
    }
    for (int j : constants) {
      Unknown constant = best.constants.get(j);
      // Marquardt's scale alone would let a constant that hardly matters run off at once.
      double curvature = Math.max(matrix.getEntry(j, j), cost / Math.pow(constant.size(), 2));
      double factor = constant.isBlocked(gradient.getEntry(j)) ? BLOCKED : damping;
      matrix.addToEntry(j, j, curvature > 0 ? factor * curvature : 1);
    }
    return NormalEquations.solver(matrix).solve(gradient).mapMultiply(-1).toArray();
  }

  /** Returns the indices of an episode's starting values among its unknowns. */
  private int[] own(int e) {
    return IntStream.range(constants.length, constants.length + guesses.get(e).size()).toArray();
  }

  private RealMatrix damped(int e, double damping) {
    int[] own = own(e);
    RealMatrix matrix = equations.get(e).matrix(own, own);
    for (int k = 0; k < own.length; k++) {
      boolean blocked = best.starts.get(e).get(k).isBlocked(equations.get(e).slope(own[k]));
      matrix.multiplyEntry(k, k, 1 + (blocked ? BLOCKED : damping));
    }
    return matrix;
  }

  /** Returns how far each starting value of an episode goes back to make up for each constant. */
  private RealMatrix following(int e, double damping) {
    return NormalEquations.solver(damped(e, damping))
        .solve(equations.get(e).matrix(own(e), constants));
  }

  /** Returns what the readings tell of the constants, of which there must be one, near the best. */
  public Evidence evidence() {
    linearise();
    var evidence = new Evidence(constants.length, readings);
    double[] reduced = new double[constants.length];
    for (int e = 0; e < guesses.size(); e++) {
      double[][] following = guesses.get(e).isEmpty() ? new double[0][] : following(e, 0).getData();
      best.rows(
          e,
          (reading, slopes, error) -> {
            System.arraycopy(slopes, 0, reduced, 0, reduced.length);
            for (int k = 0; k < following.length; k++) {
              for (int j = 0; j < reduced.length; j++) {
                reduced[j] -= slopes[reduced.length + k] * following[k][j];
              }
            }
            evidence.add(reduced, error);
          });
    }
    return evidence;
  }
}
