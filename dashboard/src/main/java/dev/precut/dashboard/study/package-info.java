/** The reports of {@code study} and {@code fit}. Start at {@link PageTemplate}. */
@NullMarked
package dev.precut.dashboard.study;

import org.jspecify.annotations.NullMarked;
