/**
 * Internal. Fits a model to a recording. Start at {@code Fitter}.
 *
 * <p>{@code historian.trend} cleans the recording and cuts it at its gaps. {@code squares} fits any
 * {@code FreeRun} to that, and gives standard errors. There are two of those: a plant file's
 * equations here, and gains, lags and dead times in {@code lags}. The verdict of an import is the
 * first of them with nothing to fit.
 */
@NullMarked
package dev.precut.historian.fit;

import org.jspecify.annotations.NullMarked;
