package dev.precut.solver.orders.book;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.text.Words;
import java.util.List;

/** Checks an event's pins without solving anything. */
public final class PinCheck {
  private PinCheck() {}

  /**
   * Refuses pins across a forbidden pair, and pins that cannot fit in the window even at the plant
   * file's least hours. A running line remembers its pins, so there the solver drops what no longer
   * fits.
   */
  public static void refuseImpossible(CompleteDisturbance complete) {
    Plant plant = complete.plant();
    Disturbance event = complete.event();
    List<String> pinned = event.pinned();
    if (pinned == null || pinned.isEmpty()) {
      return;
    }
    Opening opening = new Opening(plant, event);
    List<Integer> campaigns = opening.campaigns(pinned);
    for (int k = 1; k < campaigns.size(); k++) {
      if (plant.forbids(campaigns.get(k - 1), campaigns.get(k))) {
        throw EarliestRun.refusal(
            "the change from %s to %s is forbidden"
                .formatted(
                    Words.quote(opening.nameOf(campaigns.get(k - 1))),
                    Words.quote(opening.nameOf(campaigns.get(k)))));
      }
    }
    if (event.previous().isEmpty() && event.parameters().isEmpty()) {
      String obstacle =
          new EarliestRun(
                  opening,
                  campaigns,
                  (from, to) -> from < 0 ? 0 : opening.planning().transitionHours(from, to))
              .obstacle();
      if (obstacle != null) {
        throw EarliestRun.refusal(obstacle);
      }
    }
  }
}
