/**
 * Internal. One event's solve, from the complete disturbance to the verified schedule. Start at
 * {@code Driver}. A {@code Problem} gives it what differs between the paper's problem and an order
 * book.
 */
@NullMarked
package dev.precut.solver.benders.driver;

import org.jspecify.annotations.NullMarked;
