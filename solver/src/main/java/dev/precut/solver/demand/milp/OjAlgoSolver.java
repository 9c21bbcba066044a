package dev.precut.solver.demand.milp;

import dev.precut.solver.benders.Deadline;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * A plain depth-first branch and bound over ojAlgo's simplex method.
 *
 * <p>ojAlgo's own integer solver (57.0.0) calls a worse solution optimal, or a feasible model
 * infeasible, on about one small master in twenty-five, with or without its cuts and presolve. Its
 * linear solver is right on the same models. Branching here also gives a true bound when time runs
 * out.
 */
public final class OjAlgoSolver implements MilpSolver {
  private static final double INTEGRAL = 1e-7;

  static {
    // Otherwise ojAlgo prints a notice on standard output, where the schedules go.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  /** The binaries fixed so far, and a bound from the parent's relaxation. */
  private record Node(Map<Integer, Integer> fixed, double bound) {
    Node child(int variable, int value, double bound) {
      Map<Integer, Integer> more = new HashMap<>(fixed);
      more.put(variable, value);
      return new Node(more, bound);
    }
  }

  @Override
  public Optional<Answer> maximise(LinearModel model, double gap, Deadline deadline) {
    Deque<Node> open = new ArrayDeque<>(List.of(new Node(Map.of(), Double.POSITIVE_INFINITY)));
    Set<LinearModel.Row> rows = new LinkedHashSet<>(model.rows());
    model.cuts().forEach(family -> family.forEach(rows::remove));
    List<Double> best = List.of();
    double threshold = Double.NEGATIVE_INFINITY;
    double bound = Double.NEGATIVE_INFINITY;
    while (!open.isEmpty() && !deadline.passed()) {
      Node node = open.pop();
      if (node.bound() <= threshold) {
        bound = Math.max(bound, node.bound());
        continue;
      }
      Optimisation.Result relaxed = relax(model, rows, node, deadline);
      if (deadline.passed()) { // An aborted solve may say anything of its state.
        open.push(node);
      } else if (relaxed.getState().isOptimal()) {
        int fractional = mostFractional(model, relaxed);
        if (fractional >= 0) {
          open.push(node.child(fractional, 0, relaxed.getValue()));
          open.push(node.child(fractional, 1, relaxed.getValue()));
          continue;
        }
        bound = Math.max(bound, relaxed.getValue());
        if (relaxed.getValue() > threshold) {
          best =
              IntStream.range(0, model.variables().size()).mapToObj(relaxed::doubleValue).toList();
          threshold = relaxed.getValue() + 1e-10 + gap * Math.abs(relaxed.getValue());
        }
      } else if (relaxed.getState() != Optimisation.State.INFEASIBLE) {
        bound = Math.max(bound, node.bound());
      }
    }
    if (best.isEmpty() && !open.isEmpty()) {
      throw new Deadline.Passed();
    }
    double ceiling = open.stream().mapToDouble(Node::bound).reduce(bound, Math::max);
    return best.isEmpty()
        ? Optional.empty()
        : Optional.of(new Answer(best, ceiling, open.isEmpty()));
  }

  /** Returns the binary that is furthest from whole; -1 if all are whole. */
  private static int mostFractional(LinearModel model, Optimisation.Result relaxed) {
    int chosen = -1;
    double furthest = INTEGRAL;
    for (int v = 0; v < model.variables().size(); v++) {
      double distance = Math.min(relaxed.doubleValue(v), 1 - relaxed.doubleValue(v));
      if (model.variables().get(v).binary() && distance > furthest) {
        chosen = v;
        furthest = distance;
      }
    }
    return chosen;
  }

  /**
   * Solves a node's relaxation. The simplex method is dense, so a cut joins the rows only once it
   * is broken.
   */
  private static Optimisation.Result relax(
      LinearModel model, Set<LinearModel.Row> rows, Node node, Deadline deadline) {
    while (true) {
      Optimisation.Result result = translate(model, rows, node, deadline).maximise();
      if (deadline.passed() || !result.getState().isOptimal()) {
        return result;
      }
      boolean added = false;
      for (List<LinearModel.Row> family : model.cuts()) {
        Optional<LinearModel.Row> worst =
            family.stream().max(Comparator.comparingDouble(row -> breach(row, result)));
        added |= worst.isPresent() && breach(worst.get(), result) > 1e-11 && rows.add(worst.get());
      }
      if (!added) {
        return result;
      }
    }
  }

  private static double breach(LinearModel.Row row, Optimisation.Result point) {
    return row.min()
        - row.terms().entrySet().stream()
            .mapToDouble(term -> term.getValue() * point.doubleValue(term.getKey()))
            .sum();
  }

  private static ExpressionsBasedModel translate(
      LinearModel model, Set<LinearModel.Row> rows, Node node, Deadline deadline) {
    ExpressionsBasedModel problem = new ExpressionsBasedModel();
    for (LinearModel.Variable variable : model.variables()) {
      Variable added = problem.addVariable().lower(0).weight(variable.objective());
      if (Double.isFinite(variable.max())) {
        added.upper(variable.max());
      }
    }
    node.fixed().forEach((variable, value) -> problem.getVariable(variable).level(value));
    for (LinearModel.Row row : rows) {
      Expression added = problem.addExpression();
      row.terms()
          .forEach(
              (variable, coefficient) -> added.set(problem.getVariable(variable), coefficient));
      if (Double.isFinite(row.min())) {
        added.lower(row.min());
      }
      if (Double.isFinite(row.max())) {
        added.upper(row.max());
      }
    }
    problem.options.time_abort = Math.max(0, deadline.nanosLeft()) / 1_000_000 + 2;
    problem.options.time_suffice = problem.options.time_abort;
    return problem;
  }
}
