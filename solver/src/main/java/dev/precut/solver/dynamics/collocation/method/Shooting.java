package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.expression.Dynamics;
import dev.precut.solver.dynamics.ode.ControlSystem;
import dev.precut.solver.dynamics.qp.DenseQp;
import dev.precut.solver.dynamics.qp.QpRow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The method for a plant with dead times, at a fixed duration: sequential quadratic programming in
 * the inputs alone, on a {@link Shot} of each.
 *
 * <p>Collocation does not serve there, since a delayed move arrives inside a cell, at a place that
 * shifts with the duration. The curvature of the equations is learned by Powell's damped BFGS
 * update, so a linear plant takes one step. A programme of free time only seeks a feasible move.
 */
final class Shooting {
  private static final int MOST_STEPS = 80;
  private static final double FEASIBLE = 2e-7;
  private static final double FIRST_PRICE = 1e4;
  private static final double LAST_PRICE = 1e8;

  /** Keeps the model convex in an input that costs nothing. */
  private static final double DAMPING = 1e-6;

  /** A solve has ended once a step would gain less than this share of the objective. */
  private static final double LEAST_GAIN = 1e-8;

  /** The same for a step that no line search can take, as at a corner of the equations. */
  private static final double STALLED_GAIN = 1e-4;

  /** A move is infeasible once a step would mend less than this share of its violation. */
  private static final double LEAST_MENDING = 0.01;

  /** So it is after so many steps that each leave more than this share of it. */
  private static final int MOST_SLOW_STEPS = 4;

  private static final double SLOW = 0.9;
  private static final int CORRECTIONS = 2;

  private final Newton newton;
  private final Programme programme;
  private final Shot shot;
  private final int size;
  private final DenseQp qp;
  private final double[] w;
  private final double[][] curvature;
  private double price = FIRST_PRICE;

  /** Prepares the solve of the loaded move, which improves a point's variables in place. */
  Shooting(Newton newton, Dynamics dynamics, Iterate point) {
    this.newton = newton;
    programme = newton.programme;
    w = point.variables;
    size = programme.mesh.time() + 1;
    shot = new Shot(newton.move(), dynamics, newton.hours(w), newton.hours(w) / w[size - 1]);
    qp = new DenseQp(size);
    curvature = new double[size][size];
    programme.addObjective(w, curvature, new double[size]);
    for (int v = 0; v < size; v++) {
      // The duration is fixed, and its row is left to the objective's gradient.
      curvature[v][0] = 0;
      curvature[0][v] = 0;
      curvature[v][v] += programme.freeTime ? 1 : DAMPING;
    }
  }

  /** Returns the objective's derivative in the duration, after a solve. */
  double timeDerivative() {
    return lagrangianGradient()[0];
  }

  Termination solve() {
    if (!runMoved(w.clone(), new double[size], 0)) {
      return Termination.FAILED;
    }
    double[] gradient = {};
    double share = 0;
    for (int steps = 0, slow = 0; steps < MOST_STEPS && newton.takeStep(); steps++) {
      boolean feasible = excesses(null).max().orElse(0) <= FEASIBLE;
      if (feasible && programme.freeTime) {
        return Termination.SOLVED;
      }
      if (!shot.linearise(w)) {
        return Termination.FAILED;
      }
      if (share > 0 && !programme.freeTime) {
        learn(share, gradient, lagrangianGradient());
      }
      if (!solveModel()) {
        return Termination.FAILED;
      }
      gradient = lagrangianGradient();
      double violation = excesses(null).sum();
      double mended = violation - excesses(qp.solution).sum();
      double gain = programme.objective(w) - programme.objective(moved(w, qp.solution, 1));
      double scale = Math.max(1e-3, programme.objective(w));
      if (feasible && gain <= LEAST_GAIN * scale) {
        return Termination.SOLVED;
      }
      share = 0;
      if (!feasible && (mended < LEAST_MENDING * violation || slow == MOST_SLOW_STEPS)) {
        if (programme.freeTime || price >= LAST_PRICE) {
          return Termination.INFEASIBLE;
        }
        price *= 100;
        continue;
      }
      share = search(violation, mended, gain);
      if (share == 0) {
        return feasible && gain <= STALLED_GAIN * scale ? Termination.SOLVED : Termination.FAILED;
      }
      slow += programme.freeTime && excesses(null).sum() > SLOW * violation ? 1 : 0;
    }
    return Termination.FAILED;
  }

  /** The sides are those of each row of the shot, and then those of each step of an input. */
  private int sides() {
    return 2 * (shot.values.length + programme.mesh.limits() - programme.mesh.variables());
  }

  /** Returns by how much the point oversteps a side. */
  private double excess(int side) {
    int row = side / 2;
    if (row >= shot.values.length) {
      return programme.excess(limitOf(row), ControlSystem.sign(side), w);
    }
    return side % 2 == 0 ? shot.lower[row] - shot.values[row] : shot.values[row] - shot.upper[row];
  }

  private int limitOf(int row) {
    return programme.mesh.variables() + row - shot.values.length;
  }

  private double[] normal(int side) {
    double[] normal = new double[size];
    if (side / 2 >= shot.values.length) {
      programme.writeRateRow(limitOf(side / 2), ControlSystem.sign(side), normal);
    } else {
      Arrays.setAll(normal, v -> ControlSystem.sign(side) * shot.slopes[side / 2][v]);
    }
    return normal;
  }

  /**
   * Returns for each side how far the point oversteps it, after any step; zero where it does not.
   */
  private DoubleStream excesses(double @Nullable [] step) {
    return IntStream.range(0, sides())
        .mapToDouble(side -> Math.max(0, excess(side) + (step == null ? 0 : change(side, step))));
  }

  private double change(int side, double[] step) {
    return side / 2 < shot.values.length
        ? ControlSystem.sign(side) * dot(shot.slopes[side / 2], step)
        : dot(normal(side), step);
  }

  /** Solves for the step. Only the sides that it would overstep become rows. */
  private boolean solveModel() {
    qp.clear(price, 20);
    Arrays.fill(qp.gradient, 0);
    programme.addObjective(w, qp.hessian, qp.gradient);
    for (int v = 0; v < size; v++) {
      System.arraycopy(curvature[v], 0, qp.hessian[v], 0, size);
      qp.lower[v] = v == 0 ? 0 : programme.lower[v - 1] - w[v - 1];
      qp.upper[v] = v == 0 ? 0 : programme.upper[v - 1] - w[v - 1];
      qp.sides[v] = 0;
    }
    qp.start();
    BitSet isRow = new BitSet();
    while (qp.solve()) {
      int before = qp.rows();
      double[] excesses = excesses(qp.solution).toArray();
      for (int side = 0; side < excesses.length; side++) {
        if (excesses[side] > FEASIBLE / 10 && !isRow.get(side)) {
          isRow.set(side);
          QpRow row = qp.addRow();
          row.tag = side;
          row.bound = -excess(side);
          System.arraycopy(normal(side), 0, row.normal, 0, size);
        }
      }
      if (qp.rows() == before) {
        return true;
      }
    }
    return false;
  }

  /** Returns variables whose inputs have taken a share of a step, within their bounds. */
  private double[] moved(double[] from, double[] step, double share) {
    double[] moved = from.clone();
    for (int at = 0; at < size - 1; at++) {
      double value = from[at] + share * step[at + 1];
      moved[at] = Math.min(programme.upper[at], Math.max(programme.lower[at], value));
    }
    return moved;
  }

  private boolean runMoved(double[] from, double[] step, double share) {
    System.arraycopy(moved(from, step, share), 0, w, 0, w.length);
    return shot.run(w);
  }

  /**
   * Moves along the step as far as an exact penalty function falls, and returns that share of it;
   * zero if it never does. A trial that the equations' curvature has taken off the rows is put back
   * on them first, since the penalty would otherwise allow only tiny steps.
   */
  private double search(double violation, double mended, double gain) {
    double weight = programme.freeTime ? 1 : 1e-2;
    for (int r = 0; r < qp.rows(); r++) {
      weight = Math.max(weight, 1.5 * qp.row(r).multiplier());
    }
    double[] from = w.clone();
    double[] correction = new double[size];
    double base = programme.objective(w) + weight * violation;
    for (double trial = 1; trial > 1e-3; trial *= 0.35) {
      double share = trial;
      boolean defined = runMoved(from, qp.solution, share);
      for (int pass = 0; defined; pass++) {
        double left = excesses(null).sum();
        if (programme.objective(w) + weight * left
            <= base - 1e-3 * share * (gain + weight * mended)) {
          newton.log("shooting", w, left, Math.sqrt(dot(qp.solution, qp.solution)), 0, share);
          return share;
        }
        qp.shift(r -> -(1 - share) * qp.row(r).bound - excess(qp.row(r).tag), correction);
        defined =
            pass < CORRECTIONS
                && dot(correction, correction) < share * share * dot(qp.solution, qp.solution)
                && runMoved(w, correction, 1);
      }
    }
    runMoved(from, correction, 0);
    return 0;
  }

  /** Returns the gradient at the point, with the multipliers of the last step. */
  private double[] lagrangianGradient() {
    double[] gradient = new double[size];
    programme.addObjective(w, new double[size][size], gradient);
    for (int r = 0; r < qp.rows(); r++) {
      double[] normal = normal(qp.row(r).tag);
      for (int v = 0; v < size; v++) {
        gradient[v] += qp.row(r).multiplier() * normal[v];
      }
    }
    return gradient;
  }

  /** The update of Nocedal and Wright, Procedure 18.2. */
  private void learn(double share, double[] before, double[] after) {
    double[] step = Arrays.stream(qp.solution).map(entry -> share * entry).toArray();
    double[] expected = Arrays.stream(curvature).mapToDouble(row -> dot(row, step)).toArray();
    double[] change = new double[size];
    Arrays.setAll(change, v -> v == 0 ? 0 : after[v] - before[v]);
    double modelled = dot(step, expected);
    double seen = dot(step, change);
    double trust = seen >= 0.2 * modelled ? 1 : 0.8 * modelled / (modelled - seen);
    Arrays.setAll(change, v -> trust * change[v] + (1 - trust) * expected[v]);
    double along = dot(step, change);
    for (int v = 0; v < size && modelled > 1e-20; v++) {
      for (int k = 0; k < size; k++) {
        curvature[v][k] += change[v] * change[k] / along - expected[v] * expected[k] / modelled;
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int v = 0; v < a.length; v++) {
      sum += a[v] * b[v];
    }
    return sum;
  }
}
