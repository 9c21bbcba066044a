/** Internal. What following Precut earns on a simulated plant, beside other ways to run it. */
@NullMarked
package dev.precut.backtest;

import org.jspecify.annotations.NullMarked;
