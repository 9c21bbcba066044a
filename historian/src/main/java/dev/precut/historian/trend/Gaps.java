package dev.precut.historian.trend;

import dev.precut.historian.tags.Tag;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** Finds the times in which nobody knows what the plant did, and cuts the recording there. */
final class Gaps {
  private final List<Trend> sensors;
  private final double[] patience;
  private final double leastPatience;
  private final double end;

  /** The hours at which a sensor is back after a silence. */
  private final NavigableSet<Double> returns = new TreeSet<>();

  /** The hours from which on readings belong to another episode. */
  private final NavigableSet<Double> breaks;

  private final List<Trend> held = new ArrayList<>();

  /** Takes trends that have readings, and the hours at which a further file begins. */
  Gaps(List<Trend> sensors, List<Double> files) {
    this.sensors = sensors;
    breaks = new TreeSet<>(files);
    patience = sensors.stream().mapToDouble(Trend::patience).toArray();
    leastPatience = Arrays.stream(patience).filter(hours -> hours > 0).min().orElse(0);
    end = sensors.stream().mapToDouble(trend -> trend.hours[trend.size() - 1]).max().orElse(0);
    for (int s = 0; s < patience.length; s++) {
      double[] hours = sensors.get(s).hours;
      for (int i = 1; i < hours.length; i++) {
        if (hours[i] - hours[i - 1] > patience[s]) {
          returns.add(hours[i]);
        }
      }
    }
  }

  /**
   * Adds a trend whose values hold. It is unknown once it has been stale, bad for long, or silent
   * together with a sensor although it is otherwise logged as often.
   *
   * @param all with NaN for each bad reading
   */
  void hold(Trend good, Trend all) {
    Duration staleAfter = good.tag.staleAfter();
    double lasts = staleAfter == null ? Double.POSITIVE_INFINITY : Trend.hour(staleAfter.toNanos());
    double ownPatience = good.patience();
    boolean polled = ownPatience <= 5 * leastPatience;
    DoubleStream.Builder hours = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double last = Double.NaN;
    for (int i = 0; i < good.size(); i++) {
      double now = good.hours[i];
      if (good.values[i] != last) {
        last = good.values[i];
        hours.add(now);
        values.add(last);
      }
      double next = i + 1 < good.size() ? good.hours[i + 1] : Math.nextUp(end);
      double unknown = now + lasts;
      if (next - now > leastPatience) {
        int after = all.indexAt(now) + 1;
        if (after < all.size() && next - all.hours[after] > leastPatience) {
          unknown = Math.min(unknown, all.hours[after]);
        }
        double near = ownPatience / 5;
        if (polled
            && next - now > ownPatience
            && !returns.subSet(next - near, next + near).isEmpty()) {
          unknown = Math.min(unknown, now + near);
        }
      }
      if (unknown < next) {
        last = Double.NaN;
        hours.add(unknown);
        values.add(last);
        if (good.tag.role().inModel()) {
          breaks.add(unknown);
        }
      }
    }
    held.add(new Trend(good.tag, hours.build().toArray(), values.build().toArray()));
  }

  /** Merges the sensors' readings, but for those at which an input is unknown, and cuts them. */
  Trends cut() {
    int total = sensors.stream().mapToInt(Trend::size).sum();
    var merged = new Episode(new double[total], new Tag[total], new double[total]);
    List<Episode> episodes = new ArrayList<>();
    int[] next = new int[sensors.size()];
    double[] still = sensors.stream().mapToDouble(trend -> 2 * trend.step(0.75)).toArray();
    double watchedUntil = Double.NEGATIVE_INFINITY;
    int from = 0;
    int size = 0;
    for (int k = 0; k < total; k++) {
      int s = earliest(next);
      Trend trend = sensors.get(s);
      int i = next[s]++;
      double hour = trend.hours[i];
      if (size > from && (hour > watchedUntil || breaksBetween(merged.hours[size - 1], hour))) {
        episodes.add(merged.part(from, size));
        from = size;
        backdate(merged.hours[size - 1], hour);
      }
      boolean goesOn =
          i + 1 < trend.size()
              && (trend.hours[i + 1] - hour <= patience[s] || wasSteady(trend, i, still[s]));
      watchedUntil = Math.max(watchedUntil, goesOn ? trend.hours[i + 1] : hour);
      if (isKnown(hour)) {
        merged.hours[size] = hour;
        merged.tags[size] = trend.tag;
        merged.readings[size++] = trend.values[i];
      }
    }
    episodes.add(merged.part(from, size));
    return new Trends(held, sensors, episodes.stream().filter(Episode::isTelling).toList());
  }

  /** A historian that logs only changes is silent for as long as the plant is steady. */
  private boolean wasSteady(Trend sensor, int i, double step) {
    return Math.abs(sensor.values[i + 1] - sensor.values[i]) <= step
        && held.stream().noneMatch(each -> isNews(each, sensor.hours[i], sensor.hours[i + 1]));
  }

  /** Returns whether a trend has its first change since one hour just at the end of a silence. */
  private boolean isNews(Trend trend, double from, double to) {
    int first = trend.indexAt(from) + 1;
    return to - from > leastPatience
        && first < trend.size()
        && Math.abs(trend.hours[first] - to) < leastPatience / 10
        && !Double.isNaN(trend.values[first]);
  }

  /** A new value that comes with the end of a gap was most likely set within it. */
  private void backdate(double from, double to) {
    for (Trend trend : held) {
      if (isNews(trend, from, to)) {
        trend.hours[trend.indexAt(from) + 1] = Math.nextUp(from);
      }
    }
  }

  private boolean breaksBetween(double after, double upTo) {
    Double first = breaks.higher(after);
    return first != null && first <= upTo;
  }

  private boolean isKnown(double hour) {
    for (Trend trend : held) {
      if (trend.tag.role().inModel() && Double.isNaN(trend.at(hour))) {
        return false;
      }
    }
    return true;
  }

  private int earliest(int[] next) {
    int earliest = -1;
    for (int s = 0; s < next.length; s++) {
      double[] hours = sensors.get(s).hours;
      if (next[s] < hours.length
          && (earliest < 0 || hours[next[s]] < sensors.get(earliest).hours[next[earliest]])) {
        earliest = s;
      }
    }
    return earliest;
  }
}
