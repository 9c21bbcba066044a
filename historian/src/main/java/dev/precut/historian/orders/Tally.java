package dev.precut.historian.orders;

import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Counts the rows that give no order, by cause. */
final class Tally {
  private static final int MOST_MESSAGES = 50;
  private static final int MOST_EXAMPLES = 6;

  private static final class Cause {
    int rows;
    final Set<String> examples = new LinkedHashSet<>();
  }

  private final Consumer<String> messages;
  private final Map<String, Cause> causes = new LinkedHashMap<>();
  private int refused;

  Tally(Consumer<String> messages) {
    this.messages = messages;
  }

  /** Counts a row that is left out on purpose. */
  void leaveOut(String cause, String example) {
    Cause count = causes.computeIfAbsent(cause, key -> new Cause());
    count.rows++;
    if (count.examples.size() <= MOST_EXAMPLES) {
      count.examples.add(example);
    }
  }

  /** Reports a bad row. */
  void refuse(String place, String why) {
    if (++refused <= MOST_MESSAGES) {
      messages.accept(place + ": " + why);
    }
  }

  int refused() {
    return refused;
  }

  int leftOut() {
    return causes.values().stream().mapToInt(cause -> cause.rows).sum();
  }

  /** Returns a line for each cause, and one for the bad rows. */
  List<String> lines(long orders) {
    List<String> lines = new ArrayList<>();
    causes.forEach(
        (cause, count) ->
            lines.add(
                "Left out %s %s: %s%s."
                    .formatted(
                        count.rows == 1 ? "1 row" : count.rows + " rows",
                        cause,
                        Words.list(count.examples.stream().limit(MOST_EXAMPLES).toList()),
                        count.examples.size() > MOST_EXAMPLES ? " and more" : "")));
    if (refused > 0) {
      lines.add(
          "Refused %s of %s orders%s."
              .formatted(
                  refused,
                  refused + orders,
                  refused > MOST_MESSAGES ? "; the first " + MOST_MESSAGES + " are named" : ""));
    }
    return lines;
  }
}
