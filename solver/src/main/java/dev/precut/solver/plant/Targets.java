package dev.precut.solver.plant;

import dev.precut.solver.dynamics.expression.Dynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the steady state of a product together with the inputs that give its targets.
 *
 * <p>The unknowns are the states and then the inputs that are left out, and each target adds one
 * equation. From a steady state at other inputs, the targets move in steps to the product's.
 */
final class Targets implements Dynamics {
  /** Where in their ranges the inputs that are left out start, until a search succeeds. */
  private static final double[] STARTS = {0.5, 0.25, 0.75, 0.1, 0.9, 0.01};

  private static final double LEAST_STRIDE = 1e-4;

  private final ProcessModel process;
  private final Recipe recipe;
  private final Dynamics dynamics;
  private final Dynamics outputs;
  private final int states;
  private final int[] free;

  /** For each target, its place among the states and then the definitions. */
  private final int[] quantities;

  private final double[] wanted;
  private final double[] point;
  private final double[] values;
  private final SteadyStateSolver solver;

  Targets(PlannedModel model, Recipe recipe, double[] constants) {
    process = model.process;
    this.recipe = recipe;
    dynamics = model.rates.dynamics(constants);
    outputs = model.outputs.get().dynamics(constants);
    states = process.states().size();
    free =
        IntStream.range(0, recipe.inputs().size())
            .filter(a -> recipe.inputs().get(a).isNaN())
            .toArray();
    quantities =
        recipe.targets().keySet().stream().mapToInt(process.quantities()::indexOf).toArray();
    wanted = OperatingPoints.values(recipe.targets());
    point = Recipe.point(recipe.guess(), recipe.inputs());
    values = new double[process.definitions().size() + 1];
    List<State> unknowns = new ArrayList<>(process.states());
    for (int a : free) {
      Input input = process.inputs().get(a);
      unknowns.add(new State(input.name(), input.min(), input.max(), 0));
    }
    solver = new SteadyStateSolver(this, unknowns);
  }

  /** Returns the first point found that the test accepts, or else the first found at all. */
  Optional<double[]> fromGuess(Predicate<double[]> valid) {
    SteadyStateSolver atFixedInputs = new SteadyStateSolver(dynamics, process.states());
    Optional<double[]> first = Optional.empty();
    for (int attempt = 0; attempt < 2 * STARTS.length; attempt++) {
      double[] start = Recipe.point(recipe.guess(), recipe.inputGuess());
      for (int a : free) {
        Input input = process.inputs().get(a);
        if (attempt > 1 || Double.isNaN(start[states + a])) {
          start[states + a] = input.min() + STARTS[attempt / 2] * (input.max() - input.min());
        }
      }
      Optional<double[]> found =
          attempt % 2 == 0
              ? solver.damped(unknowns(start)).map(this::pointOf)
              : atFixedInputs.from(start).flatMap(this::approach);
      if (found.filter(valid).isPresent()) {
        return found;
      }
      first = first.or(() -> found);
    }
    return first;
  }

  /** Returns the solution next to a point, if full Newton steps contract all the way to it. */
  Optional<double[]> nextTo(double[] start) {
    return solver.nextTo(unknowns(start)).map(this::pointOf);
  }

  private Optional<double[]> approach(double[] steady) {
    double[] to = wanted.clone();
    double[] from = new double[to.length];
    outputs.rates(steady, values);
    Arrays.setAll(from, k -> quantity(k, steady));
    Optional<double[]> found =
        SteadyStateSolver.follow(
            steady,
            0.25,
            LEAST_STRIDE,
            (share, near) -> {
              Arrays.setAll(wanted, k -> share < 1 ? from[k] + share * (to[k] - from[k]) : to[k]);
              return nextTo(near);
            });
    System.arraycopy(to, 0, wanted, 0, to.length);
    return found;
  }

  private double quantity(int target, double[] at) {
    return quantities[target] < states
        ? at[quantities[target]]
        : values[quantities[target] - states];
  }

  private double[] unknowns(double[] at) {
    double[] unknowns = Arrays.copyOf(at, states + free.length);
    for (int k = 0; k < free.length; k++) {
      unknowns[states + k] = at[states + free[k]];
    }
    return unknowns;
  }

  private double[] pointOf(double[] unknowns) {
    System.arraycopy(unknowns, 0, point, 0, states);
    for (int k = 0; k < free.length; k++) {
      point[states + free[k]] = unknowns[states + k];
    }
    return point.clone();
  }

  @Override
  public void rates(double[] unknowns, double[] residuals) {
    double[] at = pointOf(unknowns);
    dynamics.rates(at, residuals);
    outputs.rates(at, values);
    for (int k = 0; k < free.length; k++) {
      residuals[states + k] = quantity(k, at) - wanted[k];
    }
  }

  @Override
  public void jacobian(double[] unknowns, double[] residuals, double[] jacobian) {
    rates(unknowns, residuals);
    double[] ofRates = new double[states * point.length];
    double[] ofOutputs = new double[values.length * point.length];
    dynamics.jacobian(point, residuals, ofRates);
    outputs.jacobian(point, values, ofOutputs);
    for (int row = 0; row < unknowns.length; row++) {
      int quantity = row < states ? -1 : quantities[row - states];
      for (int column = 0; column < unknowns.length; column++) {
        int variable = column < states ? column : states + free[column - states];
        jacobian[row * unknowns.length + column] =
            quantity < 0
                ? ofRates[row * point.length + variable]
                : quantity >= states
                    ? ofOutputs[(quantity - states) * point.length + variable]
                    : quantity == variable ? 1 : 0;
      }
    }
  }
}
