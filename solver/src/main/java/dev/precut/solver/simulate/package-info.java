/**
 * Internal. Simulated disturbances (Algorithm 5). Start at {@code Simulator}, or at {@code
 * BookSimulator} for an order book.
 */
@NullMarked
package dev.precut.solver.simulate;

import org.jspecify.annotations.NullMarked;
