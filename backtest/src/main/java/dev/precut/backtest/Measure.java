package dev.precut.backtest;

import dev.precut.solver.plant.Plant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column of a backtest's table.
 *
 * @param name its name in JSON and CSV
 * @param heading its name in a table; empty where tables leave it out
 * @param decimals how many a table shows
 */
public record Measure(
    String name, String heading, int decimals, Function<Performance, @Nullable Object> value) {
  /** Returns the columns for a plant. The two kinds of plant are late in different ways. */
  public static List<Measure> of(Plant plant) {
    boolean book = plant.planning().isPresent();
    return List.of(
        new Measure("policy", "", 0, run -> run.contender().id()),
        new Measure("title", "Policy", 0, run -> run.contender().title()),
        new Measure("profit", "Profit", 0, Performance::profit),
        new Measure("margin", "Margin", 0, run -> run.earnings().margin()),
        new Measure("offSpecHours", "Off spec h", 1, run -> run.earnings().offSpecHours()),
        new Measure("transitionHours", "Transitions h", 1, run -> run.earnings().transitionHours()),
        new Measure("onTimePercent", "On time %", 1, run -> percent(run.earnings().onTime())),
        new Measure("lateHours", book ? "Mean delay h" : "", 1, run -> run.earnings().lateHours()),
        new Measure(
            "worstMissPercent",
            book ? "" : "Worst miss %",
            1,
            run -> percent(run.earnings().worstMiss())),
        new Measure("planChanges", "Plan changes", 0, Performance::planChanges),
        new Measure("schedules", "", 0, Performance::schedules),
        new Measure("unanswered", "", 0, Performance::unanswered));
  }

  private static @Nullable Double percent(@Nullable Double share) {
    return share == null ? null : 100 * share;
  }
}
