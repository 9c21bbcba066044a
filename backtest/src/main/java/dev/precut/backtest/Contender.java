package dev.precut.backtest;

/** The ways of running a line that a backtest compares. */
public enum Contender {
  /** Every event from the readings and the sales office gets a new schedule. */
  PRECUT("precut", "Precut"),
  /** Precut's schedule is followed until it runs out, and only then is the next one made. */
  FIRST_PLAN("first-plan", "First plan, never revised"),
  /** The products take turns in a fixed order, with Precut's estimate and control moves. */
  WHEEL("wheel", "Fixed product wheel"),
  /**
   * Precut with the true states, parameters and stock of the present, but nothing of the future.
   */
  TRUTH("truth", "Precut knowing the truth");

  private final String id;
  private final String title;

  Contender(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Returns its name in JSON and CSV. */
  public String id() {
    return id;
  }

  public String title() {
    return title;
  }
}
