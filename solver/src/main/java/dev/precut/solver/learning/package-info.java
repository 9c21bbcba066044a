/**
 * Internal. What the streams app and the trainer send each other, as plain data: a {@code Label}
 * one way, and a {@code StoredModel} back.
 */
@NullMarked
package dev.precut.solver.learning;

import org.jspecify.annotations.NullMarked;
