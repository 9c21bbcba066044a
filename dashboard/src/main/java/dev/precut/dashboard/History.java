package dev.precut.dashboard;

import dev.precut.schemas.readings.LineReadings;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each line's current schedule, its recent readings, the recent schedules and the recent dead
 * letters. Thread-safe.
 */
final class History {
  static final int MAX_EVENTS = 300;
  static final int MAX_LINES = 100;
  static final int MAX_DEAD_LETTERS = 50;

  /** About 25 MB on the heap, however fine a plant's mesh is. */
  private static final long MAX_NUMBERS = 1_000_000;

  /** A schedule, the one before it on its line, and what the line had been through by then. */
  record Entry(
      String id, Schedule schedule, @Nullable Schedule previous, List<Trail.Stretch> trail) {}

  /** A dead letter, without its bytes. */
  record Letter(String id, Instant time, String key, String cause) {}

  /**
   * All that is held at one moment. Lines are sorted by name, the other lists start at the newest.
   */
  record Snapshot(
      List<Entry> lines,
      boolean linesDropped,
      List<Entry> events,
      long scheduleCount,
      List<Letter> deadLetters,
      long deadLetterCount,
      List<LineReadings> readings) {}

  /** A line, or with no name a whole site. */
  private record Line(String plant, @Nullable String line) {
    static Line of(Schedule schedule) {
      return new Line(schedule.plant(), isSite(schedule) ? null : schedule.line());
    }
  }

  private final Latest<String, Entry> events =
      new Latest<>(MAX_EVENTS, MAX_NUMBERS, History::numbers);
  private final Latest<Line, Entry> lines = new Latest<>(MAX_LINES, MAX_NUMBERS, History::numbers);
  private final Latest<String, Letter> letters =
      new Latest<>(MAX_DEAD_LETTERS, MAX_DEAD_LETTERS, letter -> 1);
  private final Latest<Line, Recording> recordings =
      new Latest<>(MAX_LINES, MAX_LINES, recording -> 1);
  private long scheduleCount;
  private long letterCount;

  /** Returns whether a schedule plans a site, which is one entry whichever line reported. */
  static boolean isSite(Schedule schedule) {
    return schedule.window() != null && !schedule.window().lines().isEmpty();
  }

  /** Makes a schedule its line's current one. {@code millis} orders it among those of all lines. */
  synchronized void add(String id, Schedule schedule, long millis) {
    Line line = Line.of(schedule);
    Optional<Entry> last = lines.get(line);
    var entry =
        new Entry(
            id,
            schedule,
            last.map(Entry::schedule).orElse(null),
            last.map(was -> Trail.extend(was.trail(), was.schedule(), schedule.timestamp()))
                .orElse(List.of()));
    lines.put(line, entry, millis);
    events.put(id, entry, millis);
    scheduleCount++;
  }

  synchronized void add(Letter letter, long millis) {
    letters.put(letter.id(), letter, millis);
    letterCount++;
  }

  synchronized void add(LineReadings readings, long millis) {
    var line = new Line(readings.plant(), readings.line());
    Recording recording = recordings.get(line).orElseGet(() -> new Recording(readings));
    recording.add(
        readings,
        lines
            .get(line)
            .or(() -> lines.get(new Line(line.plant(), null)))
            .map(entry -> entry.schedule().basis().horizonHours())
            .orElse(24.0));
    recordings.put(line, recording, millis);
  }

  /** Returns the readings of the lines that a schedule is for. */
  synchronized List<Recording.Course> readingsBeside(Schedule schedule) {
    return recordings.newestFirst().stream()
        .filter(one -> one.latest().plant().equals(schedule.plant()))
        .filter(one -> isSite(schedule) || one.latest().line().equals(schedule.line()))
        .sorted(Comparator.comparing(one -> one.latest().line()))
        .map(Recording::course)
        .toList();
  }

  synchronized Optional<Entry> find(String id) {
    return events
        .get(id)
        .or(() -> lines.newestFirst().stream().filter(entry -> entry.id().equals(id)).findAny());
  }

  synchronized Snapshot snapshot() {
    List<Entry> byName =
        lines.newestFirst().stream()
            .sorted(
                Comparator.comparing(
                    Entry::schedule,
                    Comparator.comparing(Schedule::plant).thenComparing(Schedule::line)))
            .toList();
    return new Snapshot(
        byName,
        lines.dropped(),
        events.newestFirst(),
        scheduleCount,
        letters.newestFirst(),
        letterCount,
        recordings.newestFirst().stream()
            .map(Recording::latest)
            .sorted(Comparator.comparing(LineReadings::plant).thenComparing(LineReadings::line))
            .toList());
  }

  private static long numbers(Entry entry) {
    return numbers(entry.schedule()) + (entry.previous() == null ? 0 : numbers(entry.previous()));
  }

  private static long numbers(Schedule schedule) {
    long numbers =
        2L * schedule.solve().progress().size()
            + 5L * (schedule.slots().size() + schedule.shipments().size())
            + 10L * (schedule.orders().size() + schedule.basis().products().size());
    for (Slot slot : schedule.slots()) {
      Transition transition = slot.transition();
      if (transition != null) {
        numbers +=
            Stream.of(transition.inputs(), transition.states())
                .flatMap(curves -> curves.values().stream())
                .mapToLong(List::size)
                .sum();
      }
    }
    return numbers;
  }
}
