package dev.precut.solver.orders;

import dev.precut.solver.plant.Plant;

/**
 * The choices of an order book's solve, beside the number of initial cuts. They change how soon a
 * good plan is found. The bound and the verifier do not rely on them.
 *
 * @param seed of the search's random choices
 * @param pace the ticks of work allowed for each nanosecond of the time limit. A warm JVM does
 *     about one, so a lower pace leaves room for a cold or busy one.
 * @param threads that a large book is searched on. The same number gives the same plan
 */
public record OrderRoute(Search search, long seed, double pace, int threads) {
  /** One line with up to this many dispatches is planned in moments, on one thread. */
  private static final int FEW_DISPATCHES = 32;

  /** Threads wait for each other at the end of each round, so each does this share of the work. */
  private static final double IN_STEP = 0.6;

  /** Both searches. */
  public static final OrderRoute STANDARD = new OrderRoute(Search.BOTH, 1, 0.5);

  /** Makes one for a single thread. */
  public OrderRoute(Search search, long seed, double pace) {
    this(search, seed, pace, 1);
  }

  /** Returns this route on so many threads. */
  public OrderRoute on(int count) {
    return new OrderRoute(search, seed, pace, count);
  }

  /** Returns whether a plant's books are large enough for one solve to use several threads. */
  public static boolean isLarge(Plant plant) {
    return plant.lines().size() > 1
        || plant
            .planning()
            .filter(rules -> plant.horizonHours() > FEW_DISPATCHES * rules.dispatch().everyHours())
            .isPresent();
  }

  int threadsFor(Plant plant) {
    return isLarge(plant) ? threads : 1;
  }

  /** Returns the ticks that each thread is allowed for a nanosecond. */
  double paceFor(Plant plant) {
    return threadsFor(plant) > 1 ? IN_STEP * pace : pace;
  }
}
