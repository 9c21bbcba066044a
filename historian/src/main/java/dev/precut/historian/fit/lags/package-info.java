/** Makes a plant file of gains, lags and dead times. Start at {@link LagPlant}. */
@NullMarked
package dev.precut.historian.fit.lags;

import org.jspecify.annotations.NullMarked;
