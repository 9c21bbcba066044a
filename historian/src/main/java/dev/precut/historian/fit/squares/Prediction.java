package dev.precut.historian.fit.squares;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.verdict.Misfit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What a model gives for one tag's readings, running free.
 *
 * @param model at the readings' times, and NaN where the model has broken down
 */
public record Prediction(Trend readings, Trend model) {
  /** The head of an episode is its first readings, one in so many. */
  private static final int HEAD = 20;

  private static final int LONGEST_HEAD = 500;

  /**
   * Runs a model with these constants, and returns a prediction for each tag that has readings.
   * Each episode starts at the model's guess, which rests on the first readings alone, unless a
   * start that is fitted to its head is better than chance would make it.
   */
  public static List<Prediction> of(FreeRun model, double[] constants) {
    Estimate guessed = guess(model, constants);
    List<List<Unknown>> starts = new ArrayList<>();
    for (int e = 0; e < guessed.episodes.size(); e++) {
      Episode episode = guessed.episodes.get(e);
      int least = Math.min(episode.size(), model.trends().sensors().size());
      Episode head =
          episode.part(0, Math.max(least, Math.min(episode.size() / HEAD, LONGEST_HEAD)));
      starts.add(LeastSquares.ofStart(guessed, e, head).minimise().starts.get(0));
    }
    var fitted = new Estimate(model, guessed.episodes, guessed.constants, starts, guessed.loss);
    return of(fitted.gainOver(guessed) > 1 ? fitted : guessed);
  }

  /** Does the same more quickly, always from the guess. */
  public static List<Prediction> guessed(FreeRun model, double[] constants) {
    return of(guess(model, constants));
  }

  private static Estimate guess(FreeRun model, double[] constants) {
    return LeastSquares.of(
            model, Arrays.stream(constants).mapToObj(each -> Unknown.of(each, 1).held()).toList())
        .best();
  }

  private static List<Prediction> of(Estimate estimate) {
    return estimate.model.trends().sensors().stream()
        .map(sensor -> of(sensor.tag, estimate))
        .filter(prediction -> prediction.readings.size() > 0)
        .toList();
  }

  private static Prediction of(Tag tag, Estimate estimate) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder readings = DoubleStream.builder();
    DoubleStream.Builder model = DoubleStream.builder();
    for (int e = 0; e < estimate.episodes.size(); e++) {
      Episode episode = estimate.episodes.get(e);
      for (int i = 0; i < episode.size(); i++) {
        if (episode.tags[i].index() == tag.index()) {
          times.add(episode.hours[i]);
          readings.add(episode.readings[i]);
          model.add(episode.readings[i] + estimate.errors[e][i] * estimate.loss.noise(tag));
        }
      }
    }
    double[] hours = times.build().toArray();
    return new Prediction(
        new Trend(tag, hours, readings.build().toArray()),
        new Trend(tag, hours, model.build().toArray()));
  }

  public Tag tag() {
    return readings.tag;
  }

  /** Returns the errors' sums. They are NaN if the model has broken down. */
  public Misfit misfit() {
    var misfit = new Misfit(tag().noise());
    for (int i = 0; i < readings.size(); i++) {
      misfit.add(readings.values[i], model.values[i]);
    }
    return misfit;
  }
}
