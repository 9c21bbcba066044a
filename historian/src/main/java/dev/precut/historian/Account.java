package dev.precut.historian;

import dev.precut.historian.live.Quantity;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Limits;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagNames;
import dev.precut.solver.Progress;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Tells the user what became of every reading that is not in the events as it stood in the file.
 */
final class Account {
  private static final int MOST_MESSAGES = 20;
  private static final int MOST_CAUSES = 200;
  static final int MOST_NAMES = 2000;
  private static final int PROGRESS_STEP = 1 << 16;

  private record Cause(String tag, String why) {}

  private static final Comparator<Cause> BY_TAG =
      Comparator.comparing(Cause::tag).thenComparing(Cause::why);

  private final TagMap map;
  private final Consumer<String> messages;
  private final Progress progress;
  private final long[] readingsByTag;
  private final long[] outagesByTag;
  private final Map<Cause, Long> skipped = new TreeMap<>(BY_TAG);
  private final Map<Cause, Long> remarks = new TreeMap<>(BY_TAG);
  private final Set<String> unmapped = new LinkedHashSet<>();
  private final Set<String> unknown = new HashSet<>();
  private long readings;
  private long refused;
  private long notes;
  private long events;

  Account(TagMap map, Consumer<String> messages, Progress progress) {
    this.map = map;
    this.messages = messages;
    this.progress = progress;
    readingsByTag = new long[map.tags().size()];
    outagesByTag = new long[map.tags().size()];
  }

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  void seen(Tag tag) {
    readingsByTag[tag.index()]++;
    if (++readings % PROGRESS_STEP == 0) {
      progress.report("Readings", readings, 0);
    }
  }

  /** Counts a reading that the historian itself marks as no measurement. */
  void skip(Tag tag, String why) {
    var cause = new Cause(tag.name(), why);
    boolean room = skipped.size() < MOST_CAUSES || skipped.containsKey(cause);
    skipped.merge(room ? cause : new Cause(tag.name(), "other causes"), 1L, Long::sum);
  }

  /** Counts a reading that is used, and that the user should know of. */
  void remark(Tag tag, String what) {
    var cause = new Cause(tag.name(), what);
    if (remarks.size() < MOST_NAMES || remarks.containsKey(cause)) {
      remarks.merge(cause, 1L, Long::sum);
    }
  }

  /** Reports something that could not be read. */
  void refuse(String message) {
    if (++refused <= MOST_MESSAGES) {
      messages.accept(message + ".");
    }
  }

  void note(String message) {
    if (++notes <= MOST_MESSAGES) {
      messages.accept(message + ".");
    }
  }

  /** Names the columns of a file that were left out, but for those that an earlier file had. */
  void unknown(String file, Set<String> names) {
    String fresh =
        names.stream().filter(unknown::add).map(Words::quote).collect(Collectors.joining(", "));
    if (!fresh.isEmpty()) {
      messages.accept(
          "%s: warning: left out what is neither in the tag map nor understood: %s."
              .formatted(file, fresh));
    }
  }

  void unmapped(String name) {
    if (unmapped.size() < MOST_NAMES && name.length() < MOST_NAMES) {
      unmapped.add(name);
    }
  }

  /** Returns what passes a tracker's events on, and accounts for the rest. */
  Tracker.Listener listener(Consumer<Disturbance> out) {
    return new Tracker.Listener() {
      @Override
      public void event(Disturbance event) {
        events++;
        out.accept(event);
      }

      @Override
      public void outside(Tag tag, Limits.Fit fit) {
        switch (fit) {
          case NOISE -> remark(tag, "just outside the plant's bounds, and moved onto them");
          case OUTSIDE -> remark(tag, "outside the plant's bounds, and kept");
          default -> skip(tag, tag.whyFarOutside());
        }
      }

      @Override
      public void spike(Tag tag) {
        skip(tag, "a spike");
      }

      @Override
      public void unlikelyStock(Tag tag, Instant time, double value, boolean first) {
        skip(tag, "more than the tank holds or the line could have made by then");
      }

      @Override
      public void stockTake(Tag tag, Instant time, double value) {
        note(
            "%s: the stock of %s has lasted, and is believed from %s"
                .formatted(tag.name(), Words.number(value), time));
      }

      @Override
      public void contradiction(Tag tag, Instant time) {
        refuse(
            "%s has different values at %s, and none is used"
                .formatted(Words.quote(tag.name()), time));
      }

      @Override
      public void recovered(Tag tag, Instant since, Instant until) {
        if (++outagesByTag[tag.index()] <= MOST_MESSAGES) {
          outage(tag, since, until.toString());
        }
      }

      @Override
      public void silence(Instant since, Instant until) {
        note(
            "No readings from %s to %s, so only the first %s of that time were given"
                .formatted(since, until, count(Tracker.MOST_SILENT_EVENTS, "event")));
      }
    };
  }

  private void outage(Tag tag, Instant since, String until) {
    messages.accept(
        "%s: stale from %s to %s; %s.".formatted(tag.name(), since, until, map.whenStale(tag)));
  }

  /**
   * Prints the summary.
   *
   * @param status the line after its last reading
   * @throws BadInputException if there are no events
   */
  void close(List<Quantity> status) {
    List<Tag> valueless = new ArrayList<>();
    for (Tag tag : map.tags()) {
      Quantity last = status.get(tag.index());
      if (last.readAt() == null) {
        valueless.add(tag);
      } else if (last.staleSince() != null) {
        outage(tag, last.staleSince(), "the end");
      }
      if (outagesByTag[tag.index()] > MOST_MESSAGES) {
        messages.accept(
            "%s: stale %s; the first %d are above."
                .formatted(tag.name(), count(outagesByTag[tag.index()], "time"), MOST_MESSAGES));
      }
    }
    sumUp(valueless);
    if (events == 0) {
      List<String> needed = valueless.stream().filter(map::requires).map(Tag::name).toList();
      if (needed.isEmpty()) {
        throw new BadInputException(
            "no events: at no time did all that an event needs have a good reading that was not stale. Check the tag names, the source and staleAfter.");
      }
      throw new BadInputException(
          "no events: each needs a good reading of every state and input, and there is none of "
              + Words.list(needed)
              + ". Check the tag names and the source.");
    }
    long bad = skipped.values().stream().mapToLong(Long::longValue).sum();
    messages.accept(
        String.format(
            Locale.ROOT,
            "%s from %s, of which %,d skipped.",
            count(events, "event"),
            count(readings, "reading"),
            bad));
  }

  /** Prints what was skipped or refused, and names these tags that have no good reading. */
  void sumUp(List<Tag> valueless) {
    skipped.forEach(
        (cause, n) ->
            messages.accept(
                "%s: skipped %s: %s.".formatted(cause.tag(), count(n, "reading"), cause.why())));
    remarks.forEach(
        (cause, n) ->
            messages.accept("%s: %s %s.".formatted(cause.tag(), count(n, "reading"), cause.why())));
    for (Tag tag : valueless) {
      messages.accept(
          readingsByTag[tag.index()] > 0
              ? tag.name() + ": no reading is good."
              : tag.name() + ": in the tag map, but it never appears." + lookalike(tag));
    }
    if (refused > 0) {
      String shown = refused > MOST_MESSAGES ? "; the first " + MOST_MESSAGES + " are above" : "";
      messages.accept("Refused " + count(refused, "record") + shown + ".");
    }
  }

  long refused() {
    return refused;
  }

  private String lookalike(Tag tag) {
    String wanted = TagNames.fold(tag.name());
    return unmapped.stream()
        .filter(name -> TagNames.fold(name).contains(wanted))
        .findFirst()
        .or(() -> Words.nearest(tag.name(), unmapped))
        .map(name -> " Did you mean " + Words.quote(name) + "?")
        .orElse("");
  }
}
