/**
 * Internal. The paper's master, solved by a branch and bound over sequences. Start at {@code
 * SearchMaster}. {@code Timing} finds the best hours for one sequence.
 *
 * <p>With the sequence fixed, handing out hours by slope is optimal. With a price on an hour, a
 * dynamic programme over (slot, product, set of products) bounds every partial sequence. A minimum
 * time from the measured state is solved only when a bound on the plant's speed cannot rule that
 * product out.
 */
@NullMarked
package dev.precut.solver.demand.search;

import org.jspecify.annotations.NullMarked;
