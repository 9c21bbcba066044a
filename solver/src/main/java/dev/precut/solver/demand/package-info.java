/**
 * Internal. The paper's problem: one demand for each product, within a horizon that shrinks. Start
 * at {@code problem.Market}. Its master is solved in {@code search} or {@code milp}, and {@code
 * PlanWriter} spells a master's plan out as slots.
 */
@NullMarked
package dev.precut.solver.demand;

import org.jspecify.annotations.NullMarked;
