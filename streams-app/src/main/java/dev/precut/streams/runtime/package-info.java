/**
 * What runs the topologies: topics, clients, models and health. Start at {@link
 * dev.precut.streams.runtime.StreamsApp}.
 */
@NullMarked
package dev.precut.streams.runtime;

import org.jspecify.annotations.NullMarked;
