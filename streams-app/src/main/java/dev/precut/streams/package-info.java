/**
 * The Kafka Streams app that answers disturbances with schedules, exactly once. Here is what its
 * parts share; start at {@link dev.precut.streams.AppSettings}, or in {@code topology}.
 */
@NullMarked
package dev.precut.streams;

import org.jspecify.annotations.NullMarked;
