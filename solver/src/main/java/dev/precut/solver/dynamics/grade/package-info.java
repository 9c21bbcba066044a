/** Internal. Which product a line is making. All of it is in {@code Grades}. */
@NullMarked
package dev.precut.solver.dynamics.grade;

import org.jspecify.annotations.NullMarked;
