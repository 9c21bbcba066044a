package dev.precut.solver.demand.milp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A mixed-integer linear programme to maximise, in a form that any solver can take. */
public final class LinearModel {
  /** A variable from zero up to a limit, which may be infinite. */
  public record Variable(double max, boolean binary, double objective) {}

  /**
   * A constraint {@code min <= Σ terms <= max}, whose largest coefficient is 1 in size. Either end
   * may be infinite.
   */
  public record Row(Map<Integer, Double> terms, double min, double max) {}

  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Row>> cuts = new ArrayList<>();

  /** Returns the variables, by their numbers. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** Returns the constraints. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /**
   * Returns those constraints that are Benders cuts, by the cost that they bound from below. Few of
   * them ever bind.
   */
  List<List<Row>> cuts() {
    return cuts;
  }

  /** Marks the constraints from this number on as the cuts on one cost. */
  void markCutsFrom(int first) {
    cuts.add(List.copyOf(rows.subList(first, rows.size())));
  }

  int add(Variable variable) {
    variables.add(variable);
    return variables.size() - 1;
  }

  Sum sum() {
    return new Sum();
  }

  /** A linear expression that is on its way to becoming a row. */
  final class Sum {
    private final Map<Integer, Double> terms = new LinkedHashMap<>();

    Sum plus(double coefficient, int variable) {
      if (coefficient != 0) {
        terms.merge(variable, coefficient, Double::sum);
      }
      return this;
    }

    void atLeast(double min) {
      between(min, Double.POSITIVE_INFINITY);
    }

    void atMost(double max) {
      between(Double.NEGATIVE_INFINITY, max);
    }

    void exactly(double value) {
      between(value, value);
    }

    private void between(double min, double max) {
      if (!terms.isEmpty()) {
        double largest = terms.values().stream().mapToDouble(Math::abs).max().orElseThrow();
        terms.replaceAll((variable, coefficient) -> coefficient / largest);
        rows.add(new Row(terms, min / largest, max / largest));
      }
    }
  }
}
