package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening.Misreading;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import dev.precut.solver.plant.Dispatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Adds noise and faults to true values. A tag's noise depends on the seed and the count of its
 * samples alone, so every policy meets the same.
 */
final class Sensors {
  final TagMap map;
  Instant lastReading = Instant.MIN;
  private final List<SplittableRandom> noise = new ArrayList<>();
  private final List<Misreading> faults = new ArrayList<>();
  private final double[] last;

  /** For each tag with a delay, the true values that it has yet to report. */
  private final Map<Tag, NavigableMap<Instant, Double>> pending = new HashMap<>();

  Sensors(TagMap map, SplittableRandom streams) {
    this.map = map;
    map.tags().forEach(tag -> noise.add(streams.split()));
    last = new double[noise.size()];
    Arrays.fill(last, Double.NaN);
  }

  void suffer(Misreading fault) {
    if (map.tags().stream().anyMatch(tag -> tag.name().equals(fault.tag()))) {
      faults.add(fault);
    }
  }

  /** Notes a tag's true value of the present, and returns that of its delay ago. */
  double delayed(Tag tag, Instant now, double truth) {
    if (tag.delay().isZero()) {
      return truth;
    }
    NavigableMap<Instant, Double> past = pending.computeIfAbsent(tag, first -> new TreeMap<>());
    past.put(now, truth);
    Instant then = now.minus(tag.delay());
    Map.Entry<Instant, Double> before = past.floorEntry(then);
    Map.Entry<Instant, Double> after = Objects.requireNonNull(past.higherEntry(then));
    if (before == null) {
      return after.getValue();
    }
    past.headMap(before.getKey()).clear();
    double share =
        Dispatch.hoursBetween(before.getKey(), then)
            / Dispatch.hoursBetween(before.getKey(), after.getKey());
    return before.getValue() + share * (after.getValue() - before.getValue());
  }

  /** Returns a sample; NaN for a bad one. */
  double sample(Tag tag, Instant now, double truth) {
    return read(tag, now, truth + tag.noise() * noise.get(tag.index()).nextGaussian());
  }

  /** Returns a reading without noise, as of a set point; NaN for a bad one. */
  double read(Tag tag, Instant now, double value) {
    double reading = value;
    for (Iterator<Misreading> each = faults.iterator(); each.hasNext(); ) {
      Misreading fault = each.next();
      if (!fault.tag().equals(tag.name())) {
        continue;
      }
      boolean over = !now.isBefore(fault.until());
      if (over) {
        each.remove();
      }
      reading =
          switch (fault.kind()) {
            case SPIKE -> reading + fault.size();
            case BIAS -> over ? reading : reading + fault.size();
            case OUTAGE -> over ? reading : Double.NaN;
            case FROZEN -> over ? reading : last[tag.index()];
          };
    }
    last[tag.index()] = reading;
    return tag.range().clamp(reading);
  }
}
