package dev.precut.solver.orders.book;

import dev.precut.solver.schedule.Downtime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A line's working time, cut into buckets at every dispatch and downtime. Working time runs from
 * zero to {@link #total}, and stands still in downtime.
 */
public final class Buckets {
  /** Hours that differ by less than this are the same. */
  public static final double ROUNDING = 1e-9;

  private record Span(double from, double to, int period) {}

  private final int count;
  private final double[] clock;
  private final double[] starts;
  private final int[] periods;
  private final boolean[] joined;
  private final double[] stretchEnds;
  private final double[] periodEnds;
  private final double skippedHours;

  /**
   * Cuts the window. The line idles until the first stretch without downtime that can hold its
   * first transition. If there is none, one empty bucket is left.
   */
  Buckets(Opening opening, double firstTransitionHours) {
    List<Span> all = spans(opening);
    int first = 0;
    for (int next = 0; next < all.size(); next++) {
      if (all.get(next).to - all.get(first).from >= firstTransitionHours - ROUNDING) {
        break;
      }
      if (next + 1 == all.size() || all.get(next + 1).from > all.get(next).to) {
        first = next + 1;
      }
    }
    skippedHours = all.subList(0, first).stream().mapToDouble(span -> span.to - span.from).sum();
    List<Span> spans =
        first < all.size() ? all.subList(first, all.size()) : List.of(new Span(0, 0, 0));
    count = spans.size();
    clock = new double[count];
    starts = new double[count + 1];
    periods = new int[count];
    joined = new boolean[count];
    stretchEnds = new double[count];
    periodEnds = new double[opening.window().periods()];
    for (int b = 0; b < count; b++) {
      Span span = spans.get(b);
      clock[b] = span.from;
      starts[b + 1] = starts[b] + span.to - span.from;
      periods[b] = span.period;
      joined[b] = b + 1 < count && spans.get(b + 1).from == span.to;
      Arrays.fill(periodEnds, span.period, periodEnds.length, starts[b + 1]);
    }
    for (int b = count - 1; b >= 0; b--) {
      stretchEnds[b] = joined[b] ? stretchEnds[b + 1] : starts[b + 1];
    }
  }

  private static List<Span> spans(Opening opening) {
    List<Span> spans = new ArrayList<>();
    List<Downtime> stops = opening.downtime();
    double hour = 0;
    int stop = 0;
    for (int period = 0; period < opening.window().periods(); period++) {
      double end = opening.window().dispatchHour(period);
      while (hour < end) {
        double until =
            stop < stops.size() ? Math.min(end, opening.hourOf(stops.get(stop).from())) : end;
        if (until > hour) {
          spans.add(new Span(hour, until, period));
          hour = until;
        } else {
          hour = opening.hourOf(stops.get(stop++).to());
        }
      }
    }
    return spans;
  }

  /** Returns the number of buckets, which is at least one. */
  public int count() {
    return count;
  }

  /** Returns the working hours before a bucket; all of them for {@link #count}. */
  public double start(int bucket) {
    return starts[bucket];
  }

  /** Returns a bucket's hours. */
  public double length(int bucket) {
    return starts[bucket + 1] - starts[bucket];
  }

  /** Returns the hours of all buckets. */
  public double total() {
    return starts[count];
  }

  /** Returns the first dispatch at which a bucket's production can ship. */
  public int period(int bucket) {
    return periods[bucket];
  }

  /** Returns the working hours before a dispatch. */
  public double periodEnd(int period) {
    return periodEnds[period];
  }

  /** Returns whether the next bucket follows without downtime, so that a transition may cross. */
  public boolean isJoined(int bucket) {
    return joined[bucket];
  }

  /** Returns the working time at which the first downtime after a bucket, or the end, comes. */
  public double stretchEnd(int bucket) {
    return stretchEnds[bucket];
  }

  /** Returns the bucket in which a working time lies; at a boundary, the later one. */
  public int at(double time) {
    int found = Arrays.binarySearch(starts, 0, count, time + ROUNDING);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /** Returns the hour from the event of a working time in a bucket. */
  public double hourOf(double time, int bucket) {
    return clock[bucket] + Math.max(0, Math.min(length(bucket), time - starts[bucket]));
  }

  /** Returns the hour from the event of a working time. */
  public double hourOf(double time) {
    return hourOf(time, at(time));
  }

  /** Returns the working time at an hour from the event. */
  public double timeOf(double hour) {
    int found = Arrays.binarySearch(clock, hour);
    int bucket = found >= 0 ? found : Math.max(0, -found - 2);
    return starts[bucket] + Math.max(0, Math.min(length(bucket), hour - clock[bucket]));
  }

  /** Returns the hours outside downtime in which the line must wait for its first transition. */
  double skippedHours() {
    return skippedHours;
  }
}
