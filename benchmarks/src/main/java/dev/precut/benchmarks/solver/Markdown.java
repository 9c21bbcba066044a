package dev.precut.benchmarks.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints results as the docs show them. */
public final class Markdown {
  private Markdown() {}

  public static void table(String title, String... headings) {
    System.out.printf("%n## %s%n%n", title);
    row((Object[]) headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  public static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? number(value) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String number(double value) {
    return String.format(
        Locale.ROOT,
        Math.abs(value) >= 100
            ? "%,.0f"
            : Math.abs(value) >= 1 ? "%.1f" : Math.abs(value) >= 0.2 ? "%.2f" : "%.3f",
        value);
  }

  static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  /** Prints the range of some ratios, if there are any. */
  static void range(String what, List<Double> ratios) {
    if (!ratios.isEmpty()) {
      System.out.printf(
          "%n%s: %s to %s, geometric mean %s.%n",
          what,
          number(Collections.min(ratios)),
          number(Collections.max(ratios)),
          number(geometricMean(ratios)));
    }
  }

  /** Prints a target with its outcome, and returns whether it is met. */
  public static boolean target(String what, double measured, boolean met) {
    System.out.printf("%n%s: %s. %s%n", what, number(measured), met ? "Met." : "MISSED.");
    return met;
  }
}
