/**
 * Internal. The paper's master problem and its decisions, apart from whatever solves it. Start at
 * {@code Market}.
 */
@NullMarked
package dev.precut.solver.demand.problem;

import org.jspecify.annotations.NullMarked;
