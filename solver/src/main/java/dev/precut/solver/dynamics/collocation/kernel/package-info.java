/**
 * Internal. The linear algebra of a Newton step, on flat arrays. Start at {@code Linearised}.
 * {@code Sweeps} eliminates the states from it, {@code Riccati} solves it whole, and {@code
 * Kernels} makes a copy of the innermost loops for each size of plant.
 */
@NullMarked
package dev.precut.solver.dynamics.collocation.kernel;

import org.jspecify.annotations.NullMarked;
