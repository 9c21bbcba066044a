package dev.precut.benchmarks.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The one statistic that both sides of a comparison get. */
record Repeats(Duration patience) {
  private static final int FEWEST = 4;

  /** Returns the repeats of a plant. The first also waits for the compiler, on both sides. */
  Repeats of(String plant, List<String> plants) {
    return plant.equals(plants.get(0)) ? new Repeats(patience.multipliedBy(4)) : this;
  }

  /** Repeats a pass until the time is up. The first half warm up; returns the others' median. */
  <T> T median(Supplier<T> pass, ToDoubleFunction<T> millis) {
    List<T> passes = new ArrayList<>();
    long end = System.nanoTime() + patience.toNanos();
    while (passes.size() < FEWEST || System.nanoTime() - end < 0) {
      passes.add(pass.get());
    }
    List<T> warm = passes.subList(passes.size() / 2, passes.size());
    warm.sort(Comparator.comparingDouble(millis));
    return warm.get((warm.size() - 1) / 2);
  }
}
