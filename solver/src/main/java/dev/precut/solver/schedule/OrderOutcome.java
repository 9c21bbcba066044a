package dev.precut.solver.schedule;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule does for an order that is due within its window.
 *
 * @param amount what was open at the event
 * @param due the dispatch at which it is due
 * @param lateHours from that dispatch to the one that completes it, or to the end of the window.
 *     Where the order's own due date comes before that dispatch, they count from the date
 * @param open what has not shipped by the end of the window
 * @param cause null where all of it ships when it is due
 * @param reason the cause in words; null where there is none
 */
public record OrderOutcome(
    String id,
    String product,
    double amount,
    Instant due,
    double lateHours,
    double open,
    @Nullable Cause cause,
    @Nullable String reason) {
  /** Why an order is late or stays open. */
  public enum Cause {
    /** The hours before its dispatch go to what earns more, or to what the rules demand. */
    LINE_FULL,
    /** The product's tank cannot hold more before its dispatch. */
    TANK_FULL,
    /** Making it on time would cost more than it earns. */
    DOES_NOT_PAY,
    /** Its due date comes before the first dispatch, at which all of it ships. */
    OVERDUE
  }
}
