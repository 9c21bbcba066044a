package dev.precut.line;

import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.schedule.Status;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How events change a line, under the problem that its plant file poses. Both kinds first work out
 * the <em>situation</em>: the event with all that the line knows by then. Its {@link Goods} belong
 * to the book; its {@link Position}, downtime and process values belong to the line. A site has one
 * book and many lines, and its events come here with all of those under {@code lines}.
 */
sealed interface LineRules permits DemandRules, BookRules {
  static LineRules of(Plant plant) {
    return plant
        .planning()
        .<LineRules>map(planning -> new BookRules(plant, planning.dispatch()))
        .orElseGet(() -> new DemandRules(plant));
  }

  /** Returns the plant, which may be a site. */
  Plant plant();

  /** Returns whether an event leaves its states and inputs for the line to fill in. */
  boolean leavesProcessOut(Disturbance sent);

  /** Returns the words for what a line needs to be told before it can fill those in. */
  String processWanted();

  /** Returns whether goods have left since a time, which an event of then would count again. */
  boolean goodsLeftSince(LineState line, Instant then);

  /** Returns the event to solve: the sent one, filled in as far as the line knows. */
  Disturbance fillIn(LineState line, Disturbance sent);

  /** Returns the line after an event that has a plan. */
  LineState planned(LineState line, Disturbance sent, Tally counted, Schedule schedule);

  /** Returns the line after an event that has none. It keeps its old plan while that holds. */
  LineState unplanned(LineState line, Disturbance sent, Tally counted);

  /**
   * Returns the line after an event, or after those of a {@link Bundle}.
   *
   * @param schedule null where the event was not solved
   */
  default LineState after(
      LineState line, List<Disturbance> events, @Nullable Schedule schedule, Instant now) {
    Tally counted = line.tally();
    for (Disturbance event : events) {
      counted = counted.after(CompleteDisturbance.gathered(event, plant()), now);
    }
    Disturbance sent = Bundle.asOne(events, plant());
    return schedule == null || schedule.status() == Status.UNSOLVED
        ? unplanned(line, sent, counted)
        : planned(line, sent, counted, schedule);
  }

  /** Returns whether an event is too old to be answered. */
  default boolean isLate(LineState line, Disturbance sent) {
    Instant latest = line.latest().timestamp();
    return sent.timestamp().isBefore(latest)
        && (goodsLeftSince(line, sent.timestamp())
            || !line.tally().wasOvertaken(sent, latest, !plant().lines().isEmpty()));
  }
}
