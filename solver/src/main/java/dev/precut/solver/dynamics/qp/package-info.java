/**
 * Internal. Small dense quadratic programmes, as each step of a condensed transition is one. Start
 * at {@code DenseQp}.
 */
@NullMarked
package dev.precut.solver.dynamics.qp;

import org.jspecify.annotations.NullMarked;
