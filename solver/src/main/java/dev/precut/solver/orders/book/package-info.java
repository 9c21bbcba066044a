/**
 * Internal. An order book's master problem, and the best timing of a given sequence. Start at
 * {@code OrderProblem}, and then {@code Retiming}.
 */
@NullMarked
package dev.precut.solver.orders.book;

import org.jspecify.annotations.NullMarked;
