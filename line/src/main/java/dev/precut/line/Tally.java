package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.LineStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * When a line or a site was last heard from. The sales office and each line write to it on their
 * own, so an event of one can overtake an older event of another, and each has its own time.
 *
 * @param answered how many events have been answered
 * @param answeredAt when the latest one was answered, by the app's clock
 * @param heardAt the timestamp of the latest event on each subject, which is {@link #MEASURED} or
 *     {@link #ORDERED} and the name of a site's line, if there is one
 */
record Tally(long answered, Instant answeredAt, Map<String, Instant> heardAt) {
  static final Tally NONE = new Tally(0, Instant.EPOCH, Map.of());

  /** How a line stands. */
  static final String MEASURED = "measured ";

  /** What is wanted of it. */
  static final String ORDERED = "ordered ";

  private static final Duration LONGEST_OVERTAKING = Duration.ofMinutes(30);

  Tally after(Disturbance sent, Instant now) {
    Map<String, Instant> heard = new HashMap<>(heardAt);
    subjects(sent).forEach(subject -> heard.put(subject, sent.timestamp()));
    return new Tally(answered + 1, now, heard);
  }

  /**
   * Returns whether only events on other subjects are newer than this one, and not by much. A
   * site's events come by several partitions, of which one may lag far behind, so there what is
   * only wanted does not age.
   */
  boolean wasOvertaken(Disturbance sent, Instant latest, boolean ofSite) {
    Instant time = sent.timestamp();
    List<String> subjects = subjects(sent);
    boolean ages = !ofSite || subjects.stream().anyMatch(subject -> subject.startsWith(MEASURED));
    return !(ages && time.isBefore(latest.minus(LONGEST_OVERTAKING)))
        && subjects.stream()
            .noneMatch(subject -> time.isBefore(heardAt.getOrDefault(subject, time)));
  }

  private static List<String> subjects(Disturbance sent) {
    List<String> subjects = new ArrayList<>();
    sent.lines().forEach((name, line) -> addSubjects(subjects, name, line));
    addSubjects(subjects, SiteLines.ONLY, LineStatus.of(sent));
    String sender = sent.lines().containsKey(sent.line()) ? sent.line() : SiteLines.ONLY;
    if (!sent.orders().isEmpty() || !sent.demand().isEmpty()) {
      subjects.add(ORDERED + sender);
    }
    if (subjects.isEmpty() || !sent.inventory().isEmpty()) {
      subjects.add(MEASURED + sender);
    }
    return subjects;
  }

  private static void addSubjects(List<String> subjects, String name, LineStatus line) {
    if (!line.state().isEmpty() || line.product() != null || line.runHours() != null) {
      subjects.add(MEASURED + name);
    }
    if (line.downtime() != null || line.pinned() != null) {
      subjects.add(ORDERED + name);
    }
  }
}
