package dev.precut.solver.orders.book;

import java.util.List;

/**
 * The campaigns with which every plan starts.
 *
 * @param campaigns their products; the first is the campaign under way, if there is one
 * @param firstOptional whether the line may leave that one straight from its measured state
 * @param closed whether no other campaign may follow them
 */
public record Pins(List<Integer> campaigns, boolean firstOptional, boolean closed) {
  /** Copies the list. */
  public Pins {
    campaigns = List.copyOf(campaigns);
  }

  /** Returns the number of campaigns. */
  public int size() {
    return campaigns.size();
  }

  /** As {@link #after(int, int)}, where a cleaning, from a product to itself, does not count. */
  public int after(int done, int from, int to) {
    return from == to ? done : after(done, to);
  }

  /** Returns how many pins are done after one more campaign; -1 if it breaks them. */
  public int after(int done, int product) {
    if (done == campaigns.size()) {
      return closed ? -1 : done;
    }
    if (campaigns.get(done) == product) {
      return done + 1;
    }
    return done == 0 && firstOptional ? after(1, product) : -1;
  }

  /** Returns whether a line's campaigns keep the pins. */
  public boolean areKeptBy(List<Integer> all) {
    int done = 0;
    for (int k = 0; k < all.size() && done >= 0; k++) {
      done = after(done, all.get(k));
    }
    return done == size();
  }
}
