package dev.precut.surrogate.starts;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.solver.schedule.CompleteDisturbance;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The latest solution of each transition of some lines, from which their next events start. It
 * needs no model, and losing it costs only time. Thread-safe.
 */
public final class PreviousAnswers {
  private static final int MOST_LINES = 1000;

  /** The most recently used come last. */
  private final Map<String, StartTable> lines = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * Returns a start that also draws on a line's previous answer, and replaces it. An order book's
   * is left as it is, so that its plan follows from its label alone. So is that of a plant with one
   * state, which solves faster than it could look back.
   *
   * @param line tells it from the lines of all plants
   */
  public InitialCuts recall(String line, CompleteDisturbance event, InitialCuts cuts) {
    if (event.plant().planning().isPresent() || event.plant().states().size() == 1) {
      return cuts;
    }
    StartTable previous = get(line);
    return StartGuide.extend(cuts, previous, solved -> put(line, merged(solved, previous)));
  }

  private static StartTable merged(List<TransitionStart> solved, StartTable previous) {
    Set<TransitionStart.Ends> renewed = new HashSet<>();
    solved.forEach(start -> renewed.add(start.ends));
    List<TransitionStart> all = new ArrayList<>(solved);
    for (TransitionStart start : previous.starts()) {
      if (!renewed.contains(start.ends)) {
        all.add(start);
      }
    }
    return new StartTable(all);
  }

  private synchronized StartTable get(String line) {
    return lines.getOrDefault(line, StartTable.EMPTY);
  }

  private synchronized void put(String line, StartTable table) {
    lines.put(line, table);
    if (lines.size() > MOST_LINES) {
      lines.remove(lines.keySet().iterator().next());
    }
  }
}
