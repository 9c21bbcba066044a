package dev.precut.historian.export;

import dev.precut.historian.export.Heading.Kind;
import dev.precut.historian.tags.Tag;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what. A long table has one channel, whose rows name their tags. A
 * wide table has a channel per tag on one clock, and side-by-side pairs have a clock each.
 *
 * @param width the number of columns that the header has
 * @param header the record of the header's row
 */
record Layout(List<Clock> clocks, int width, long header) {
  /** Returns the columns that readings are made of, from left to right. */
  IntStream columns() {
    Stream<List<Column>> ofChannels =
        clocks.stream()
            .flatMap(clock -> clock.channels().stream())
            .flatMap(channel -> Stream.of(channel.names(), channel.values(), channel.qualities()));
    return Stream.concat(clocks.stream().map(Clock::times), ofChannels)
        .flatMap(List::stream)
        .mapToInt(Column::index)
        .distinct()
        .sorted();
  }

  /** A column, and what its heading says. */
  record Column(int index, Heading heading) {
    boolean is(Kind kind) {
      return heading.kind() == kind;
    }
  }

  /**
   * The readings that share their times.
   *
   * @param times the columns that may give the time, the best first, and then those that qualify it
   */
  record Clock(int series, List<Column> times, List<Channel> channels) {}

  /**
   * The columns of one reading.
   *
   * @param tag null where the row names it
   * @param names the columns that may name the tag, the best first
   * @param values the columns that may hold the value, the best first
   */
  record Channel(
      @Nullable Tag tag, List<Column> names, List<Column> values, List<Column> qualities) {}
}
