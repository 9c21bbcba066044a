/** {@code precut import} and {@code precut fit}. */
@NullMarked
package dev.precut.cli.historian;

import org.jspecify.annotations.NullMarked;
