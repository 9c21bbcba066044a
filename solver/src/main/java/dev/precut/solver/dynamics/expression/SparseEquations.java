package dev.precut.solver.dynamics.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A plant's rates and some definitions, differentiated twice and compiled once, for any values of
 * its parameters. Immutable and thread-safe.
 */
public final class SparseEquations {
  private final DynamicsClass<SparseDynamics> compiled;
  private final Sparsity jacobian;
  private final Sparsity hessian;

  /**
   * Compiles the functions.
   *
   * @param variables the states, then the inputs
   * @param results the rate of each state, and then any other formulas
   * @throws InvalidExpressionException if they are too large
   */
  public SparseEquations(
      List<String> parameters,
      List<String> variables,
      int states,
      Map<String, Expression> definitions,
      List<Expression> results) {
    Formulas formulas = Formulas.of(parameters, variables, definitions, results);
    List<Node> slopes = new ArrayList<>();
    List<Node> curvatures = new ArrayList<>();
    jacobian = new Sparsity(formulas.jacobian(), variables.size(), states, false, slopes);
    hessian = new Sparsity(formulas.hessian(), variables.size(), states, true, curvatures);
    compiled =
        new DynamicsClass<>(
            SparseDynamics.class,
            formulas.graph(),
            List.of(
                new DynamicsClass.Body("values", 1, List.of(formulas.results())),
                new DynamicsClass.Body("jacobian", 1, List.of(formulas.results(), slopes)),
                new DynamicsClass.Body("hessian", 2, List.of(curvatures))));
  }

  /** Returns the functions at these values of the parameters: always an instance of one class. */
  public SparseDynamics dynamics(double[] parameters) {
    return compiled.instantiate(parameters);
  }

  /** Returns the entries of the Jacobian. */
  public Sparsity jacobian() {
    return jacobian;
  }

  /** Returns the entries of the Hessian's upper triangle. */
  public Sparsity hessian() {
    return hessian;
  }
}
