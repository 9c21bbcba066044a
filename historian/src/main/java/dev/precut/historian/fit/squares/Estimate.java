package dev.precut.historian.fit.squares;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import java.util.Arrays;
import java.util.List;

/** Values for a model's constants and for each episode's start, with the errors that they give. */
public final class Estimate {
  public final List<Unknown> constants;
  final FreeRun model;
  final List<Episode> episodes;
  final List<List<Unknown>> starts;

  /** By episode and reading, in noises. */
  final double[][] errors;

  /** The loss that suits these errors. */
  final Loss loss;

  Estimate(
      FreeRun model,
      List<Episode> episodes,
      List<Unknown> constants,
      List<List<Unknown>> starts,
      Loss noises) {
    this.model = model;
    this.episodes = episodes;
    this.constants = constants;
    this.starts = starts;
    errors = new double[episodes.size()][];
    for (int e = 0; e < errors.length; e++) {
      Episode episode = episodes.get(e);
      double[] own = new double[episode.size()];
      model.run(
          episode,
          values(),
          values(starts.get(e)),
          false,
          (i, predicted, slopes) ->
              own[i] = noises.error(episode.tags[i], episode.readings[i], predicted));
      errors[e] = own;
    }
    loss = noises.suiting(episodes, errors);
  }

  static double[] values(List<Unknown> unknowns) {
    return unknowns.stream().mapToDouble(Unknown::value).toArray();
  }

  /** Returns the constants' values. */
  public double[] values() {
    return values(constants);
  }

  /** Returns the errors of all episodes, in noises. */
  public double[] errors() {
    return Arrays.stream(errors).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns for each of the {@link #errors} how much it counts, from 0 to 1. */
  public double[] weights() {
    double[] weights = new double[Episode.size(episodes)];
    for (int e = 0, at = 0; e < errors.length; e++) {
      for (int i = 0; i < errors[e].length; i++) {
        weights[at++] = loss.weight(episodes.get(e).tags[i], errors[e][i]);
      }
    }
    return weights;
  }

  /** Returns what another estimate's errors cost, as a multiple of what this one's do. */
  public double ratioOf(Estimate other) {
    return other.cost(loss) / Math.max(cost(loss), Double.MIN_NORMAL);
  }

  /**
   * Returns how much worse an estimate is whose starts were not fitted, as a multiple of what
   * chance could give: three deviations above the mean of χ².
   */
  double gainOver(Estimate unfitted) {
    int freedom = errors.length * model.trends().sensors().size();
    return (ratioOf(unfitted) - 1) * independent() / (freedom + 3 * Math.sqrt(2.0 * freedom));
  }

  /** Returns how many independent readings these errors are worth, given how long each lasts. */
  double independent() {
    double squares = 0;
    double changes = 0;
    double[] last = new double[loss.tags()];
    for (int e = 0; e < errors.length; e++) {
      for (int i = 0; i < errors[e].length; i++) {
        Tag tag = episodes.get(e).tags[i];
        double weight = loss.weight(tag, errors[e][i]);
        double error = weight > 0 ? weight * errors[e][i] : 0;
        squares += error * error;
        changes += Math.pow(error - last[tag.index()], 2);
        last[tag.index()] = error;
      }
    }
    return Episode.size(episodes) * (changes < 2 * squares ? changes / (4 * squares - changes) : 1);
  }

  double cost(Loss by) {
    double cost = 0;
    for (int e = 0; e < errors.length; e++) {
      for (int i = 0; i < errors[e].length; i++) {
        cost += by.cost(episodes.get(e).tags[i], errors[e][i]);
      }
    }
    return cost;
  }

  /** Takes a row of the weighted least-squares problem. */
  @FunctionalInterface
  interface RowSink {
    void accept(int reading, double[] slopes, double error);
  }

  /** Gives an episode's errors and their slopes, both weighted. The slopes' array is reused. */
  void rows(int e, RowSink sink) {
    Episode episode = episodes.get(e);
    double[] row = new double[constants.size() + starts.get(e).size()];
    model.run(
        episode,
        values(),
        values(starts.get(e)),
        true,
        (i, predicted, slopes) -> {
          double weight = loss.weight(episode.tags[i], errors[e][i]);
          boolean tells = !Loss.isBeyond(episode.tags[i], episode.readings[i], predicted);
          double factor = tells ? weight / loss.noise(episode.tags[i]) : 0;
          for (int j = 0; j < row.length; j++) {
            row[j] = Double.isFinite(slopes[j]) ? factor * slopes[j] : 0;
          }
          sink.accept(i, row, weight > 0 ? weight * errors[e][i] : 0);
        });
  }
}
