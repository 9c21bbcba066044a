/**
 * Internal. The plant's equations and their exact derivatives. Start at {@code Equations}: a {@code
 * Parser} reads each formula, a {@code Graph} shares what they have in common, and {@code
 * DynamicsClass} compiles that.
 */
@NullMarked
package dev.precut.solver.dynamics.expression;

import org.jspecify.annotations.NullMarked;
