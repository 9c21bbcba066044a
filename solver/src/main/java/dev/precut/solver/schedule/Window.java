package dev.precut.solver.schedule;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The calendar of a schedule that was planned from an order book.
 *
 * @param dispatches the instants at which goods leave; the last ends the window
 * @param downtime in order, without overlaps, and cut to the window
 * @param zone the plant's time zone; null where it has none
 * @param product what the line was on at the event; null where that was not known
 * @param fixedCampaigns how many of the first campaigns were pinned or frozen
 * @param frozenUntil the end of the frozen time; null where nothing was frozen
 * @param laterOrders the orders that are due after the window, and were left out
 * @param noTrucks those of the dispatches at which nothing ships
 * @param lines each line of a site, whose own downtime, product and fixed campaigns are then empty
 */
public record Window(
    List<Instant> dispatches,
    List<Downtime> downtime,
    @Nullable String zone,
    @Nullable String product,
    int fixedCampaigns,
    @Nullable Instant frozenUntil,
    int laterOrders,
    List<Instant> noTrucks,
    Map<String, LineWindow> lines) {
  /** Copies the lists. */
  public Window {
    dispatches = List.copyOf(dispatches);
    downtime = List.copyOf(downtime);
    noTrucks = List.copyOf(noTrucks);
    lines = Ordered.copyOf(lines);
  }

  /** Makes one for a plant of one line, with a truck at every dispatch. */
  public Window(
      List<Instant> dispatches,
      List<Downtime> downtime,
      @Nullable String zone,
      @Nullable String product,
      int fixedCampaigns,
      @Nullable Instant frozenUntil,
      int laterOrders) {
    this(
        dispatches,
        downtime,
        zone,
        product,
        fixedCampaigns,
        frozenUntil,
        laterOrders,
        List.of(),
        Map.of());
  }

  /** Returns the part of the line that a {@link Slot} names, which is null without a site. */
  public LineWindow line(@Nullable String name) {
    LineWindow line = name == null ? null : lines.get(name);
    return line != null ? line : new LineWindow(downtime, product, fixedCampaigns, frozenUntil);
  }
}
