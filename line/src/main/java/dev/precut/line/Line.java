package dev.precut.line;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Internal. One line's or site's memory without a store, for a simulation. Events come in time
 * order.
 */
public final class Line {
  private final LineRules rules;
  private @Nullable LineState state;

  /** Makes a line that has had no event. */
  public Line(Plant plant) {
    rules = LineRules.of(plant);
  }

  /** Returns the event with what it leaves out filled in, and changes nothing. */
  public Disturbance fillIn(Disturbance sent) {
    return rules.fillIn(before(sent), CompleteDisturbance.gathered(sent, rules.plant()));
  }

  /**
   * Takes an event in.
   *
   * @param schedule its answer; null to go on with the current one
   */
  public void remember(Disturbance sent, @Nullable Schedule schedule) {
    state = rules.after(before(sent), List.of(sent), schedule, sent.timestamp());
  }

  private LineState before(Disturbance sent) {
    return state == null ? LineState.at(sent.timestamp(), Tally.NONE) : state;
  }
}
