/** Internal. What {@code precut check} says of a plant. Start at {@code PlantReport}. */
@NullMarked
package dev.precut.solver.check;

import org.jspecify.annotations.NullMarked;
