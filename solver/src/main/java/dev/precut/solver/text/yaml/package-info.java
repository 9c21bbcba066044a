/**
 * Internal. YAML as people type it, read so that every error has its file and line. Start at {@code
 * YamlFile}.
 */
@NullMarked
package dev.precut.solver.text.yaml;

import org.jspecify.annotations.NullMarked;
