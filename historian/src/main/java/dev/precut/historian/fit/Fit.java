package dev.precut.historian.fit;

import dev.precut.historian.fit.squares.Constant;
import dev.precut.historian.fit.squares.Prediction;
import dev.precut.historian.trend.Trends;
import dev.precut.solver.text.TextTable;
import java.util.ArrayList;
import java.util.List;

/**
 * What a fit has found.
 *
 * @param seen the readings that the tested model was fitted on
 * @param unseen those that it was tested on
 * @param method says in a sentence what was fitted on what
 * @param warnings sentences on what is in doubt
 */
public record Fit(
    String plant,
    List<Constant> constants,
    Part seen,
    Part unseen,
    String method,
    List<String> warnings) {
  /** Some readings, with each tag's prediction before the fit and, in the same order, after it. */
  public record Part(Trends trends, List<Prediction> before, List<Prediction> after) {}

  /** Returns the verdict on the unseen readings. */
  public List<String> verdict() {
    return Verdicts.lines(
        unseen.after,
        "It is so even after \"precut fit\": an input or a mechanism may be missing, or the plant has changed.");
  }

  /** Returns the table of the constants, with its headings first. */
  public List<List<String>> constantTable() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Parameter", "Before", "After", "Standard error", ""));
    for (Constant each : constants) {
      rows.add(
          List.of(
              each.name(),
              cell(each.before(), 6),
              cell(each.value(), 6),
              cell(each.error(), 2),
              each.note()));
    }
    return rows;
  }

  /** Returns the table of the errors on the unseen readings, with its headings first. */
  public List<List<String>> errorTable() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Tag", "Unseen readings", "Error before", "Error after"));
    for (int t = 0; t < unseen.after.size(); t++) {
      Prediction after = unseen.after.get(t);
      rows.add(
          List.of(
              after.tag().name(),
              TextTable.fixed(after.readings().size(), 0),
              cell(unseen.before.get(t).misfit().error(), 3),
              cell(after.misfit().error(), 3)));
    }
    return rows;
  }

  private static String cell(double value, int digits) {
    return Double.isNaN(value) ? "-" : TextTable.significant(value, digits);
  }
}
