/**
 * Internal. Optimal control by Radau collocation: one transition as a nonlinear programme. Start at
 * {@code FixedTime} or {@code MinimumTime}. Each takes a move on a {@code mesh}, and tries one
 * {@code guess} and one {@code method} after another. The methods do their linear algebra in {@code
 * kernel}. A plant with dead times keeps the mesh, but is solved by shooting.
 */
@NullMarked
package dev.precut.solver.dynamics.collocation;

import org.jspecify.annotations.NullMarked;
