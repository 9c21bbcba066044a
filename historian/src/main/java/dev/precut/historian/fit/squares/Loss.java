package dev.precut.historian.fit.squares;

import dev.precut.historian.tags.Tag;
import dev.precut.historian.trend.Episode;
import dev.precut.historian.trend.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What an error costs: its square, in units of its tag's noise, up to a <i>knee</i>. Beyond that
 * the cost grows only with the logarithm, so that a run of wrong readings hardly pulls the fit. The
 * knee follows the errors that a model has, since on real data those far exceed the noise.
 */
final class Loss {
  /** The knee, as a multiple of the error that nine readings in ten stay within. */
  private static final double KNEE = 2.5;

  /** A reading that the model does not reach costs as much as an error of this many knees. */
  private static final double BROKEN = 1000;

  /** Both are by the tags' indices. */
  private final double[] noises;

  private final double[] knees;

  private Loss(double[] noises, double[] knees) {
    this.noises = noises;
    this.knees = knees;
  }

  /** Returns the plain sum of squares. */
  static Loss of(List<Trend> sensors) {
    double[] noises = new double[sensors.stream().mapToInt(s -> s.tag.index()).max().orElse(0) + 1];
    sensors.forEach(sensor -> noises[sensor.tag.index()] = sensor.noise());
    double[] knees = new double[noises.length];
    Arrays.fill(knees, Double.POSITIVE_INFINITY);
    return new Loss(noises, knees);
  }

  /** Returns the loss whose knees suit these errors. */
  Loss suiting(List<Episode> episodes, double[][] errors) {
    List<DoubleStream.Builder> byTag =
        Stream.generate(DoubleStream::builder).limit(noises.length).toList();
    for (int e = 0; e < errors.length; e++) {
      for (int i = 0; i < errors[e].length; i++) {
        byTag.get(episodes.get(e).tags[i].index()).add(Math.abs(errors[e][i]));
      }
    }
    return new Loss(
        noises,
        byTag.stream()
            .mapToDouble(sizes -> Trend.quantile(sizes.build().toArray(), 0.9))
            .map(usual -> KNEE * (usual > 1 ? usual : 1))
            .toArray());
  }

  /** Returns an error in noises. A sensor at the end of its range agrees with all beyond it. */
  double error(Tag tag, double reading, double predicted) {
    return isBeyond(tag, reading, predicted) ? 0 : (predicted - reading) / noise(tag);
  }

  static boolean isBeyond(Tag tag, double reading, double predicted) {
    return tag.range().end(reading) * (predicted - reading) > 0;
  }

  /** Returns a number above every sensor's index. */
  int tags() {
    return noises.length;
  }

  double noise(Tag tag) {
    return noises[tag.index()];
  }

  double cost(Tag tag, double error) {
    double knee = knees[tag.index()];
    double excess = Double.isFinite(error) ? Math.abs(error) / knee : BROKEN;
    return excess <= 1 ? error * error : knee * knee * (1 + 2 * Math.log(excess));
  }

  /**
   * Returns the factor on an error and its slopes that gives least squares this loss's gradient.
   */
  double weight(Tag tag, double error) {
    return Double.isFinite(error) ? Math.min(1, knees[tag.index()] / Math.abs(error)) : 0;
  }
}
