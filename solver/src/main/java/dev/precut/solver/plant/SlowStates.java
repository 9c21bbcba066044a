package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Box;
import dev.precut.solver.dynamics.expression.Equations;
import dev.precut.solver.dynamics.expression.RateRange;
import dev.precut.solver.dynamics.expression.Symbols;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Finds the states that hardly move within a horizon, such as a catalyst's activity. */
final class SlowStates {
  /** At its fastest, a slow state moves by up to this share of its size in a horizon. */
  private static final double HARDLY = 0.1;

  /** The other states are taken to lie within this share of their range of their guess. */
  private static final double NEAR = 0.25;

  private SlowStates() {}

  /**
   * Returns the slow states' names. Unless the file says so, a state is not slow if a product is
   * known by it: if a spec or a target names it, or if no other state moves either.
   */
  static List<String> of(ProcessModel process, Collection<String> graded, double horizonHours) {
    Symbols symbols =
        new Symbols(
            List.copyOf(process.parameters().keySet()),
            process.variables(false),
            Map.of(),
            process.defined());
    Equations rates = new Equations(symbols, process.rateExpressions());
    double[] parameters = OperatingPoints.values(process.parameters());
    List<String> slow = new ArrayList<>();
    for (int i = 0; i < process.states().size(); i++) {
      State state = process.states().get(i);
      RateRange rate = rates.range(i, typical(process, parameters, i));
      double movement = horizonHours * Math.max(rate.max(), -rate.min());
      double guess = Math.abs(process.guess().get(i));
      double range = state.max() - state.min();
      double allowed =
          Math.min(state.tolerance(), HARDLY * (guess > 0 ? Math.min(guess, range) : range));
      if (process
          .slow()
          .getOrDefault(state.name(), movement <= allowed && !graded.contains(state.name()))) {
        slow.add(state.name());
      }
    }
    if (slow.size() == process.states().size()) {
      slow.retainAll(process.slow().keySet());
    }
    return List.copyOf(slow);
  }

  /**
   * Returns the box with the states near their guesses, and the inputs anywhere within bounds.
   *
   * @param anywhere a state that may be anywhere too; -1 for none
   */
  static Box typical(ProcessModel process, double[] parameters, int anywhere) {
    int states = process.states().size();
    double[] low = new double[states + process.inputs().size()];
    double[] high = new double[low.length];
    for (int i = 0; i < states; i++) {
      State state = process.states().get(i);
      double reach = (i == anywhere ? 1 : NEAR) * (state.max() - state.min());
      double guess = Math.max(state.min(), Math.min(state.max(), process.guess().get(i)));
      low[i] = Math.max(state.min(), guess - reach);
      high[i] = Math.min(state.max(), guess + reach);
    }
    for (int b = states; b < low.length; b++) {
      low[b] = process.inputs().get(b - states).min();
      high[b] = process.inputs().get(b - states).max();
    }
    return new Box(parameters, low, high);
  }
}
