package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening.Misreading;
import dev.precut.historian.tags.Tag;
import dev.precut.historian.tags.TagMap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;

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
    return reading;
  }
}
