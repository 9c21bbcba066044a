/** Which product a line is making. */
@NullMarked
package dev.precut.solver.grade;

import org.jspecify.annotations.NullMarked;
