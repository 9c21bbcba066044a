/** Internal. The search for good sequences, by simulated annealing. Start at {@code PlanSearch}. */
@NullMarked
package dev.precut.solver.orders.annealing;

import org.jspecify.annotations.NullMarked;
