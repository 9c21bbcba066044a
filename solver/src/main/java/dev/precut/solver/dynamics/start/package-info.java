/**
 * Internal. How a start from outside the solver, such as a model's, gets into a solve, and what
 * comes out. Start at {@code Guide}.
 */
@NullMarked
package dev.precut.solver.dynamics.start;

import org.jspecify.annotations.NullMarked;
