/**
 * Internal. A sparse dual simplex method that takes new rows and bounds between solves. Start at
 * {@code DualSimplex}.
 */
@NullMarked
package dev.precut.solver.orders.simplex;

import org.jspecify.annotations.NullMarked;
