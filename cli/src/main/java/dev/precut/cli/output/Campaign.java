package dev.precut.cli.output;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import dev.precut.solver.schedule.Transition;
import dev.precut.solver.schedule.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of a plan: consecutive slots of one product on one line, merged. In an order book's plan, a
 * cleaning or a pause ends the row, so that each is made without a break.
 *
 * @param line a site's line, or else that of the event
 * @param transition null where the line is on the product already
 * @param cleans whether the transition is a cleaning
 * @param fixed whether it was pinned or frozen
 * @param startHour when the transition is over, and any wait after it
 * @param hours the time on the product from then, idle time included
 */
record Campaign(
    String line,
    String product,
    @Nullable Transition transition,
    boolean cleans,
    boolean fixed,
    double startHour,
    double hours,
    double idleHours,
    double amount) {

  /** A shorter pause is rounding. */
  static final double LEAST_HOURS = 0.005;

  /** Merges a schedule's slots. */
  static List<Campaign> of(Schedule schedule) {
    Window window = schedule.window();
    List<Campaign> rows = new ArrayList<>();
    int begun = 0;
    for (Slot slot : schedule.slots()) {
      String line = Objects.requireNonNullElse(slot.line(), schedule.line());
      Campaign last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
      if (last != null && !last.line.equals(line)) {
        last = null;
        begun = 0;
      }
      boolean same = last != null && last.product.equals(slot.product());
      if (window == null) {
        Campaign row = of(line, slot, false, false);
        rows.add(same ? rows.remove(rows.size() - 1).plus(row) : row);
        continue;
      }
      String before = last != null ? last.product : window.line(slot.line()).product();
      boolean cleans = slot.transition() != null && slot.product().equals(before);
      begun += same && !cleans ? 0 : 1;
      Campaign row =
          of(
              line,
              slot,
              // A line with equations may start by steering back to its product.
              cleans && (same || Objects.requireNonNull(slot.transition()).inputs().isEmpty()),
              begun <= window.line(slot.line()).fixedCampaigns());
      boolean pauses = last != null && last.idleHours >= LEAST_HOURS && row.makes();
      if (last == null || !same || cleans || (pauses && last.makes())) {
        rows.add(row);
      } else {
        rows.set(rows.size() - 1, (pauses ? last.startingAt(row.startHour) : last).plus(row));
      }
    }
    return rows;
  }

  private static Campaign of(String line, Slot slot, boolean cleans, boolean fixed) {
    return new Campaign(
        line,
        slot.product(),
        slot.transition(),
        cleans,
        fixed,
        slot.startHour(),
        slot.hours(),
        slot.idleHours(),
        slot.amount());
  }

  private Campaign startingAt(double hour) {
    return new Campaign(line, product, transition, cleans, fixed, hour, 0, 0, amount);
  }

  private Campaign plus(Campaign next) {
    return new Campaign(
        line,
        product,
        transition,
        cleans,
        fixed,
        startHour,
        hours + next.hours,
        idleHours + next.idleHours,
        amount + next.amount);
  }

  boolean makes() {
    return hours - idleHours > 1e-6;
  }

  /** Returns when the campaign is over. */
  double endHour() {
    return startHour + hours;
  }

  /** Returns the instant of one of a schedule's hours. */
  static Instant clockTime(Schedule schedule, double hour) {
    return Dispatch.after(schedule.timestamp(), hour - schedule.basis().elapsedHours());
  }
}
