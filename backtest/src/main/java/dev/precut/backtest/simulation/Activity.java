package dev.precut.backtest.simulation;

/** What a simulated line is doing. */
public enum Activity {
  /** It makes a product within its specification. */
  MAKING,
  /**
   * Its schedule says that it makes a product, but the specification or {@code maxRun} does not
   * hold.
   */
  OFF_SPECIFICATION,
  /** It is in a transition, to another product or back to its own. */
  CHANGING,
  /** It is being cleaned, to start its product anew. */
  CLEANING,
  IDLE,
  /** It is in downtime. */
  STOPPED
}
