/**
 * Internal. A transition, discretised: its ends, its cells, and a solution on them. Start at {@code
 * Move}.
 */
@NullMarked
package dev.precut.solver.dynamics.collocation.mesh;

import org.jspecify.annotations.NullMarked;
