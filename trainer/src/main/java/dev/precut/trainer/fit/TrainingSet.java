package dev.precut.trainer.fit;

import dev.precut.surrogate.regression.Candidates;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Measured times to learn from. Labels with the same features belong to one event. */
public final class TrainingSet {
  /** A clock that was too coarse may give zero, which has no logarithm. */
  private static final double LEAST_MICROS = 0.1;

  private static final int SWEEPS = 30;

  /**
   * A solve that ends with less profit than another of its event counts as this many times slower.
   */
  private static final double PENALTY = 10;

  private final Candidates candidates;
  private final double gap;
  private final List<Double> profits = new ArrayList<>();
  private final List<double[]> events = new ArrayList<>();
  private final Map<DoubleBuffer, Integer> eventIndices = new HashMap<>();
  private final List<Point> points = new ArrayList<>();

  /** One label, by the indices of its event and its candidate. */
  record Point(int event, int candidate, double logMicros, boolean censored) {}

  /** Makes an empty one. */
  public TrainingSet(Candidates candidates) {
    this(candidates, 0);
  }

  /** Makes an empty one, in which profits that differ by this share at most are the same. */
  public TrainingSet(Candidates candidates, double gap) {
    this.candidates = candidates;
    this.gap = gap;
  }

  /**
   * Adds a label.
   *
   * @param cuts one of the candidates
   * @param censored whether the solve was cut short, and so needs at least this long
   */
  public void add(double[] features, int cuts, double micros, boolean censored) {
    add(features, cuts, micros, censored, 0);
  }

  /** Adds a label of a solve that may end short of the best profit, as an order book's may. */
  public void add(double[] features, int cuts, double micros, boolean censored, double profit) {
    int candidate = candidates.indexOf(cuts);
    if (candidate < 0) {
      throw new IllegalArgumentException(cuts + " cuts is not one of " + candidates.asList());
    }
    if (!Double.isFinite(micros) || micros < 0) {
      throw new IllegalArgumentException("the time is " + micros + " microseconds");
    }
    double[] copy = features.clone();
    int event = eventIndices.computeIfAbsent(DoubleBuffer.wrap(copy), key -> events.size());
    if (event == events.size()) {
      events.add(copy);
    }
    profits.add(profit);
    points.add(new Point(event, candidate, Math.log(Math.max(micros, LEAST_MICROS)), censored));
  }

  /** Returns the number of labels. */
  public int size() {
    return points.size();
  }

  /** Returns the numbers of cuts that labels may have. */
  public Candidates candidates() {
    return candidates;
  }

  /** Returns the set as it was when it had its first labels. */
  public TrainingSet first(int labels) {
    return of(points().subList(0, Math.min(labels, size())));
  }

  /** Returns the labels of its first events. */
  TrainingSet firstEvents(int count) {
    return of(points().stream().filter(point -> point.event < count).toList());
  }

  private TrainingSet of(List<Point> judged) {
    TrainingSet first = new TrainingSet(candidates);
    for (Point point : judged) {
      first.add(
          events.get(point.event),
          candidates.get(point.candidate),
          Math.exp(point.logMicros),
          point.censored);
    }
    return first;
  }

  /**
   * Returns the labelled numbers of cuts, fastest first. It fits log time as an event's level plus
   * a candidate's effect, so a candidate gains nothing from having been tried on easy events.
   */
  public List<Integer> fastestCuts() {
    List<Point> judged = points();
    double[] levels = new double[events.size()];
    double[] effects = new double[candidates.size()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      int[] perEvent = new int[levels.length];
      Arrays.fill(levels, 0);
      for (Point p : judged) {
        levels[p.event] +=
            (p.logMicros - effects[p.candidate] - levels[p.event]) / ++perEvent[p.event];
      }
      int[] perCandidate = new int[effects.length];
      Arrays.fill(effects, 0);
      for (Point p : judged) {
        effects[p.candidate] +=
            (p.logMicros - levels[p.event] - effects[p.candidate]) / ++perCandidate[p.candidate];
      }
    }
    return points.stream()
        .map(Point::candidate)
        .distinct()
        .sorted((a, b) -> Double.compare(effects[a], effects[b]))
        .map(candidates::get)
        .toList();
  }

  /** Returns the features of each event. */
  public List<double[]> events() {
    return events;
  }

  /** Returns the labels, with their penalties. */
  List<Point> points() {
    double[] best = new double[events.size()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < points.size(); i++) {
      best[points.get(i).event] = Math.max(best[points.get(i).event], profits.get(i));
    }
    List<Point> judged = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      double most = best[point.event];
      judged.add(
          most - profits.get(i) > gap * Math.max(1, Math.abs(most))
              ? new Point(
                  point.event, point.candidate, point.logMicros + Math.log(PENALTY), point.censored)
              : point);
    }
    return judged;
  }
}
