package dev.precut.solver.dynamics.ode;

/** One step of an embedded pair of integration formulas. */
interface Stepper {
  /**
   * Tries a step from a point (the states, then the inputs) with these rates.
   *
   * @param next holds the inputs, and receives the states after the step
   * @param nextRates receives the rates there
   * @param error receives an estimate of the states' errors; NaN if the step could not be made
   */
  void step(
      double[] point,
      double[] rates,
      double hours,
      double[] next,
      double[] nextRates,
      double[] error);
}
