/**
 * Internal. What no plan for an order book can beat. Start at {@code HourPrices} for the quick
 * bound, and at {@code BranchAndCut} for the close one.
 */
@NullMarked
package dev.precut.solver.orders.bound;

import org.jspecify.annotations.NullMarked;
