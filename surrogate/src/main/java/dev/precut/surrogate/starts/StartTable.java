package dev.precut.surrogate.starts;

import dev.precut.solver.dynamics.start.TransitionStart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Solved transitions, by their ends and by what they show. Immutable. */
public final class StartTable {
  public static final StartTable EMPTY = new StartTable(List.of());

  /** Examples that lie closer than this say the same. */
  private static final double LEAST_SPACING = 1e-3;

  private final List<TransitionStart> starts;
  private final Map<Group, List<Example>> groups = new HashMap<>();

  private record Group(TransitionStart.Ends ends, StartTarget target) {}

  /** A solved transition as one target sees it. */
  static final class Example {
    final TransitionStart start;
    final double[] point;
    final double[] outputs;

    Example(TransitionStart start, StartTarget target) {
      this.start = start;
      point = target.pointOf(start);
      outputs = target.outputsOf(start);
    }
  }

  /** Makes a table of all these. */
  public StartTable(List<TransitionStart> starts) {
    this.starts = List.copyOf(starts);
    for (TransitionStart start : starts) {
      for (StartTarget target : StartTarget.values()) {
        if (target.isShownBy(start)) {
          groups
              .computeIfAbsent(new Group(start.ends, target), key -> new ArrayList<>())
              .add(new Example(start, target));
        }
      }
    }
  }

  /**
   * Makes a table that packs into so many bytes. Where some must go, it keeps the rest as far apart
   * as it can, and of two near ones the earlier in the list.
   */
  public static StartTable thinned(List<TransitionStart> starts, int bytes) {
    for (double spacing = LEAST_SPACING; ; spacing *= 1.25) {
      List<TransitionStart> kept = new ArrayList<>();
      Map<Group, List<double[]>> points = new HashMap<>();
      int room = PackedStarts.numbersIn(bytes);
      for (int i = 0; i < starts.size() && room >= 0; i++) {
        TransitionStart start = starts.get(i);
        StartTarget target =
            StartTarget.FASTEST.isShownBy(start) ? StartTarget.FASTEST : StartTarget.CHEAPEST;
        List<double[]> others =
            points.computeIfAbsent(new Group(start.ends, target), key -> new ArrayList<>());
        double[] point = target.pointOf(start);
        if (isApart(point, others, spacing)) {
          room -= PackedStarts.numbersOf(start);
          if (room >= 0) {
            others.add(point);
            kept.add(start);
          }
        }
      }
      if (room >= 0 || spacing > Neighbours.REACH) {
        return new StartTable(kept);
      }
    }
  }

  private static boolean isApart(double[] point, List<double[]> others, double spacing) {
    for (double[] other : others) {
      if (Neighbours.squareDistance(point, other, spacing * spacing) < spacing * spacing) {
        return false;
      }
    }
    return true;
  }

  /** Returns what it holds. */
  public List<TransitionStart> starts() {
    return starts;
  }

  List<Example> examples(TransitionStart.Ends ends, StartTarget target) {
    return groups.getOrDefault(new Group(ends, target), List.of());
  }
}
