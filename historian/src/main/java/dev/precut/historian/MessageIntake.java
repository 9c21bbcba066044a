package dev.precut.historian;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precut.historian.export.MessageReader;
import dev.precut.historian.export.Sample;
import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagNames;
import dev.precut.historian.time.ClockTrail;
import dev.precut.historian.time.Stamp;
import dev.precut.historian.time.Zones;
import dev.precut.solver.text.BadInputException;
import dev.precut.solver.text.Words;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings of some lines in a topic's records. A record is read once, however many lines
 * there are, and by the rules of an import. What only the rest of a file could settle, such as the
 * order of day and month, the tag map must. Not thread-safe.
 */
public final class MessageIntake {
  /**
   * A reading of a mapped tag.
   *
   * @param line its place among the lines
   * @param value NaN if it is not good
   * @param flaw why it is not
   */
  public record Found(int line, Tag tag, long epochNanos, double value, @Nullable String flaw) {}

  /**
   * All that one record holds.
   *
   * @param unmapped the readings of other tags
   * @param refusal why some of it could not be read
   */
  public record Contents(List<Found> found, int unmapped, @Nullable String refusal) {}

  private record Use(int line, TagMap map, Tag tag, Values values, Zones zones) {}

  private final List<List<Use>> uses = new ArrayList<>();
  private final MessageReader reader;
  private List<Found> found = new ArrayList<>();
  private @Nullable String refusal;
  private int unmapped;
  private int unknown;

  /**
   * Makes one for some lines, which may share tags.
   *
   * @throws BadInputException if two maps give one tag different sources
   */
  public MessageIntake(List<MappedLine> lines) {
    List<Tag> tags = new ArrayList<>();
    Map<String, List<Use>> byName = new HashMap<>();
    for (int line = 0; line < lines.size(); line++) {
      TagMap map = lines.get(line).map();
      var values = new Values(map, Values::markShownBy, sample -> Optional.empty());
      var zones = new Zones(map.zone());
      for (Tag tag : map.tags()) {
        List<Use> same =
            byName.computeIfAbsent(TagNames.fold(tag.name()), name -> new ArrayList<>());
        if (same.isEmpty()) {
          tags.add(
              new Tag(
                  tags.size(),
                  tag.name(),
                  tag.role(),
                  "",
                  0,
                  tag.limits(),
                  0,
                  null,
                  Map.of(),
                  Tag.Range.ANY,
                  Duration.ZERO));
          uses.add(same);
        } else if (same.get(0).map().source() != map.source()) {
          throw new BadInputException(
              "the tag %s has the source %s for the line %s, and %s for %s. Give both the same."
                  .formatted(
                      Words.quote(tag.name()),
                      map.source(),
                      Words.quote(map.line()),
                      same.get(0).map().source(),
                      Words.quote(same.get(0).map().line())));
        }
        same.add(new Use(line, map, tag, values, zones));
      }
    }
    reader =
        new MessageReader(
            tags,
            tag -> uses.get(tag.index()).get(0).map().source(),
            lines.get(0).map().zone(),
            new Collector());
  }

  /** Reads JSON or line protocol, in UTF-8. */
  public Contents read(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return collect(() -> reader.read(text.startsWith("\uFEFF") ? text.substring(1) : text));
  }

  /** Reads a reading that has a number, a text or neither. */
  public Contents read(
      String tag,
      Instant time,
      @Nullable Double number,
      @Nullable String text,
      @Nullable String quality) {
    String value =
        number != null ? number.toString() : Objects.requireNonNullElse(text, "").strip();
    return collect(() -> reader.read(tag, time, value, number != null, quality));
  }

  private Contents collect(Runnable reading) {
    found = new ArrayList<>();
    refusal = null;
    unmapped = 0;
    unknown = 0;
    try {
      reading.run();
    } catch (BadInputException e) {
      refuse(String.valueOf(e.getMessage()));
    }
    if (found.isEmpty() && unmapped == 0) {
      // In a row of values by tag, the keys that say nothing else are other tags.
      unmapped = reader.sawTime() && refusal == null ? unknown : 0;
      if (unmapped == 0) {
        refuse(
            "the record holds no reading. Send one such as {\"tag\": \"R1.FLOW.PV\", \"timestamp\": \"2026-01-15T06:00:00Z\", \"value\": 200}");
      }
    }
    return new Contents(found, unmapped, refusal);
  }

  private void refuse(String cause) {
    refusal =
        refusal != null
            ? refusal
            : cause.replaceFirst("^record:1: ", "").replaceFirst("^record:", "line ");
  }

  private static long instant(Sample sample, Use use) {
    Stamp stamp = sample.stamp();
    TagMap map = use.map();
    if (stamp.ambiguous() && map.order() == null) {
      throw new DateTimeException(
          "is ambiguous: the day or the month may come first. Add \"dayFirst: true\" or \"dayFirst: false\" to the tag map");
    }
    LocalDateTime local =
        stamp.local(Objects.requireNonNullElse(map.order(), Stamp.Order.DAY_FIRST));
    List<ZoneOffset> offsets = use.zones().offsets(local, stamp.zone());
    if (offsets.size() > 1 && map.repeatedHour() == null) {
      throw new DateTimeException(
          "occurs twice, as daylight saving ends. Send times in UTC, or with their offset");
    }
    return Tracker.nanos(
        local.toInstant(
            offsets.get(map.repeatedHour() == ClockTrail.Pass.SECOND ? offsets.size() - 1 : 0)));
  }

  private final class Collector implements Sample.Sink {
    @Override
    public void accept(Sample sample) {
      for (Use use : uses.get(sample.tag().index())) {
        try {
          Values.Value value = use.values().of(use.tag(), sample);
          found.add(
              new Found(use.line(), use.tag(), instant(sample, use), value.number(), value.flaw()));
        } catch (DateTimeException e) {
          refuse(sample.place(), Words.quote(sample.time()) + " " + e.getMessage());
        } catch (BadInputException e) {
          MessageIntake.this.refuse(String.valueOf(e.getMessage()));
        }
      }
    }

    @Override
    public void refuse(Sample.Place place, String cause) {
      MessageIntake.this.refuse(place + ": " + cause);
    }

    @Override
    public void unmapped(String name) {
      unmapped++;
    }

    @Override
    public void unknown(String name) {
      unknown++;
    }
  }
}
