/**
 * Internal. An order book's plan in the plant's own units and words. Start at {@code SlotWriter}
 * for the lines, and at {@code Accounts} for the orders and the money.
 */
@NullMarked
package dev.precut.solver.orders.answer;

import org.jspecify.annotations.NullMarked;
