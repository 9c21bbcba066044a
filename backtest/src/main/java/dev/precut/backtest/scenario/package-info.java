/** Internal. What befalls a simulated plant: read from a file, or drawn. */
@NullMarked
package dev.precut.backtest.scenario;

import org.jspecify.annotations.NullMarked;
