package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import org.jspecify.annotations.Nullable;

/** The three methods on one mesh. The buffers of each are made only if it is needed. */
public final class Methods {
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

  /** Runs the dependable method. */
  public Termination byInteriorPoint(Iterate point, double firstMu) {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPoint(newton);
    }
    return interiorPoint.solve(point, firstMu);
  }
}
