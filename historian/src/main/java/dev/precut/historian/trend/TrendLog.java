package dev.precut.historian.trend;

import dev.precut.historian.live.Tracker;
import dev.precut.historian.tags.Limits;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.Tag.Role;
import dev.precut.historian.tags.TagMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects readings in time order, and makes {@link Trends} of them. Not thread-safe. */
public final class TrendLog {
  /** Stands for different readings of one instant. */
  private static final double CONTRADICTED = Double.POSITIVE_INFINITY;

  private static final class Column {
    double[] hours = new double[16];
    double[] values = new double[16];
    int size;
  }

  private final TagMap map;
  private final int most;
  private final Tracker.Listener listener;
  private final List<Column> columns;
  private double completeFrom = Double.NEGATIVE_INFINITY;

  /**
   * Starts an empty log.
   *
   * @param most the readings to keep of one tag. Beyond that, the older half is forgotten
   * @param listener hears of the readings that are left out
   */
  public TrendLog(TagMap map, int most, Tracker.Listener listener) {
    this.map = map;
    this.most = most;
    this.listener = listener;
    columns = map.tags().stream().map(tag -> new Column()).toList();
  }

  /** Returns whether a tag is of use to a model. The readings of others are ignored. */
  public static boolean keeps(Tag tag) {
    return tag.role().inModel() || tag.role() == Role.PRODUCT;
  }

  /** Takes a reading; NaN for one that is not good. */
  public void take(Tag tag, long epochNanos, double reading) {
    if (!keeps(tag)) {
      return;
    }
    Limits.Fit fit = Double.isNaN(reading) ? Limits.Fit.INSIDE : tag.limits().fit(reading);
    // To move a sensor's noise onto a bound would bias the fit.
    boolean kept = fit == Limits.Fit.NOISE && tag.role() == Role.STATE;
    if (fit != Limits.Fit.INSIDE) {
      listener.outside(tag, kept ? Limits.Fit.OUTSIDE : fit);
    }
    double usable = kept ? reading : tag.limits().usable(reading);
    double value = fit == Limits.Fit.FAR_OUTSIDE ? Double.NaN : usable;
    double hour = Trend.hour(epochNanos - tag.delay().toNanos());
    Column column = columns.get(tag.index());
    int last = column.size - 1;
    if (last < 0 || column.hours[last] < hour) {
      makeRoom(column);
      column.hours[column.size] = hour;
      column.values[column.size++] = value;
    } else if (Double.isNaN(column.values[last])) {
      column.values[last] = value;
    } else if (Math.abs(value - column.values[last]) > 0 && column.values[last] != CONTRADICTED) {
      listener.contradiction(tag, Instant.ofEpochSecond(0, epochNanos));
      column.values[last] = CONTRADICTED;
    }
  }

  private void makeRoom(Column column) {
    if (column.size == most) {
      column.size /= 2;
      System.arraycopy(column.hours, most - column.size, column.hours, 0, column.size);
      System.arraycopy(column.values, most - column.size, column.values, 0, column.size);
      completeFrom = Math.max(completeFrom, column.hours[0]);
    } else if (column.size == column.hours.length) {
      column.hours = Arrays.copyOf(column.hours, 2 * column.size);
      column.values = Arrays.copyOf(column.values, 2 * column.size);
    }
  }

  /** Returns whether older readings were forgotten. */
  public boolean isPartial() {
    return completeFrom > Double.NEGATIVE_INFINITY;
  }

  /** Returns whether a tag has had a good reading. */
  public boolean has(Tag tag) {
    Column column = columns.get(tag.index());
    return Arrays.stream(column.values, 0, column.size).anyMatch(Double::isFinite);
  }

  /**
   * Returns what was logged, without spikes and cut at the gaps.
   *
   * @param files the epoch nanoseconds at which a file takes over from those before it
   */
  public Trends trends(List<Long> files) {
    List<Trend> sensors = new ArrayList<>();
    List<Trend> held = new ArrayList<>();
    for (Tag tag : map.tags().stream().filter(this::has).toList()) {
      Trend all = trend(tag);
      if (tag.role().isPredicted()) {
        Trend good = all.good();
        Trend recent = good.keeping(i -> good.hours[i] >= completeFrom);
        sensors.add(counted(recent, Spikes.ofSensor(recent)));
      } else {
        held.add(all);
      }
    }
    sensors.removeIf(trend -> trend.size() == 0);
    var gaps = new Gaps(sensors, files.stream().map(Trend::hour).toList());
    for (Trend all : held) {
      Trend good = all.good();
      gaps.hold(all.tag.role() == Role.PRODUCT ? good : counted(good, Spikes.ofInput(good)), all);
    }
    return gaps.cut();
  }

  private Trend trend(Tag tag) {
    Column column = columns.get(tag.index());
    return new Trend(
        tag,
        Arrays.copyOf(column.hours, column.size),
        Arrays.stream(column.values, 0, column.size)
            .map(value -> value == CONTRADICTED ? Double.NaN : value)
            .toArray());
  }

  private Trend counted(Trend before, Trend after) {
    for (int spikes = before.size() - after.size(); spikes > 0; spikes--) {
      listener.spike(before.tag);
    }
    return after;
  }
}
