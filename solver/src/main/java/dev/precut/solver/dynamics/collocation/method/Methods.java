package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.plant.Plant;
import org.jspecify.annotations.Nullable;

/**
 * The methods on one mesh. The buffers of each are made only if it is needed.
 *
 * <ul>
 *   <li>{@link ActiveSet} goes first for one or two states or very many elements. A step of its
 *       Riccati recursion costs the elements times the cube of the states.
 *   <li>{@link Sqp} goes first for all other plants. A step costs the entries of the sparse
 *       Jacobian, times the states or the inputs of all elements, whichever are fewer.
 *   <li>{@link InteriorPoint} takes over where those fail, and copes with very unstable plants. A
 *       step costs as much as one of the first.
 * </ul>
 */
public final class Methods {
  /** How a solve ended, and the objective's derivative in the duration if it is solved. */
  public record Ending(Termination exit, double timeDerivative) {}

  /** The roundings from which corners are sharpened step by step. */
  private static final double[] ROUNDINGS = {3e-2, 1e-2, 3e-3};

  public final Newton newton;
  private final ActiveSet activeSet;
  private @Nullable Sqp sqp;
  private @Nullable InteriorPoint interiorPoint;

  Methods(Newton newton) {
    this.newton = newton;
    activeSet = new ActiveSet(newton);
  }

  /** Tries the fastest method for few states. The point is spoilt if that fails. */
  public boolean byActiveSet(Iterate point) {
    return activeSet.solve(point);
  }

  /** Runs the fastest method for several states. */
  public Termination bySqp(Iterate point) {
    return Condensed.suits(newton.programme.mesh) ? sqp().solve(point) : Termination.FAILED;
  }

  public Sqp sqp() {
    if (sqp == null) {
      sqp = new Sqp(newton);
    }
    return sqp;
  }

  /** Runs the method for dead times, and returns the objective's derivative in the duration too. */
  public Ending byShooting(Iterate point) {
    return shoot(newton.move().system.delayedDynamics(), point);
  }

  /** The same with corners that are rounded less and less, for an optimum that lies on one. */
  public Ending byRoundedShooting(Iterate point) {
    Plant plant = newton.move().system.plant();
    for (double rounding : ROUNDINGS) {
      var unused = shoot(plant.delayedDynamics(rounding), point);
    }
    return shoot(plant.delayedDynamics(ControlSystem.ROUNDING), point);
  }

  private Ending shoot(Dynamics dynamics, Iterate point) {
    Shooting shooting = new Shooting(newton, dynamics, point);
    Termination exit = shooting.solve();
    return new Ending(exit, shooting.timeDerivative());
  }

  /** Runs the dependable method. */
  public Termination byInteriorPoint(Iterate point, double firstMu) {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPoint(newton);
    }
    double mu = firstMu;
    if (newton.move().system.hasCorners()) {
      for (double rounding : ROUNDINGS) {
        newton.round(rounding);
        Iterate trial = point.copy();
        if (interiorPoint.solve(trial, mu) == Termination.SOLVED) {
          point.copyFrom(trial);
          mu = 1e-7;
        }
      }
      newton.round(ControlSystem.ROUNDING);
    }
    return interiorPoint.solve(point, mu);
  }
}
