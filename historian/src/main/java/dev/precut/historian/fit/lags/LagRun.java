package dev.precut.historian.fit.lags;

import dev.precut.historian.fit.squares.FreeRun;
import dev.precut.historian.fit.squares.Unknown;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import dev.precut.historian.trend.Trends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A base value plus some inputs' effects, on a recording of one quantity. The constants are the
 * base and then those of each {@link Effect}. A search fits dozens of these, so they are solved in
 * closed form and not by the integrator.
 */
final class LagRun implements FreeRun {
  private static final double DIFFERENCE = 1e-4;

  private final Trends trends;
  private final List<Effect> forms;
  private final List<Trend> inputs;
  private final double[] centres;
  private final double[] spans;
  private final boolean steady;

  /**
   * Makes one.
   *
   * @param steady whether to guess that the first inputs have always held, whatever is first read
   */
  LagRun(Trends trends, List<Effect> effects, boolean steady) {
    this.steady = steady;
    this.trends = trends;
    forms = effects;
    inputs = effects.stream().map(e -> trends.of(e.input().tag.target()).orElseThrow()).toList();
    centres = effects.stream().map(Effect::input).mapToDouble(Effect::centre).toArray();
    spans = effects.stream().map(Effect::input).mapToDouble(Effect::span).toArray();
  }

  @Override
  public Trends trends() {
    return trends;
  }

  /** The guess is the rest nearest to the first inputs' that gives the first reading. */
  @Override
  public List<Unknown> start(Episode episode, double[] constants) {
    double[] first = new double[inputs.size()];
    double distance = episode.readings[0] - constants[0];
    double reach = Double.MIN_NORMAL;
    for (int k = 0; k < first.length; k++) {
      double dead = constants[(k + 1) * Effect.CONSTANTS];
      first[k] = inputs.get(k).assumed(inputs.get(k).indexAt(episode.hours[0] - dead));
      distance -= gain(k, constants) * (first[k] - centres[k]);
      reach += Math.abs(gain(k, constants)) * spans[k];
    }
    double share = steady ? 0 : Math.max(-1, Math.min(1, distance / reach));
    List<Unknown> start = new ArrayList<>();
    for (int k = 0; k < first.length; k++) {
      double level = first[k] + share * Math.signum(gain(k, constants)) * spans[k];
      start.addAll(Collections.nCopies(Response.STARTS, Unknown.of(level, spans[k] / 2)));
    }
    return start;
  }

  @Override
  public void run(
      Episode episode, double[] constants, double[] start, boolean withSlopes, Sink sink) {
    int size = episode.size();
    double[] sum = new double[size];
    Arrays.fill(sum, constants[0]);
    double[][] slopes = new double[withSlopes ? constants.length + start.length : 0][];
    for (int k = 0; k < inputs.size(); k++) {
      int first = 1 + k * Effect.CONSTANTS;
      double gain = gain(k, constants);
      double[] times = Arrays.copyOfRange(constants, first + 1, first + Effect.CONSTANTS);
      double[] own = Arrays.copyOfRange(start, k * Response.STARTS, (k + 1) * Response.STARTS);
      double[] output = response(times).run(inputs.get(k), own, episode.hours, size);
      double centre = centres[k];
      Arrays.setAll(sum, i -> sum[i] + gain * (output[i] - centre));
      if (!withSlopes) {
        continue;
      }
      slopes[first] = Arrays.stream(output).map(value -> value - centre).toArray();
      for (int j = 0; j < times.length; j++) {
        double[] moved = times.clone();
        double step = DIFFERENCE * times[0];
        moved[j] += step;
        int count = forms.get(k).constants().get(1 + j).isFree() ? size : 0;
        double[] other = response(moved).run(inputs.get(k), own, episode.hours, count);
        slopes[first + 1 + j] = difference(other, output, gain / step);
      }
      double forgotten = episode.hours[0] + 5 * response(times).settlingHours();
      int count = (int) Arrays.stream(episode.hours).takeWhile(hour -> hour <= forgotten).count();
      for (int j = 0; j < own.length; j++) {
        double[] moved = own.clone();
        moved[j] += spans[k];
        double[] other = response(times).run(inputs.get(k), moved, episode.hours, count);
        slopes[constants.length + k * Response.STARTS + j] =
            difference(other, output, gain / spans[k]);
      }
    }
    double[] row = new double[slopes.length];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = j == 0 ? 1 : i < slopes[j].length ? slopes[j][i] : 0;
      }
      sink.accept(i, sum[i], row);
    }
  }

  private static double gain(int effect, double[] constants) {
    return constants[1 + effect * Effect.CONSTANTS];
  }

  private static Response response(double[] times) {
    return new Response(times[0], times[1], times[2]);
  }

  private static double[] difference(double[] other, double[] output, double factor) {
    Arrays.setAll(other, i -> factor * (other[i] - output[i]));
    return other;
  }
}
