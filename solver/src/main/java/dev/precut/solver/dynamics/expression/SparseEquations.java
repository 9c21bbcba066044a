package dev.precut.solver.dynamics.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plant's rates and some definitions, differentiated twice and compiled once, for any values of
 * its parameters. Immutable and thread-safe.
 */
public final class SparseEquations {
  private final DynamicsClass<SparseDynamics> compiled;
  private final Sparsity jacobian;
  private final Sparsity hessian;
  private final boolean corners;

  /**
   * Compiles the functions.
   *
   * @param results the rate of each state, and then any other formulas
   * @param typical the points over which the width of a corner is judged
   * @throws InvalidExpressionException if they are too large
   */
  public SparseEquations(Symbols symbols, int states, List<Expression> results, Box typical) {
    Formulas formulas = Formulas.of(symbols, results, typical);
    int width = symbols.variables().size();
    corners = formulas.rounded();
    List<Node> slopes = new ArrayList<>();
    List<Node> curvatures = new ArrayList<>();
    jacobian = new Sparsity(formulas.jacobian(), width, states, false, slopes);
    hessian = new Sparsity(formulas.hessian(), width, states, true, curvatures);
    compiled =
        new DynamicsClass<>(
            SparseDynamics.class,
            formulas.graph(),
            List.of(
                new DynamicsClass.Body("values", 1, List.of(formulas.results())),
                new DynamicsClass.Body("jacobian", 1, List.of(formulas.results(), slopes)),
                new DynamicsClass.Body("hessian", 2, List.of(curvatures))));
  }

  /**
   * Returns the functions at these values of the parameters: always an instance of one class.
   *
   * @param rounding the width of each corner, as a share of its argument's range. At zero the
   *     values are exact, and a corner has no derivatives
   */
  public SparseDynamics dynamics(double[] parameters, double rounding) {
    double[] all = Arrays.copyOf(parameters, parameters.length + 1);
    all[parameters.length] = rounding;
    return compiled.instantiate(all);
  }

  /** Returns whether any function has a corner, or a bend that is nearly as sharp. */
  public boolean hasCorners() {
    return corners;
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
