package dev.precut.trainer.fit;

import dev.precut.surrogate.regression.Candidates;
import dev.precut.surrogate.regression.Surrogate;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Keeps an order book's model from learning luck. Another seed changes a search's time as much as
 * another route does, and a regressor that has seen few books follows that. So a model leaves the
 * standard route only on evidence.
 */
final class RouteChoice {

  private static final int FEWEST_EVENTS = 5;

  private RouteChoice() {}

  /**
   * Returns the model as it is, if one that learned from the first half of the events beats the
   * best fixed route on the others. Otherwise it is settled on that route: the fastest, if that
   * beats the standard one.
   */
  static Surrogate checked(Surrogate model, TrainingSet labels, int standard, long seed) {
    int fastest = labels.fastestCuts().get(0);
    int fixed = beats(labels, 0, features -> fastest, standard) ? fastest : standard;
    int half = labels.events().size() / 2;
    boolean predicts =
        half >= FEWEST_EVENTS
            && beats(
                labels,
                half,
                Learner.fit(model.regressor(), labels.firstEvents(half), seed)::best,
                fixed);
    return predicts ? model : model.settledOn(fixed);
  }

  /** Compares log times from some event on, where both routes have a label. */
  private static boolean beats(
      TrainingSet labels, int firstEvent, ToIntFunction<double[]> choice, int rival) {
    Candidates routes = labels.candidates();
    double[][] logMicros = new double[labels.events().size()][routes.size()];
    Arrays.stream(logMicros).forEach(row -> Arrays.fill(row, Double.NaN));
    labels
        .points()
        .forEach(point -> logMicros[point.event()][point.candidate()] = point.logMicros());
    double[] gains =
        IntStream.range(firstEvent, logMicros.length)
            .mapToDouble(
                event -> {
                  int chosen = choice.applyAsInt(labels.events().get(event));
                  return logMicros[event][routes.indexOf(rival)]
                      - logMicros[event][routes.indexOf(chosen)];
                })
            .filter(Double::isFinite)
            .toArray();
    return gains.length >= FEWEST_EVENTS && StatUtils.mean(gains) > MeanDifference.byChance(gains);
  }
}
