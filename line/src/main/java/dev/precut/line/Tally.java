package dev.precut.line;

import dev.precut.solver.schedule.Disturbance;
import java.time.Duration;
import java.time.Instant;

/**
 * When a line was last heard from. The plant and the sales office write to it on their own, so an
 * event of one can overtake an older event of the other, and each has its own time.
 *
 * @param answered how many events the line has had answered
 * @param answeredAt when the latest one was answered, by the app's clock
 * @param measuredAt the timestamp of the latest event that told how the line stands
 * @param orderedAt that of the latest one that told what is wanted of it
 */
record Tally(long answered, Instant answeredAt, Instant measuredAt, Instant orderedAt) {
  static final Tally NONE = new Tally(0, Instant.EPOCH, Instant.MIN, Instant.MIN);

  private static final Duration LONGEST_OVERTAKING = Duration.ofMinutes(30);

  Tally after(Disturbance sent, Instant now) {
    return new Tally(
        answered + 1,
        now,
        measures(sent) ? sent.timestamp() : measuredAt,
        orders(sent) ? sent.timestamp() : orderedAt);
  }

  /** Returns whether only events of the other kind are newer than this one, and not by much. */
  boolean wasOvertaken(Disturbance sent, Instant latest) {
    Instant time = sent.timestamp();
    return !time.isBefore(latest.minus(LONGEST_OVERTAKING))
        && !(measures(sent) && time.isBefore(measuredAt))
        && !(orders(sent) && time.isBefore(orderedAt));
  }

  private static boolean measures(Disturbance sent) {
    return !orders(sent)
        || !sent.state().isEmpty()
        || !sent.inventory().isEmpty()
        || sent.product() != null;
  }

  private static boolean orders(Disturbance sent) {
    return !sent.orders().isEmpty()
        || !sent.demand().isEmpty()
        || sent.downtime() != null
        || sent.pinned() != null;
  }
}
