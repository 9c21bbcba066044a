/** Whether a model is clearly off, for files and running lines alike. Start at {@link Misfit}. */
@NullMarked
package dev.precut.historian.verdict;

import org.jspecify.annotations.NullMarked;
