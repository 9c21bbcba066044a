package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Finds the simplest {@link LagModel} of one quantity that predicts unseen data. Every input that
 * moved first gets an effect, so that none is blamed for another's. Then those go that do not earn
 * their place, and each of the rest may gain a second lag and lose its dead time.
 */
final class LagSearch {
  /** An effect must explain the changes of so many independent readings. Chance gives about ten. */
  private static final double FOR_EFFECT = 30;

  /** The same for a second lag or a dead time, where chance gives one or two. */
  private static final double FOR_CONSTANT = 12;

  private static final int FEWEST_MEANS = 20;
  private static final int SCANNED_READINGS = 2000;

  /** A first guess of an effect, and the share of the errors that it explains. */
  private record Guess(Effect effect, double explained) {}

  private final double interval;
  private final double longest;
  private final Runnable tick;
  private Trends trends;
  private LagModel best;

  /** Takes a recording of one quantity, its model with no effects, and what to tell of each fit. */
  LagSearch(Trends trends, LagModel constant, Runnable tick) {
    this.trends = trends;
    this.tick = tick;
    interval = trends.interval();
    longest = trends.episodes().stream().mapToDouble(Episode::length).max().orElseThrow();
    best = constant;
  }

  LagModel find() {
    LagModel constant = best;
    List<Guess> guesses =
        trends.held(Tag.Role.INPUT).stream()
            .filter(input -> Effect.span(input) > 0)
            .map(input -> scan(input, constant))
            .filter(guess -> guess.explained > 0)
            .sorted(Comparator.comparingDouble(guess -> -guess.explained))
            .toList();
    for (Guess guess : guesses) {
      Guess own = best.effects().isEmpty() ? guess : scan(guess.effect.input(), best);
      best = with(best.effects().size(), own.effect);
    }
    for (int k = 0; k < guesses.size() - 1; k++) {
      // It was first guessed while the later effects were unknown.
      LagModel again = with(k, scan(best.effects().get(k).input(), without(k)).effect);
      best = best.estimate().ratioOf(again.estimate()) < 1 ? again : best;
    }
    prune();
    double dead = best.effects().stream().mapToDouble(each -> each.dead().value()).max().orElse(0);
    trends = trends.afterDeadTime(dead);
    best = fitted(best.effects());
    IntStream.range(0, best.effects().size()).forEach(this::chooseForm);
    // An effect may only have made up for another's missing lag.
    prune();
    return best.restingIfLikely(trends);
  }

  private void prune() {
    for (int k = best.effects().size() - 1; k >= 0; k--) {
      LagModel without = without(k);
      best = earnsPlace(best, without, FOR_EFFECT) ? best : without;
    }
  }

  private void chooseForm(int k) {
    Effect plain = best.effects().get(k);
    Effect twoLags = plain.withInnerLag();
    List<LagModel> forms =
        List.of(
            with(k, plain.withoutDeadTime()),
            best,
            with(k, twoLags.withoutDeadTime()),
            with(k, twoLags));
    best = forms.get(0);
    for (LagModel form : forms.subList(1, forms.size())) {
      boolean better =
          form.freedom() == best.freedom()
              ? best.estimate().ratioOf(form.estimate()) < 1
              : earnsPlace(form, best, FOR_CONSTANT);
      best = better ? form : best;
    }
  }

  private LagModel with(int place, Effect effect) {
    List<Effect> effects = new ArrayList<>(best.effects());
    effects.subList(place, Math.min(place + 1, effects.size())).clear();
    effects.add(place, effect);
    return fitted(effects);
  }

  private LagModel without(int place) {
    List<Effect> effects = new ArrayList<>(best.effects());
    effects.remove(place);
    return fitted(effects);
  }

  private LagModel fitted(List<Effect> effects) {
    tick.run();
    return LagModel.fit(trends, best.base(), effects);
  }

  /**
   * A richer model must predict better. And since any two slow drifts look alike, it must explain
   * how the errors change: from reading to reading, or between the means of 4, 16, ... of them.
   */
  private static boolean earnsPlace(LagModel richer, LagModel without, double readings) {
    double[] weights = richer.estimate().weights();
    double[] ours = richer.estimate().errors();
    double[] theirs = without.estimate().errors();
    for (int width = 1; width == 1 || weights.length / width >= FEWEST_MEANS; width *= 4) {
      double left = changes(ours, weights, width);
      if ((changes(theirs, weights, width) - left) * weights.length / width > readings * left) {
        return richer.predictsBetterThan(without);
      }
    }
    return false;
  }

  private static double changes(double[] errors, double[] weights, int width) {
    double squares = 0;
    for (int from = width; from + width <= errors.length; from += width) {
      double change = 0;
      for (int i = from; i < from + width; i++) {
        change += (errors[i] - errors[i - width]) * Math.min(weights[i], weights[i - width]);
      }
      squares += change * change;
    }
    return squares;
  }

  /** Tries a grid of lags and dead times on what a model leaves unexplained. */
  private Guess scan(Trend input, LagModel model) {
    double[] errors = model.estimate().errors();
    double[] weights = model.estimate().weights();
    int stride = 1 + errors.length / SCANNED_READINGS;
    List<double[]> hours = new ArrayList<>();
    List<double[]> missing = new ArrayList<>();
    int before = 0;
    for (Episode episode : trends.episodes()) {
      int[] some = IntStream.iterate(0, i -> i < episode.size(), i -> i + stride).toArray();
      int first = before;
      hours.add(Arrays.stream(some).mapToDouble(i -> episode.hours[i]).toArray());
      missing.add(
          Arrays.stream(some).mapToDouble(i -> -errors[first + i] * weights[first + i]).toArray());
      before += episode.size();
    }
    List<Guess> guesses = new ArrayList<>();
    double[] deadTimes = trends.deadTimes();
    for (double lag = interval / 2; lag < longest || guesses.isEmpty(); lag *= 3) {
      double tried = Double.NEGATIVE_INFINITY;
      for (double dead : deadTimes) {
        if (dead - tried > lag / 4) {
          guesses.add(regressed(input, new Response(lag, 0, dead), hours, missing));
          tried = dead;
        }
      }
    }
    return Collections.max(guesses, Comparator.comparingDouble(Guess::explained));
  }

  private Guess regressed(
      Trend input, Response response, List<double[]> hours, List<double[]> missing) {
    var line = new SimpleRegression();
    double[] start = new double[Response.STARTS];
    for (int e = 0; e < hours.size(); e++) {
      Arrays.fill(start, input.at(hours.get(e)[0]));
      double[] output = response.run(input, start, hours.get(e), hours.get(e).length);
      for (int i = 0; i < output.length; i++) {
        line.addData(output[i], missing.get(e)[i]);
      }
    }
    boolean tells = line.getXSumSquares() > 1e-9 * Math.pow(Effect.span(input), 2);
    double gain = tells ? line.getSlope() * trends.sensors().get(0).noise() : 0;
    return new Guess(
        new Effect(
            input,
            Unknown.of(gain, Double.POSITIVE_INFINITY),
            new Unknown(response.lag(), interval / 2, interval / 10, 3 * longest),
            Effect.NONE,
            new Unknown(response.dead(), Math.max(interval, response.lag() / 2), 0, longest / 2)),
        tells && line.getRSquare() > 0 ? line.getRSquare() : 0);
  }
}
