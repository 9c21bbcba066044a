package dev.precut.solver.dynamics.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DenseQpTest {
  private static final double PRICE = 20;

  /**
   * For a convex programme the first-order conditions are a certificate, whatever the first guess
   * was.
   */
  @Property(seed = "1", tries = 300)
  void theSolutionMeetsTheOptimalityConditions(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(12);
    DenseQp qp = new DenseQp(size);
    double[][] root = new double[size][];
    Arrays.setAll(root, v -> random.doubles(size, -1, 1).toArray());
    double[][] hessian = new double[size][size];
    qp.clear(PRICE, 1e9);
    for (int v = 0; v < size; v++) {
      for (int k = 0; k < size; k++) {
        hessian[v][k] = WorkingSet.dot(root[v], root[k], size) + (v == k ? 0.01 : 0);
        qp.hessian[v][k] = hessian[v][k];
      }
      qp.gradient[v] = 3 * random.nextGaussian();
      qp.lower[v] = -random.nextDouble();
      qp.upper[v] = random.nextDouble();
      qp.sides[v] = random.nextInt(3) - 1;
    }
    addRows(qp, random);
    qp.start();
    assertThat(qp.solve()).isTrue();
    addRows(qp, random);
    assertThat(qp.solve()).isTrue();

    for (int r = 0; r < qp.rows(); r++) {
      double excess = qp.row(r).excess(qp.solution);
      assertThat(qp.row(r).multiplier())
          .isBetween(excess > 1e-7 ? PRICE : -1e-9, excess < -1e-7 ? 0 : PRICE + 1e-9);
    }
    for (int v = 0; v < size; v++) {
      double force = qp.gradient[v] + WorkingSet.dot(hessian[v], qp.solution, size);
      for (int r = 0; r < qp.rows(); r++) {
        force += qp.row(r).multiplier() * qp.row(r).normal[v];
      }
      assertThat(qp.solution[v]).isBetween(qp.lower[v] - 1e-8, qp.upper[v] + 1e-8);
      assertThat(force + qp.multiplier(v)).isCloseTo(0, within(1e-6));
      assertThat(
              qp.multiplier(v) * ((qp.multiplier(v) > 0 ? qp.upper : qp.lower)[v] - qp.solution[v]))
          .isCloseTo(0, within(1e-7));
    }
  }

  /** Some rows repeat the one before, and together they often cannot be met. */
  private static void addRows(DenseQp qp, Random random) {
    for (int left = random.nextInt(8); left > 0; left--) {
      double[] normal =
          qp.rows() > 0 && random.nextInt(4) == 0
              ? qp.row(qp.rows() - 1).normal
              : random.doubles(qp.solution.length, -1, 1).toArray();
      QpRow row = qp.addRow();
      System.arraycopy(normal, 0, row.normal, 0, normal.length);
      row.bound = 0.5 * random.nextGaussian();
    }
  }

  @Test
  void negativeCurvatureAcrossAHeldRowLeavesTheNewtonStepExact() {
    DenseQp qp = new DenseQp(2);
    qp.clear(PRICE, 1e9);
    qp.hessian[0][0] = 2;
    qp.hessian[1][1] = -1;
    qp.gradient[1] = -1;
    Arrays.fill(qp.lower, -9);
    Arrays.fill(qp.upper, 9);
    Arrays.fill(qp.addRow().normal, 1);
    qp.start();

    assertThat(qp.solve()).isTrue();
    assertThat(qp.solution).containsExactly(new double[] {-1, 1}, within(1e-12));
    assertThat(qp.wasConvexified()).isFalse();
  }
}
