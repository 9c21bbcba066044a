/**
 * Internal. The search for good sequences, by two kinds of simulated annealing. Start at {@code
 * PlanSearch}.
 *
 * <p>One moves runs with explicit hours along the calendar and between the lines, which is quick at
 * any size. The other changes only which products one line visits between two dispatches, and gets
 * the best hours and shipments from a minimum-cost flow. It leads on a single line with few
 * dispatches.
 */
@NullMarked
package dev.precut.solver.orders.annealing;

import org.jspecify.annotations.NullMarked;
