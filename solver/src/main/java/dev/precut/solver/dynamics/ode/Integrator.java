package dev.precut.solver.dynamics.ode;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the plant under constant inputs, with error control. Not thread-safe.
 *
 * <p>Each stretch starts explicit, which suits the transient after a step in the inputs, and turns
 * to a stiff method once stability holds its steps down. It runs for every schedule, so it
 * allocates nothing while stepping, which the integrator libraries do.
 */
public final class Integrator {
  /**
   * The error allowed in one step unless a caller says otherwise, as a share of the state's scale.
   */
  static final double TIGHT = 2e-9;

  /** The stiff method pays once this many explicit steps are left. */
  private static final int STIFF_STEPS_LEFT = 25;

  private static final int MOST_EXPLICIT_STEPS = 1000;
  private static final int MOST_STEPS = 20_000;

  /** Looks at each step that is accurate enough. */
  interface Observer {
    /** Returns false to have the step halved. */
    boolean accepts(double[] from, double[] fromRates, double[] to, double[] toRates, double hours);
  }

  private final Dynamics dynamics;
  private final double[] weights;
  private final double[] next;
  private final double[] rates;
  private final double[] nextRates;
  private final double[] error;
  private final DormandPrince explicit;
  private @Nullable Rosenbrock implicit;

  /** Null where there is no dead time. */
  private final @Nullable Pipeline pipeline;

  /** Makes an integrator for states of these typical sizes. */
  public Integrator(Dynamics dynamics, List<Double> stateScales, int inputs) {
    this(dynamics, stateScales, inputs, null);
  }

  /**
   * Makes one for a single run of a plant with dead times, whose stretches follow on each other.
   *
   * @param inputs counts the delayed values too, which a caller's points need not have
   */
  public Integrator(
      Dynamics dynamics, List<Double> stateScales, int inputs, @Nullable Pipeline pipeline) {
    this.pipeline = pipeline;
    this.dynamics = dynamics;
    int states = stateScales.size();
    weights = new double[states];
    for (int i = 0; i < states; i++) {
      weights[i] = 1 / stateScales.get(i);
    }
    next = new double[states + inputs];
    rates = new double[states];
    nextRates = new double[states];
    error = new double[states];
    explicit = new DormandPrince(dynamics, states, inputs);
  }

  /**
   * Moves a point (the states, then the inputs) on in time.
   *
   * @return false if the states left the equations' domain or ran away; the point is then the last
   *     good one
   */
  public boolean advance(double[] point, double hours) {
    return advance(point, hours, TIGHT, null);
  }

  /** Moves a point on, with an error in each step of up to this share of a state's scale. */
  public boolean advance(double[] point, double hours, double accuracy) {
    return advance(point, hours, accuracy, null);
  }

  boolean advance(double[] point, double hours, double accuracy, @Nullable Observer observer) {
    if (pipeline == null) {
      return integrate(point, hours, accuracy, observer);
    }
    double[] delayed = Arrays.copyOf(point, next.length);
    boolean followed = true;
    for (double left = hours; followed && left > 0; ) {
      pipeline.apply(delayed);
      double piece = Math.min(left, pipeline.untilArrival());
      followed = integrate(delayed, piece, accuracy, observer);
      pipeline.pass(piece);
      left -= piece;
    }
    System.arraycopy(delayed, 0, point, 0, point.length);
    return followed;
  }

  private boolean integrate(
      double[] point, double hours, double accuracy, @Nullable Observer observer) {
    System.arraycopy(point, 0, next, 0, next.length);
    dynamics.rates(point, rates);
    Stepper stepper = explicit;
    double left = hours;
    double step = hours;
    for (int tries = 0, stiffSteps = 0; left > 0; tries++) {
      if (tries == MOST_STEPS || step < 1e-15 * hours) {
        return false;
      }
      if (stiffSteps == 3 || tries == MOST_EXPLICIT_STEPS) {
        stepper = implicit();
      }
      double taken = Math.min(step, left);
      stepper.step(point, rates, taken, next, nextRates, error);
      double excess = 0;
      for (int i = 0; i < error.length; i++) {
        excess = Math.max(excess, Math.abs(error[i]) * weights[i]);
      }
      excess /= accuracy;
      if (excess <= 1
          && observer != null
          && !observer.accepts(point, rates, next, nextRates, taken)) {
        step = taken / 2;
        continue;
      }
      if (excess <= 1) {
        if (stiffSteps < 3
            && left > STIFF_STEPS_LEFT * taken
            && explicit.wasStiff(taken, next, nextRates, weights)) {
          stiffSteps++;
        }
        for (int i = 0; i < rates.length; i++) {
          point[i] = next[i];
          rates[i] = nextRates[i];
        }
        left -= taken;
      }
      if (left > 0) {
        double factor = 0.9 / Math.sqrt(Math.sqrt(excess));
        step = taken * (factor > 0.1 ? Math.min(factor, 4) : 0.1);
      }
    }
    return true;
  }

  private Rosenbrock implicit() {
    if (implicit == null) {
      implicit = new Rosenbrock(dynamics, rates.length, next.length - rates.length);
    }
    return implicit;
  }
}
