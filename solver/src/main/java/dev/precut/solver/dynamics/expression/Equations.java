package dev.precut.solver.dynamics.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plant's rates, differentiated and compiled once, for any values of its parameters. Immutable
 * and thread-safe.
 */
public final class Equations {
  private final Lazy<DynamicsClass<Dynamics>> compiled;
  private final List<List<Node>> rateSteps;

  /**
   * Takes the rates, which are compiled when first needed.
   *
   * @throws InvalidExpressionException if they are too large
   */
  public Equations(Symbols symbols, List<Expression> rates) {
    this(symbols, rates, null);
  }

  /** With a typical box, the corners are rounded, and one more parameter says how widely. */
  public Equations(Symbols symbols, List<Expression> rates, @Nullable Box typical) {
    Formulas formulas = Formulas.of(symbols, rates, typical);
    List<Node> results = formulas.results();
    rateSteps = results.stream().map(result -> formulas.graph().neededBy(List.of(result))).toList();
    compiled =
        new Lazy<>(
            () ->
                new DynamicsClass<>(
                    Dynamics.class,
                    formulas.graph(),
                    List.of(
                        new DynamicsClass.Body("rates", 1, List.of(results)),
                        new DynamicsClass.Body(
                            "jacobian", 1, List.of(results, formulas.jacobian())))));
  }

  /** Returns the equations at these values of the parameters: always an instance of one class. */
  public Dynamics dynamics(double[] parameters) {
    return compiled.get().instantiate(parameters);
  }

  /** Encloses one rate over a box, up to rounding. */
  public RateRange range(int state, Box box) {
    return Intervals.enclose(rateSteps.get(state), box);
  }
}
