package dev.precut.historian.tags;

import dev.precut.historian.time.ClockTrail.Pass;
import dev.precut.historian.time.Stamp.Order;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.text.DecimalMark;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one line's readings become events. The order, the decimal mark and the pass settle only what
 * an export leaves open.
 *
 * @param horizonStart the instant from which horizons and {@code every} count
 * @param zone that of times which carry none
 * @param repeatedHour the pass of a reading that could be in either
 * @param every the time between events that no deadband starts; null for none
 * @param grace how far behind the line's newest reading another may still come
 * @param estimate the parameters to track, by name
 */
public record TagMap(
    String line,
    Source source,
    Instant horizonStart,
    @Nullable ZoneId zone,
    @Nullable Order order,
    @Nullable DecimalMark decimalMark,
    @Nullable Pass repeatedHour,
    List<Tag> tags,
    @Nullable Duration every,
    Duration grace,
    Map<String, Drift> estimate) {
  /** Copies the collections. */
  public TagMap {
    tags = List.copyOf(tags);
    estimate = Collections.unmodifiableMap(new LinkedHashMap<>(estimate));
  }

  /** Returns the plant of its line: that of the plant file, or of a site's line. */
  public Plant lineOf(Plant plant) {
    return plant.lines().getOrDefault(line, plant);
  }

  /** Returns whether the estimator is on, as any tag's noise makes it. */
  public boolean estimates() {
    return tags.stream().anyMatch(tag -> tag.noise() > 0);
  }

  /** Returns whether there is no event without a value of a tag. */
  public boolean requires(Tag tag) {
    return tag.role() == Tag.Role.INPUT || (tag.role() == Tag.Role.STATE && !estimates());
  }

  /** Returns what happens while a tag is stale, in words. */
  public String whenStale(Tag tag) {
    if (requires(tag)) {
      return "events are held back meanwhile";
    }
    boolean carried =
        tag.role() == Tag.Role.PARAMETER
            ? tag.noise() > 0 || estimate.containsKey(tag.target())
            : tag.role().inModel() && estimates();
    return carried
        ? "the model carries " + tag.target() + " meanwhile"
        : "events go without it meanwhile";
  }
}
