/**
 * Internal. Planning from an order book. Start at {@code BookSearch}, whose {@code Rounds} share
 * the work between finding plans ({@code annealing}) and bounding them ({@code bound}). The problem
 * itself is in {@code book}, and {@code BookWriter} spells a plan out.
 */
@NullMarked
package dev.precut.solver.orders;

import org.jspecify.annotations.NullMarked;
