/**
 * Internal. Multicut Generalized Benders Decomposition, for any master and subproblems. Start at
 * {@code Benders}. The {@code driver} package runs it on an event.
 */
@NullMarked
package dev.precut.solver.benders;

import org.jspecify.annotations.NullMarked;
