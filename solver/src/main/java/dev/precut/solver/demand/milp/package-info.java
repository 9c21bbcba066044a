/**
 * Internal. The paper's master as a mixed-integer linear programme (Eq. 23). Start at {@code
 * Formulation}.
 *
 * <p>It is scaled and in perspective form.
 */
@NullMarked
package dev.precut.solver.demand.milp;

import org.jspecify.annotations.NullMarked;
