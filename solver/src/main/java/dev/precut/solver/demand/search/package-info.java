/**
 * Internal. The paper's master, solved by a branch and bound over sequences. Start at {@code
 * SearchMaster}. {@code Timing} finds the best hours for one sequence.
 */
@NullMarked
package dev.precut.solver.demand.search;

import org.jspecify.annotations.NullMarked;
