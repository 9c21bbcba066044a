/** Fits a plant to its recording, and judges it. Start at {@link Fitter}. */
@NullMarked
package dev.precut.historian.fit;

import org.jspecify.annotations.NullMarked;
