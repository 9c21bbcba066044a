/**
 * Internal. The optimisers for one {@code Programme}. Start at {@code Methods}, which chooses
 * between {@code ActiveSet}, {@code Sqp} and {@code InteriorPoint}.
 */
@NullMarked
package dev.precut.solver.dynamics.collocation.method;

import org.jspecify.annotations.NullMarked;
