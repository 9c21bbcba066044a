package dev.precut.historian.orders;

import dev.precut.solver.text.Words;
import dev.precut.solver.text.sheet.SheetRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Counts the rows that give no order, by cause. */
final class RowCounts {
  private static final int MOST_MESSAGES = 50;
  private static final int MOST_EXAMPLES = 6;

  private static final class Cause {
    int rows;
    long last;
    final Set<String> examples = new LinkedHashSet<>();
  }

  private final Consumer<String> messages;
  private final Map<String, Cause> causes = new LinkedHashMap<>();
  private int refused;

  RowCounts(Consumer<String> messages) {
    this.messages = messages;
  }

  /** Counts a row that is left out on purpose. */
  void leaveOut(SheetRow row, String cause) {
    leaveOut(row, cause, "row " + row.number());
  }

  /** Does the same, and shows something other than its number. A row of a grid counts once. */
  void leaveOut(SheetRow row, String cause, String example) {
    Cause count = causes.computeIfAbsent(cause, key -> new Cause());
    count.rows += count.last == row.number() && count.examples.contains(example) ? 0 : 1;
    count.last = row.number();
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
