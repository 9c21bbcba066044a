package dev.precut.trainer.learning;

import dev.precut.solver.plant.Plant;
import dev.precut.surrogate.Route;
import dev.precut.trainer.fit.TrainingSet;
import java.util.List;
import java.util.stream.Stream;

/** The scores that a model carries. Times are means over events that it did not learn from. */
public final class Scores {
  /** How many events they were measured on. */
  public static final String EVENTS = "events";

  /** The time under the model, its choice included. */
  public static final String MEAN_MICROS = "meanMicros";

  /** The time of the choice alone. */
  public static final String CHOICE_MICROS = "choiceMicros";

  /** The best of the fixed numbers of cuts that it was measured against. */
  public static final String BEST_FIXED_CUTS = "bestFixedCuts";

  /** The time under that number. */
  public static final String BEST_FIXED_MICROS = "bestFixedMicros";

  /** The time without initial cuts, where that was measured. */
  public static final String NO_CUTS_MICROS = "noCutsMicros";

  /** The time under the model that it replaced, where there was one. */
  public static final String PREVIOUS_MICROS = "previousMicros";

  /** The time from the line's previous answer and with no model, where that was measured. */
  public static final String PREVIOUS_ANSWER_MICROS = "previousAnswerMicros";

  /**
   * The events in which it had a worse status than the plain start, or less profit beyond the gap.
   */
  public static final String WORSE_EVENTS = "worseEvents";

  /** How many solved transitions it stores. */
  public static final String STARTS = "starts";

  private static final int FASTEST_RIVALS = 3;

  private Scores() {}

  /** Returns the fixed routes worth timing: the labels' fastest, and the standard one. */
  public static List<Integer> rivals(Plant plant, TrainingSet labels) {
    return Stream.concat(
            labels.fastestCuts().stream()
                .limit(labels.candidates().differInSearch() ? 1 : FASTEST_RIVALS),
            Stream.of(Route.standard(plant).number()))
        .distinct()
        .toList();
  }
}
