package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Move;

/**
 * Evaluates the collocation equations (Eq. 15 and 16), and their derivatives into a {@link
 * Linearised}.
 */
public interface CellEquations {
  /** Sets the equations up for a move, with this unit of duration. */
  void load(Move move, double hoursUnit);

  /** Evaluates the {@link #residuals} alone, and returns {@link #violation}. */
  double evaluate(double[] w);

  /** Works out the first derivatives, and factorises. Returns false if they do not exist. */
  boolean linearise(double[] w);

  /** Works out the second derivatives in the first so many cells, at the point last linearised. */
  void curve(double[] w, double[] costates, int cells);

  /** Returns the residuals at the last point evaluated. */
  double[] residuals();

  /**
   * Returns the sum of the states' and outputs' errors at the last point evaluated or linearised.
   */
  double violation();

  /**
   * Returns the derivative of the equations' Lagrangian in the duration, at the last point
   * evaluated.
   */
  double timeDerivative(double[] costates);
}
