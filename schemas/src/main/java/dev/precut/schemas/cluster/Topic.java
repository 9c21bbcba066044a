package dev.precut.schemas.cluster;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.Disturbance;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Precut's topics. {@link ClusterSettings#topic} gives their names. */
public enum Topic {
  DISTURBANCES("disturbances"),
  SCHEDULES("schedules"),
  LABELS("labels"),
  MODELS("models"),
  DEAD_LETTERS("dead-letters"),
  READINGS("readings"),
  TAG_STATUS("tag-status"),
  JSON_SCHEDULES("schedules.json");

  private final String suffix;

  Topic(String suffix) {
    this.suffix = suffix;
  }

  /** Returns the name after the prefix and its dot. */
  public String suffix() {
    return suffix;
  }

  /** Returns whether only each key's latest record counts. */
  boolean compacted() {
    return this == MODELS || this == TAG_STATUS;
  }

  /** Returns the topics that every deployment has; the others are made when they are asked for. */
  public static List<Topic> standard() {
    return List.of(DISTURBANCES, SCHEDULES, LABELS, MODELS, DEAD_LETTERS);
  }

  /** Returns the topic with the longest suffix that a dotted name starts with. */
  static @Nullable Topic startOf(String name) {
    return Stream.of(values())
        .filter(topic -> name.startsWith(topic.suffix + "."))
        .max(Comparator.comparingInt(topic -> topic.suffix.length()))
        .orElse(null);
  }

  /** Returns the key of a line's disturbances, schedules and labels. */
  public static byte[] key(String plant, String line) {
    return (plant + "/" + line).getBytes(StandardCharsets.UTF_8);
  }

  /** Returns that key, which is one for all lines of a site. */
  public static byte[] key(Plant plant, String line) {
    return key(plant.name(), plant.lines().isEmpty() ? line : Disturbance.WHOLE_SITE);
  }

  /** Returns that key, as far as an event shows that it is a site's. */
  public static byte[] key(Disturbance event) {
    boolean ofSite = event.line().isEmpty() || !event.lines().isEmpty();
    return key(event.plant(), ofSite ? Disturbance.WHOLE_SITE : event.line());
  }
}
