/**
 * What a running line remembers, and how that completes and orders its events. Start at {@link
 * dev.precut.line.Lines}; {@code LineRules} has the rules.
 */
@NullMarked
package dev.precut.line;

import org.jspecify.annotations.NullMarked;
