/** Internal. Logging that costs nothing until there is something to say. */
@NullMarked
package dev.precut.solver.log;

import org.jspecify.annotations.NullMarked;
