package dev.precut.solver;

import dev.precut.solver.dynamics.transition.CutLibrary;
import dev.precut.solver.learning.Advice;
import dev.precut.solver.plant.Plant;

/**
 * How many cuts each transition between products starts with, and what chose that number.
 *
 * @param count 0, or 2 to {@link #MAX}
 * @param chosenBy {@code model:VERSION}, {@code fixed} or {@code fallback}
 * @param choiceNanos the time that the choice took, which counts towards the schedule's {@code
 *     micros}
 * @param advice Internal. The rest of the start, as a model proposes it
 */
public record InitialCuts(int count, String chosenBy, long choiceNanos, Advice advice) {
  /** The most initial cuts. */
  public static final int MAX = CutLibrary.MOST_CUTS;

  private static final int DEFAULT = MAX;

  /** Each cut is a row in an order book's heavy master, so there a few are faster than many. */
  private static final int FOR_ORDER_BOOKS = 5;

  /** Checks the count. */
  public InitialCuts {
    if (count < 0 || count == 1 || count > MAX) {
      throw new IllegalArgumentException(
          "the number of initial cuts is " + count + "; use 0, or 2 to " + MAX);
    }
  }

  /** Makes one that leaves the rest of the start to the solver. */
  public InitialCuts(int count, String chosenBy, long choiceNanos) {
    this(count, chosenBy, choiceNanos, Advice.NONE);
  }

  /** Returns a number of cuts that suits most plants. */
  public static InitialCuts standard() {
    return fixed(DEFAULT);
  }

  /** Returns a number of cuts that suits this kind of plant. */
  public static InitialCuts standard(Plant plant) {
    boolean hasEquations =
        plant.hasEquations() || plant.lines().values().stream().anyMatch(Plant::hasEquations);
    return fixed(plant.planning().isPresent() && hasEquations ? FOR_ORDER_BOOKS : DEFAULT);
  }

  /** Returns a number of cuts that the user chose. */
  public static InitialCuts fixed(int count) {
    return new InitialCuts(count, "fixed", 0);
  }

  /** Returns the standard number of cuts, marked as standing in for a model. */
  public static InitialCuts fallback() {
    return new InitialCuts(DEFAULT, "fallback", 0);
  }

  /** Returns the plant's standard number of cuts, marked as standing in for a model. */
  public static InitialCuts fallback(Plant plant) {
    return new InitialCuts(standard(plant).count(), "fallback", 0);
  }
}
