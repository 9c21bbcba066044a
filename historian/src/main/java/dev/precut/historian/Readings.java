package dev.precut.historian;

import dev.precut.historian.tags.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Readings, taken in any order and given back in time order. Each costs 16 bytes. They are held in
 * short runs, sorted one by one and then merged, so no array is large and none is copied whole.
 */
final class Readings {
  private static final int RUN = 1 << 14;

  /** Takes readings in time order. */
  @FunctionalInterface
  interface Visitor {
    void visit(Tag tag, long epochNanos, double value);
  }

  private static final class Run {
    final Tag tag;
    long[] times = new long[16];
    double[] values = new double[16];
    int size;
    int next;
    boolean sorted = true;

    Run(Tag tag) {
      this.tag = tag;
    }

    void add(long time, double value) {
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      sorted &= size == 0 || times[size - 1] <= time;
      times[size] = time;
      values[size++] = value;
    }

    void sort() {
      long[] oldTimes = Arrays.copyOf(times, size);
      double[] oldValues = Arrays.copyOf(values, size);
      Integer[] order = new Integer[size];
      Arrays.setAll(order, i -> i);
      Arrays.sort(order, Comparator.comparingLong(i -> oldTimes[i]));
      for (int i = 0; i < size; i++) {
        times[i] = oldTimes[order[i]];
        values[i] = oldValues[order[i]];
      }
    }

    long time() {
      return times[next];
    }
  }

  private final List<Run> runs = new ArrayList<>();
  private final Map<Integer, Run> open = new HashMap<>();

  /** The first and the last time in each file. */
  private final List<long[]> files = new ArrayList<>();

  private long[] file = new long[2];

  /** Lets the readings from now on be another file's. */
  void nextFile() {
    file = new long[] {Long.MAX_VALUE, Long.MIN_VALUE};
    files.add(file);
  }

  /** Returns the times at which a file begins that no earlier one reaches. */
  List<Long> takeovers() {
    return files.stream()
        .map(own -> own[0])
        .filter(first -> files.stream().noneMatch(other -> other[0] < first && other[1] > first))
        .toList();
  }

  void add(Tag tag, long epochNanos, double value) {
    file[0] = Math.min(file[0], epochNanos);
    file[1] = Math.max(file[1], epochNanos);
    Run run = open.get(tag.index());
    if (run == null || run.size == RUN) {
      run = new Run(tag);
      runs.add(run);
      open.put(tag.index(), run);
    }
    run.add(epochNanos, value);
  }

  /** Hands over every reading, once. */
  void drain(Visitor visitor) {
    runs.stream().filter(run -> !run.sorted).forEach(Run::sort);
    // A run joins the merge only when its time has come, so ordered files keep the heap small.
    runs.sort(Comparator.comparingLong(Run::time));
    PriorityQueue<Run> merging = new PriorityQueue<>(Comparator.comparingLong(Run::time));
    int joined = 0;
    while (joined < runs.size() || !merging.isEmpty()) {
      if (joined < runs.size()
          && (merging.isEmpty() || runs.get(joined).time() <= merging.element().time())) {
        merging.add(runs.get(joined++));
        continue;
      }
      Run run = merging.remove();
      visitor.visit(run.tag, run.time(), run.values[run.next]);
      if (++run.next < run.size) {
        merging.add(run);
      }
    }
  }
}
