package dev.precut.solver.dynamics.start;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Proposes how the transitions that an event solves for itself should start. A solve asks only
 * about those that its master wants, and takes nothing on trust: every cut comes from a converged
 * solve.
 */
public interface Guide {
  /** Proposes nothing, and keeps nothing. */
  Guide NONE = new Guide() {};

  /** A proposed start, and what proposed it. */
  record Hint(String by, TransitionStart start) {}

  /**
   * Returns a start for a transition; null for the plain one.
   *
   * @param stretch {@link TransitionStart#FASTEST}, or the hours to solve for over the minimum time
   */
  default @Nullable Hint start(TransitionStart.Ends ends, double[] key, double stretch) {
    return null;
  }

  /** Returns the stretch at which one more hour saves this price; NaN if it is not known. */
  default double stretchAt(TransitionStart.Ends ends, double[] key, double price) {
    return Double.NaN;
  }

  /** Is offered all that an event has solved for itself, once it is answered. */
  default void keep(Supplier<List<TransitionStart>> solved) {}
}
