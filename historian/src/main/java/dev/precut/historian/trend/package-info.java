/**
 * A recording, cleaned and cut into episodes that a model can run on. Start at {@link TrendLog}.
 */
@NullMarked
package dev.precut.historian.trend;

import org.jspecify.annotations.NullMarked;
