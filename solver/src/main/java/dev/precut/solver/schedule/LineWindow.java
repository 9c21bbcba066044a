package dev.precut.solver.schedule;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line's part of a {@link Window}.
 *
 * @param downtime with the plant file's stops, in order, without overlaps, and cut to the window
 * @param product what the line was on at the event; null where that was not known
 * @param fixedCampaigns how many of the first campaigns were pinned or frozen
 * @param frozenUntil the end of the frozen time; null where nothing was frozen
 */
public record LineWindow(
    List<Downtime> downtime,
    @Nullable String product,
    int fixedCampaigns,
    @Nullable Instant frozenUntil) {

  /** Copies the list. */
  public LineWindow {
    downtime = List.copyOf(downtime);
  }
}
