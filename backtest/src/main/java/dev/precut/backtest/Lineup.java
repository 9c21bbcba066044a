package dev.precut.backtest;

import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Slot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The order of a schedule's campaigns. */
final class Lineup {
  private Lineup() {}

  /** Returns when a schedule with slots runs out. */
  static Instant end(Schedule schedule) {
    Slot last = schedule.slots().get(schedule.slots().size() - 1);
    return instant(schedule, last.startHour() + last.hours());
  }

  /**
   * Returns whether a schedule has other campaigns to come on a line than the one before, or has
   * them in another order. Other times are no change, and neither is what it adds past that one's
   * end.
   *
   * @param product what the line is on
   */
  static boolean changed(Schedule before, Schedule after, String line, String product) {
    List<String> was = coming(before, line, after.timestamp(), Instant.MAX, product);
    List<String> is = coming(after, line, after.timestamp(), Instant.MAX, product);
    return !is.stream().limit(was.size()).toList().equals(was)
        || coming(after, line, after.timestamp(), end(before), product).size() > was.size();
  }

  private static List<String> coming(
      Schedule schedule, String line, Instant from, Instant to, String product) {
    List<String> products = new ArrayList<>(List.of(product));
    for (Slot slot : schedule.slots()) {
      if ((slot.line() == null || slot.line().equals(line))
          && instant(schedule, slot.startHour() + slot.hours()).isAfter(from)
          && instant(schedule, slot.startHour()).isBefore(to)
          && !products.get(products.size() - 1).equals(slot.product())) {
        products.add(slot.product());
      }
    }
    return products.subList(1, products.size());
  }

  private static Instant instant(Schedule schedule, double hour) {
    return Dispatch.after(
        schedule.timestamp(), hour - Math.max(0, schedule.basis().elapsedHours()));
  }
}
