/** Internal. A plant that follows schedules, reports readings and keeps its accounts. */
@NullMarked
package dev.precut.backtest.simulation;

import org.jspecify.annotations.NullMarked;
