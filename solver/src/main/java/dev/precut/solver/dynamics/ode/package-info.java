/**
 * Internal. Adaptive integration of the plant's equations, independent of the collocation. Start at
 * {@code ControlSystem}, the plant as a transition sees it, and then {@code Integrator}. {@code
 * Playback} follows given inputs and judges where they lead.
 */
@NullMarked
package dev.precut.solver.dynamics.ode;

import org.jspecify.annotations.NullMarked;
