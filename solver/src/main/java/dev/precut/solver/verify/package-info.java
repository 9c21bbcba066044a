/**
 * Internal. The check that every schedule passes before it leaves the solver. It shares no code
 * with the searches. Start at {@code Verifier}, or at {@code BookVerifier} for an order book.
 */
@NullMarked
package dev.precut.solver.verify;

import org.jspecify.annotations.NullMarked;
