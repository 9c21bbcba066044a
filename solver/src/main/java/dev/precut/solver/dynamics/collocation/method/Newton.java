package dev.precut.solver.dynamics.collocation.method;

import dev.precut.solver.dynamics.collocation.kernel.CellEquations;
import dev.precut.solver.dynamics.collocation.kernel.Kernels;
import dev.precut.solver.dynamics.collocation.kernel.KktSolver;
import dev.precut.solver.dynamics.collocation.kernel.Linearised;
import dev.precut.solver.dynamics.collocation.kernel.QuadraticTerms;
import dev.precut.solver.dynamics.collocation.kernel.Stencil;
import dev.precut.solver.dynamics.collocation.mesh.Iterate;
import dev.precut.solver.dynamics.collocation.mesh.Move;
import dev.precut.solver.log.LazyLogger;
import dev.precut.solver.text.Words;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parts of a Newton step on one mesh, which all methods share. */
public final class Newton {
  private static final System.Logger LOG = new LazyLogger(Newton.class);

  public final Programme programme;
  final Linearised linearised;
  public final CellEquations equations;

  private final Workspace workspace;
  private @Nullable KktSolver kkt;
  private @Nullable QuadraticTerms model;
  private Move move;
  private double hoursUnit;
  private double costUnit;
  private int steps;

  Newton(Move first, boolean freeTime, Stencil stencil, Workspace workspace) {
    this.workspace = workspace;
    move = first;
    programme = new Programme(first.mesh, freeTime);
    linearised = new Linearised(first.mesh, stencil);
    equations = Kernels.equations(linearised, first);
  }

  /** Sets up a solve of a move, with these units of duration and cost. */
  public void load(Move move, double hoursUnit, double costUnit) {
    this.move = move;
    this.costUnit = costUnit;
    steps = 0;
    programme.load(move);
    rescale(hoursUnit);
  }

  private void rescale(double hours) {
    hoursUnit = hours;
    programme.setUnits(move, hoursUnit, costUnit);
    equations.load(move, hoursUnit);
  }

  /** Makes a free duration its own unit, so that a step is as well scaled at any length. */
  void keepDurationAtOne(double[] w) {
    if (programme.freeTime) {
      rescale(hours(w));
      w[programme.mesh.time()] = 1;
    }
  }

  public double hours(double[] w) {
    return hoursUnit * w[programme.mesh.time()];
  }

  /**
   * Begins a step at a point. Returns false if no step is left, or the equations have no
   * derivatives there.
   */
  boolean linearise(double[] w) {
    return takeStep() && equations.linearise(w);
  }

  /** Counts a step, or returns false if none is left. */
  boolean takeStep() {
    steps++;
    return workspace.takeStep();
  }

  Move move() {
    return move;
  }

  /** Rounds the loaded move's corners over this share of their range. */
  void round(double rounding) {
    move = move.rounded(rounding);
    rescale(hoursUnit);
  }

  /** Begins a step that the {@link #kkt} solver is to take. */
  boolean lineariseForKkt(Iterate point) {
    if (!linearise(point.variables)) {
      return false;
    }
    equations.curve(point.variables, point.costates, programme.mesh.cells());
    kkt().prepare();
    return true;
  }

  KktSolver kkt() {
    if (kkt == null) {
      kkt = Kernels.riccati(linearised, programme.freeTime);
    }
    return kkt;
  }

  QuadraticTerms model() {
    if (model == null) {
      model = new QuadraticTerms(programme.mesh);
    }
    return model;
  }

  /** Logs a step that led to a point, as a row of a table whose head names the problem. */
  void log(String method, double[] w, double length, double damping, double share) {
    if (LOG.isLoggable(System.Logger.Level.DEBUG)) {
      log(
          method,
          w,
          Math.max(equations.violation(), programme.worstExcess(w)),
          length,
          damping,
          share);
    }
  }

  /** The same for a method that keeps its own account of what is not met. */
  void log(
      String method, double[] w, double violation, double length, double damping, double share) {
    if (!LOG.isLoggable(System.Logger.Level.DEBUG)) {
      return;
    }
    if (steps == 1) {
      String product = move.system.plant().products().get(move.goal.product()).name();
      LOG.log(
          System.Logger.Level.DEBUG,
          String.format(
              Locale.ROOT,
              "%s to %s: %s, %d variables",
              programme.freeTime ? "Least hours" : "Least cost in " + Words.number(hours(w)) + " h",
              Words.quote(product),
              method,
              w.length));
      LOG.log(
          System.Logger.Level.DEBUG, "  Newton      objective   inf_pr    ||d||  damping    alpha");
    }
    LOG.log(
        System.Logger.Level.DEBUG,
        String.format(
            Locale.ROOT,
            "  %6d %14.7e %8.2e %8.2e %8.2e %8.2e",
            steps,
            programme.freeTime ? hours(w) : programme.objective(w) * costUnit,
            violation,
            length,
            damping,
            share));
  }
}
