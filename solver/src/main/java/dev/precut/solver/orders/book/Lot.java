package dev.precut.solver.orders.book;

import dev.precut.solver.schedule.Order;
import java.util.List;

/**
 * The orders of one product that share a dispatch, a price and a cost of lateness. Amounts are in
 * the product's {@link BookWindow#unit}.
 *
 * @param product its place in the site's list
 * @param due the dispatch at which they are due
 * @param lateCost what a unit costs for each dispatch that it misses
 * @param orders the earliest due first
 */
public record Lot(
    int product, int due, double amount, double price, double lateCost, List<Order> orders) {}
