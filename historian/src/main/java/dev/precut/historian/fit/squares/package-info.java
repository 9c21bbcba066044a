/** Least squares on the error of any free-running model. Start at {@link LeastSquares}. */
@NullMarked
package dev.precut.historian.fit.squares;

import org.jspecify.annotations.NullMarked;
