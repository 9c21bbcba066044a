package dev.precut.solver.orders.book;

import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.Words;
import java.util.List;
import java.util.Objects;

/** Checks an event's pins without solving anything. */
public final class PinCheck {
  private PinCheck() {}

  /**
   * Refuses pins across a forbidden pair, and pins that cannot fit in the window even at the plant
   * file's least hours. A running line remembers its pins, so there the solver drops what no longer
   * fits.
   */
  public static void refuseImpossible(CompleteDisturbance complete) {
    if (complete.lines().stream().allMatch(line -> pinned(line.event()).isEmpty())) {
      return;
    }
    BookWindow window = new BookWindow(complete);
    Tanks tanks = new Tanks(window, Grade.allOf(window));
    for (Opening line : window.lines()) {
      tanks = pinned(line.event()).isEmpty() ? tanks : follow(line, tanks);
    }
  }

  private static List<String> pinned(Disturbance event) {
    return Objects.requireNonNullElse(event.pinned(), List.of());
  }

  private static Tanks follow(Opening line, Tanks tanks) {
    List<Integer> campaigns = line.campaigns(pinned(line.event()));
    for (int k = 1; k < campaigns.size(); k++) {
      if (line.plant().forbids(campaigns.get(k - 1), campaigns.get(k))) {
        throw EarliestRun.refusal(
            line,
            "the change from %s to %s is forbidden"
                .formatted(
                    Words.quote(line.nameOf(campaigns.get(k - 1))),
                    Words.quote(line.nameOf(campaigns.get(k)))));
      }
    }
    if (!line.event().previous().isEmpty() || !line.event().parameters().isEmpty()) {
      return tanks;
    }
    EarliestRun run =
        new EarliestRun(
            line,
            tanks,
            campaigns,
            (from, to) -> from < 0 ? 0 : line.planning().transitionHours(from, to));
    String obstacle = run.obstacle();
    if (obstacle != null) {
      throw EarliestRun.refusal(line, obstacle);
    }
    return run.tanks();
  }
}
