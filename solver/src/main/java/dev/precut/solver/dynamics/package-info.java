/**
 * Internal. The plant in motion: from its formulas to what a transition costs. Each package builds
 * on those before it.
 *
 * <ol>
 *   <li>{@code expression}: formulas and their derivatives.
 *   <li>{@code grade}: which product a state belongs to.
 *   <li>{@code ode}: integration.
 *   <li>{@code collocation}, with {@code qp}: one transition as a nonlinear programme.
 *   <li>{@code transition}, with {@code start}: all transitions of a plant, and their library.
 * </ol>
 */
@NullMarked
package dev.precut.solver.dynamics;

import org.jspecify.annotations.NullMarked;
