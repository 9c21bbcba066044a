package dev.precut.backtest;

import dev.precut.solver.plant.Plant;

/** The ways of running a plant that a backtest compares. */
public enum Contender {
  /** Every event from the readings and the sales office gets a new schedule. */
  PRECUT("precut", "Precut"),
  /** Precut's schedule is followed until it runs out, and only then is the next one made. */
  FIRST_PLAN("first-plan", "First plan, never revised"),
  /** The products take turns in a fixed order, with Precut's estimate and control moves. */
  WHEEL("wheel", "Fixed product wheel"),
  /** Each order of a site is given to one line, and Precut plans each line on its own. */
  APART("apart", "Lines planned apart"),
  /**
   * Precut with the true equations, states, parameters and stock of the present, but nothing of the
   * future.
   */
  TRUTH("truth", "Precut knowing the truth");

  private final String id;
  private final String title;

  Contender(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Returns whether it can run a plant: a wheel is one line's, and only a site can be parted. */
  boolean suits(Plant plant) {
    return this != (plant.lines().isEmpty() ? APART : WHEEL);
  }

  /** Returns its name in JSON and CSV. */
  public String id() {
    return id;
  }

  public String title() {
    return title;
  }
}
