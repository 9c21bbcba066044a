/**
 * Internal. Where an optimiser starts, and the plain moves that serve when it fails. Start at
 * {@code Guesses}.
 */
@NullMarked
package dev.precut.solver.dynamics.collocation.guess;

import org.jspecify.annotations.NullMarked;
