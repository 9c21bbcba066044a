package dev.precut.solver.dynamics.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EquationsTest {
  private static final double[] PARAMETERS = {1.3, 0.7};

  /** Formulas over the parameters p and q and the variables x0, x1, ..., the last an input. */
  private record Model(
      List<String> variables, Map<String, Expression> defined, List<Expression> rates) {
    static Model of(List<String> definitions, List<String> rates) {
      List<String> variables =
          IntStream.rangeClosed(0, rates.size()).mapToObj(i -> "x" + i).toList();
      Set<String> names = new HashSet<>(variables);
      names.addAll(List.of("p", "q"));
      Map<String, Expression> defined = new LinkedHashMap<>();
      for (String definition : definitions) {
        String name = "d" + defined.size();
        defined.put(name, Expression.parse(definition, names, Set.of()));
        names.add(name);
      }
      return new Model(
          variables,
          defined,
          rates.stream().map(r -> Expression.parse(r, names, Set.of())).toList());
    }

    static Model of(String... rates) {
      return of(List.of(), List.of(rates));
    }

    Equations compile() {
      return new Equations(symbols(), rates);
    }

    Symbols symbols() {
      return new Symbols(List.of("p", "q"), variables, Map.of(), defined);
    }

    SparseEquations sparse() {
      double[] high = new double[variables.size()];
      Arrays.fill(high, 2);
      Box typical = new Box(Arrays.copyOf(PARAMETERS, 3), new double[high.length], high);
      return new SparseEquations(symbols(), rates.size(), rates, typical);
    }

    /** Returns the whole Hessian, from its sparse upper triangle. */
    double[] hessian(double[] parameters, double[] point, double[] weights) {
      SparseEquations equations = sparse();
      Sparsity pattern = equations.hessian();
      double[] entries = stale(pattern.end(3));
      equations.dynamics(parameters, 0).hessian(point, weights, entries);
      double[] upper = spread(pattern, entries, point.length, point.length);
      return IntStream.range(0, upper.length)
          .mapToDouble(
              at -> upper[Math.min(at, at % point.length * point.length + at / point.length)])
          .toArray();
    }

    /** Walks the trees, and so shares nothing with the graph and the compiled code. */
    double[] evaluate(double[] point) {
      Map<String, Double> values = new HashMap<>(Map.of("p", PARAMETERS[0], "q", PARAMETERS[1]));
      IntStream.range(0, point.length).forEach(i -> values.put(variables.get(i), point[i]));
      defined.forEach((name, formula) -> values.put(name, formula.evaluate(values)));
      return rates.stream().mapToDouble(rate -> rate.evaluate(values)).toArray();
    }
  }

  @Property(seed = "1", tries = 150)
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed);

    assertDerivatives(Model.of(formula(random, 4), formula(random, 4)), random);
  }

  @Property(seed = "1", tries = 150)
  void rangesEncloseEveryValueInTheBox(@ForAll long seed) {
    Random random = new Random(seed);
    Model model = Model.of(formula(random, 3), "1/x0 + x1^3*x2^-2 + sqrt(x0) + log(x1) + x0^x2");
    double[] low = random.doubles(3, -4, 4).toArray();
    double[] high = Arrays.stream(low).map(x -> x + 5 * random.nextDouble()).toArray();
    Equations equations = model.compile();

    for (int state = 0; state < 2; state++) {
      RateRange range = equations.range(state, new Box(PARAMETERS, low, high));
      assertThat(range.min()).isLessThanOrEqualTo(range.max());
      for (int sample = 0; sample < 30; sample++) {
        double[] point = new double[3];
        Arrays.setAll(point, i -> random.nextDouble(low[i], high[i]));
        double value = model.evaluate(point)[state];
        if (Double.isFinite(value)) {
          double rounding = 1e-9 * (1 + Math.abs(value));
          assertThat(value).isBetween(range.min() - rounding, range.max() + rounding);
        }
      }
    }
  }

  @Test
  void rangesAreTightWhereEachVariableOccursOnce() {
    Equations equations = Model.of("x0^2 - 2*sin(x1)").compile();

    assertThat(equations.range(0, new Box(PARAMETERS, new double[] {-1, 0}, new double[] {3, 2})))
        .isEqualTo(new RateRange(-2, 9));
  }

  @Test
  void aChainOfDefinitionsDoesNotBlowUp() {
    // Written out, the last definition would have 2^300 terms.
    List<String> chain = new ArrayList<>(List.of("x0*x1"));
    for (int i = 0; i < 300; i++) {
      chain.add("0.99*d%d + 0.01*sin(d%d + x1)".formatted(i, i));
    }

    assertDerivatives(Model.of(chain, List.of("d300")), new Random(1));
  }

  @Test
  void aPlantBeyondTheSizeOfOneMethodIsExactAndAllocatesNothing() {
    Random random = new Random(2);
    List<String> rates = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      rates.add("x%d*d0 - exp(-p/x%d)*x%d^1.5".formatted(i, i + 1, random.nextInt(40)));
    }
    String coupling =
        String.join("+", IntStream.range(0, 40).mapToObj(i -> "sin(x" + i + ")").toList());
    Model model = Model.of(List.of("log(" + coupling + ")"), rates);
    assertDerivatives(model, random);

    SparseDynamics dynamics = model.sparse().dynamics(PARAMETERS, 0);
    double[] point = random.doubles(41, 1, 2).toArray();
    double[] hessian = new double[41 * 41];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    dynamics.hessian(point, point, hessian);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 1000; i++) {
      dynamics.hessian(point, point, hessian);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16 * 1000);
  }

  @Test
  void equationsTooLargeForAClassAreRefused() {
    List<String> chain = new ArrayList<>(List.of("x0*x1"));
    IntStream.range(0, 20_000).forEach(i -> chain.add("sin(d" + i + ")"));

    assertThatThrownBy(Model.of(chain, List.of("d20000"))::sparse)
        .isInstanceOf(InvalidExpressionException.class)
        .hasMessageContaining("more than 80000 operations");
  }

  @Test
  void powersHaveFiniteDerivativesAtZeroWhereTheyShould() {
    Model model = Model.of("x0^p + x0^q + x0^2.5 + x0^2");
    Dynamics dynamics = model.compile().dynamics(new double[] {1, 0});
    double[] jacobian = new double[2];

    dynamics.jacobian(new double[2], new double[1], jacobian);
    double[] hessian = model.hessian(new double[] {1, 0}, new double[2], new double[] {1});

    assertThat(jacobian).containsExactly(1, 0);
    assertThat(hessian).containsExactly(2, 0, 0, 0);
  }

  @Test
  void equationsOfOneShapeShareAClass() {
    Dynamics first = Model.of("x1/p - q*x0^3").compile().dynamics(PARAMETERS);
    Dynamics second = Model.of("x1 / p - q * x0**3").compile().dynamics(new double[] {4, 2});
    double[] rates = new double[1];

    second.rates(new double[] {1, 2}, rates);

    assertThat(second).hasSameClassAs(first);
    assertThat(rates).containsExactly(-1.5);
  }

  private static void assertDerivatives(Model model, Random random) {
    int height = model.rates().size();
    int width = height + 1;
    Dynamics dynamics = model.compile().dynamics(PARAMETERS);
    double[] point = random.doubles(width, 0.5, 1.5).toArray();
    double[] weights = random.doubles(height, -1, 1).toArray();
    double[] rates = stale(height);
    double[] ratesToo = stale(height);
    double[] jacobian = stale(height * width);
    double[] hessian = model.hessian(PARAMETERS, point, weights);
    dynamics.rates(point, rates);
    dynamics.jacobian(point, ratesToo, jacobian);
    assertThat(ratesToo).containsExactly(rates);
    SparseEquations sparse = model.sparse();
    double[] entries = stale(sparse.jacobian().end(3));
    sparse.dynamics(PARAMETERS, 0).jacobian(point, ratesToo, entries);
    assertThat(spread(sparse.jacobian(), entries, height, width))
        .containsExactly(jacobian, within(0.0));
    assertThat(ratesToo).containsExactly(rates);
    assertThat(rates).containsExactly(model.evaluate(point), within(1e-9));

    double h = 1e-6;
    for (int column = 0; column < width; column++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[column] += h;
      down[column] -= h;
      double[] above = model.evaluate(up);
      double[] below = model.evaluate(down);
      double[] slopesAbove = new double[height * width];
      double[] slopesBelow = new double[height * width];
      dynamics.jacobian(up, ratesToo, slopesAbove);
      dynamics.jacobian(down, ratesToo, slopesBelow);
      double[] curvature = new double[width];
      for (int row = 0; row < height; row++) {
        assertClose(jacobian[row * width + column], (above[row] - below[row]) / (2 * h));
        for (int k = 0; k < width; k++) {
          int entry = row * width + k;
          curvature[k] += weights[row] * (slopesAbove[entry] - slopesBelow[entry]) / (2 * h);
        }
      }
      for (int k = 0; k < width; k++) {
        assertClose(hessian[k * width + column], curvature[k]);
      }
    }
  }

  private static double[] spread(Sparsity pattern, double[] entries, int height, int width) {
    double[] matrix = new double[height * width];
    int[] rows = pattern.rows();
    int[] columns = pattern.columns();
    for (int entry = 0; entry < entries.length; entry++) {
      matrix[rows[entry] * width + columns[entry]] = entries[entry];
    }
    return matrix;
  }

  private static void assertClose(double exact, double difference) {
    assertThat(exact).isFinite().isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
  }

  private static double[] stale(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Returns a random formula that is smooth everywhere. */
  private static String formula(Random random, int depth) {
    if (depth == 0) {
      return pick(random, "x0", "x1", "x2", "x0", "x1", "p", "q", "0", "1", "2", "-1", "0.3");
    }
    String shape =
        pick(
            random,
            "A + B",
            "A - B",
            "A*B",
            "A*B",
            "A*A",
            "-A",
            "A/POS",
            "A/p",
            "exp(sin(A))",
            "log(POS)",
            "sqrt(POS)",
            "tanh(A)",
            "cos(A)",
            "sin(A)^3",
            "sin(A)^7",
            "POS^-2",
            "POS^1.5",
            "POS^-0.5",
            "POS^q",
            "POS^0.37",
            "POS^cos(A)",
            "p^sin(A)",
            "A^1 + B^0");
    return shape
        .replace("POS", "(2 + sin(B))")
        .replace("A", "(" + formula(random, depth - 1) + ")")
        .replace("B", "(" + formula(random, depth - 1) + ")");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
