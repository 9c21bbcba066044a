package dev.precut.solver.dynamics.transition;

import dev.precut.solver.benders.Underestimate;

/**
 * The transitions as a master sees them: numbered arcs, each with a range of hours and cuts on its
 * cost. An arc whose range ends at zero is no transition at all.
 *
 * <p>A first transition, from the measured state, needs a minimum-time solve before its range is
 * known. Until it is settled, its estimate is a relaxation.
 */
public interface Arcs {
  /** Returns the number of products. */
  int products();

  /** Returns what is known of an arc. */
  Underestimate estimate(int arc);

  /** Returns whether the first transition to a product has its true range. */
  boolean isSettled(int product);

  /** Gives the first transition to a product its true range. */
  void settle(int product);

  /** Returns the number of the arc between two products. */
  default int pair(int from, int to) {
    return from * products() + to;
  }

  /** Returns the number of the arc from the measured state to a product. */
  default int first(int product) {
    return pair(products(), product);
  }

  /** Returns whether an arc starts at the measured state. */
  default boolean isFirst(int arc) {
    return arc >= first(0);
  }

  /** Returns the arc that leads into a slot. */
  default int into(int[] sequence, int slot) {
    return slot == 0 ? first(sequence[0]) : pair(sequence[slot - 1], sequence[slot]);
  }
}
