/**
 * Internal. What no plan for an order book can beat. Start at {@code HourPrices}: a price on each
 * line's hours in each period, which always comes first and is loose.
 *
 * <p>Up to about 80,000 variables, {@code BranchAndCut} takes each line as a flow through products
 * and periods, and makes an order only as far as a line reaches its product.
 *
 * <p>Beyond that, a price on each order parts the site into one path for each line. That also
 * serves more than 50 dispatches if all hours are multiples of one length, and on one such line it
 * gives plans too, by beam search.
 */
@NullMarked
package dev.precut.solver.orders.bound;

import org.jspecify.annotations.NullMarked;
