package dev.precut.solver.learning;

import dev.precut.solver.dynamics.start.Guide;
import dev.precut.solver.orders.OrderRoute;
import dev.precut.solver.orders.Search;

/**
 * What a solve is told beside the number of initial cuts. It changes how long the solve takes, and
 * neither the bound nor the verifier relies on it.
 *
 * @param search for an order book
 */
public record Advice(Search search, Guide guide) {
  /** The standard search, and plain starts. */
  public static final Advice NONE = new Advice(OrderRoute.STANDARD.search(), Guide.NONE);

  /** Returns the standard route of an order book, with this search. */
  public OrderRoute route() {
    OrderRoute usual = OrderRoute.STANDARD;
    return new OrderRoute(search, usual.seed(), usual.pace());
  }
}
