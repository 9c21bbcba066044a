/**
 * Internal. A plant's transitions: the subproblems, and the library of their cuts. Start at {@code
 * EventTransitions}, which is what one event's master sees. {@code CutLibrary} holds what all
 * events share.
 */
@NullMarked
package dev.precut.solver.dynamics.transition;

import org.jspecify.annotations.NullMarked;
