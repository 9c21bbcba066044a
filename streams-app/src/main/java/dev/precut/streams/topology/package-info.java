/**
 * The path of an event from its topic to its schedule. Start at {@link
 * dev.precut.streams.topology.ScheduleTopology}.
 */
@NullMarked
package dev.precut.streams.topology;

import org.jspecify.annotations.NullMarked;
