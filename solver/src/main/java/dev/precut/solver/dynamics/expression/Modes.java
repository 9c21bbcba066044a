package dev.precut.solver.dynamics.expression;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/**
 * What a steady state does when it is nudged and the inputs are held: the eigenvalues of ∂F/∂x
 * there, per hour.
 */
public final class Modes {
  /** Those of a plant that has none. */
  public static final Modes NONE = new Modes(List.of());

  private static final double ROUNDING = 1e-12;

  private final List<Eigenmode> all;

  static {
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  /**
   * One eigenvalue.
   *
   * @param growth its real part
   * @param speed its modulus
   */
  public record Eigenmode(double growth, double speed) {}

  private Modes(List<Eigenmode> all) {
    this.all = all;
  }

  /**
   * Finds the modes at a point: so many states, and then the inputs. There are none where a rate
   * has no derivative.
   *
   * @param moves tells the states that count from those that are held
   */
  public static Modes of(Dynamics dynamics, int states, IntPredicate moves, double[] point) {
    double[] jacobian = new double[states * point.length];
    dynamics.jacobian(point, new double[states], jacobian);
    int[] moving = IntStream.range(0, states).filter(moves).toArray();
    int size = moving.length;
    if (size == 0) {
      return NONE;
    }
    // Scaling the states leaves the eigenvalues as they are, and keeps their digits.
    double[] scale = new double[size];
    Arrays.setAll(scale, i -> Math.abs(point[moving[i]]) < 1e-30 ? 1 : Math.abs(point[moving[i]]));
    R064Store matrix = R064Store.FACTORY.make(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double entry = jacobian[moving[i] * point.length + moving[j]] * scale[j] / scale[i];
        if (!Double.isFinite(entry)) {
          return NONE;
        }
        matrix.set(i, j, entry);
      }
    }
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(matrix, false);
    decomposition.computeValuesOnly(matrix);
    return new Modes(
        decomposition.getEigenvalues().stream()
            .map(value -> new Eigenmode(value.getReal(), value.getModulus()))
            .toList());
  }

  /** Returns the growth of the mode that decays least: zero within rounding, NaN if unknown. */
  public double growth() {
    double growth = all.stream().mapToDouble(Eigenmode::growth).max().orElse(Double.NaN);
    return Math.abs(growth) <= rounding() ? 0 : growth;
  }

  /** Returns the modes that die away. */
  public List<Eigenmode> decaying() {
    double rounding = rounding();
    return all.stream().filter(mode -> mode.growth() < -rounding).toList();
  }

  /** Returns whether a deviation grows, so that only a controller can hold the product. */
  public boolean isUnstable() {
    return growth() > 0;
  }

  private double rounding() {
    return ROUNDING * all.stream().mapToDouble(Eigenmode::speed).max().orElse(0);
  }
}
