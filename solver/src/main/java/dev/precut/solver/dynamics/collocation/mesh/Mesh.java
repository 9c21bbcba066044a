package dev.precut.solver.dynamics.collocation.mesh;

/**
 * The sizes of a transition's programme, and where each variable lies in a flat array: the inputs
 * of each element, the duration, and then the quantities at each collocation point.
 *
 * @param outputs the definitions that are variables besides the states, so that a limit on one is a
 *     bound
 * @param substeps collocation cells in each element, which share the element's inputs
 * @param holdCells cells of fixed length after the transition, under the product's own inputs
 * @param limitsRates whether the steps between elements' inputs are limited
 */
public record Mesh(
    int states,
    int outputs,
    int inputs,
    int elements,
    int substeps,
    int holdCells,
    boolean limitsRates) {
  public int quantities() {
    return states + outputs;
  }

  /** Returns the number of cells before the hold. */
  public int moveCells() {
    return elements * substeps;
  }

  public int cells() {
    return moveCells() + holdCells;
  }

  public int points() {
    return cells() * Radau.POINTS;
  }

  /** Returns the collocation point at which the transition ends. */
  public int endPoint() {
    return moveCells() * Radau.POINTS - 1;
  }

  /** Returns the index of the duration. */
  public int time() {
    return elements * inputs;
  }

  /** Returns the index of the first state at a collocation point. */
  public int stateAt(int point) {
    return time() + 1 + point * quantities();
  }

  public int variables() {
    return stateAt(points());
  }

  public int equations() {
    return points() * quantities();
  }

  /**
   * Returns the number of two-sided limits: one on each variable, then one on each step of an
   * input.
   */
  public int limits() {
    return variables() + (limitsRates ? (elements + 1) * inputs : 0);
  }

  /** Returns the share of the duration that has passed at a collocation point; 1 in the hold. */
  public double progressAt(int point) {
    int cell = point / Radau.POINTS;
    return Math.min(1, (cell + Radau.NODES[point % Radau.POINTS]) / moveCells());
  }

  /**
   * Returns whether a Riccati step, which is cubic in the states, costs less than a condensed one,
   * which is cubic in the inputs of all elements.
   */
  public boolean suitsRiccati() {
    return (states <= 2 && holdCells == 0) || time() > 30 * states;
  }
}
